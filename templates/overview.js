// The overview: each language and each of its files, as they were when the page was made.

const countStates = (group) => tally(group, (entry) => [entry.group]);
const filterLink = (label, filters) => h("button.link", { onclick: () => showOnly(filters) }, label);

function percent(count, total) {
  const rounded = Math.round((100 * count) / (total || 1));
  return `${count && !rounded ? "<1" : count < total && rounded === 100 ? ">99" : rounded}%`;
}

function stateList(group, filters) {
  const counts = countStates(group);
  const rows = Object.entries(GROUPS).map(([state, label]) => {
    const count = counts.get(state) ?? 0;
    return h(
      "li",
      null,
      h(`i.swatch.is-${state}`),
      count ? filterLink(label, { ...filters, state }) : h("span.muted", null, label),
      h("span.count", null, figure(count)),
      h("span.share", null, percent(count, group.length)),
    );
  });
  return [stateBar(counts), h("ul.tally", null, rows)];
}

function findingList(group, filters, unchecked) {
  const counts = tally(group, (entry) => new Set(entry.findings.map(({ check }) => check)));
  const kinds = tally(group, (entry) => entry.findings.map(({ severity, check }) => `${severity} ${check}`));
  const rows = Object.entries(SEVERITIES).flatMap(([severity, { label, tone }]) => {
    const checks = [...counts].filter(
      ([check]) => Object.keys(SEVERITIES).find((each) => kinds.has(`${each} ${check}`)) === severity,
    );
    return checks
      .sort((a, b) => b[1] - a[1])
      .map(([check, count]) => [
        filterLink(check, { ...filters, finding: `check:${check}` }),
        h(`span.chip.${tone}`, null, label),
        h("span.count", null, figure(count)),
      ]);
  });
  return rows.length
    ? h(
        "ul.tally",
        null,
        rows.map((row) => h("li", null, row)),
      )
    : h("p.muted", null, unchecked ? "None, but the meaning was not checked." : "None.");
}

/** Machine confidence and people's agreement are different measures, so one chart never mixes them. */
function scoreChart(group, filters, unchecked) {
  const rated = group.filter((entry) => entry.confidence !== undefined);
  const machine = rated.filter((entry) => entry.state === "machine");
  if (!rated.length) {
    const cause = unchecked ? `The meaning was not checked: ${unchecked}.` : "No translation here can be rated.";
    return [h("h3", null, "Confidence"), h("p.muted", null, cause)];
  }
  const state = machine.length ? "machine" : "";
  const high = machine.filter(({ confidence }) => confidence >= HIGH_CONFIDENCE).length;
  return [
    h("h3", null, machine.length ? "Confidence of machine text" : "Agreement with the source"),
    histogram(machine.length ? machine : rated, (range) => showOnly({ ...filters, state, ...range })),
    machine.length > 0 &&
      h("p.muted", null, `${figure(high)} of ${figure(machine.length)} are high: ${HIGH_CONFIDENCE} or more.`),
  ];
}

function breakdown(group, filters, unchecked) {
  return h(
    "div.columns",
    null,
    h("div", null, h("h3", null, "Who translated"), stateList(group, filters)),
    h("div", null, scoreChart(group, filters, unchecked)),
    h("div", null, h("h3", null, "Entries with findings"), findingList(group, filters, unchecked)),
  );
}

function fileRow({ path }, group, show) {
  const counts = countStates(group);
  const rated = group.filter((entry) => entry.state === "machine" && entry.confidence !== undefined);
  const mean = rated.reduce((sum, entry) => sum + entry.confidence, 0) / rated.length;
  return [
    h("button.link", { dir: "ltr", onclick: show }, path),
    stateBar(counts),
    ...Object.keys(GROUPS).map((state) => figure(counts.get(state) ?? 0)),
    rated.length ? mean.toFixed(2) : "–",
    ...["error", "warning"].map((severity) => figure(group.filter((entry) => entry.worst === severity).length)),
  ];
}

function languagePanel(code) {
  const own = files.filter((file) => file.language === code).map((file) => [file, [...file.entries.values()]]);
  const everything = own.flatMap(([, group]) => group);
  const [scope, charts] = [h("span.muted"), h("div")];
  const show = (file, group) => {
    const scoped = file ? { file: file.path } : { language: languageValue(code) };
    fill(charts, breakdown(group, scoped, report.languages[code].unchecked));
    const back = file && h("button.link", { onclick: () => show(null, everything) }, "All files");
    fill(scope, ` ${file ? `${file.path} · ` : ""}${counted(group.length, "entry", "entries")} `, back);
  };
  show(null, everything);
  const rows = own.map(([file, group]) =>
    fileRow(file, group, () => {
      if (own.length === 1) return showOnly({ file: file.path });
      show(file, group);
      return scope.scrollIntoView({ block: "nearest" });
    }),
  );
  const headings = ["File", "Share", ...Object.values(GROUPS), "Confidence", "Errors", "Warnings"];
  const heading = h("h2", null, report.languages[code].name, scope);
  return h("section.panel", null, heading, charts, h("div.scroll", null, table("table.figures", headings, rows)));
}

function overviewView() {
  return targetLanguages.map(languagePanel);
}
