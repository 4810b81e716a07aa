// A text with its marks, and the light that joins a word to its counterpart.

const MARK_TITLES = {
  lost: "Lost in the translation",
  added: "Added or wrong",
  term: "Glossary term",
  part: "Placeholder or markup: keep it",
};

/** A mark is [start, end, kind] in code points. Marks may overlap, so the text is cut wherever any begins or ends. */
function markedPieces(text, marks) {
  const characters = Array.from(text);
  const all = [...(marks ?? [])];
  const [leading, trailing] = [text.length - text.trimStart().length, text.length - text.trimEnd().length];
  characters.forEach((character, at) => {
    if (character === "\n") all.push([at, at + 1, "break"]);
    else if (at < leading || at >= characters.length - trailing) all.push([at, at + 1, "space"]);
  });
  const cuts = [...new Set([0, characters.length, ...all.flatMap(([start, end]) => [start, end])])].sort(
    (a, b) => a - b,
  );
  return cuts.slice(1).map((end, at) => {
    const piece = characters.slice(cuts[at], end).join("");
    const kinds = all.filter((mark) => mark[0] < end && mark[1] > cuts[at]).map((mark) => mark[2]);
    if (!kinds.length) return piece;
    const links = kinds.filter(Number.isInteger).join(" ");
    const classes = kinds.filter((kind) => !Number.isInteger(kind));
    const title = MARK_TITLES[Object.keys(MARK_TITLES).find((kind) => classes.includes(kind))];
    return h("span", { class: classes.join(" ") || null, "data-link": links || null, title }, piece);
  });
}

const markedText = (text, marks, language, extraClass) =>
  h("p.text", { ...inLanguage(language), class: extraClass }, markedPieces(text, marks));

function lightCounterparts({ target }) {
  for (const lit of document.querySelectorAll(".lit")) lit.classList.remove("lit");
  const word = target.closest("[data-link]");
  for (const link of word?.dataset.link.split(" ") ?? []) {
    for (const each of word.closest(".form").querySelectorAll(`[data-link~="${link}"]`)) each.classList.add("lit");
  }
}
