// Searching as people type: what a keyboard makes hard to type makes no difference.

const UNTYPED =
  /[\u0300-\u036f\u0591-\u05bd\u05bf-\u05c7\u0610-\u061a\u0640\u064b-\u065f\u0670\u06d6-\u06ed_&\p{Cf}]/gu;
const TYPED_AS = new Map(
  Object.entries({
    "'": "‘’‚‛ʼʻ′`‹›",
    '"': "“”„‟«»「」",
    "-": "‐‒–—−",
    ss: "ß",
    ae: "æ",
    oe: "œ",
    i: "ı",
    o: "ø",
    l: "ł",
    d: "đ",
    σ: "ς",
    ا: "ٱ",
    ي: "ىی",
    ك: "ک",
    ه: "ة",
  }).flatMap(([typed, written]) => Array.from(written, (character) => [character, typed])),
);

const folded = (text) =>
  text
    .normalize("NFKD")
    .toLowerCase()
    .replace(UNTYPED, "")
    .normalize("NFC")
    .replace(/[^ -_a-~]/g, (character) => TYPED_AS.get(character) ?? character)
    .replace(/\s+/g, " ");

/** The words of a query, and its phrases in quotation marks. */
const soughtIn = (query) =>
  Array.from(folded(query).matchAll(/"([^"]*)"?|[^ "]+/g), (match) => (match[1] ?? match[0]).trim()).filter(Boolean);

function searchText(entry) {
  const { msgid, plural, msgstr, context, developer, comments, places, forms, findings } = entry;
  const own = [msgid, plural, msgstr, context, developer, comments, places];
  // No phrase can be typed that runs from one field into the next.
  const joined = (fields) => folded(fields.flat().join("\0"));
  entry.searchText ??= joined([...own, forms.map((form) => form.back), findings.map((each) => each.message)]);
  const typed = drafts.get(entry) ?? decisions.get(entry)?.texts;
  return typed ? `${entry.searchText}\0${joined(typed)}` : entry.searchText;
}
