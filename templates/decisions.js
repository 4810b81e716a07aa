// Steps that change the reviewer's work, and their undoing.

const OWN_OFFER = "yours";
const undoSteps = [];

/** Takes pairs of an entry and the fields of its record to change, as one step. Returns it, for `undoButton`. */
function takeStep(changes) {
  const step = changes.map(([entry, after]) => {
    const before = Object.fromEntries(Object.keys(after).map((name) => [name, recordOf(entry)[name]]));
    amend(entry, after);
    return { entry, before, after };
  });
  if (step.length) undoSteps.push(step);
  announce(step.map(({ entry }) => entry));
  return step;
}

/** Undoes this very step, wherever nothing has been done since. Returns those entries. */
function undoStep(step) {
  if (!undoSteps.includes(step)) return [];
  undoSteps.splice(undoSteps.indexOf(step), 1);
  const isUntouched = ({ entry, after }) =>
    Object.keys(after).every((name) => JSON.stringify(after[name]) === JSON.stringify(recordOf(entry)[name]));
  const undone = step.filter(isUntouched);
  for (const { entry, before } of undone) amend(entry, before);
  announce(undone.map(({ entry }) => entry));
  return undone.map(({ entry }) => entry);
}

const ruling = (entry, action) => ({ action, ...stampOf(entry) });
const draftOf = (entry, texts) => texts && { texts, ...stampOf(entry) };

function withOffer(offers = [], offer) {
  const isKnown = offers.some(({ from, texts }) => from === offer.from && sameTexts(texts, offer.texts));
  return isKnown ? offers : [...offers, offer];
}

/** The fields that keep what the reviewer typed as an alternative, when something is about to replace it. */
function typedTextSetAside(entry) {
  const texts = drafts.get(entry) ?? currentTexts(entry);
  const known = alternativesOf(entry);
  const isTyped = (text, at) =>
    text && text !== entry.msgstr[at] && !known.some((other) => other.form === at && other.text === text);
  return texts.some(isTyped) ? { offers: withOffer(recordOf(entry).offers, { from: OWN_OFFER, texts }) } : {};
}

/** `decision` is undefined for none. */
const decide = (entry, decision) => takeStep([[entry, { decision, ...typedTextSetAside(entry) }]]);

function clearAll() {
  const chosen = entries.filter((entry) => recordOf(entry).decision || recordOf(entry).offers);
  if (!chosen.length) return toast("There is no decision to clear.");
  const amount = counted(decisions.size, "decision");
  const typed = chosen.filter((entry) => decisions.get(entry)?.texts).length;
  const text = [
    typed > 0 && `Among them: ${counted(typed, "translation")} that you wrote or chose. `,
    isLive ? "The catalogs go back to what they were." : "A file that you downloaded is not affected.",
  ];
  return ask(
    `Clear ${amount}?`,
    text,
    "Clear them",
    () => {
      const step = takeStep(chosen.map((entry) => [entry, { decision: undefined, offers: undefined }]));
      toast(`Cleared ${amount}.`, undoButton(step));
    },
    true,
  );
}
