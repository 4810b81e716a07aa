// The reviewer's work on each message. Each is stored by itself, so two tabs never undo each other.
//
// record:   decision, draft (an open editor), offers, sent (the outcome of each decision that was downloaded)
// decision: action, texts (of an edit), and the stamp: the entry's seen, state and plural when it was made
// draft:    texts, and the stamp
// offer:    from, texts: what the reviewer typed and then replaced, or what a loaded file wants instead
// outcome:  the approved texts, or none for a rejection

const records = new Map();
/** By entry: the decision that stands, with `isOld` if the entry has changed since. */
const decisions = new Map();
/** By entry: the texts of an open editor. */
const drafts = new Map();
/** Typed texts whose message is not in this report: {key (if stored), path, msgid, texts}. */
const orphans = [];
/** Fires "change", with the entries concerned as its detail. */
const work = new EventTarget();
let hasUnkeptWork = false;

const recordOf = (entry) => records.get(entry) ?? {};
const storageKey = (entry) => `review:${files[entry.file].key}:${entry.id}`;
const announce = (changed) => work.dispatchEvent(new CustomEvent("change", { detail: changed }));
const stampOf = ({ msgstr, state, plural }) => ({ seen: msgstr, state, plural });
const outcomeOf = ({ action, texts, seen }) => (action === "reject" ? [] : (texts ?? seen));
const hasTexts = (lists, texts) => lists?.some((each) => sameTexts(each, texts)) ?? false;
const fitted = (entry, texts) => entry.forms.map((_, at) => texts[at] ?? "");
const currentTexts = (entry) => decisions.get(entry)?.texts ?? textsOf(entry);

const isCurrent = (entry, { seen, state, plural }) =>
  sameTexts(seen, entry.msgstr) && state === entry.state && plural === entry.plural;

function isDecision(value) {
  if (!isTexts(value?.seen)) return false;
  if (value.action === "edit") return isTexts(value.texts);
  return ["accept", "reject"].includes(value.action) && value.state !== "empty";
}

function decisionFor(entry, texts) {
  const isSame = sameTexts(texts, entry.msgstr) && entry.state !== "empty";
  return { action: isSame ? "accept" : "edit", texts: isSame ? undefined : texts, ...stampOf(entry) };
}

/** Whether the entry has become what the decision asked for. */
function isCarriedOut(entry, made, sent) {
  if (isCurrent(entry, made)) return false;
  if (made.action !== "reject") return entry.state === "human" && sameTexts(entry.msgstr, outcomeOf(made));
  if (entry.state === "fuzzy") return hasTexts([made.seen, ...(sent ?? [])], entry.msgstr);
  return entry.state === "empty" || sameTexts(entry.was ?? [], made.seen);
}

/** Typed text always stands. An acceptance gives way to a person's later text, and a rejection to any other text. */
function standingDecision(entry, { decision: made, sent }) {
  if (!made || isCurrent(entry, made)) return made;
  if (isCarriedOut(entry, made, sent)) return undefined;
  const isSameText = sameTexts(made.seen, entry.msgstr);
  if (made.action === "reject") return isSameText ? { ...made, isOld: true } : undefined;
  if (made.action === "accept" && entry.state === "human") return undefined;
  const { action, texts } = decisionFor(entry, fitted(entry, outcomeOf(made)));
  return { ...made, action, texts, isOld: true };
}

/** The reviewer's decision or draft, if it was made against something that the entry no longer is. */
function olderWork(entry) {
  const { decision, draft, sent } = recordOf(entry);
  if (draft && !isCurrent(entry, draft)) return draft;
  return decision && !isCurrent(entry, decision) && !isCarriedOut(entry, decision, sent) ? decision : undefined;
}

function hold(entry, record) {
  const put = (map, value) => (value ? map.set(entry, value) : map.delete(entry));
  records.set(entry, record);
  put(decisions, standingDecision(entry, record));
  put(drafts, record.draft && fitted(entry, record.draft.texts));
}

