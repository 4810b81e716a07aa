// The term view: how each glossary term was rendered. Terms with a fault come first.

const VERDICTS = {
  forbidden: ["bad", "✕ Forbidden"],
  missing: ["bad", "✕ Not the term"],
  ok: ["good", "✓ Follows"],
  exempt: ["plain", "Exempted"],
  other: ["plain", "Not judged"],
  untranslated: ["plain", "Untranslated"],
};

/** By a key that outlives the report, for the filter in the address: {label, entries}. */
const renderingsByKey = new Map();
for (const { language, source, pos, renderings } of report.terms) {
  for (const rendering of renderings) {
    const { text, verdict } = rendering;
    rendering.key = [language, source, pos, verdict, text.toLowerCase()].join("|");
    rendering.label = `${source} → ${text || VERDICTS[verdict][1].replace(/^\W+/, "")}`;
    renderingsByKey.set(rendering.key, rendering);
  }
}

function renderingView(term, { key, text, verdict, entries: indexes }) {
  const [tone, label] = VERDICTS[verdict];
  const words = text
    ? h("span", inLanguage(term.language), text)
    : verdict !== "untranslated" && h("i.muted", null, "other words");
  const link = h(
    "button.link",
    { onclick: () => showOnly({ term: key }) },
    counted(indexes.length, "entry", "entries"),
  );
  return h("li", null, h(`span.chip.${tone}`, null, label), words, link);
}

function termRow(term) {
  const words = (list) => h("span", inLanguage(term.language), [...new Set(list)].join(", "));
  const order = Object.keys(VERDICTS);
  const renderings = term.renderings.toSorted(
    (a, b) => order.indexOf(a.verdict) - order.indexOf(b.verdict) || b.entries.length - a.entries.length,
  );
  const isName = term.pos === "name";
  return [
    [
      h("b", inLanguage(report.sourceLanguage), term.source),
      term.pos && !isName && h("span.muted", null, ` ${term.pos}`),
    ],
    [
      isName ? h("i", null, "not translated") : term.required && words(term.required),
      term.forbidden && h("p.muted", null, "never ", words(term.forbidden)),
      term.note && h("p.muted", { dir: "auto", lang: "" }, term.note),
    ],
    h(
      "ul.renderings",
      null,
      renderings.map((each) => renderingView(term, each)),
    ),
  ];
}

function termPanel(code) {
  const own = report.terms.filter((term) => term.language === code);
  if (!own.length) return null;
  const faults = ({ renderings }) =>
    renderings.reduce((sum, each) => sum + (VERDICTS[each.verdict][0] === "bad" ? each.entries.length : 0), 0);
  const used = own.filter((term) => term.renderings.length);
  used.sort((a, b) => faults(b) - faults(a) || a.source.localeCompare(b.source));
  const count = ` ${figure(used.length)} of ${counted(own.length, "glossary term")} in use`;
  return h(
    "section.panel",
    null,
    h("h2", null, report.languages[code].name, h("span.muted", null, count)),
    used.length > 0 && table("table.glossary", ["Term", "Glossary", "Rendered as"], used.map(termRow)),
  );
}

function termsView() {
  if (report.terms.length) return targetLanguages.map(termPanel);
  const option = h("code", null, "--glossary FILE");
  return h(
    "p.blank",
    null,
    "This report has no glossary terms. Make it with ",
    option,
    " to see how each term was rendered.",
  );
}
