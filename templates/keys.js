// The keyboard.

const ENTRY_KEYS = { a: accept, e: openEditor, r: reject, w: toggleWhy };
const LIST_KEYS = { j: () => moveBy(1), k: () => moveBy(-1), A: acceptAll, u: () => undo() };
const PAGE_KEYS = {
  d: downloadDecisions,
  "?": openGuide,
  "/": () => {
    go({ view: "review" });
    byId("search").select();
    byId("search").focus();
  },
};

/** On a Cyrillic or Greek layout, a key means the Latin letter in its place. Caps Lock is not Shift. */
function keyOf({ key, code, shiftKey }) {
  if (!/^\p{L}$/u.test(key)) return key;
  const letter = /[a-z]/i.test(key) ? key : (code.match(/^Key([A-Z])$/)?.[1] ?? key);
  return shiftKey ? letter.toUpperCase() : letter.toLowerCase();
}

function actionFor(event) {
  const { target, ctrlKey, metaKey, altKey } = event;
  const key = keyOf(event);
  const isInList = !byId("review").hidden;
  const entry = isInList ? current : undefined;
  if (drafts.has(entry) && cards.get(entry).contains(target)) {
    if (key === "Enter" && (ctrlKey || metaKey)) return () => saveEdit(entry);
    if (key === "Escape") return () => cancelEdit(entry);
  }
  if (target.id === "search" && key === "Enter") {
    return () => {
      target.blur();
      focusEntry(current ?? shown[0]);
    };
  }
  if (ctrlKey || metaKey || altKey || target.matches("input, textarea, select")) return undefined;
  if (target === cards.get(entry)) {
    if (key === "ArrowDown" || key === "ArrowUp") return () => moveBy(key === "ArrowDown" ? 1 : -1);
    if (key === "Enter") return () => openEditor(entry);
  }
  // A key that is held down may move, but never decides a run of entries unread.
  if (key.length > 1 || !byId("shortcuts").checked || (event.repeat && key !== "j" && key !== "k")) return undefined;
  const alternative = entry && /[1-9]/.test(key) && alternativesOf(entry)[key - 1];
  const act = alternative ? () => takeAlternative(entry, alternative) : entry && ENTRY_KEYS[key];
  // After scrolling away, the first key brings the entry back rather than deciding it unseen.
  if (act) return isInSight(entry) ? () => act(entry) : () => focusEntry(entry);
  if (isInList && !entry && ENTRY_KEYS[key]) return () => focusEntry(shown.find(isUndecided));
  return (isInList && LIST_KEYS[key]) || PAGE_KEYS[key];
}

function onKey(event) {
  // Safari sends the key that ends a composition after it has ended, with the code 229.
  if (event.isComposing || event.keyCode === 229 || !event.key || document.querySelector("dialog[open]")) return;
  const action = actionFor(event);
  if (!action) return;
  event.preventDefault();
  action();
}

function startKeys() {
  const box = byId("shortcuts");
  const show = () => document.body.classList.toggle("no-shortcuts", !box.checked);
  box.checked = kept.read("shortcuts") ?? true;
  box.addEventListener("change", () => {
    kept.write("shortcuts", box.checked);
    show();
  });
  show();
  document.addEventListener("keydown", onKey);
}
