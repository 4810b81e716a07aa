// The view and the filters stand in the address, so a reload keeps them and Back returns to the last ones.

const VIEWS = { review: null, overview: overviewView, terms: termsView };
let view = "review";
let lastTypedIn;

function showView() {
  for (const [name, build] of Object.entries(VIEWS)) {
    if (name === view && build && !byId(name).firstChild) fill(byId(name), build());
    byId(name).hidden = name !== view;
    document.querySelector(`[data-view="${name}"]`).ariaCurrent = name === view ? "page" : null;
  }
}

function show({ view: wanted = view, ...values }, isForced) {
  const names = Object.keys(filters).filter((name) => typeof values[name] === "string");
  const isChanged = names.some((name) => values[name] !== filters[name]);
  for (const name of names) filters[name] = values[name];
  view = Object.hasOwn(VIEWS, wanted) ? wanted : "review";
  showView();
  if (isChanged || isForced) applyFilters();
}

const address = () => `#${new URLSearchParams(Object.entries({ view, ...filters }).filter(([, value]) => value))}`;

/** Changes the view or some filters. Going on typing in the control `typedIn` makes no new step of the history. */
function go(values, typedIn) {
  show(
    values,
    Object.keys(values).some((name) => name in filters),
  );
  if (address() !== location.hash) {
    history[typedIn && typedIn === lastTypedIn ? "replaceState" : "pushState"](null, "", address());
  }
  lastTypedIn = typedIn;
}

function followAddress(isForced) {
  // Version 0.1 kept the filters in the tab's storage.
  const first = keptInTab.read(`filters:${location.pathname}`) ?? { state: "review" };
  const given = location.hash ? Object.fromEntries(new URLSearchParams(location.hash.slice(1))) : first;
  lastTypedIn = undefined;
  show({ view: "review", ...NO_FILTERS, order: "least", ...given }, isForced);
}

function startNavigation() {
  history.scrollRestoration = "manual";
  addEventListener("popstate", () => followAddress(false));
  followAddress(true);
}
