// The data that report/data.rs writes, and what follows from it. A symbol is a number: the
// terminals come first, then the rules. A set of terminals is a position in `DATA.sets`.

/**
 * @typedef {[production: number, dot: number, lookaheads: ?number]} Item
 * @typedef {number | "shift" | "accept" | "error"} Verb A number is a production to reduce.
 * @typedef {[kernel: Item[], decided: [verb: Verb, terminals: number][],
 *   overruled: [production: number, terminals: number][],
 *   unusual: [terminal: number, target: number][],
 *   gotos: [rule: number, target: number, lookaheads: ?number][],
 *   decisions: string[], conflicts: number[], forks: number[]]} PackedState No terminal is in two
 *   sets of `decided`, so their order means nothing. The other reductions of a cell are in
 *   `overruled`, and are made only on the terminals in `forks`.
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
 *   usualTargets: number[], sets: string[], causes: Cause[], warnings: string[],
 *   lexer: ?LexerTables}} Data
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
  ([kernel, decided, overruled, unusual, gotos, decisions, conflicts, forks]) => ({
    kernel,
    decided,
    overruled,
    unusual,
    gotos,
    decisions,
    conflicts,
    forks,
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

/** The terminals of a set, in the order of the table's columns. @param {number} set */
function members(set) {
  return decodedSets[set]();
}

/** The terminals on which a state's action is `verb`. @param {number} id @param {Verb} verb */
function decidedOn(id, verb) {
  const entry = STATES[id].decided.find(([own]) => own === verb);
  return entry ? members(entry[1]) : [];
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
  for (const terminal of decidedOn(id, "shift")) {
    edges.push([terminal, unusual.get(terminal) ?? DATA.usualTargets[terminal]]);
  }
  return edges;
}

/**
 * What the parser does; nothing if the cell of ACTION is blank.
 * @param {number} id
 * @param {number} terminal
 * @returns {Action | undefined}
 */
function decidedAction(id, terminal) {
  const { decided, unusual } = STATES[id];
  const verb = decided.find(([, set]) => contains(set, terminal))?.[0];
  if (verb === undefined) return undefined;
  if (typeof verb === "number") return { kind: "reduce", to: verb };
  if (verb !== "shift") return { kind: verb, to: 0 };
  const to = unusual.find(([t]) => t === terminal)?.[1] ?? DATA.usualTargets[terminal];
  return { kind: verb, to };
}

/** @param {number} id @param {number} terminal @returns {Action[]} */
function overruledActions(id, terminal) {
  const lost = STATES[id].overruled.filter(([, set]) => contains(set, terminal));
  return lost.map(([to]) => ({ kind: "reduce", to }));
}

/** A cell of ACTION, as it is shown. @param {number} id @param {number} terminal */
function shownActions(id, terminal) {
  const action = decidedAction(id, terminal);
  return action ? [action, ...overruledActions(id, terminal)] : [];
}

/** The actions that the parser follows in a cell. @param {number} id @param {number} terminal */
function followedActions(id, terminal) {
  const actions = shownActions(id, terminal);
  const isFork =
    STATES[id].forks.includes(terminal) && terminal !== ERROR && actions[0].kind !== "error";
  return isFork ? actions : actions.slice(0, 1);
}

/**
 * A state's reductions in the order of the source, with the lookaheads that they won or lost.
 * @param {number} id
 * @returns {[production: number, lookaheads: number[]][]}
 */
function shownReductions(id) {
  const entries = [...STATES[id].decided, ...STATES[id].overruled];
  const productions = new Set(entries.flatMap(([verb]) => (typeof verb === "number" ? verb : [])));
  /** @param {number} production */
  const lookaheads = (production) =>
    DATA.columns.filter((t) => entries.some(([v, set]) => v === production && contains(set, t)));
  return [...productions].sort((a, b) => a - b).map((p) => [p, lookaheads(p)]);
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

/** Normalises text for a search, which ignores case and quotes. @param {string} text */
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
