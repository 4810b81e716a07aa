// Under `l10n-transdb review`: each decision is written into its catalog, and typed text gets the real checks.

const CHECK_DELAY_MILLISECONDS = 150;
const POLL_MILLISECONDS = 2000;
/** The server undoes only what this very page had it write. */
const pageName = Math.random().toString(36).slice(2);
/** By entry: the decision that its catalog holds; why the last one was not written; the latest real check. */
const [written, refusals, checks] = [new Map(), new Map(), new Map()];
const unwritten = new Set();
let isWriting = false;

async function post(name, body) {
  const request = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  const response = await fetch(name, request).catch(() => null);
  // A server that was started again has another token.
  const isGone = !response || response.status === 403;
  byId("stopped").hidden = !isGone;
  if (isGone) throw new Error("“l10n-transdb review” has stopped");
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.error);
  return answer;
}

/** The browser keeps only the typed text that no catalog holds yet, and as a draft. */
function unwrittenWork(entry) {
  const { decision, draft, offers } = recordOf(entry);
  const isPending = decision?.texts && decision !== written.get(entry);
  return { draft: draft ?? (isPending ? draftOf(entry, decision.texts) : undefined), offers };
}

function settle(entry, decision, cause) {
  if (!cause) {
    written.set(entry, decision);
    refusals.delete(entry);
    amend(entry, {});
    return;
  }
  refusals.set(entry, cause);
  if (recordOf(entry).decision !== decision) return;
  amend(entry, { decision: written.get(entry), draft: recordOf(entry).draft ?? draftOf(entry, decision?.texts) });
  toast(`Not saved: ${cause}`, h("button.link", { onclick: () => showOnly({ decision: "refused" }) }, "Show"));
}

async function writeDecisions() {
  if (isWriting) return;
  isWriting = true;
  while (unwritten.size) {
    const batch = [...unwritten]
      .map((entry) => [entry, recordOf(entry).decision])
      .filter(([entry, decision]) => decision !== written.get(entry));
    unwritten.clear();
    if (!batch.length) break;
    fill(byId("saving"), "Saving…");
    const items = batch.map(([entry, decision]) => ({
      ...asItem(entry, decision ? { ...decision, ...decisions.get(entry) } : written.get(entry)),
      withdrawn: !decision,
    }));
    const { causes } = await post("decide", { page: pageName, decisions: items }).catch((error) => ({
      causes: batch.map(() => error.message),
    }));
    const wereRefused = batch.map(([entry]) => refusals.has(entry));
    batch.forEach(([entry, decision], at) => settle(entry, decision, causes[at]));
    announce(batch.filter((_, at) => causes[at] || wereRefused[at]).map(([entry]) => entry));
    for (const [entry] of batch) if (cards.has(entry) && decisions.get(entry)?.texts) checkSoon(entry);
  }
  isWriting = false;
  showSaved();
}

function showSaved() {
  const unfinished = drafts.size ? counted(drafts.size, "unsaved edit") : "✓ All saved";
  fill(byId("saving"), refusals.size ? `${figure(refusals.size)} not saved` : unfinished);
}

/** The real check of these texts, if it has come: {findings, backs, breaks}. */
const checkOf = (entry, texts) => (sameTexts(checks.get(entry)?.texts ?? [], texts) ? checks.get(entry) : undefined);

function checkSoon(entry) {
  const shownTexts = () => drafts.get(entry) ?? currentTexts(entry);
  clearTimeout(entry.checkTimer);
  entry.checkTimer = setTimeout(async () => {
    const texts = shownTexts();
    if (checkOf(entry, texts)) return;
    const message = { file: files[entry.file].path, msgctxt: entry.context ?? null, msgid: entry.msgid };
    const failed = (error) => ({ findings: [{ severity: "warning", check: "not checked", message: error.message }] });
    const answer = await post("check", { ...message, msgstr: texts }).catch(failed);
    if (!sameTexts(texts, shownTexts())) return;
    answer.findings.sort((a, b) => gravity(a) - gravity(b));
    checks.set(entry, { ...answer, texts });
    if (drafts.has(entry)) showFaults(entry);
    else redraw(entry);
  }, CHECK_DELAY_MILLISECONDS);
}

async function watchCatalogs() {
  const { revisions } = await post("changes", {}).catch(() => report.live);
  const changed = files.filter(({ path }) => revisions[path] !== report.live.revisions[path]).map(({ path }) => path);
  if (changed.length && byId("changed-files").textContent !== changed.join(", ")) {
    fill(byId("changed-files"), changed.join(", "));
    byId("changed").hidden = false;
  }
  setTimeout(watchCatalogs, POLL_MILLISECONDS);
}

function startLive() {
  work.addEventListener("change", ({ detail }) => {
    for (const entry of detail) unwritten.add(entry);
    writeDecisions();
  });
  addEventListener("beforeunload", (event) => isWriting && event.preventDefault());
  byId("reload").addEventListener("click", () => location.reload());
  showSaved();
  setTimeout(watchCatalogs, POLL_MILLISECONDS);
}
