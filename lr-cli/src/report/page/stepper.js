// The tab in which to step through a parse. It reads input and moves as `cargo lr trace` does.

const MAX_MOVES = 20000;

/** Past this many terminals of a text, the trees are too large to draw at each move. */
const LONG_TEXT = 500;

/**
 * A stack is a chain of frames, so every move can keep its own.
 * @typedef {{state: number, top: ?{tree: Tree, below: Frame}}} Frame
 * @typedef {{stack: Frame, position: number, action: Action, contested: boolean,
 *   options: Action[], forksBefore: number}} Move `forksBefore` counts the earlier forks on the
 *   same terminal.
 * @typedef {(number[] | undefined)[]} Choices For each terminal, which action to take at each of
 *   the forks on it. The default is the first.
 */

/** @param {string} text @returns {number[] | string} The terminals, or the word that is none. */
function readSentence(text) {
  const [sentence, inName] = [/** @type {number[]} */ ([]), /^[\p{L}\p{N}_]{2}/u];
  for (let rest = text.trim(); rest !== "";) {
    const fitting = DATA.meanings.filter(
      ([word]) => rest.startsWith(word) && !inName.test(rest.slice(word.length - 1)),
    );
    if (fitting.length === 0) return rest === "$" ? sentence : rest.split(/\s/)[0];
    const [word, terminal] = fitting.reduce((a, b) => (b[0].length > a[0].length ? b : a));
    sentence.push(terminal);
    rest = rest.slice(word.length).trimStart();
  }
  return sentence;
}

/**
 * The top `count` trees of a stack, and what is under them.
 * @param {Frame} stack
 * @param {number} count
 */
function popFrames(stack, count) {
  const trees = [];
  for (; trees.length < count && stack.top; stack = stack.top.below) trees.push(stack.top.tree);
  return { trees: trees.reverse(), below: stack };
}

/** @param {Frame} stack @param {number} production @returns {Frame} */
function reduced(stack, production) {
  const { rule, symbols } = DATA.productions[production];
  const { trees, below } = popFrames(stack, symbols.length);
  const tree = treeNode(TERMINALS + rule, trees);
  return { state: gotoOf(below.state, rule) ?? 0, top: { tree, below } };
}

/**
 * The moves up to the acceptance, an error, or the shift of the last terminal.
 * @param {Frame} stack
 * @param {number[]} input
 * @param {Choices} [choices]
 */
function parse(stack, input, choices = []) {
  /** @type {Move[]} */
  const moves = [];
  let forksBefore = 0;
  for (let position = 0, limit = MAX_MOVES; position < input.length && moves.length < limit;) {
    const options = followedActions(stack.state, input[position]);
    const chosen = options[choices[position]?.[forksBefore] ?? 0];
    const action = chosen ?? options[0] ?? { kind: "error", to: 0 };
    const contested = overruledActions(stack.state, input[position]).length > 0;
    moves.push({ stack, position, action, contested, options, forksBefore });
    if (options.length > 1) forksBefore++;
    if (action.kind === "shift") {
      forksBefore = 0;
      if (DATA.lexer) limit = moves.length + MAX_MOVES;
      stack = { state: action.to, top: { tree: treeNode(input[position++]), below: stack } };
    } else if (action.kind === "reduce") {
      stack = reduced(stack, action.to);
    } else break;
  }
  return moves;
}

/**
 * Whether any reading from this stack takes the terminal. The search is breadth first, as one
 * reading may reduce empty rules for ever.
 * @param {Frame} stack
 * @param {number} terminal
 */
function canTake(stack, terminal) {
  const queue = [stack];
  for (let at = 0; at < queue.length && at < MAX_MOVES; at++) {
    for (const { kind, to } of followedActions(queue[at].state, terminal)) {
      if (kind === "reduce") queue.push(reduced(queue[at], to));
      else if (kind !== "error") return true;
    }
  }
  return false;
}

