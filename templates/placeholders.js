// What would break at run time, as far as can be told while typing. `apply` runs the full checks and has the last word.

const PRINTF = new RegExp(
  String.raw`%%|%(?:\((?<name>[^()]*)\)|(?<position>[1-9]\d*)\$)?(?<flags>[-+#0' I]*)(?:\*(?:\d+\$)?|\d*)` +
    String.raw`(?:\.(?:\*(?:\d+\$)?|\d*))?(?<type><PRI\w+>|(?:hh?|ll?|[Lqjzt]|I64)?[diouxXeEfFgGaAcsprn]|[mCS@])|%`,
  "g",
);
const FIELD =
  /\{\{|\}\}|\{(?<name>[\p{L}\p{N}_]*)(?<rest>(?:\.\w+|\[[^[\]{}]+\])*(?:![rsa])?(?::(?:[^{}\n]|\{\w*\})*)?)\}|[{}]/gu;
const VARIABLE = /\$\{([A-Za-z_][\w.:-]*)\}|\$([A-Za-z_]\w*)|\{\{-?\s*([\w$.]+)[^{}\n]*\}\}|[%#]\{(\w+)\}/g;
const QT_ARGUMENT = /%L?([1-9]\d?|n(?![a-z]))/g;
const TAG = /<(\/?)([A-Za-z][\w:-]*|\d{1,2})(\s[^<>]*?)?(\/?)>/g;
const ATTRIBUTES = /^(?:\s*[\w:-]+\s*=\s*(?:"[^"]*"|'[^']*'))*\s*$/;
const MAY_STAY_OPEN = new Set("br hr img meta wbr nl p li td tr th dd dt qt html body".split(" "));

// Each reader gives the arguments that a text takes, by name or position, and the fault that makes it unusable.

function readPrintf(text, syntaxes) {
  const found = new Map();
  const styles = new Set();
  let fault = "";
  let next = 0;
  for (const match of text.matchAll(PRINTF)) {
    const { name, position, flags, type } = match.groups;
    if (match[0] === "%%" || type === "m") continue;
    const isProse = flags?.includes(" ") && !syntaxes.includes("declared");
    if (!type || isProse) {
      fault ||= `“${text.slice(match.index, match.index + 4).trim()}” is no placeholder. A percent sign is written %%.`;
      continue;
    }
    styles.add(name !== undefined ? "named" : position ? "numbered" : "unnamed");
    const kind = type
      .replace(/i$/, "d")
      .replace(/[oxX]$/, "u")
      .replace(/l?[eEfFgGaA]$/, "f")
      .replace(/^r$/, "s");
    found.set(name !== undefined ? `(${name})` : (position ?? String(++next)), { text: match[0], kind });
  }
  if (styles.size > 1) fault ||= `It mixes ${[...styles].join(" and ")} placeholders.`;
  if (styles.has("numbered") && syntaxes.includes("unnumbered")) fault ||= "These placeholders cannot be numbered.";
  return { found, fault };
}

function readFields(text) {
  const found = new Map();
  let fault = "";
  let next = 0;
  let isNumbered = false;
  for (const match of text.matchAll(FIELD)) {
    const { name, rest } = match.groups;
    isNumbered ||= /^\d+$/.test(name);
    if (name !== undefined) found.set((name || String(next++)) + rest.split(/[!:]/)[0], { text: match[0] });
    else if (match[0].length === 1) fault ||= `A ${match[0]} belongs to no placeholder.`;
  }
  if (isNumbered && next) fault ||= "It mixes {} with numbered placeholders.";
  return { found, fault };
}

const readerOf = (pattern) => (text) => ({
  found: new Map(Array.from(text.matchAll(pattern), (match) => [match.slice(1).find(Boolean), { text: match[0] }])),
});

const READERS = { printf: readPrintf, brace: readFields, qt: readerOf(QT_ARGUMENT), template: readerOf(VARIABLE) };

function argumentFaults(ours, theirs, mayOmitOne) {
  if (theirs.fault && !ours.fault) return [theirs.fault];
  const only = (one, other) => [...one.found].filter(([key]) => !other.found.has(key)).map(([, { text }]) => text);
  const [lost, added] = [only(ours, theirs), only(theirs, ours)];
  const faults = [];
  if (lost.length && !(mayOmitOne && lost.length === 1 && !added.length)) faults.push(`Missing: ${lost.join(", ")}`);
  if (added.length) faults.push(`Not in the source: ${added.join(", ")}`);
  if (faults.length) return faults;
  const [key, wrong] = [...theirs.found].find(([each, { kind }]) => kind !== ours.found.get(each).kind) ?? [];
  return wrong ? [`${wrong.text} stands where the source has ${ours.found.get(key).text}.`] : [];
}

function readTags(text, names) {
  const open = [];
  const seen = new Set();
  for (const [written, closing, tag, attributes = "", empty] of text.matchAll(TAG)) {
    const name = tag.toLowerCase();
    if (empty || MAY_STAY_OPEN.has(name) || (!closing && !names.has(name))) continue;
    seen.add(name);
    if (!ATTRIBUTES.test(attributes)) return { seen, fault: `The attributes of ${written} are malformed.` };
    if (!closing) open.push({ name, written });
    else if (open.pop()?.name !== name) return { seen, fault: `${written} closes no open tag.` };
  }
  return { seen, fault: open.length ? `${open[0].written} is not closed.` : "" };
}

function tagFaults(source, text) {
  // What is never closed, such as <file> in a usage line, is no tag.
  const closed = [...(source + text).matchAll(TAG)].filter(([, closing]) => closing);
  const names = new Set(closed.map(([, , name]) => name.toLowerCase()));
  const [ours, theirs] = [readTags(source, names), readTags(text, names)];
  if (theirs.fault) return ours.fault ? [] : [theirs.fault];
  return [...ours.seen].filter((name) => !theirs.seen.has(name)).map((name) => `Missing: <${name}>`);
}

/** Sentences for the reviewer; none if the text looks safe. */
function faultsOf(entry, form, text) {
  const source = sourceOf(entry, form);
  if (!text || (!text.trim() && source.trim())) return ["The translation is empty."];
  const syntaxes = form.syntaxes ?? [];
  const faults = [];
  for (const read of syntaxes.flatMap((name) => READERS[name] ?? [])) {
    // Every plural form is given the arguments of the plural source. Python must use up those without a name.
    const ours = read(entry.plural ?? source, syntaxes);
    const mustUseAll = read === readPrintf && syntaxes.includes("unnumbered") && ours.found.has("1");
    faults.push(...argumentFaults(ours, read(text, syntaxes), form.exact && !mustUseAll));
  }
  if (syntaxes.includes("tags")) faults.push(...tagFaults(source, text));
  for (const [verb, at] of [
    ["begin", 0],
    ["end", -1],
  ]) {
    const wanted = source.at(at) === "\n";
    if (wanted !== (text.at(at) === "\n")) faults.push(`It must ${wanted ? "" : "not "}${verb} with a line break.`);
  }
  return faults;
}
