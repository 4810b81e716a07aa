// Which entries are listed, and in what order.

const NO_FILTERS = {
  search: "",
  state: "",
  decision: "",
  language: "",
  file: "",
  finding: "",
  term: "",
  least: "",
  most: "",
};
const TYPED_CONTROLS = ["search", "least", "most"];
const SEARCH_DELAY_MILLISECONDS = 120;
const filters = { ...NO_FILTERS, order: "least" };

const languageValue = (code) => code || "unknown";
const needsReview = (entry) =>
  entry.group !== "human" || ["error", "warning"].includes(entry.worst) || decisions.has(entry) || drafts.has(entry);

/** Each menu: the labels of its choices, and the choices that list an entry. */
const MENUS = {
  state: {
    labels: { review: "Needs review", human: GROUPS.human, machine: "By machine", ...GROUPS },
    of: (entry) => [entry.group, needsReview(entry) && "review", ["unseen", "held"].includes(entry.group) && "machine"],
  },
  decision: {
    labels: {
      none: "Undecided",
      accept: "Accepted",
      edit: "Edited",
      reject: "Rejected",
      draft: "Unsaved edits",
      older: "Made against older text",
      differs: "Differs from a loaded file",
      ...(isLive && { refused: "Not saved" }),
    },
    of: (entry) =>
      records.has(entry)
        ? [
            decisions.get(entry)?.action ?? "none",
            drafts.has(entry) && "draft",
            olderWork(entry) && "older",
            disagreements(entry).length > 0 && "differs",
            refusals.has(entry) && "refused",
          ]
        : ["none"],
  },
  language: {
    labels: Object.fromEntries(targetLanguages.map((code) => [languageValue(code), report.languages[code].name])),
    of: (entry) => [languageValue(entry.language)],
  },
  file: {
    labels: Object.fromEntries(files.map(({ path }) => [path, path])),
    of: (entry) => [files[entry.file].path],
  },
  finding: {
    labels: {
      none: "Without findings",
      any: "With any finding",
      "severity:error": "Errors",
      "severity:warning": "Warnings",
      "severity:info": "Notes",
      ...Object.fromEntries(
        [...new Set(entries.flatMap(({ findings }) => findings.map(({ check }) => check)))]
          .sort()
          .map((check) => [`check:${check}`, `Check: ${check}`]),
      ),
    },
    of: ({ findings }) =>
      findings.length
        ? [...new Set(findings.flatMap((f) => ["any", `severity:${f.severity}`, `check:${f.check}`]))]
        : ["none"],
  },
};

/** Errors; then text that is unapproved or has a warning; untranslated entries; and people's other text. */
function distrust({ worst, state, confidence = 0 }) {
  if (worst === "error") return confidence;
  if (state === "empty") return 4;
  return (state === "human" && worst !== "warning" ? 6 : 2) + confidence;
}

const ORDERS = {
  least: ["Least trusted first", (a, b) => distrust(a) - distrust(b)],
  most: ["Most trusted first", (a, b) => (b.confidence ?? -1) - (a.confidence ?? -1)],
  file: ["As in the files", (a, b) => a.file - b.file],
};

const confidenceRange = ({ least, most }) => [Number(least), most === "" ? 1 : Number(most)];

/** The entries that pass all filters; and for each menu and for confidence, those that pass all the others. */
function sift() {
  const [sought, [least, most]] = [soughtIn(filters.search), confidenceRange(filters)];
  const ofTerm = filters.term && new Set(renderingsByKey.get(filters.term)?.entries);
  const tests = Object.entries(MENUS).map(([name, { of }]) => [
    name,
    (entry) => !filters[name] || of(entry).includes(filters[name]),
  ]);
  tests.push([
    "confidence",
    ({ confidence }) => (least <= 0 && most >= 1) || (confidence >= least && confidence <= most),
  ]);
  const [chosen, left] = [[], Object.fromEntries(tests.map(([name]) => [name, []]))];
  for (const entry of entries) {
    if ((ofTerm && !ofTerm.has(entry.index)) || !sought.every((text) => searchText(entry).includes(text))) continue;
    const failed = tests.filter(([, passes]) => !passes(entry));
    if (!failed.length) chosen.push(entry);
    if (failed.length < 2) for (const [name] of failed.length ? failed : tests) left[name].push(entry);
  }
  return { chosen, left };
}