/** @param {Frame} stack As it was after a shift. */
function expectedAfter(stack) {
  return DATA.columns.filter((terminal) => terminal !== ERROR && canTake(stack, terminal));
}

/** @param {Move} move @param {number[]} input @param {(option: number) => void} choose */
function moveCard({ stack, position, action, contested, options }, input, choose) {
  const { trees } = popFrames(stack, Infinity);
  const handle =
    action.kind === "reduce"
      ? popFrames(stack, DATA.productions[action.to].symbols.length).trees
      : [];
  const chips = [];
  for (let /** @type {Frame | undefined} */ frame = stack; frame; frame = frame.top?.below) {
    const tree = frame.top?.tree;
    const name = tree ? [html("span", { className: tree.kind }, tree.text), " "] : [];
    const className = tree && handle.includes(tree) ? "chip handle" : "chip";
    chips.unshift(html("span", { className }, name, stateLink(frame.state)));
  }
  const verdict = { accept: "good", error: "bad", shift: "", reduce: "" }[action.kind];
  const told = html("span", { className: `action ${verdict}` }, actionView(action));
  const kernel = STATES[stack.state].kernel
    .slice(0, 6)
    .map(([p, dot]) => html("div", {}, itemView(p, dot)));
  const more = STATES[stack.state].kernel.length > 6 ? stateLink(stack.state, "and more") : "";
  const buttons = options.map((option, at) => {
    const { kind, to } = option;
    const text = { shift: `shift ${to}`, accept: "accept", error: "error", reduce: "" }[kind];
    const own = { className: "more", disabled: option === action, onclick: () => choose(at) };
    return html("button", own, text || `reduce ${itemText(to)}`);
  });
  const isFork = options.length > 1;
  const remark = contested && !isFork ? html("span", { className: "bad" }, " (a conflict)") : "";
  /** @type {[string, Child | Child[]][]} */
  const fork = isFork
    ? [["Fork", ["The parser follows several readings here. Choose one: ", ...buttons]]]
    : [];
  return html(
    "section",
    { className: "card" },
    facts([
      ["Stack", html("code", {}, joined(chips, " "))],
      ["Input", inlineList(input.slice(position), symbolLink, 40)],
      ["Action", [told, remark]],
      ...fork,
      ["Items", [...kernel, more]],
    ]),
    DATA.lexer && position > LONG_TEXT
      ? `Trees are drawn for the first ${LONG_TEXT} terminals.`
      : drawTrees(trees, handle),
  );
}

