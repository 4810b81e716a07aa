// How an alternative differs from the text that it would replace.

const PIECE = /[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Hangul}\p{M}\p{N}]+|.\p{M}*/gsu;
const MOST_COMPARISONS = 250_000;
const LONGEST_IN_FULL = 70;
const KEPT_AROUND = 16;

/** Words and signs. A placeholder or tag is one piece, so that no change of colour or direction cuts it. */
function piecesOf(text, code) {
  const stretches = text.split(new RegExp(`(${code.source})`));
  return stretches.flatMap((stretch, at) => (at % 2 ? stretch : (stretch.match(PIECE) ?? [])));
}

/** Runs of [kind, text], where kind is same, old or new, by the longest common subsequence of words. */
function differenceOf(before, after, code) {
  const [ours, theirs] = [before, after].map((text) => piecesOf(text, code));
  if (ours.length * theirs.length > MOST_COMPARISONS) return [["new", after]];
  const common = Array.from({ length: ours.length + 1 }, () => new Uint16Array(theirs.length + 1));
  for (let i = ours.length - 1; i >= 0; i--) {
    for (let j = theirs.length - 1; j >= 0; j--) {
      common[i][j] = ours[i] === theirs[j] ? common[i + 1][j + 1] + 1 : Math.max(common[i + 1][j], common[i][j + 1]);
    }
  }
  const runs = [];
  const add = (kind, text) => (runs.at(-1)?.[0] === kind ? (runs.at(-1)[1] += text) : runs.push([kind, text]));
  for (let i = 0, j = 0; i < ours.length || j < theirs.length;) {
    if (ours[i] === theirs[j]) {
      add("same", ours[i++]);
      j++;
    } else if (j === theirs.length || (i < ours.length && common[i + 1][j] >= common[i][j + 1])) add("old", ours[i++]);
    else add("new", theirs[j++]);
  }
  return runs;
}

function shortened(text, code, isFirst, isLast) {
  const pieces = piecesOf(text, code);
  const upTo = (some) => some.filter((_, at) => some.slice(0, at).join("").length < KEPT_AROUND);
  const head = isFirst ? [] : upTo(pieces.slice(0, KEPT_AROUND));
  const tail = isLast ? [] : upTo(pieces.slice(-KEPT_AROUND).reverse()).reverse();
  return head.length + tail.length + 2 < pieces.length
    ? `${head.join("").trimEnd()}${isFirst ? "" : "\u00a0"}…${isLast ? "" : " "}${tail.join("").trimStart()}`
    : text;
}

/** New words are bold. A long text is cut down to its changes, and then also shows the words that go. */
function differenceView(entry, before, after) {
  const code = codePattern(entry);
  const runs = differenceOf(before, after, code);
  const isLong = after.length > LONGEST_IN_FULL;
  const isolated = (text) =>
    text.split(new RegExp(`(${code.source})`)).map((each, at) => (at % 2 ? h("bdi", { dir: "ltr" }, each) : each));
  return runs.map(([kind, text], at) => {
    if (kind === "new") return h("ins", null, isolated(text));
    if (kind === "old") return isLong && h("del", null, isolated(text));
    return isolated(isLong ? shortened(text, code, at === 0, at === runs.length - 1) : text);
  });
}
