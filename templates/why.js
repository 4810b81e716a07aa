// "Why this?": the words that correspond, and the stages of the engine's own trace.

const STAGE_TITLES = {
  split: "Parts kept as they are",
  recall: "Recalled from people's translations",
  parse: "Source clusters",
  translate: "Clusters and their words",
  reorder: "Word order",
  mark: "Inflection and role markers",
  join: "Candidates from the grammar",
  choose: "The choice, and where each word came from",
};
const CLUSTER_STAGES = ["parse", "translate"];
const OPEN_STAGES = ["recall", "translate", "choose"];

function stageView([name, lines]) {
  // Feature lists are for whoever maintains the language pack, so they show only on pointing.
  const shown = lines.map((line) => {
    const [, said, features] = line.match(/^(.*?)(?: \[([^[\]]*)\])?$/s);
    return [CLUSTER_STAGES.includes(name) ? h("span", { title: features }, said) : line, "\n"];
  });
  return h(
    "details",
    { open: OPEN_STAGES.includes(name) },
    h("summary", null, STAGE_TITLES[name] ?? name),
    h("pre", { dir: "ltr", tabindex: 0, translate: "no" }, shown),
  );
}

function formReasons(entry, { words, stages }, at) {
  const rows = words?.map(([source, target, sense, origin]) => [
    h("span", inLanguage(report.sourceLanguage), source),
    h("span", inLanguage(entry.language), target),
    h("code", null, sense),
    origin,
  ]);
  const { unchecked } = report.languages[entry.language];
  const unmatched = unchecked
    ? `The meaning was not checked: ${unchecked}.`
    : "No word of the translation could be matched with a word of the source.";
  const untraced =
    "The engine's steps show only in the report of the run that translated, for its least trusted texts.";
  return [
    entry.forms.length > 1 && h("p.label", null, files[entry.file].counts[at]),
    rows
      ? h("div.scroll", null, table("table", ["Source", "Translation", "Sense", "Known from"], rows))
      : h("p.muted", null, unmatched),
    stages?.map(stageView) ?? (entry.state === "machine" && h("p.muted", null, untraced)),
  ];
}

function whyPanel(entry) {
  const panel = h("section.why", { "aria-label": "Why this translation" });
  detailsOf(entry).then(
    (details) =>
      fill(
        panel,
        details.map((each, at) => formReasons(entry, each, at)),
      ),
    () => fill(panel, "This browser is too old to unpack the explanation."),
  );
  return panel;
}
