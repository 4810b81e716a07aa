// The frame: views, theme, dialogs, and the start.

const VIEWS = { review: null, overview: overviewView, terms: termsView };

function showView(wanted) {
  for (const [name, build] of Object.entries(VIEWS)) {
    const isWanted = name === wanted;
    if (isWanted && build && !byId(name).firstChild) fill(byId(name), build());
    byId(name).hidden = !isWanted;
    document.querySelector(`[data-view="${name}"]`).ariaCurrent = isWanted ? "page" : null;
  }
}

function startTheme() {
  const system = matchMedia("(prefers-color-scheme: dark)");
  let chosen = kept.read("theme");
  const show = () => {
    const theme = chosen ?? (system.matches ? "dark" : "light");
    document.documentElement.dataset.theme = theme;
    byId("theme").ariaPressed = String(theme === "dark");
  };
  byId("theme").addEventListener("click", () => {
    chosen = document.documentElement.dataset.theme === "dark" ? "light" : "dark";
    kept.write("theme", chosen);
    show();
  });
  system.addEventListener("change", show);
  show();
}

function startFrame() {
  const onClick = (selector, act) => {
    for (const button of document.querySelectorAll(selector)) button.addEventListener("click", () => act(button));
  };
  onClick("[data-view]", (button) => {
    showView(button.dataset.view);
    scrollTo(0, 0);
    if (button.dataset.view === "review" && current !== shown[0]) focusEntry(current);
  });
  onClick("[data-close]", (button) => button.closest("dialog").close());
  onClick("#skip", () => {
    showView("review");
    focusEntry(current);
  });
  onClick("#help", () => byId("guide").showModal());
  onClick("#download", downloadDecisions);
  onClick("#load", () => byId("upload").click());
  onClick("#forget", () => {
    byId("guide").close();
    toast(`Cleared ${counted(decisions.size, "decision")}.`, decisions.size > 0 && undoButton());
    decide([...decisions.keys()].map((entry) => [entry, null]));
  });
  byId("upload").addEventListener("change", async ({ target }) => {
    byId("guide").close();
    if (target.files.length) await loadDecisions(target.files[0]);
    target.value = "";
  });
}

startTheme();
startDecisions();
startFrame();
startList();
startKeys();
showView("review");
startFilters();
