// Which entries are listed, and in what order. The controls in the page hold the values.

const NO_FILTERS = { search: "", state: "", decision: "", language: "", file: "", finding: "", least: "", most: "" };
const CONTROLS = [...Object.keys(NO_FILTERS), "order"];
const SEARCH_DELAY_MILLISECONDS = 120;
/** Set by the term view: {label, entries}. */
let termFilter = null;

/** Case, width, accents and accelerator marks make no difference to a search. */
const folded = (text) =>
  text
    .normalize("NFKD")
    .replace(/[\u0300-\u036f_&]/g, "")
    .normalize("NFC")
    .toLowerCase();

function searchText(entry) {
  const { msgid, plural, msgstr, context, developer, comments, places, forms, findings } = entry;
  const own = [msgid, plural, msgstr, context, developer, comments, places];
  entry.searchText ??= folded(
    [...own, forms.map((form) => form.back), findings.map((each) => each.message)].flat().join("\n"),
  );
  const edited = decisions.get(entry)?.texts;
  return edited ? `${entry.searchText}\n${folded(edited.join("\n"))}` : entry.searchText;
}

function hasFinding(entry, wanted) {
  if (wanted === "any" || wanted === "none") return entry.findings.length > 0 === (wanted === "any");
  return entry.findings.some(({ severity, check }) => wanted === `severity:${severity}` || wanted === `check:${check}`);
}

const languageValue = (code) => code || "unknown";
const filterValues = () => Object.fromEntries(CONTROLS.map((name) => [name, byId(name).value]));
const confidenceRange = ({ least, most }) => [Number(least), most === "" ? 1 : Number(most)];

/** Every filter but confidence, whose histogram shows what the others leave. */
function matcher({ search, state, decision, language, file, finding }) {
  const words = folded(search).split(/\s+/).filter(Boolean);
  const decisionOf = (entry) =>
    drafts.has(entry) && decision === "draft" ? "draft" : (decisions.get(entry)?.action ?? "none");
  return (entry) =>
    (!state || (state === "review" ? needsReview(entry) : entry.state === state)) &&
    (!decision || decisionOf(entry) === decision) &&
    (!language || languageValue(entry.language) === language) &&
    (!file || files[entry.file].path === file) &&
    (!finding || hasFinding(entry, finding)) &&
    (!termFilter || termFilter.entries.has(entry.index)) &&
    words.every((word) => searchText(entry).includes(word));
}

/** Errors; then text that is unapproved or has a warning; untranslated entries; and people's other text. */
function distrust({ worst, state, confidence = 0 }) {
  if (worst === "error") return confidence;
  if (state === "empty") return 4;
  return (state === "human" && worst !== "warning" ? 6 : 2) + confidence;
}

const ORDERS = {
  least: (a, b) => distrust(a) - distrust(b),
  most: (a, b) => (b.confidence ?? -1) - (a.confidence ?? -1),
  file: (a, b) => a.file - b.file,
};

function applyFilters() {
  const values = filterValues();
  const [least, most] = confidenceRange(values);
  const matching = entries.filter(matcher(values));
  const isBounded = least > 0 || most < 1;
  const chosen = isBounded ? matching.filter(({ confidence }) => confidence >= least && confidence <= most) : matching;
  const pick = (range) => {
    setFilters(range.least === values.least && range.most === values.most ? { least: "", most: "" } : range);
    byId("least").focus({ preventScroll: true });
  };
  fill(byId("spread"), histogram(matching, pick, [least, most]));
  const active = Object.keys(NO_FILTERS).filter((name) => values[name]).length + Number(Boolean(termFilter));
  fill(byId("active"), active > 0 && `(${active})`);
  byId("clear").hidden = chosen.length === entries.length && active === Number(values.state === "review");
  byId("widen").hidden = !values.search || active < 2;
  byId("term").hidden = !termFilter;
  fill(byId("term"), termFilter && [h("bdi", null, termFilter.label), " ✕"]);
  keptInTab.write(`filters:${location.pathname}`, values);
  showEntries(chosen.toSorted(ORDERS[values.order]));
}

function setFilters(values) {
  for (const name of CONTROLS.filter((each) => typeof values[each] === "string")) {
    const control = byId(name);
    control.value = values[name];
    if (control.selectedIndex === -1) control.selectedIndex = 0;
  }
  applyFilters();
}

/** Lists these entries and no others, from whichever view. */
function showOnly(values, term = null) {
  termFilter = term;
  showView("review");
  setFilters({ ...NO_FILTERS, ...values });
  focusEntry(shown[0]);
}

function fillChoices() {
  const option = (value, label, count) =>
    h("option", { value }, count === undefined ? label : `${label} (${figure(count)})`);
  const options = (labels, counts) =>
    Object.entries(labels).map(
      ([value, label]) => (!counts || counts.has(value)) && option(value, label, counts?.get(value)),
    );
  const states = tally(entries, (entry) => (needsReview(entry) ? ["review", entry.state] : [entry.state]));
  const found = tally(
    entries,
    ({ findings }) => new Set(findings.flatMap((f) => ["any", `severity:${f.severity}`, `check:${f.check}`])),
  );
  const checks = [...found.keys()].filter((key) => key.startsWith("check:")).sort();
  const severities = {
    any: "With any finding",
    "severity:error": "Errors",
    "severity:warning": "Warnings",
    "severity:info": "Notes",
  };
  const decided = {
    "": "All",
    none: "Undecided",
    accept: "Accepted",
    edit: "Edited",
    reject: "Rejected",
    draft: "Unsaved edits",
  };
  fill(byId("state"), option("", "All", entries.length), options({ review: "Needs review", ...STATES }, states));
  fill(byId("decision"), options(decided));
  fill(
    byId("language"),
    option("", "All"),
    targetLanguages.map((code) => option(languageValue(code), report.languages[code].name)),
  );
  fill(
    byId("file"),
    option("", "All"),
    files.map(({ path }) => option(path, path)),
  );
  fill(
    byId("finding"),
    options({ "": "All", none: "Without findings" }),
    options(severities, found),
    checks.length > 0 &&
      h(
        "optgroup",
        { label: "By check" },
        checks.map((key) => option(key, key.slice("check:".length), found.get(key))),
      ),
  );
  fill(byId("order"), options({ least: "Least trusted first", most: "Most trusted first", file: "As in the files" }));
}

function startFilters() {
  fillChoices();
  let timer;
  const settle = () => {
    if (timer === undefined) return;
    timer = clearTimeout(timer);
    applyFilters();
  };
  const later = (event) => {
    clearTimeout(timer);
    timer = event.isComposing ? undefined : setTimeout(settle, SEARCH_DELAY_MILLISECONDS);
  };
  for (const control of CONTROLS.map(byId)) {
    if (control.tagName === "SELECT") control.addEventListener("change", applyFilters);
    else for (const name of ["input", "compositionend"]) control.addEventListener(name, later);
    // Whatever is done next, such as accepting all, must act on the list that was asked for.
    control.addEventListener("blur", settle);
  }
  byId("clear").addEventListener("click", () => showOnly({}));
  byId("widen").addEventListener("click", () => showOnly({ search: byId("search").value }));
  byId("term").addEventListener("click", () => showOnly(filterValues()));
  const narrow = matchMedia("(max-width: 56rem)");
  const fold = () => byId("filters").toggleAttribute("open", !narrow.matches);
  narrow.addEventListener("change", fold);
  fold();
  setFilters(keptInTab.read(`filters:${location.pathname}`) ?? { state: "review" });
}
