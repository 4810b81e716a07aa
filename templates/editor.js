// Editing an entry. An editor is open for as long as the entry has a draft.

// A text area would turn a carriage return into a line feed, so it is edited as a visible sign.
const RETURN_SIGN = "␍";
/** Entries whose faults the reviewer has been shown on saving: a second save goes through. */
const warned = new Set();

function editorField(entry, form, at) {
  const id = `faults-${entry.index}-${at}`;
  const faults = h("div.faults", { id, "aria-live": "polite" });
  const label = entry.plural === undefined ? "Translation" : `Translation for ${files[entry.file].counts[at]}`;
  const field = h("textarea", { ...inLanguage(entry.language), "aria-label": label, "aria-describedby": id });
  const text = drafts.get(entry)[at];
  const hasReturns = (sourceOf(entry, form) + text).includes("\r");
  const typed = () => (hasReturns ? field.value.replaceAll(RETURN_SIGN, "\r") : field.value);
  const check = () => {
    const found = typed() || warned.has(entry) ? faultsOf(entry, form, typed()) : [];
    field.setAttribute("aria-invalid", String(found.length > 0));
    fill(
      faults,
      found.map((fault) => h("p", null, "✕ ", fault)),
    );
  };
  field.value = text.replaceAll("\r", RETURN_SIGN);
  field.rows = Math.min(text.split("\n").length + 1, 12);
  field.addEventListener("input", (event) => {
    setDraft(
      entry,
      drafts.get(entry).map((old, index) => (index === at ? typed() : old)),
    );
    if (warned.delete(entry)) field.closest(".entry").querySelector(".save").firstChild.replaceWith("Save");
    if (!event.isComposing) check();
  });
  field.addEventListener("compositionend", check);
  check();
  return [field, faults];
}

const faultsIn = (entry, texts) => entry.forms.flatMap((form, at) => faultsOf(entry, form, texts[at]));

function openEditor(entry, texts = drafts.get(entry) ?? currentTexts(entry)) {
  setDraft(entry, texts);
  const card = redraw(entry);
  const field = card.querySelector('textarea[aria-invalid="true"]') ?? card.querySelector("textarea");
  field.focus();
  const end = field.value.trimEnd().length;
  field.setSelectionRange(end, end);
}

function closeEditor(entry) {
  setDraft(entry, null);
  warned.delete(entry);
  redraw(entry).focus({ preventScroll: true });
}

function cancelEdit(entry) {
  const texts = drafts.get(entry);
  closeEditor(entry);
  if (sameTexts(texts, currentTexts(entry))) return;
  const reopen = () => {
    setDraft(entry, texts);
    focusEntry(entry);
    if (cards.has(entry)) openEditor(entry);
  };
  toast("The edit was discarded.", h("button.link", { onclick: reopen }, "Bring it back"));
}

function saveEdit(entry) {
  const texts = drafts.get(entry);
  const isEmpty = texts.includes("");
  if (isEmpty || (faultsIn(entry, texts).length && !warned.has(entry))) {
    warned.add(entry);
    openEditor(entry);
    if (!isEmpty) toast("This may break the application. Fix it, or save again to keep it as it is.");
    return;
  }
  closeEditor(entry);
  decide([[entry, decisionFor(entry, texts)]]);
  moveOn(entry);
}

function editorActions(entry) {
  const isForced = warned.has(entry) && !drafts.get(entry).includes("");
  const save = { onclick: () => saveEdit(entry), "aria-keyshortcuts": "Control+Enter Meta+Enter" };
  return [
    h("button.primary.save", save, isForced ? "Save anyway" : "Save", keyHint("Ctrl+Enter")),
    h("button", { onclick: () => cancelEdit(entry) }, "Cancel", keyHint("Esc")),
  ];
}
