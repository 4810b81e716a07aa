// The small charts. Each also gives its figures as text.

const BINS = 10;

/** `pick` gets a bar's range as filter values. Bars outside `[least, most]` step back. */
function histogram(group, pick, [least, most] = [0, 1]) {
  const binOf = (confidence) => Math.min(Math.floor(Math.round(confidence * 100) / BINS), BINS - 1);
  const counts = tally(group, ({ confidence }) => (confidence === undefined ? [] : [binOf(confidence)]));
  const highest = Math.max(1, ...counts.values());
  const bars = Array.from({ length: BINS }, (_, bin) => {
    const count = counts.get(bin) ?? 0;
    const [from, to] = [bin / BINS, bin === BINS - 1 ? 1 : (bin * BINS + 9) / 100];
    const label = `${from.toFixed(2)} to ${to.toFixed(2)}: ${counted(count, "entry", "entries")}`;
    const attributes = {
      class: (to < least || from > most) && "outside",
      "aria-label": label,
      title: label,
      disabled: !count,
      onclick: () => pick({ least: String(from), most: String(to) }),
    };
    const short = count < 1000 ? count : `${(count / 1000).toFixed(count < 9950 ? 1 : 0)}k`;
    return h("button", attributes, count > 0 && [String(short), h("i", { css: { "--share": count / highest } })]);
  });
  return [
    h("div.histogram", { role: "group", "aria-label": "Entries by confidence" }, bars),
    h(
      "div.axis",
      { "aria-hidden": "true" },
      ["0", "0.5", "1"].map((mark) => h("span", null, mark)),
    ),
  ];
}

function stateBar(counts) {
  const states = Object.keys(GROUPS).filter((state) => counts.has(state));
  const label = states.map((state) => `${GROUPS[state]}: ${figure(counts.get(state))}`).join(", ");
  const bars = states.map((state) => h(`i.is-${state}`, { css: { flex: counts.get(state) } }));
  return h("div.stack", { role: "img", "aria-label": label || "No entries", title: label }, bars);
}
