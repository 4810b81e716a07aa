// Placeholders and tags run from left to right, even inside right-to-left text.

const ISOLATES = /[\u2066-\u2069]/g;
const CODE_LIKE = [
  /<\/?[A-Za-z\d][^<>]*>/,
  /&#?\w+;/,
  /[%$#]?\{+[ -z|~]*\}+/,
  /%%|%(?:\(\w*\)?)?[-+#.$\d]*[A-Za-z]*(?<!%)/,
].map(({ source }) => source);

/** Matches the placeholders and markup in any text for this entry, those that are half typed included. */
function codePattern(entry) {
  const ownParts = entry.forms.flatMap((form) => {
    const characters = Array.from(sourceOf(entry, form));
    const parts = (form.sourceMarks ?? []).filter(([, , kind]) => kind === "part");
    return parts.map(([start, end]) => characters.slice(start, end).join(""));
  });
  const literals = ownParts.sort((a, b) => b.length - a.length).map((part) => part.replace(/[^\w\s]/g, "\\$&"));
  return new RegExp([...literals, ...CODE_LIKE].join("|"), "g");
}

/** Marks for a text that the report has none for. */
function codeMarks(entry, text) {
  const offset = (index) => Array.from(text.slice(0, index)).length;
  const matches = Array.from(text.matchAll(codePattern(entry)));
  return matches.map(({ index, 0: code }) => [offset(index), offset(index + code.length), "part"]);
}

const withoutIsolates = (text) => text.replace(ISOLATES, "");

/**
 * A text area has no spans, so each piece of code is wrapped in invisible isolates for as long as it is edited.
 * They never reach the draft or the clipboard, and deleting passes over them.
 */
function isolateCode(field, pattern) {
  let plain = field.value;
  const show = (caret) => {
    const wrapped = plain.replace(pattern, "\u2066$&\u2069");
    if (wrapped === field.value) return;
    field.value = wrapped;
    let at = 0;
    for (let passed = 0; at < wrapped.length && (passed < caret || wrapped[at] === "\u2069"); at++) {
      passed += withoutIsolates(wrapped[at]).length;
    }
    field.setSelectionRange(at, at);
  };
  const update = ({ inputType, isComposing }) => {
    if (isComposing) return;
    let [head, tail] = [field.value.slice(0, field.selectionEnd), field.value.slice(field.selectionEnd)];
    [head, tail] = [head, tail].map(withoutIsolates);
    if (head + tail === plain && inputType === "deleteContentBackward") head = head.replace(/.$/su, "");
    else if (head + tail === plain && inputType === "deleteContentForward") tail = tail.replace(/^./su, "");
    plain = head + tail;
    show(head.length);
  };
  const copy = (event) => {
    event.clipboardData.setData(
      "text/plain",
      withoutIsolates(field.value.slice(field.selectionStart, field.selectionEnd)),
    );
    event.preventDefault();
    if (event.type === "cut" && field.selectionStart < field.selectionEnd) document.execCommand("delete");
  };
  for (const name of ["input", "compositionend"]) field.addEventListener(name, update);
  for (const name of ["copy", "cut"]) field.addEventListener(name, copy);
  show(plain.length);
}
