// The frame: theme, dialogs, and the start.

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

function openGuide() {
  byId("guide").showModal();
  byId("guide-title").focus();
}

/** The second click of a double click lands on whatever the first one put under the pointer, so it does nothing. */
function ignoreSecondClicks(event) {
  if (event.detail < 2 || !event.target.closest("#entries button, #toast button, dialog button, #download")) return;
  event.preventDefault();
  event.stopPropagation();
}

function startFrame() {
  const onClick = (selector, act) => {
    for (const button of document.querySelectorAll(selector)) button.addEventListener("click", () => act(button));
  };
  for (const type of ["mousedown", "click"]) addEventListener(type, ignoreSecondClicks, true);
  onClick("[data-view]", (button) => {
    go({ view: button.dataset.view });
    scrollTo(0, 0);
    if (view === "review" && current !== shown[0]) focusEntry(current);
  });
  onClick("[data-close]", (button) => button.closest("dialog").close());
  onClick("#skip", () => {
    go({ view: "review" });
    focusEntry(current ?? shown[0]);
  });
  onClick("#help", openGuide);
  onClick("#download", downloadDecisions);
  onClick("#load", () => byId("upload").click());
  onClick("#forget", () => {
    byId("guide").close();
    clearAll();
  });
  byId("upload").addEventListener("change", async ({ target }) => {
    byId("guide").close();
    if (target.files.length) await loadDecisions(target.files[0]).catch((error) => toast(error.message));
    target.value = "";
  });
}

const lastPosition = keptInTab.read(POSITION_KEY);
startTheme();
startRecords();
startFrame();
startList();
startKeys();
startFilters();
startNotices();
startNavigation();
resume(lastPosition);
if (isLive) startLive();
