// The data that report/data.rs writes, and what follows from it. A symbol is a number: the
// terminals come first, then the rules. A set of terminals is a position in `DATA.sets`.

/**
 * @typedef {[production: number, dot: number, lookaheads: ?number]} Item
 * @typedef {[kernel: Item[], shifted: number, unusual: [number, number][],
 *   gotos: [rule: number, target: number, lookaheads: ?number][],
 *   reductions: [production: number, lookaheads: number][],
 *   errors: number[], decisions: string[], conflicts: number[]]} PackedState
 * @typedef {number | [number] | "close" | "dot"} Step A leaf, or the start of a node, or a mark.
 * @typedef {{state: number, reduce: number, rival: [number, number], unifying: boolean,
 *   trees: Step[][]}} Example
 * @typedef {{message: string, text: string, states: number[], examples: Example[]}} Cause
 * @typedef {{name: string, line: number, generated: boolean, nullable: boolean, first: number,
 *   follow: number, productions: number[], diagram: string}} Rule
 * @typedef {{name: string, file: string, algorithm: string, conflicts: string,
 *   classes: [string, string][], terminals: string[], columns: number[], words: string[],
 *   meanings: [string, number][], starts: {rule: number, sample: string}[], rules: Rule[],
 *   productions: {rule: number, symbols: number[]}[], states: PackedState[],
 *   usualTargets: number[], sets: string[], causes: Cause[], warnings: string[]}} Data
 * @typedef {{kind: "shift" | "reduce" | "accept" | "error", to: number}} Action `to` is a state or
 *   a production.
 */

/** @type {Data} */
const DATA = JSON.parse(document.getElementById("data")?.textContent ?? "");
const END = 0;
const ERROR = 1;
const TERMINALS = DATA.terminals.length;
const NAMES = DATA.terminals.concat(DATA.rules.map((rule) => rule.name));
const STATES = DATA.states.map(
  ([kernel, shifted, unusual, gotos, reductions, errors, decisions, conflicts]) => ({
    kernel,
    shifted,
    unusual,
    gotos,
    reductions,
    errors,
    decisions,
    conflicts,
  }),
);

/** @template T @param {() => T} make @returns {() => T} */
function once(make) {
  /** @type {T | undefined} */
  let made;
  return () => (made ??= make());
}

/** @param {number} set @param {number} terminal */
function contains(set, terminal) {
  const hex = DATA.sets[set];
  return ((parseInt(hex[hex.length - 1 - (terminal >> 2)] ?? "0", 16) >> (terminal & 3)) & 1) === 1;
}

const decodedSets = DATA.sets.map((_, set) =>
  once(() => DATA.columns.filter((t) => contains(set, t))),
);

/** In the order of the table's columns. @param {number} set */
function members(set) {
  return decodedSets[set]();
}

/**
 * A state's gotos, then its shifts.
 * @param {number} id
 * @returns {[symbol: number, target: number][]}
 */
function transitions(id) {
  const state = STATES[id];
  const unusual = new Map(state.unusual);
  /** @type {[number, number][]} */
  const edges = state.gotos.map(([rule, target]) => [TERMINALS + rule, target]);
  for (const terminal of members(state.shifted)) {
    if (terminal !== END)
      edges.push([terminal, unusual.get(terminal) ?? DATA.usualTargets[terminal]]);
  }
  return edges;
}

/** A cell of ACTION. The parser takes the first. @param {number} id @param {number} terminal */
function actions(id, terminal) {
  const state = STATES[id];
  /** @type {Action[]} */
  const found = state.errors.includes(terminal) ? [{ kind: "error", to: 0 }] : [];
  if (contains(state.shifted, terminal)) {
    const to = state.unusual.find(([t]) => t === terminal)?.[1] ?? DATA.usualTargets[terminal];
    found.push({ kind: terminal === END ? "accept" : "shift", to });
  }
  for (const [to, set] of state.reductions) {
    if (contains(set, terminal)) found.push({ kind: "reduce", to });
  }
  return found;
}

/** @param {number} id @param {number} rule */
function gotoOf(id, rule) {
  return STATES[id].gotos.find(([own]) => own === rule)?.[1];
}

/**
 * The symbol on every edge into a state; none for a start.
 * @param {number} id
 * @returns {number | undefined}
 */
function entrySymbol(id) {
  const [production, dot] = STATES[id].kernel[0];
  return DATA.productions[production].symbols[dot - 1];
}

/** The edges into each state. The first lies on a shortest path from a start. */
const sources = once(() => {
  /** @type {number[][]} */
  const into = STATES.map(() => []);
  const queue = DATA.starts.map((_, id) => id);
  for (const id of queue) {
    for (const [, target] of transitions(id)) {
      if (into[target].push(id) === 1) queue.push(target);
    }
  }
  return into;
});

/** The states of a shortest path to `id`, without the start. @param {number} id */
function pathTo(id) {
  const path = [];
  for (let at = id; at >= DATA.starts.length; at = sources()[at][0]) path.push(at);
  return path.reverse();
}

/** @param {number} production @param {number} [dot] */
function itemText(production, dot) {
  const { rule, symbols } = DATA.productions[production];
  const words = symbols.map((symbol) => NAMES[symbol]);
  if (dot !== undefined) words.splice(dot, 0, "•");
  return `${DATA.rules[rule].name} → ${words.join(" ") || "ε"}`;
}

/** A search minds neither case nor quotes. @param {string} text */
function folded(text) {
  return text.toLowerCase().replace(/["']/g, "");
}

const searchTexts = once(() =>
  STATES.map((state) => folded(state.kernel.map(([p, dot]) => itemText(p, dot)).join("\n"))),
);

/** The states that have this number, or all these words in their kernel. @param {string} query */
function findStates(query) {
  const all = STATES.map((_, id) => id);
  const words = folded(query)
    .split(/\s+/)
    .filter(Boolean)
    .map((w) => (w === "." ? "•" : w));
  if (/^\d+$/.test(query.trim()) && Number(query) < all.length) return [Number(query)];
  if (words.length === 0) return all;
  const texts = searchTexts();
  const found = all.filter((id) => words.every((word) => texts[id].includes(word)));
  const phrase = words.join(" ");
  return found.sort(
    (a, b) => Number(texts[b].includes(phrase)) - Number(texts[a].includes(phrase)),
  );
}
