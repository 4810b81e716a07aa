// The list of entries. Cards are built as they come into reach, so the size of a report hardly matters.
// A decided entry stays in its place until the filters change, so the list never jumps under the reviewer.

const CARDS_AT_ONCE = 30;
const POSITION_KEY = `position:${location.pathname}`;
/** Those of a stretch of `shown`, from `firstDrawn` on. */
const cards = new Map();
let firstDrawn = 0;
let shown = [];
/** The entry that the keys act on. It is a decided one only if the reviewer went there. */
let current;

const isUndecided = (entry) => !decisions.has(entry);

function showEntries(chosen) {
  shown = chosen;
  drawFrom(0);
  setCurrent(shown.slice(0, CARDS_AT_ONCE).find(isUndecided));
  const total = counted(entries.length, "entry", "entries");
  fill(byId("shown"), shown.length === entries.length ? total : `${figure(shown.length)} of ${total}`);
  byId("nothing").hidden = shown.length > 0;
  showProgress();
  scrollTo(0, 0);
}

function drawFrom(first) {
  firstDrawn = Math.max(first, 0);
  cards.clear();
  fill(byId("entries"));
  byId("earlier").hidden = firstDrawn === 0;
  drawUpTo(firstDrawn + CARDS_AT_ONCE);
}

function drawUpTo(end) {
  for (const entry of shown.slice(firstDrawn + cards.size, end)) {
    const attributes = { tabindex: -1, "aria-label": entry.msgid.slice(0, 80), onfocusin: () => setCurrent(entry) };
    cards.set(entry, h("article.entry", attributes));
    byId("entries").append(cards.get(entry));
    redraw(entry);
  }
  byId("more").hidden = firstDrawn + cards.size >= shown.length;
}

/** Draws a card again. The focus stays on the same control if it is still there. */
function redraw(entry) {
  const card = cards.get(entry);
  if (!card) return;
  const focused = card.contains(document.activeElement) && document.activeElement;
  fill(card, cardContent(entry));
  showFaults(entry);
  if (focused.tagName === "TEXTAREA" && drafts.has(entry)) focusEditor(entry);
  else if (focused)
    (card.querySelector(`[data-role="${focused.dataset.role}"]`) ?? card).focus({ preventScroll: true });
}

function setCurrent(entry) {
  cards.get(current)?.classList.remove("current");
  current = entry;
  cards.get(current)?.classList.add("current");
  keptInTab.write(POSITION_KEY, entry && storageKey(entry));
}

function focusEntry(entry) {
  const at = shown.indexOf(entry);
  if (at < 0) return;
  if (at < firstDrawn || at > firstDrawn + cards.size + CARDS_AT_ONCE) drawFrom(at - CARDS_AT_ONCE / 2);
  drawUpTo(at + 2);
  setCurrent(entry);
  cards.get(entry).focus({ preventScroll: true });
  cards.get(entry).scrollIntoView({ block: "nearest" });
}

/** After a reload the work goes on where it stopped, at an entry that is still open. */
function resume(position) {
  const from = Math.max(
    shown.findIndex((entry) => storageKey(entry) === position),
    0,
  );
  const entry = shown.slice(from).find(isUndecided) ?? shown.find(isUndecided);
  if (entry !== shown[0]) focusEntry(entry);
}

function isInSight(entry) {
  const { top, bottom } = cards.get(entry).getBoundingClientRect();
  return bottom > Math.max(document.querySelector(".bar").getBoundingClientRect().bottom, 0) && top < innerHeight;
}

const moveBy = (count) => focusEntry(shown[shown.indexOf(current) + count] ?? current);

function moveOn(entry) {
  focusEntry(shown.slice(shown.indexOf(entry) + 1).find(isUndecided) ?? entry);
  if (shown.some(isUndecided)) return;
  toast(
    "Every entry shown is decided.",
    !isLive && h("button.link", { onclick: downloadDecisions }, "Download decisions"),
  );
}

function showProgress() {
  const done = shown.filter((entry) => decisions.has(entry)).length;
  Object.assign(byId("progress"), { max: shown.length || 1, value: done });
  fill(byId("done"), `${figure(done)} decided`);
  fill(byId("decided"), figure(decisions.size));
  byId("accept-all").disabled = shown.every(whyNotAccepted);
}

function undo(step = undoSteps.at(-1)) {
  const undone = undoStep(step);
  const nothing = step ? "That has changed again since, so nothing was undone." : "There is nothing to undo.";
  toast(undone.length ? `Undone for ${counted(undone.length, "entry", "entries")}.` : nothing);
  if (undone.length !== 1) return;
  focusEntry(undone[0]);
  if (drafts.has(undone[0]) && cards.has(undone[0])) focusEditor(undone[0]);
}

const undoButton = (step, label = "Undo") => h("button.link", { onclick: () => undo(step) }, label);

/** Why "Accept all shown" passes over an entry, if it does. */
function whyNotAccepted(entry) {
  if (decisions.has(entry)) return "already decided";
  if (drafts.has(entry)) return "being edited";
  if (entry.group === "empty") return "untranslated";
  if (entry.state === "human") return "by people, whose text is already approved";
  return entry.broken || entry.worst === "error" ? "with an error" : "";
}

function acceptAll() {
  const chosen = shown.filter((entry) => !whyNotAccepted(entry));
  if (!chosen.length) return;
  const doubted = chosen.filter((entry) => entry.worst === "warning").length;
  const reasons = [...tally(shown, (entry) => [whyNotAccepted(entry)])].filter(([reason]) => reason);
  const amount = counted(chosen.length, "entry", "entries");
  const text = [
    "They will count as approved by a person, and later translations will learn from them.",
    doubted > 0 && ` Among them: ${figure(doubted)} with a warning.`,
    reasons.length > 0 && ` Left out: ${reasons.map(([reason, count]) => `${figure(count)} ${reason}`).join("; ")}.`,
  ];
  ask(`Accept ${amount}?`, text, "Accept them", () => {
    const step = takeStep(chosen.map((entry) => [entry, { decision: ruling(entry, "accept") }]));
    toast(`Accepted ${amount}.`, undoButton(step));
    focusEntry(current);
  });
}

function startList() {
  const drawMore = () => drawUpTo(firstDrawn + cards.size + CARDS_AT_ONCE);
  const observer = new IntersectionObserver(
    (seen) => {
      if (!seen.at(-1).isIntersecting) return;
      drawMore();
      // Asked anew, it reports again if the end of the list is still within reach.
      observer.disconnect();
      observer.observe(byId("more"));
    },
    { rootMargin: "800px" },
  );
  observer.observe(byId("more"));
  byId("more").addEventListener("click", drawMore);
  byId("earlier").addEventListener("click", () => focusEntry(shown[firstDrawn - 1]));
  byId("accept-all").addEventListener("click", acceptAll);
  byId("entries").addEventListener("pointerover", lightCounterparts);
  byId("entries").addEventListener("mouseleave", lightCounterparts);
  work.addEventListener("change", ({ detail }) => {
    detail.forEach(redraw);
    showProgress();
  });
}
