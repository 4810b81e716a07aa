// Building the page. Text only ever becomes text nodes and attribute values: nothing here parses HTML.

const byId = (id) => document.getElementById(id);

/** `h("p.note", {lang: "ja", onclick: f}, ...children)`. Attributes and children that are false or null are left out. */
function h(selector, attributes, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  if (tag === "button") element.type = "button";
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (value === false || value == null) continue;
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (name === "css") for (const [key, each] of Object.entries(value)) element.style.setProperty(key, each);
    else element.setAttribute(name, value === true ? "" : value);
  }
  if (classes.length) element.classList.add(...classes);
  return fill(element, children);
}

function fill(element, ...children) {
  element.replaceChildren();
  for (const child of children.flat(Infinity)) if (child !== false && child != null) element.append(child);
  return element;
}

const figure = (count) => count.toLocaleString("en");
const counted = (count, one, many = `${one}s`) => `${figure(count)} ${count === 1 ? one : many}`;
const keyHint = (key) => h("kbd", { "aria-hidden": "true" }, key);

function table(selector, headings, rows) {
  return h(
    selector,
    null,
    h(
      "thead",
      null,
      h(
        "tr",
        null,
        headings.map((heading) => h("th", { scope: "col" }, heading)),
      ),
    ),
    h(
      "tbody",
      null,
      rows.map((cells) =>
        h(
          "tr",
          null,
          cells.map((cell) => h("td", null, cell)),
        ),
      ),
    ),
  );
}

function tally(items, keysOf) {
  const counts = new Map();
  for (const item of items) for (const key of keysOf(item)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts;
}

const TOAST_MILLISECONDS = 7000;
let toastTimer;

function toast(text, action) {
  fill(byId("toast"), h("span", null, text), action);
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => fill(byId("toast")), TOAST_MILLISECONDS);
}

/** Asks before `act`. Where work is at stake, Enter declines. */
function ask(title, text, label, act, isDestructive = false) {
  fill(byId("confirm-title"), title);
  fill(byId("confirm-text"), text);
  fill(byId("confirm-yes"), label).onclick = () => {
    byId("confirm").close();
    act();
  };
  byId("confirm").showModal();
  if (isDestructive) byId("confirm-no").focus();
}

/** Browser storage that may be forbidden or full. `write` says whether it worked; null removes the item. */
function shelf(name) {
  const prefix = "l10n-transdb:1:";
  return {
    prefix,
    keys() {
      try {
        return Object.keys(window[name]).flatMap((key) => (key.startsWith(prefix) ? [key.slice(prefix.length)] : []));
      } catch {
        return [];
      }
    },
    read(key) {
      try {
        return JSON.parse(window[name].getItem(prefix + key));
      } catch {
        return null;
      }
    },
    write(key, value) {
      try {
        if (value == null) window[name].removeItem(prefix + key);
        else window[name].setItem(prefix + key, JSON.stringify(value));
        return true;
      } catch {
        return false;
      }
    },
  };
}

const kept = shelf("localStorage");
const keptInTab = shelf("sessionStorage");
