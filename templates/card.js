// One entry, and what the reviewer can do with it.

const DECISION_CHIPS = { accept: ["good", "✓ Accepted"], edit: ["good", "✎ Edited"], reject: ["bad", "✕ Rejected"] };
const MOST_PLACES = 3;
const explained = new Set();

function accept(entry) {
  if (drafts.has(entry)) return saveEdit(entry);
  if (decisions.get(entry)?.action === "edit") return moveOn(entry);
  if (entry.state === "empty" || entry.broken) {
    if (entry.broken) toast("As it stands, this would break the application. Fix it to accept it.");
    return openEditor(entry);
  }
  decide([[entry, { action: "accept" }]]);
  return moveOn(entry);
}

function reject(entry) {
  if (entry.state === "empty" || drafts.has(entry)) return;
  decide([[entry, { action: "reject" }]]);
  moveOn(entry);
}

/** The candidates that can replace what each form now holds, as [form index, text], in the order of their keys. */
function alternativesOf(entry) {
  const texts = drafts.get(entry) ?? currentTexts(entry);
  return entry.forms.flatMap(({ others }, at) => {
    const all = others ? [...others, entry.msgstr[at]] : [];
    return all
      .filter((text) => text !== texts[at])
      .slice(0, others?.length)
      .map((text) => [at, text]);
  });
}

function takeAlternative(entry, [form, text]) {
  const texts = (drafts.get(entry) ?? currentTexts(entry)).map((old, at) => (at === form ? text : old));
  // The other plural forms have not been approved by that click.
  if (drafts.has(entry) || texts.length > 1) openEditor(entry, texts);
  else decide([[entry, decisionFor(entry, texts)]]);
}

function toggleWhy(entry) {
  if (entry.state === "empty") return;
  if (!explained.delete(entry)) explained.add(entry);
  redraw(entry);
}

function scoreView({ confidence, state }) {
  const level = confidence < 0.5 ? "low" : confidence < 0.85 ? "middle" : "high";
  return h(
    "span.score",
    null,
    h(`span.meter.${level}`, { "aria-hidden": "true" }, h("i", { css: { width: `${confidence * 100}%` } })),
    h("b", null, confidence.toFixed(2)),
    state === "machine" ? "confidence" : "agreement",
  );
}

function cardHeader(entry, decision) {
  const [tone, label] = DECISION_CHIPS[decision?.action] ?? [];
  return h(
    "header",
    null,
    entry.confidence !== undefined && scoreView(entry),
    h(
      entry.state === "machine" ? "span.chip.accent" : "span.chip",
      null,
      STATES[entry.state],
      entry.origin && ` · ${entry.origin}`,
    ),
    entry.unseen && h("span.chip.warn", null, "In use, unreviewed"),
    label && h(`span.chip.decision.${tone}`, null, label),
    decision?.texts && faultsIn(entry, decision.texts).length > 0 && h("span.chip.bad", null, "✕ May break"),
    h(
      "span.place",
      { dir: "ltr" },
      `${report.languages[entry.language].name} · ${files[entry.file].path}:${entry.line}`,
    ),
  );
}

function aside(label, text, language) {
  return text ? h("p.aside", null, h("span.label", null, label), h("span", inLanguage(language), text)) : null;
}

function targetView(entry, form, at, decision) {
  const original = entry.msgstr[at] ?? "";
  const text = currentTexts(entry)[at];
  if (drafts.has(entry)) return editorField(entry, form, at);
  if (text !== original) return [markedText(text, null, entry.language), aside("Was", original, entry.language)];
  if (!text) return h("p.text.none", null, entry.reason ? `Left empty: ${entry.reason}` : "Not translated");
  return [
    markedText(text, form.textMarks, entry.language, decision?.action === "reject" && "struck"),
    form.back !== text.trim() && aside("Reads back", form.back, "en"),
  ];
}