/** @returns {View} */
function stepperView() {
  const common = { spellcheck: false, value: DATA.starts[0].sample };
  const box = DATA.lexer
    ? html("textarea", { ariaLabel: "Text", rows: 5, ...common })
    : html("input", { type: "text", ariaLabel: "Terminals", ...common });
  const file = html("input", { type: "file", ariaLabel: "Read the text from a file" });
  file.onchange = async () => {
    box.value = (await file.files?.[0]?.text()) ?? box.value;
    choices = [];
    update(Infinity);
  };
  const start = html(
    "select",
    { ariaLabel: "Start symbol", hidden: DATA.starts.length === 1 },
    DATA.starts.map(({ rule }) => html("option", {}, DATA.rules[rule].name)),
  );
  const slider = html("input", { type: "range", ariaLabel: "Move", min: "0" });
  const [counter, status, shown] = [
    html("span", {}),
    html("p", { className: "status" }),
    html("div", {}),
  ];
  let [moves, input] = [/** @type {Move[]} */ ([]), /** @type {number[]} */ ([])];
  /** @type {Choices} */
  let choices = [];
  /**
   * Takes `option` at the fork of move `at`, and drops the later choices, which were for the old reading.
   * @param {number} at @param {number} option
   */
  function choose(at, option) {
    const { position, forksBefore } = moves[at];
    const own = (choices[position] ?? []).slice(0, forksBefore);
    own[forksBefore] = option;
    choices = choices.slice(0, position);
    choices[position] = own;
    update(at);
  }
  /** @returns {Child[]} A warning that the verdict is that of one reading, if there are others. */
  function otherReadings() {
    const forks = moves.flatMap((move, at) => (move.options.length > 1 ? [at] : []));
    /** @param {number} at */
    const jump = (at) => html("button", { className: "more", onclick: () => go(at) }, `${at + 1}`);
    const text = " This is one reading of several. Choose another at move ";
    return forks.length ? [text, inlineList(forks, jump, 16)] : [];
  }
  /** @param {number} wanted */
  function go(wanted) {
    const at = Math.max(0, Math.min(wanted, moves.length - 1));
    [slider.max, slider.value] = [String(moves.length - 1), String(at)];
    counter.textContent = moves.length ? `move ${at + 1} of ${moves.length}` : "";
    shown.replaceChildren(moves.length ? moveCard(moves[at], input, (n) => choose(at, n)) : "");
  }
  /** @returns {Child[]} What came of the input, and what could come next. */
  function run() {
    const text = DATA.lexer && readText(DATA.lexer, box.value, start.selectedIndex, choices);
    const read = text ? text.terminals.filter((t) => t !== END) : readSentence(box.value);
    moves = [];
    if (typeof read === "string")
      return [html("span", { className: "bad" }, `${read} is not a terminal.`)];
    input = text ? text.terminals : [...read, END];
    moves = parse({ state: start.selectedIndex, top: null }, input, choices);
    const last = moves.at(-1);
    if (text?.failure && (!last || last.action.kind === "shift"))
      return [html("span", { className: "bad" }, `At ${text.failure}.`)];
    const {
      action: { kind },
      position,
      stack,
    } = moves[moves.length - 1];
    if (kind !== "accept" && kind !== "error")
      return [`The parse is cut off at ${MAX_MOVES} moves.`];
    const place = text ? text.placeOf(position) : `terminal ${position + 1}`;
    const failure =
      position === read.length
        ? "The input ends too soon."
        : `Unexpected ${NAMES[input[position]]} at ${place}.`;
    const verdict =
      kind === "accept"
        ? html("span", { className: "good" }, "Accepted.")
        : html("span", { className: "bad" }, failure);
    const next = expectedAfter(
      moves.find((move) => move.position === position)?.stack ?? stack,
    ).filter((t) => t !== END);
    /** @param {number} terminal */
    const offer = (terminal) =>
      html(
        "button",
        {
          className: "more",
          onclick() {
            box.value = [...read.slice(0, position), terminal].map((t) => DATA.words[t]).join(" ");
            update(Infinity);
          },
        },
        DATA.words[terminal],
      );
    const offers = inlineList(next, text ? symbolLink : offer, 16);
    return next.length ? [verdict, " Next could be ", offers] : [verdict];
  }
  /** @param {number} move */
  function update(move) {
    status.replaceChildren(...run(), ...otherReadings());
    go(move);
  }
  box.oninput = () => ((choices = []), update(Infinity));
  start.onchange = () => {
    [box.value, choices] = [DATA.starts[start.selectedIndex].sample, []];
    update(0);
  };
  slider.oninput = () => go(slider.valueAsNumber);
  /** @param {string} text @param {number} by */
  const button = (text, by) =>
    html("button", { onclick: () => go(slider.valueAsNumber + by) }, text);
  const buttons = [
    button("First", -Infinity),
    button("Back", -1),
    button("Step", 1),
    button("Last", Infinity),
  ];
  update(0);
  const element = html(
    "div",
    { className: "pane" },
    html("div", { className: "tools" }, start, box, DATA.lexer ? file : ""),
    status,
    html("div", { className: "tools" }, buttons, slider, counter),
    shown,
  );
  return { element, show: (move) => move !== undefined && go(move - 1) };
}