/** Each choice says how many entries it would list. A value that this report lacks lists none, rather than all. */
function showMenus(left) {
  for (const [name, { labels, of }] of Object.entries(MENUS)) {
    const [menu, counts] = [byId(name), tally(left[name], of).set("", left[name].length)];
    const choices = new Map([["", "All"], ...Object.entries(labels)]);
    if (!choices.has(filters[name])) choices.set(filters[name], filters[name]);
    menu.length = choices.size;
    [...choices].forEach(([value, label], at) => {
      const text = `${label} (${figure(counts.get(value) ?? 0)})`;
      if (menu.options[at].text !== text) Object.assign(menu.options[at], { value, text });
    });
    menu.value = filters[name];
  }
}

function showSpread(group) {
  const pick = (range) => {
    const isPicked = range.least === filters.least && range.most === filters.most;
    go(isPicked ? { least: "", most: "" } : range);
    byId("least").focus({ preventScroll: true });
  };
  const measures = new Set(group.filter((entry) => entry.confidence !== undefined).map(measureOf));
  const name = [...measures].sort().reverse().join(" or ") || "confidence";
  fill(byId("measure"), name[0].toUpperCase() + name.slice(1));
  byId("scores").hidden = !measures.size && !filters.least && !filters.most;
  fill(byId("spread"), histogram(group, pick, confidenceRange(filters)));
}

function applyFilters() {
  const { chosen, left } = sift();
  showMenus(left);
  showSpread(left.confidence);
  for (const name of [...TYPED_CONTROLS, "order"])
    if (byId(name).value !== filters[name]) byId(name).value = filters[name];
  const active = Object.keys(NO_FILTERS).filter((name) => filters[name]).length;
  fill(byId("active"), active > 0 && `(${active})`);
  byId("clear").hidden = chosen.length === entries.length && active === Number(filters.state === "review");
  byId("widen").hidden = !filters.search || active < 2;
  byId("term").hidden = !filters.term;
  fill(byId("term"), h("bdi", null, renderingsByKey.get(filters.term)?.label ?? "A term that is gone"), " ✕");
  showEntries(chosen.toSorted((ORDERS[filters.order] ?? ORDERS.least)[1]));
}

/** Lists these entries and no others, from whichever view. */
function showOnly(values) {
  go({ ...NO_FILTERS, ...values, view: "review" });
  focusEntry(current);
}

function startFilters() {
  fill(
    byId("order"),
    Object.entries(ORDERS).map(([value, [label]]) => h("option", { value }, label)),
  );
  for (const name of [...Object.keys(MENUS), "order"]) {
    byId(name).addEventListener("change", ({ target }) => go({ [name]: target.value }));
  }
  for (const name of TYPED_CONTROLS) {
    let timer;
    const settle = () => {
      clearTimeout(timer);
      if (byId(name).value !== filters[name]) go({ [name]: byId(name).value }, name);
    };
    const later = (event) => {
      clearTimeout(timer);
      if (!event.isComposing) timer = setTimeout(settle, SEARCH_DELAY_MILLISECONDS);
    };
    for (const type of ["input", "compositionend"]) byId(name).addEventListener(type, later);
    // Whatever is done next, such as accepting all, must act on the list that was asked for.
    byId(name).addEventListener("blur", settle);
  }
  byId("clear").addEventListener("click", () => showOnly({}));
  byId("widen").addEventListener("click", () => showOnly({ search: filters.search }));
  byId("term").addEventListener("click", () => showOnly({ ...filters, term: "" }));
  work.addEventListener("change", () => showMenus(sift().left));
  const narrow = matchMedia("(max-width: 56rem)");
  const fold = () => byId("filters").toggleAttribute("open", !narrow.matches);
  narrow.addEventListener("change", fold);
  fold();
}
