// The report's data, as l10n_transdb/reports/rows.py writes it. Fields that would be empty are absent.
//
// language: name, tag, dir, unchecked (why the meaning was not checked)
// file:     id, path, language, counts (a label for each plural form)
// entry:    id (of the message), formerId, file (an index), line, state, context, msgid, plural, msgstr, forms,
//           confidence, origin, findings, broken (would fail at run time), unseen, reason, unknown, earlier (source),
//           note, was, developer, comments, places
// form:     plural (its source is the plural), back, sourceMarks, textMarks, others ([text, engine]), needs (an index)
// term:     language, source, pos, required, forbidden, note, renderings: [{text, verdict, entries}]

const report = JSON.parse(byId("data").textContent);
const { entries, files } = report;
/** Whether `l10n-transdb review` serves the page. */
const isLive = Boolean(report.live);

const HIGH_CONFIDENCE = 0.9;
const MEASURES = {
  confidence: "The chance that a reviewer ships this text unedited",
  agreement: "How much of the source's meaning reads back from this text",
};
const measureOf = ({ state }) => (state === "machine" ? "confidence" : "agreement");
const GROUPS = {
  human: "By people",
  unseen: "Machine, in use unreviewed",
  held: "Machine, held back",
  fuzzy: "Fuzzy",
  empty: "Untranslated",
};
const SEVERITIES = {
  error: { label: "✕ Error", tone: "bad" },
  warning: { label: "! Warning", tone: "warn" },
  info: { label: "Note", tone: "plain" },
};
const gravity = ({ severity }) => Object.keys(SEVERITIES).indexOf(severity);

function groupOf({ state, unseen, forms, msgstr }) {
  if (forms.some((_, at) => !msgstr[at])) return "empty";
  return state === "machine" ? (unseen ? "unseen" : "held") : state;
}

for (const file of files) file.entries = new Map();
entries.forEach((entry, index) => {
  entry.index = index;
  entry.language = files[entry.file].language;
  entry.group = groupOf(entry);
  entry.findings ??= [];
  entry.findings.sort((a, b) => gravity(a) - gravity(b));
  entry.worst = entry.findings[0]?.severity;
  files[entry.file].entries.set(entry.id, entry);
});

const targetLanguages = [...new Set(files.map((file) => file.language))].sort();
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

/** For each plural form: words (source, target, sense, origin), and the stages of the run that made the text. */
async function detailsOf(entry) {
  const number = Math.floor(entry.index / report.detailsInABlock);
  if (!detailBlocks.has(number)) {
    const bytes = Uint8Array.from(atob(byId(`details-${number}`).textContent), (byte) => byte.charCodeAt(0));
    const stream = new Response(bytes).body.pipeThrough(new DecompressionStream("deflate"));
    detailBlocks.set(number, new Response(stream).json());
  }
  return (await detailBlocks.get(number))[entry.index % report.detailsInABlock];
}