function formView(entry, form, at, decision) {
  const isOriginal = currentTexts(entry)[at] === entry.msgstr[at];
  const marks = isOriginal
    ? form.sourceMarks
    : form.sourceMarks?.filter(([, , kind]) => kind === "part" || kind === "term");
  const others = alternativesOf(entry).flatMap((other, index) => {
    const attributes = {
      onclick: () => takeAlternative(entry, other),
      title: `Use: ${other[1]}`,
      "data-role": "other",
    };
    if (other[0] !== at) return [];
    const text = h(
      "span",
      inLanguage(entry.language),
      differenceView((drafts.get(entry) ?? currentTexts(entry))[at], other[1]),
    );
    return [h("button", attributes, index < 9 && keyHint(index + 1), text)];
  });
  // A language with one form translates the plural only, but its reviewer should see both sources.
  const isSingularHidden = at === 0 && entry.forms.every((each) => each.plural);
  return h(
    "div.form",
    null,
    entry.plural !== undefined && h("p.label", null, `Plural form for ${files[entry.file].counts[at]}`),
    h(
      "div.source",
      null,
      markedText(sourceOf(entry, form), marks, report.sourceLanguage),
      isSingularHidden && aside("Singular", entry.msgid, report.sourceLanguage),
    ),
    h(
      "div.target",
      null,
      targetView(entry, form, at, decision),
      others.length > 0 &&
        h(
          "div.others",
          { role: "group", "aria-label": "Alternatives" },
          h("span.label", { "aria-hidden": "true" }, "Or"),
          h("div", null, others),
        ),
    ),
  );
}

function findingView({ severity, check, message }) {
  const { label, tone } = SEVERITIES[severity];
  const text = h("span", { dir: "ltr" }, message, " ", h("span.muted", null, `(${check})`));
  return h("li", null, h(`span.chip.${tone}`, null, label), text);
}

function factsView(entry) {
  const { places = [] } = entry;
  const more = places.length > MOST_PLACES ? ` and ${places.length - MOST_PLACES} more` : "";
  const source = { ...inLanguage(report.sourceLanguage), dir: "auto" };
  const facts = [
    ["Context", entry.context, source],
    ["Developer", entry.developer?.join("\n"), source],
    ["Comment", entry.comments?.join("\n"), { lang: "", dir: "auto" }],
    ["Unknown words", entry.unknown, source],
    ["Earlier source", entry.earlier, source],
    ["Earlier text", entry.was?.join("\n"), inLanguage(entry.language)],
    ["Used in", places.slice(0, MOST_PLACES).join(", ") + more, { dir: "ltr", title: more ? places.join("\n") : null }],
  ];
  const shown = facts.filter(([, text]) => text);
  return h(
    "dl.facts",
    null,
    shown.map(([name, text, attributes]) => h("div", null, h("dt", null, name), h("dd", attributes, text))),
  );
}

function cardActions(entry, decision) {
  const button = (role, label, key, attributes) =>
    h(`button.${role}`, { "data-role": role, "aria-keyshortcuts": key, ...attributes }, label, key && keyHint(key));
  const choice = (action, label, act) => {
    const isChosen = decision?.action === action;
    const onclick = () => (isChosen ? decide([[entry, null]]) : act(entry));
    return button(action, label, action[0], { "aria-pressed": String(isChosen), onclick });
  };
  const hasText = entry.state !== "empty";
  const why = { "aria-expanded": String(explained.has(entry)), class: "quiet", onclick: () => toggleWhy(entry) };
  return [
    hasText && button("explain", "Why this?", "w", why),
    decision?.action === "edit"
      ? button("revert", "Revert", null, { onclick: () => decide([[entry, null]]) })
      : hasText && choice("accept", "Accept", accept),
    button("edit", hasText || decision ? "Edit" : "Translate", "e", { onclick: () => openEditor(entry) }),
    hasText && choice("reject", "Reject", reject),
  ];
}

function cardContent(entry) {
  const decision = decisions.get(entry);
  // The findings are about the text that an edit replaced.
  const findings = decision?.action === "edit" ? [] : entry.findings;
  const actions = drafts.has(entry) ? editorActions(entry) : cardActions(entry, decision);
  return [
    cardHeader(entry, decision),
    entry.forms.map((form, at) => formView(entry, form, at, decision)),
    findings.length > 0 && h("ul.findings", null, findings.map(findingView)),
    h("footer", null, factsView(entry), h("div.actions", null, actions)),
    explained.has(entry) && whyPanel(entry),
  ];
}
