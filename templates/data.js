// The report's data, as l10n_transdb/reports/rows.py writes it. Fields that would be empty are absent.
//
// file:  path, language, counts (a label for each plural form)
// entry: id, file (an index), line, state, context, msgid, plural, msgstr, forms, confidence, origin, findings,
//        broken (would fail at run time), unseen, reason, unknown, earlier (source), was, developer, comments, places
// form:  plural (its source is the plural), back, sourceMarks, textMarks, others, syntaxes, exact (one number only)
// term:  language, source, pos, required, forbidden, note, renderings: [{text, verdict, entries}]

const report = JSON.parse(byId("data").textContent);
const { entries, files } = report;
const entryById = new Map();

const STATES = { human: "By people", machine: "By machine", fuzzy: "Fuzzy", empty: "Untranslated" };
const SEVERITIES = {
  error: { label: "✕ Error", tone: "bad" },
  warning: { label: "! Warning", tone: "warn" },
  info: { label: "Note", tone: "plain" },
};
const gravity = ({ severity }) => Object.keys(SEVERITIES).indexOf(severity);

entries.forEach((entry, index) => {
  entry.index = index;
  entry.language = files[entry.file].language;
  entry.findings ??= [];
  entry.findings.sort((a, b) => gravity(a) - gravity(b));
  entry.worst = entry.findings[0]?.severity;
  entryById.set(entry.id, entry);
});

const targetLanguages = [...new Set(files.map((file) => file.language))].sort();
const needsReview = (entry) => entry.state !== "human" || entry.worst === "error" || entry.worst === "warning";
const sourceOf = (entry, form) => (form.plural ? entry.plural : entry.msgid);
/** One text for each of the catalog's plural forms, even if the entry has too few or too many. */
const textsOf = (entry) => entry.forms.map((_, at) => entry.msgstr[at] ?? "");
const sameTexts = (ours, theirs) => ours.length === theirs.length && ours.every((text, at) => text === theirs[at]);
const isTexts = (value) => Array.isArray(value) && value.every((text) => typeof text === "string");

function inLanguage(code) {
  const { tag, dir } = report.languages[code];
  return { lang: tag, dir, translate: "no" };
}

const detailBlocks = new Map();

/** For each plural form: words (source, target, sense, origin), stages, and now (a differing fresh translation). */
async function detailsOf(entry) {
  const number = Math.floor(entry.index / report.detailsInABlock);
  if (!detailBlocks.has(number)) {
    const bytes = Uint8Array.from(atob(byId(`details-${number}`).textContent), (byte) => byte.charCodeAt(0));
    const stream = new Response(bytes).body.pipeThrough(new DecompressionStream("deflate"));
    detailBlocks.set(number, new Response(stream).json());
  }
  return (await detailBlocks.get(number))[entry.index % report.detailsInABlock];
}
