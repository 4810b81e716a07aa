// Other texts for an entry: the engines' other drafts, typed text that was replaced, and what loaded files want.

/** As {form, text, from}, in the order of their keys. Taking one never moves another. */
function alternativesOf(entry) {
  const drafted = entry.forms.flatMap(({ others = [] }, form) => others.map(([text, from]) => ({ form, text, from })));
  const offered = (recordOf(entry).offers ?? []).flatMap(({ from, texts }) =>
    texts.slice(0, entry.forms.length).flatMap((text, form) => (text ? [{ form, text, from }] : [])),
  );
  return [...drafted, ...offered];
}

function takeAlternative(entry, { form, text }) {
  const old = drafts.get(entry) ?? currentTexts(entry);
  if (old[form] === text) return;
  const [texts, setAside] = [old.with(form, text), typedTextSetAside(entry)];
  // The other plural forms have not been approved by that click.
  const isDraft = drafts.has(entry) || texts.length > 1;
  const taken = isDraft ? { draft: draftOf(entry, texts) } : { decision: decisionFor(entry, texts) };
  const step = takeStep([[entry, { ...taken, ...setAside }]]);
  if (setAside.offers) toast("Your own text is kept among the alternatives.", undoButton(step));
  if (isDraft) focusEditor(entry);
}

function alternativesView(entry, form) {
  const inUse = (drafts.get(entry) ?? currentTexts(entry))[form];
  const buttons = alternativesOf(entry).flatMap((other, index) => {
    if (other.form !== form) return [];
    const attributes = {
      onclick: () => takeAlternative(entry, other),
      title: `Use: ${other.text}`,
      "aria-pressed": String(other.text === inUse),
      "data-role": `other-${index}`,
    };
    const text = h("span", inLanguage(entry.language), differenceView(entry, entry.msgstr[form] ?? "", other.text));
    return [h("button", attributes, index < 9 && keyHint(index + 1), text, h("small", { dir: "auto" }, other.from))];
  });
  if (!buttons.length) return null;
  const label = h("span.label", { "aria-hidden": "true" }, "Or");
  return h("div.others", { role: "group", "aria-label": "Alternatives" }, label, h("div", null, buttons));
}

/** The offers of loaded files that the reviewer's work does not agree with. */
function disagreements(entry) {
  const own = drafts.get(entry) ?? (decisions.has(entry) ? outcomeOf(decisions.get(entry)) : textsOf(entry));
  return (recordOf(entry).offers ?? []).filter(({ from, texts }) => from !== OWN_OFFER && !sameTexts(texts, own));
}
