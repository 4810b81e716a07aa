// One entry, and what the reviewer can do with it.

const DECISION_CHIPS = { accept: ["good", "✓ Accepted"], edit: ["good", "✎ Edited"], reject: ["bad", "✕ Rejected"] };
const MOST_PLACES = 3;
const explained = new Set();

function accept(entry) {
  if (drafts.has(entry)) return saveEdit(entry);
  const texts = decisions.get(entry)?.texts;
  if (!texts && (entry.state === "empty" || entry.broken)) {
    if (entry.broken) toast("As it stands, this would break the application. Fix it to accept it.");
    return openEditor(entry);
  }
  if (!decisions.has(entry) || decisions.get(entry).action === "reject" || olderWork(entry)) {
    takeStep([[entry, { decision: texts ? decisionFor(entry, texts) : ruling(entry, "accept") }]]);
  }
  return moveOn(entry);
}

function reject(entry) {
  if (entry.state === "empty" || drafts.has(entry)) return;
  if (decisions.get(entry)?.action !== "reject" || olderWork(entry)) decide(entry, ruling(entry, "reject"));
  moveOn(entry);
}

function toggleWhy(entry) {
  if (entry.state === "empty") return;
  if (!explained.delete(entry)) explained.add(entry);
  redraw(entry);
}

function scoreView(entry) {
  const { confidence } = entry;
  const level = confidence < 0.5 ? "low" : confidence < HIGH_CONFIDENCE ? "middle" : "high";
  return h(
    "span.score",
    { title: MEASURES[measureOf(entry)] },
    h(`span.meter.${level}`, { "aria-hidden": "true" }, h("i", { css: { width: `${confidence * 100}%` } })),
    h("b", null, confidence.toFixed(2)),
    measureOf(entry),
  );
}

function cardHeader(entry, decision) {
  const [tone, label] = DECISION_CHIPS[decision?.action] ?? [];
  const isMachine = entry.state === "machine";
  const author = [isMachine ? "By machine" : GROUPS[entry.state], entry.origin && ` · ${entry.origin}`];
  return h(
    "header",
    null,
    entry.confidence !== undefined && scoreView(entry),
    h(isMachine ? "span.chip.accent" : "span.chip", null, author),
    entry.unseen && h("span.chip.warn", null, "In use, unreviewed"),
    entry.group === "empty" && entry.state !== "empty" && h("span.chip.warn", null, "A plural form is empty"),
    label && h(`span.chip.decision.${tone}`, null, label),
    olderWork(entry) && h("span.chip.warn.older", null, "Made against older text"),
    (decision || olderWork(entry)) &&
      !drafts.has(entry) &&
      h("button.link.revert", { onclick: () => decide(entry, undefined) }, "Revert"),
    decision?.texts && wouldBreak(entry, decision.texts) && h("span.chip.bad", null, "✕ May break"),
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

/** A translation that the report has no marks for. */
const unmarked = (entry, text) => markedPieces(text, codeMarks(entry, text));
const textAside = (label, entry, text) => aside(label, text && unmarked(entry, text), entry.language);

function targetView(entry, form, at, decision) {
  const [original, text] = [entry.msgstr[at] ?? "", currentTexts(entry)[at]];
  const older = olderWork(entry);
  const history = older &&
    older.seen[at] !== original && [
      textAside(older.action === "reject" ? "You rejected" : "You saw", entry, older.seen[at]),
      (drafts.has(entry) || text !== original) && textAside("Now", entry, original),
    ];
  if (drafts.has(entry)) return [editorField(entry, form, at), history];
  if (text !== original) {
    return [
      markedText(text, codeMarks(entry, text), entry.language),
      aside("Reads back", checkOf(entry, decision.texts)?.backs?.[at], "en"),
      history || textAside("Was", entry, original),
    ];
  }
  if (!text) return [h("p.text.none", null, entry.reason ? `Left empty: ${entry.reason}` : "Not translated"), history];
  return [
    markedText(text, form.textMarks, entry.language, decision?.action === "reject" && "struck"),
    form.back !== text.trim() && aside("Reads back", form.back, "en"),
    history,
  ];
}

function formView(entry, form, at, decision) {
  const isOriginal = currentTexts(entry)[at] === entry.msgstr[at];
  const marks = isOriginal
    ? form.sourceMarks
    : form.sourceMarks?.filter(([, , kind]) => kind === "part" || kind === "term");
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
    h("div.target", null, targetView(entry, form, at, decision), alternativesView(entry, at)),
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
    ["Engine's note", entry.note, { dir: "auto" }],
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
  const isOld = Boolean(olderWork(entry));
  const choice = (action, label, act) => {
    const isChosen = decision?.action === action && !isOld;
    return button(action, label, action[0], { "aria-pressed": String(isChosen), onclick: () => act(entry) });
  };
  const hasText = entry.state !== "empty";
  const why = { "aria-expanded": String(explained.has(entry)), class: "quiet", onclick: () => toggleWhy(entry) };
  return [
    hasText && button("explain", "Why this?", "w", why),
    decision?.texts ? isOld && choice("accept", "Keep mine", accept) : hasText && choice("accept", "Accept", accept),
    button("edit", hasText || decision ? "Edit" : "Translate", "e", { onclick: () => openEditor(entry) }),
    hasText && choice("reject", "Reject", reject),
  ];
}

/** What stands between the reviewer's work and the catalog. */
function obstaclesOf(entry, decision) {
  const isDisputed = decision?.isOld && viewToReport(entry, decision) === decision;
  return [
    refusals.has(entry) && `Not saved: ${refusals.get(entry)}`,
    isDisputed && "Someone else changed this entry. Unless you decide again, “apply” will report a conflict.",
    ...disagreements(entry).map(({ from, texts }) =>
      texts.length ? `${from} has another text.` : `${from} rejects this.`,
    ),
  ].filter(Boolean);
}

function cardContent(entry) {
  const decision = decisions.get(entry);
  // The entry's own findings are about the text that an edit replaced.
  const findings = decision?.texts ? (checkOf(entry, decision.texts)?.findings ?? []) : entry.findings;
  const actions = drafts.has(entry) ? editorActions(entry) : cardActions(entry, decision);
  return [
    cardHeader(entry, decision),
    entry.forms.map((form, at) => formView(entry, form, at, decision)),
    obstaclesOf(entry, decision).map((text) => h("p.obstacle", null, text)),
    h("ul.findings", { "aria-live": isLive && "polite" }, findings.map(findingView)),
    h("footer", null, factsView(entry), h("div.actions", null, actions)),
    explained.has(entry) && whyPanel(entry),
  ];
}
