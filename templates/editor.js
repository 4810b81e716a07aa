// Editing an entry. An editor is open for as long as the entry has a draft.

// A text area would turn a carriage return into a line feed, so it is edited as a visible sign.
const RETURN_SIGN = "␍";
/** Entries whose saving was held up by a fault. */
const warned = new Set();

function editorField(entry, form, at) {
  const id = `faults-${entry.index}-${at}`;
  const label = entry.plural === undefined ? "Translation" : `Translation for ${files[entry.file].counts[at]}`;
  const field = h("textarea", { ...inLanguage(entry.language), "aria-label": label, "aria-describedby": id });
  const text = drafts.get(entry)[at];
  const hasReturns = (sourceOf(entry, form) + text).includes("\r");
  // A text that brings its own isolates has its direction seen to.
  const isIsolated = field.dir !== "ltr" && text === withoutIsolates(text);
  field.value = text.replaceAll("\r", RETURN_SIGN);
  field.rows = Math.min(text.split("\n").length + 1, 12);
  if (isIsolated) isolateCode(field, codePattern(entry));
  field.addEventListener("input", (event) => {
    const shown = isIsolated ? withoutIsolates(field.value) : field.value;
    const typed = hasReturns ? shown.replaceAll(RETURN_SIGN, "\r") : shown;
    amend(entry, { draft: draftOf(entry, drafts.get(entry).with(at, typed)) });
    warned.delete(entry);
    if (!event.isComposing) showFaults(entry);
  });
  field.addEventListener("compositionend", () => showFaults(entry));
  return [field, h("div.faults", { id, "aria-live": "polite" })];
}

const errorsIn = (entry, texts) => texts.flatMap((text, at) => faultsOf(entry, at, text).errors);
const wouldBreak = (entry, texts) => errorsIn(entry, texts).length > 0 || Boolean(checkOf(entry, texts)?.breaks);

/** Brings all that surrounds the fields up to date, and leaves the fields themselves alone. */
function showFaults(entry) {
  const [card, texts] = [cards.get(entry), drafts.get(entry)];
  if (!card || !texts) return;
  if (isLive) checkSoon(entry);
  const check = checks.get(entry);
  card.querySelectorAll("textarea").forEach((field, at) => {
    const { errors = [], cautions = [] } = texts[at] || warned.has(entry) ? faultsOf(entry, at, texts[at]) : {};
    field.setAttribute("aria-invalid", String(errors.length > 0 || Boolean(check?.breaks)));
    fill(
      field.nextElementSibling,
      errors.map((error) => h("p", null, "✕ ", error)),
      cautions.map((caution) => h("p.caution", null, "! ", caution)),
      aside("Reads back", check?.backs?.[at], "en"),
    );
  });
  if (check) fill(card.querySelector(".findings"), check.findings.map(findingView));
  card.querySelector(".force").hidden = isLive || !warned.has(entry) || texts.includes("");
}

function focusEditor(entry) {
  const card = cards.get(entry);
  const field = card.querySelector('textarea[aria-invalid="true"]') ?? card.querySelector("textarea");
  field.focus();
  const end = field.value.trimEnd().length;
  field.setSelectionRange(end, end);
}

function openEditor(entry) {
  if (!drafts.has(entry)) amend(entry, { draft: draftOf(entry, currentTexts(entry)) });
  announce([entry]);
  focusEditor(entry);
}

function closeEditor(entry) {
  warned.delete(entry);
  refusals.delete(entry);
  amend(entry, { draft: undefined });
  announce([entry]);
  cards.get(entry).focus({ preventScroll: true });
}

function cancelEdit(entry) {
  if (!sameTexts(drafts.get(entry), currentTexts(entry))) {
    toast("The edit was discarded.", undoButton(takeStep([[entry, { draft: undefined }]]), "Bring it back"));
  }
  closeEditor(entry);
}

/** Only its own button overrides a fault, so no repeated click or key can. */
function saveEdit(entry, isForced = false) {
  const texts = drafts.get(entry);
  if (!isForced && wouldBreak(entry, texts)) {
    warned.add(entry);
    showFaults(entry);
    focusEditor(entry);
    if (!texts.includes("")) toast("Not saved: this would break the application.");
    return;
  }
  takeStep([[entry, { decision: decisionFor(entry, texts) }]]);
  closeEditor(entry);
  moveOn(entry);
}

function editorActions(entry) {
  const save = { onclick: () => saveEdit(entry), "aria-keyshortcuts": "Control+Enter Meta+Enter" };
  const force = { onclick: () => saveEdit(entry, true), title: "“apply” runs the full checks, and may refuse it" };
  return [
    h("button.primary.save", save, "Save", keyHint("Ctrl+Enter")),
    h("button", { onclick: () => cancelEdit(entry) }, "Cancel", keyHint("Esc")),
    h("button.force", { ...force, hidden: true }, "Save anyway"),
  ];
}
