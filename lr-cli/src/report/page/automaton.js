// Draws the automaton in columns: all of it if it is small, else one state's neighbours. All edges
// into a state have the same symbol, so that is written once, in the state's head.

const WHOLE_AUTOMATON = 32;
const MOST_NEIGHBOURS = 8;

/**
 * @typedef {{id: number, lines: string[], x: number, y: number, width: number, height: number}} Box
 */

/** @param {number} id @param {number} most Lines of items. @returns {Box} */
function stateBox(id, most) {
  const kernel = STATES[id].kernel;
  const lines = kernel
    .slice(0, most)
    .map(([production, dot]) => aroundDot(itemText(production, dot)));
  const symbol = entrySymbol(id);
  const more = kernel.length > most ? `  +${kernel.length - most}` : "";
  lines.unshift(
    `${id}  ${symbol === undefined ? "start" : `on ${NAMES[symbol].slice(0, 26)}`}${more}`,
  );
  const width = Math.max(...lines.map(textWidth)) + 16;
  return { id, lines, x: 0, y: 0, width, height: 17 * lines.length + 12 };
}

/** Cuts a long item down to what is near its dot. @param {string} text */
function aroundDot(text) {
  const MOST = 36;
  if (text.length <= MOST) return text;
  const start = Math.min(Math.max(0, text.indexOf("•") - MOST / 2), text.length - MOST);
  return `${start > 0 ? "…" : ""}${text.slice(start, start + MOST)}${start + MOST < text.length ? "…" : ""}`;
}

/** A state's column is its distance from a start. Each column follows the order of the one before. */
function wholeColumns() {
  const columns = [DATA.starts.map((_, id) => id)];
  for (const column of columns) {
    const next = column.flatMap((from) =>
      transitions(from)
        .map(([, to]) => to)
        .filter((to) => sources()[to][0] === from),
    );
    if (next.length > 0) columns.push(next);
  }
  return columns.map((column) => column.map((id) => stateBox(id, 4)));
}

/** @param {number} id */
function neighbourColumns(id) {
  const after = transitions(id)
    .map(([, to]) => to)
    .filter((to) => to !== id);
  // Prefer successors that advance a kernel item: they tell more than those that begin a predicted one.
  const carriesOn = (/** @type {number} */ to) =>
    Number(STATES[to].kernel.some(([, dot]) => dot > 1));
  const next = after.sort((a, b) => carriesOn(b) - carriesOn(a)).slice(0, MOST_NEIGHBOURS);
  const before = sources()
    [id].filter((from) => from !== id && !next.includes(from))
    .slice(0, MOST_NEIGHBOURS);
  const small = (/** @type {number[]} */ ids) => ids.map((other) => stateBox(other, 1));
  return [small(before), [stateBox(id, 8)], small(next)].filter((column) => column.length > 0);
}

/** @param {Box} from @param {Box} to */
function edgePath(from, to) {
  const [x1, y1, y2] = [from.x + from.width, from.y + from.height / 2, to.y + to.height / 2];
  if (from === to) return `M${x1} ${y1 - 12}c30 -10 30 34 2 24`;
  if (to.x > x1) return `M${x1} ${y1}C${x1 + 34} ${y1} ${to.x - 38} ${y2} ${to.x - 1} ${y2}`;
  const x2 = to.x + to.width + 1;
  if (x2 < from.x)
    return `M${from.x} ${y1 + 8}C${from.x - 44} ${y1 + 8} ${x2 + 44} ${y2 + 8} ${x2} ${y2 + 8}`;
  const bend = Math.max(x1, x2) + 34;
  return `M${x1} ${y1 + 8}C${bend} ${y1 + 8} ${bend} ${y2 - 8} ${x2} ${y2 - 8}`;
}

/** @param {number} selected */
function drawAutomaton(selected) {
  const whole = STATES.length <= WHOLE_AUTOMATON;
  const columns = whole ? wholeColumns() : neighbourColumns(selected);
  const [ACROSS, DOWN] = [64, whole ? 18 : 8];
  const heights = columns.map((column) => column.reduce((sum, box) => sum + box.height + DOWN, 0));
  const height = Math.max(...heights);
  let width = 4;
  columns.forEach((column, position) => {
    const widest = Math.max(...column.map((box) => box.width));
    let y = (height - heights[position] + DOWN) / 2;
    for (const box of column) {
      Object.assign(box, { x: width, y, width: widest });
      y += box.height + DOWN;
    }
    width += widest + ACROSS;
  });
  width -= ACROSS / 2;
  const boxes = new Map(columns.flat().map((box) => [box.id, box]));
  const edges = [...boxes.values()].flatMap((from) =>
    transitions(from.id).flatMap(([, target]) => {
      const to = boxes.get(target);
      const kind = from.id === selected ? "out" : target === selected ? "in" : "other";
      if (!to || (!whole && kind === "other")) return [];
      return [
        svg("path", { d: edgePath(from, to), class: kind, "marker-end": `url(#arrow-${kind})` }),
      ];
    }),
  );
  const arrows = ["out", "in", "other"].map((kind) =>
    svg(
      "marker",
      {
        id: `arrow-${kind}`,
        class: kind,
        markerUnits: "userSpaceOnUse",
        markerWidth: 9,
        markerHeight: 8,
        refX: 8,
        refY: 4,
        orient: "auto",
      },
      svg("polygon", { points: "0,0 9,4 0,8" }),
    ),
  );
  const nodes = [...boxes.values()].map(({ id, lines, x, y, width, height }) => {
    const { conflicts, forks } = STATES[id];
    const contest = conflicts.length ? "conflicted" : forks.length ? "forked" : "";
    const kind = `${id === selected ? "selected" : ""} ${contest}`;
    const texts = lines.map((line, row) =>
      svg("text", { x: x + 8, y: y + 18 + 17 * row, class: row === 0 ? "head" : "" }, line),
    );
    return svg(
      "a",
      { href: `#states/${id}`, class: kind },
      svg("rect", { x, y, width, height, rx: 6 }),
      texts,
    );
  });
  const faint = edges.filter((edge) => edge.classList.contains("other"));
  const strong = edges.filter((edge) => !faint.includes(edge));
  const picture = svg(
    "svg",
    { class: "automaton", viewBox: `0 0 ${width} ${height}`, width },
    arrows,
    faint,
    strong,
    nodes,
  );
  // It may shrink to fit, but not so far that it cannot be read.
  picture.style.minWidth = `${width * 0.72}px`;
  const [entered, left] = [sources()[selected].length, transitions(selected).length];
  const edgesText = `${counted(entered, "edge")} in and ${left} out`;
  const cut =
    Math.max(entered, left) > MOST_NEIGHBOURS
      ? `, of which up to ${MOST_NEIGHBOURS} each are drawn`
      : "";
  const caption = whole
    ? `The whole automaton. State ${selected} has ${edgesText}.`
    : `State ${selected} has ${edgesText}${cut}.`;
  return html(
    "figure",
    {},
    html("div", { className: "scroller" }, picture),
    html("figcaption", {}, caption),
  );
}
