// The decisions file: downloading it, and loading one.

const MOST_SENT = 8;

/** Work on older text goes out as work on the present text, unless that would overrule another person unasked. */
function viewToReport(entry, decision) {
  const isRejected = sameTexts(entry.was ?? [], outcomeOf(decision)) && decision.action !== "reject";
  const isCorrection = entry.state === "fuzzy" && decision.texts && sameTexts(decision.seen, entry.msgstr);
  const isNobodys = (["machine", "empty"].includes(entry.state) && !isRejected) || isCorrection;
  return isNobodys && decision.plural === entry.plural ? stampOf(entry) : decision;
}

function asItem(entry, decision) {
  const { seen, state, plural } = viewToReport(entry, decision);
  const outcome = outcomeOf({ ...decision, seen: entry.msgstr });
  const isEdit = outcome.length > 0 && !sameTexts(outcome, seen);
  const replaces = recordOf(entry).sent?.filter((each) => !sameTexts(each, outcome));
  return {
    file: files[entry.file].path,
    language: entry.language,
    msgctxt: entry.context ?? null,
    msgid: entry.msgid,
    msgid_plural: plural ?? null,
    state,
    seen,
    action: isEdit ? "edit" : outcome.length ? "accept" : "reject",
    msgstr: isEdit ? outcome : undefined,
    replaces: replaces?.length ? replaces : undefined,
  };
}

const withSent = (sent = [], ...outcomes) =>
  [...sent.filter((each) => !hasTexts(outcomes, each)), ...outcomes].slice(-MOST_SENT);

function downloadDecisions() {
  if (isLive) return toast("There is nothing to download: each decision goes straight into its catalog.");
  if (!decisions.size) return toast("There is nothing to download yet. Accept, edit or reject an entry first.");
  const decided = entries.filter((entry) => decisions.has(entry));
  const items = decided.map((entry) => asItem(entry, decisions.get(entry)));
  const text = JSON.stringify({ ...report.format, decisions: items }, null, 2);
  const href = URL.createObjectURL(new Blob([text, "\n"], { type: "application/json" }));
  h("a", { href, download: "decisions.json" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  for (const entry of decided) {
    const { decision, sent } = recordOf(entry);
    amend(entry, { sent: withSent(sent, outcomeOf(decision)) });
  }
  hasUnkeptWork = false;
  const unfinished = drafts.size ? ` Not included: ${counted(drafts.size, "unsaved edit")}.` : "";
  return toast(`Downloaded ${counted(items.length, "decision")}.${unfinished} Next: l10n-transdb apply decisions.json`);
}

/** Returns the file's items, or throws what is wrong with it. */
async function readItems(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = bytes[0] === 0xfe || !bytes[0] ? "utf-16be" : bytes[0] === 0xff || !bytes[1] ? "utf-16le" : "utf-8";
  let given;
  try {
    given = JSON.parse(new TextDecoder(encoding, { fatal: true }).decode(bytes));
  } catch {
    throw new Error(`${file.name} is not valid JSON in UTF-8 or UTF-16.`);
  }
  if (given?.format !== report.format.format || !Array.isArray(given.decisions)) {
    throw new Error(`${file.name} is not a decisions file.`);
  }
  if (given.version !== report.format.version) {
    throw new Error(`${file.name} has format version ${given.version}; this report reads ${report.format.version}.`);
  }
  return given.decisions;
}

function decisionIn(item) {
  const [action, state] = [item?.action, item?.state].map((each) => String(each).trim().toLowerCase());
  const texts = action === "edit" ? item.msgstr : undefined;
  return { action, texts, seen: item?.seen, state, plural: item?.msgid_plural ?? undefined };
}

/** The file may come from a report that was made in another folder. */
function entryFinder() {
  const keyOf = (context, msgid) => JSON.stringify([context ?? null, msgid]);
  const byMessage = Map.groupBy(entries, (entry) => keyOf(entry.context, entry.msgid));
  return ({ file, language, msgctxt, msgid }) => {
    const alike = (byMessage.get(keyOf(msgctxt, msgid)) ?? []).filter(
      (entry) => endAlike(files[entry.file].path, file) && (language ?? entry.language) === entry.language,
    );
    return alike.length === 1 ? alike[0] : alike.find((entry) => files[entry.file].path === file);
  };
}

/** Takes over a file's decisions. Where the reviewer has other work, that stays, and the file's is shown beside it. */
async function loadDecisions(file) {
  const items = await readItems(file);
  const faulty = items.findIndex((item) => !isDecision(decisionIn(item)));
  if (faulty >= 0) throw new Error(`Decision ${faulty + 1} of ${file.name} is malformed, so none was loaded.`);
  const [find, changes] = [entryFinder(), new Map()];
  const counts = { loaded: 0, applied: 0, differing: 0, unmatched: 0 };
  for (const item of items) {
    const [entry, decision] = [find(item), decisionIn(item)];
    const outcome = outcomeOf(decision);
    if (!entry) {
      counts.unmatched++;
      if (decision.texts) orphans.push({ path: String(item.file), msgid: String(item.msgid), texts: outcome });
      continue;
    }
    const own = drafts.get(entry) ?? (decisions.has(entry) && outcomeOf(decisions.get(entry)));
    if (isCarriedOut(entry, decision)) counts.applied++;
    else if (own && !sameTexts(own, outcome)) {
      counts.differing++;
      changes.set(entry, { offers: withOffer(recordOf(entry).offers, { from: file.name, texts: outcome }) });
    } else {
      counts.loaded++;
      const earlier = Array.isArray(item.replaces) ? item.replaces.filter(isTexts) : [];
      changes.set(entry, { decision, sent: withSent(recordOf(entry).sent, ...earlier, outcome) });
    }
  }
  const step = takeStep([...changes]);
  const said = [
    `Loaded ${counted(counts.loaded, "decision")}.`,
    counts.applied && `Already applied: ${figure(counts.applied)}.`,
    counts.differing && `Different from yours, which stay: ${figure(counts.differing)}.`,
    counts.unmatched && `Not in this report: ${figure(counts.unmatched)}.`,
  ];
  toast(said.filter(Boolean).join(" "), step.length > 0 && undoButton(step));
}
