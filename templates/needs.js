// What would break at run time, as far as can be told while typing. The report says what the real checks demand of
// each entry (see l10n_transdb/workflow/review/needs.py), so no syntax is read here. `apply` has the last word.
//
// way:   pieces, order (of the pieces that cannot change places), oneMayGo, strays (those that break),
//        edges (newlines), branches (it has texts in braces)
// piece: text, pattern, least, most, expected, opens, closes (the index of its other half)

const sticky = (pattern) => new RegExp(pattern, "y");
const STRAYS = report.strays.map((stray) => ({ ...stray, regex: sticky(stray.pattern) }));

/** From left to right, each piece and each stray sign in a text, as {piece or stray (an index), written}. */
function scan(text, pieces) {
  const kinds = [
    ...pieces
      .map(({ pattern, text: own }, piece) => ({ piece, regex: sticky(pattern), length: own.length }))
      .sort((a, b) => b.length - a.length),
    ...STRAYS.map(({ regex }, stray) => ({ stray, regex })),
  ];
  const found = [];
  for (let at = 0; at < text.length;) {
    const kind = kinds.find(({ regex }) => Object.assign(regex, { lastIndex: at }).test(text));
    if (kind) found.push({ ...kind, written: text.slice(at, kind.regex.lastIndex) });
    at = kind ? Math.max(kind.regex.lastIndex, at + 1) : at + 1;
  }
  return found;
}

function pairingFault(pieces, used) {
  const open = [];
  for (const at of used) {
    const { opens, closes, text } = pieces[at];
    if (closes !== undefined && open.at(-1) === closes) open.pop();
    else if (opens) open.push(at);
    else if (closes !== undefined) return `${text} closes nothing that is open.`;
  }
  return open.length > 0 && `${pieces[open[0]].text} is not closed.`;
}

const braceSurplus = (text) => text.split("{").length - text.split("}").length;

function faultsAgainst({ pieces = [], order = [], oneMayGo, strays = [], edges, branches }, source, usual, text) {
  const [errors, cautions] = [[], []];
  const found = scan(text, pieces);
  const used = found.flatMap(({ piece }) => piece ?? []);
  const counts = tally(used, (piece) => [piece]);
  const absent = pieces.filter((piece, at) => !counts.has(at) && piece.closes === undefined);
  const lacking = pieces.filter(({ least = 0 }, at) => (counts.get(at) ?? 0) < least);
  if (oneMayGo && absent.filter(({ most, expected }) => most || expected).length > 1) lacking.push(...absent);
  const listed = (some) => [...new Set(some)].map((piece) => piece.text).join(", ");
  const leftOut = absent.filter((piece) => piece.expected && !lacking.includes(piece) && source.includes(piece.text));
  const repeated = pieces.filter(({ most }, at) => counts.get(at) > most);
  if (lacking.length) errors.push(`Missing: ${listed(lacking)}`);
  if (leftOut.length) cautions.push(`Left out: ${listed(leftOut)}`);
  if (repeated.length) errors.push(`More often than in the source: ${listed(repeated)}`);
  if (!errors.length && used.filter((at) => order.includes(at)).some((at, place) => at !== order[place])) {
    errors.push(`These must keep their order: ${order.map((at) => pieces[at].text).join(", ")}`);
  }
  errors.push(pairingFault(pieces, used));
  if (branches && braceSurplus(text) !== braceSurplus(source)) errors.push("Its braces do not pair up.");
  for (const { stray, written } of found.filter((each) => each.stray !== undefined)) {
    const message = STRAYS[stray].message.replace("{}", () => written);
    if (strays.includes(stray) && !(usual.has(stray) && source.includes(written))) errors.push(message);
    else if (STRAYS[stray].is_odd && !usual.has(stray) && !branches) cautions.push(message);
  }
  edges?.forEach((wanted, end) => {
    const rule = `It must ${wanted ? "" : "not "}${end ? "end" : "begin"} with a line break.`;
    if (wanted !== (text.at(-end) === "\n")) errors.push(rule);
  });
  return { errors: [...new Set(errors.filter(Boolean))], cautions: [...new Set(cautions)] };
}

const waysOf = (entry, at) => report.needs[entry.forms[at].needs] ?? [];

/** Sentences for the reviewer: `errors`, for which `apply` would refuse the text, and `cautions`. */
function faultsOf(entry, at, text) {
  const source = sourceOf(entry, entry.forms[at]);
  if (!text || (!text.trim() && source.trim())) return { errors: ["The translation is empty."], cautions: [] };
  // The first way is the source's own spelling. Signs that are loose in it too prove nothing.
  const usual = new Set(scan(source, waysOf(entry, at)[0]?.pieces ?? []).map(({ stray }) => stray));
  const judged = (each) =>
    waysOf(entry, at)
      .map((way) => faultsAgainst(way, source, usual, each))
      .sort((a, b) => a.errors.length - b.errors.length)[0] ?? { errors: [], cautions: [] };
  const { errors, cautions } = judged(text);
  // What is said of the catalog's own sound text shows where the real checks allow more.
  const allowed = entry.msgstr[at] && !entry.broken ? judged(entry.msgstr[at]).errors : [];
  return { errors: errors.filter((error) => !allowed.includes(error)), cautions };
}
