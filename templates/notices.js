// Work that needs the reviewer's eye, whatever the filters show.

function showNotices() {
  const worked = [...records.keys()];
  const notice = (name, count, text) => {
    byId(name).hidden = !count;
    fill(byId(name), text, " ", h("button.link", { onclick: () => showOnly({ decision: name }) }, "Show"));
  };
  const older = worked.filter(olderWork).length;
  const differing = worked.filter((entry) => disagreements(entry).length).length;
  notice(
    "older",
    older,
    `The text of ${counted(older, "entry", "entries")} changed after you worked on it. Your work is kept.`,
  );
  notice("differs", differing, `A loaded file differs from you on ${counted(differing, "entry", "entries")}.`);
  byId("orphans").hidden = !orphans.length;
  fill(byId("orphans-title"), `This report has no message for ${counted(orphans.length, "typed translation")}`);
  fill(
    byId("orphans-list"),
    orphans.map(({ path, msgid, texts }) =>
      h(
        "li",
        null,
        h("bdi", null, msgid),
        " → ",
        h("b", { dir: "auto" }, texts.join(" / ")),
        " ",
        h("bdi", null, `(${path})`),
      ),
    ),
  );
}

function discardOrphans() {
  const discard = () => {
    for (const { key } of orphans.splice(0)) if (key) kept.write(key, null);
    showNotices();
  };
  ask(
    `Discard ${counted(orphans.length, "typed translation")}?`,
    "This cannot be undone.",
    "Discard them",
    discard,
    true,
  );
}

function startNotices() {
  work.addEventListener("change", showNotices);
  byId("discard").addEventListener("click", discardOrphans);
  showNotices();
}
