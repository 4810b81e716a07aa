// The list of entries. Cards are built as they come into reach, so the size of a report hardly matters.
// A decided entry stays in its place until the filters change, so the list never jumps under the reviewer.

const CARDS_AT_ONCE = 30;
const cards = new Map();
let shown = [];
let current;

function showEntries(chosen) {
  shown = chosen;
  cards.clear();
  fill(byId("entries"));
  drawCards(CARDS_AT_ONCE);
  setCurrent(shown[0]);
  const total = counted(entries.length, "entry", "entries");
  fill(byId("shown"), shown.length === entries.length ? total : `${figure(shown.length)} of ${total}`);
  byId("nothing").hidden = shown.length > 0;
  showProgress();
  scrollTo(0, 0);
}

function drawCards(count) {
  for (const entry of shown.slice(cards.size, count)) {
    const attributes = { tabindex: -1, "aria-label": entry.msgid.slice(0, 80), onfocusin: () => setCurrent(entry) };
    cards.set(entry, h("article.entry", attributes, cardContent(entry)));
    byId("entries").append(cards.get(entry));
  }
  byId("more").hidden = cards.size === shown.length;
}

/** Draws a card again and returns it. The focus stays on the same control if it is still there. */
function redraw(entry) {
  const card = cards.get(entry);
  const focused = card?.contains(document.activeElement) && document.activeElement;
  if (card) fill(card, cardContent(entry));
  if (focused) (card.querySelector(`[data-role="${focused.dataset.role}"]`) ?? card).focus({ preventScroll: true });
  return card;
}

function setCurrent(entry) {
  cards.get(current)?.classList.remove("current");
  current = entry;
  cards.get(current)?.classList.add("current");
}

function focusEntry(entry) {
  const at = shown.indexOf(entry);
  if (at < 0) return;
  drawCards(at + 2);
  setCurrent(entry);
  cards.get(entry).focus({ preventScroll: true });
  cards.get(entry).scrollIntoView({ block: "nearest" });
}

function isInSight(entry) {
  const { top, bottom } = cards.get(entry).getBoundingClientRect();
  return bottom > Math.max(document.querySelector(".bar").getBoundingClientRect().bottom, 0) && top < innerHeight;
}

const step = (by) => focusEntry(shown[shown.indexOf(current) + by] ?? current);

function moveOn(entry) {
  const next = shown.slice(shown.indexOf(entry) + 1).find((each) => !decisions.has(each));
  focusEntry(next ?? entry);
  if (shown.every((each) => decisions.has(each))) {
    toast("Every entry shown is decided.", h("button.link", { onclick: downloadDecisions }, "Download decisions"));
  }
}

function showProgress() {
  const done = shown.filter((entry) => decisions.has(entry)).length;
  Object.assign(byId("progress"), { max: shown.length || 1, value: done });
  fill(byId("done"), `${figure(done)} decided`);
  fill(byId("decided"), figure(decisions.size));
  byId("accept-all").disabled = !shown.some(isOpenToAcceptAll);
}

function undo() {
  const undone = undoStep();
  toast(undone.length ? `Undone for ${counted(undone.length, "entry", "entries")}.` : "There is nothing to undo.");
  if (undone.length === 1) focusEntry(undone[0]);
}

const undoButton = () => h("button.link", { onclick: undo }, "Undo");
const isWaiting = (entry) => !decisions.has(entry) && !drafts.has(entry) && ["machine", "fuzzy"].includes(entry.state);
const isOpenToAcceptAll = (entry) => isWaiting(entry) && !entry.broken && entry.worst !== "error";

function acceptAll() {
  const chosen = shown.filter(isOpenToAcceptAll);
  if (!chosen.length) return;
  const doubted = chosen.filter((entry) => entry.worst === "warning").length;
  const faulty = shown.filter(isWaiting).length - chosen.length;
  const amount = counted(chosen.length, "entry", "entries");
  fill(byId("confirm-title"), `Accept ${amount}?`);
  fill(
    byId("confirm-text"),
    "They will count as approved by a person, and later translations will learn from them.",
    doubted > 0 && ` Among them: ${figure(doubted)} with a warning.`,
    faulty > 0 && ` Left out: ${figure(faulty)} with an error.`,
  );
  byId("confirm-yes").onclick = () => {
    byId("confirm").close();
    decide(chosen.map((entry) => [entry, { action: "accept" }]));
    toast(`Accepted ${amount}.`, undoButton());
    focusEntry(current);
  };
  byId("confirm").showModal();
}

function startList() {
  const drawMore = () => drawCards(cards.size + CARDS_AT_ONCE);
  new IntersectionObserver((seen) => seen.at(-1).isIntersecting && drawMore(), { rootMargin: "800px" }).observe(
    byId("more"),
  );
  byId("more").addEventListener("click", drawMore);
  byId("accept-all").addEventListener("click", acceptAll);
  byId("entries").addEventListener("pointerover", lightCounterparts);
  byId("entries").addEventListener("mouseleave", lightCounterparts);
  work.addEventListener("change", ({ detail }) => {
    detail.forEach(redraw);
    showProgress();
  });
}
