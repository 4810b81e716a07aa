// The reviewer's work. Each decision and each unfinished edit is stored by itself, so two tabs never undo each other.

/** By entry: {action: "accept" | "reject"} or {action: "edit", texts}. */
const decisions = new Map();
/** By entry: the texts of an open editor. */
const drafts = new Map();
const undoSteps = [];
/** Fires "change", with the entries concerned as its detail. */
const work = new EventTarget();
let hasUnkeptWork = false;

function keep(key, value) {
  if (kept.write(key, value) || value == null) return;
  hasUnkeptWork = true;
  byId("unsaved").hidden = false;
}

function isDecision(entry, value) {
  if (value?.action === "edit") return isTexts(value.texts) && value.texts.length === entry.forms.length;
  return ["accept", "reject"].includes(value?.action) && entry.state !== "empty";
}

/** Reads one stored item, and returns its entry if it is of this report. */
function restore(key) {
  const [kind, id] = key.split(":");
  const entry = entryById.get(id);
  if (!entry) return undefined;
  const value = kept.read(key);
  if (kind === "decision" && isDecision(entry, value)) decisions.set(entry, value);
  else if (kind === "decision") decisions.delete(entry);
  else if (kind === "draft" && isDecision(entry, { action: "edit", texts: value })) drafts.set(entry, value);
  return entry;
}

function setDraft(entry, texts) {
  if (texts) drafts.set(entry, texts);
  else drafts.delete(entry);
  keep(`draft:${entry.id}`, texts);
}

const announce = (changed) => work.dispatchEvent(new CustomEvent("change", { detail: changed }));

function store(changes) {
  for (const [entry, decision] of changes) {
    if (decision) decisions.set(entry, decision);
    else decisions.delete(entry);
    keep(`decision:${entry.id}`, decision);
  }
  announce(changes.map(([entry]) => entry));
}

/** Takes pairs of an entry and its new decision, or null for none, as one step that can be undone. */
function decide(changes) {
  if (!changes.length) return;
  undoSteps.push(changes.map(([entry]) => [entry, decisions.get(entry)]));
  store(changes);
}

/** Returns the entries of the step that was undone. */
function undoStep() {
  const changes = undoSteps.pop() ?? [];
  store(changes);
  return changes.map(([entry]) => entry);
}

const currentTexts = (entry) => decisions.get(entry)?.texts ?? textsOf(entry);

function decisionFor(entry, texts) {
  return sameTexts(texts, entry.msgstr) && entry.state !== "empty" ? { action: "accept" } : { action: "edit", texts };
}

function asRecord(entry) {
  const { action, texts } = decisions.get(entry);
  return {
    file: files[entry.file].path,
    msgctxt: entry.context ?? null,
    msgid: entry.msgid,
    msgid_plural: entry.plural ?? null,
    state: entry.state,
    seen: entry.msgstr,
    action,
    msgstr: texts,
  };
}

function downloadDecisions() {
  if (!decisions.size) return toast("There is nothing to download yet. Accept, edit or reject an entry first.");
  const records = entries.filter((entry) => decisions.has(entry)).map(asRecord);
  const text = JSON.stringify(
    { format: report.format.name, version: report.format.version, decisions: records },
    null,
    2,
  );
  const href = URL.createObjectURL(new Blob([text, "\n"], { type: "application/json" }));
  h("a", { href, download: "decisions.json" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  hasUnkeptWork = false;
  const unfinished = drafts.size ? ` Not included: ${counted(drafts.size, "unsaved edit")}.` : "";
  return toast(
    `Downloaded ${counted(records.length, "decision")}.${unfinished} Next: l10n-transdb apply decisions.json`,
  );
}

/** Takes over a downloaded file's decisions on the entries that are still as they were. */
async function loadDecisions(file) {
  let given;
  try {
    given = JSON.parse(await file.text());
  } catch {
    return toast(`${file.name} is not valid JSON.`);
  }
  if (given?.format !== report.format.name || !Array.isArray(given.decisions)) {
    return toast(`${file.name} is not a decisions file.`);
  }
  if (given.version !== report.format.version) {
    return toast(`${file.name} has format version ${given.version}; this report reads ${report.format.version}.`);
  }
  const keyOf = (...facts) => JSON.stringify(facts);
  const known = new Map(
    entries.map((e) => [keyOf(files[e.file].path, e.context, e.msgid, e.plural, e.state, e.msgstr), e]),
  );
  const changes = given.decisions.flatMap((each) => {
    const entry = known.get(keyOf(each?.file, each?.msgctxt, each?.msgid, each?.msgid_plural, each?.state, each?.seen));
    const decision = { action: each?.action, texts: each?.action === "edit" ? each.msgstr : undefined };
    return entry && isDecision(entry, decision) ? [[entry, decision]] : [];
  });
  decide(changes);
  const others = given.decisions.length - changes.length;
  return toast(
    `Loaded ${counted(changes.length, "decision")}.${others ? ` No entry here matches ${figure(others)} more.` : ""}`,
  );
}

function startDecisions() {
  kept.keys().forEach(restore);
  addEventListener("storage", ({ key }) => {
    const entry = key?.startsWith(`${kept.prefix}decision:`) && restore(key.slice(kept.prefix.length));
    if (entry) announce([entry]);
  });
  addEventListener("beforeunload", (event) => hasUnkeptWork && event.preventDefault());
}