/** Changes some fields of a record, and stores it. */
function amend(entry, fields) {
  hold(entry, { ...recordOf(entry), ...fields });
  const { decision, draft, offers, sent } = isLive ? unwrittenWork(entry) : recordOf(entry);
  const msgid = draft || decision?.texts ? entry.msgid : undefined;
  const value = decision || draft || offers || sent ? { decision, draft, offers, sent, msgid } : null;
  if (value && !files[entry.file].isRemembered) rememberCatalog(files[entry.file]);
  if (kept.write(storageKey(entry), value) || !value) return true;
  hasUnkeptWork = true;
  byId("unsaved").hidden = false;
  return false;
}

function readRecord(key) {
  const { decision, draft, offers, sent, msgid } = kept.read(key) ?? {};
  const valid = (list, isValid) => (Array.isArray(list) && list.every(isValid) ? list : undefined);
  return {
    decision: isDecision(decision) ? decision : undefined,
    draft: isDecision({ ...draft, action: "edit" }) ? draft : undefined,
    offers: valid(offers, (offer) => isTexts(offer?.texts)),
    sent: valid(sent, isTexts),
    msgid,
  };
}

/** Reads one stored item, and returns its entry if it is of this report. */
function restore(key, filesByKey) {
  const [kind, catalog, id] = key.split(":");
  const file = kind === "review" && filesByKey.get(catalog);
  if (!file) return undefined;
  const [entry, record] = [file.entries.get(id), readRecord(key)];
  const texts = record.draft?.texts ?? record.decision?.texts;
  if (entry) hold(entry, record);
  else if (texts && !orphans.some((each) => each.key === key)) {
    orphans.push({ key, path: file.path, msgid: String(record.msgid), texts });
  }
  return entry;
}

/** Version 0.1 filed work under a digest of the entry as it stood. Its items stay, for its reports to read. */
function adoptFormerWork(entry, keys) {
  const [decisionKey, draftKey, mark] = ["decision", "draft", "adopted"].map((kind) => `${kind}:${entry.formerId}`);
  if (!keys.has(decisionKey) && !keys.has(draftKey)) return;
  const former = [kept.read(decisionKey), kept.read(draftKey)];
  if (JSON.stringify(former) === JSON.stringify(kept.read(mark))) return;
  const [decision, draft] = [former[0], { texts: former[1] }].map((each) => ({ ...each, ...stampOf(entry) }));
  const own = recordOf(entry);
  const fields = {
    decision: own.decision ?? (isDecision(decision) ? decision : undefined),
    draft: own.draft ?? (isTexts(draft.texts) ? draft : undefined),
  };
  if (amend(entry, fields)) kept.write(mark, former);
}

/** One that was never downloaded is only hidden: this may be an older report, in which it merely looks applied. */
function retireIfApplied(entry) {
  const { decision, draft, sent } = recordOf(entry);
  if (isLive && draft && isCarriedOut(entry, draft)) amend(entry, { draft: undefined });
  if (decision && hasTexts(sent, outcomeOf(decision)) && isCarriedOut(entry, decision, sent)) {
    amend(entry, { decision: undefined, offers: undefined });
  }
}

function startRecords() {
  recogniseCatalogs();
  const filesByKey = new Map(files.map((file) => [file.key, file]));
  const keys = new Set(kept.keys());
  for (const key of keys) restore(key, filesByKey);
  for (const entry of entries) adoptFormerWork(entry, keys);
  for (const entry of records.keys()) retireIfApplied(entry);
  addEventListener("storage", ({ key }) => {
    const entry = !isLive && key?.startsWith(kept.prefix) && restore(key.slice(kept.prefix.length), filesByKey);
    if (entry) announce([entry]);
  });
  addEventListener("beforeunload", (event) => hasUnkeptWork && event.preventDefault());
}
