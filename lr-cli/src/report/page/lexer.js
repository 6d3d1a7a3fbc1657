// A port of lr-runtime's lexer. It stops at the first fault, so it needs nothing for repairs.

/**
 * @typedef {{newline: number, indent: number, dedent: number, brackets: number[]}} Layout
 * @typedef {{isBytes: boolean, runs: [start: number, kind: number][], rows: number[],
 *   width: number, start: number, arms: [terminal: number, isExtended: boolean][],
 *   contextual: [terminal: number, start: number, rivals: number][], layout: ?Layout}} LexerTables
 * @typedef {{terminal: number, end: number, fault?: string, isFinal?: boolean}} Found `terminal`
 *   means nothing beside a fault. A final fault is one that a line break does not excuse.
 * @typedef {(terminal: number) => boolean} CanTake
 */

const [SKIPPED, NO_RANK] = [0, 0xffff];

/**
 * The longest match from a state, and how far the automaton got.
 * @param {LexerTables} tables @param {number[]} text @param {number} state @param {number} from
 */
function longestMatch({ runs, rows, width }, text, state, from) {
  let [rank, end, reached] = [NO_RANK, from, from];
  while (reached < text.length) {
    let [low, high] = [0, runs.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (runs[middle][0] <= text[reached]) low = middle;
      else high = middle;
    }
    const next = rows[state * width + 2 + runs[low][1]];
    if (next === 0) break;
    [state, reached] = [next, reached + 1];
    if (rows[state * width] !== NO_RANK) [rank, end] = [rows[state * width], reached];
  }
  return { rank, end, reached, begun: rows[state * width + 1] };
}

/**
 * The token, skipped text or fault that starts at `at`, which must be inside the text.
 * @param {LexerTables} tables @param {number[]} text @param {number} at @param {CanTake} canTake
 * @returns {Found}
 */
function matchAt(tables, text, at, canTake) {
  /** @param {number} state */
  const scan = (state) => longestMatch(tables, text, state, at);
  /** @param {number} rank */
  const armOf = (rank) => tables.arms[rank & 0x7fff];
  let best, rivals;
  for (const [terminal, start, others] of tables.contextual) {
    const own = scan(start);
    if (own.rank === NO_RANK || !canTake(terminal)) continue;
    if (!best || own.end > best.end || (own.end === best.end && own.rank < best.rank)) best = own;
    rivals ??= others;
  }
  const rival = scan(rivals ?? tables.start);
  /** @param {number} index */
  const isLetter = (index) => text[index] >= 0x80 || /\w/.test(String.fromCharCode(text[index]));
  if (!best) best = rival;
  else if (rival.end > best.end || (rival.end === best.end && rival.rank < best.rank)) {
    const [terminal] = armOf(rival.rank);
    const wouldSplitWord = rival.end > best.end && isLetter(best.end - 1) && isLetter(best.end);
    if (terminal === SKIPPED || wouldSplitWord || canTake(terminal)) best = rival;
  }
  /** @param {number} end */
  const quoted = (end) => `\`${String.fromCodePoint(...text.slice(at, Math.min(end, at + 80)))}\``;
  if (best.rank !== NO_RANK) {
    const [terminal, isExtended] = armOf(best.rank);
    if (!isExtended) return { terminal, end: best.end };
    const cause = "needs the Rust code of #[extend], which `cargo lr` cannot run";
    return { terminal, end: best.end, fault: `${quoted(best.end)} ${cause}`, isFinal: true };
  }
  if (best.begun === NO_RANK || best.reached === at)
    return { terminal: SKIPPED, end: at + 1, fault: `stray character ${quoted(at + 1)}` };
  const [terminal] = armOf(best.begun);
  const fault = `unfinished ${terminal === SKIPPED ? "skipped text" : NAMES[terminal]}`;
  return { terminal, end: best.reached, fault, isFinal: text[at] === 92 };
}

/**
 * Gives each terminal in turn, or a fault, with its start. The caller stops at `$` or a fault.
 * @param {LexerTables} tables @param {number[]} text @param {number} at @param {CanTake} canTake
 * @returns {Generator<{terminal: number, at: number, fault?: string}>}
 */
function* lex(tables, text, at, canTake) {
  if (tables.layout) return yield* lexLines(tables, tables.layout, text, at, canTake);
  while (at < text.length) {
    const { terminal, end, fault } = matchAt(tables, text, at, canTake);
    if (fault || terminal !== SKIPPED) yield { terminal, at, fault };
    at = end;
  }
  yield { terminal: END, at };
}

/**
 * As `lex`, with the terminals of `#[indent]`.
 * @param {LexerTables} tables @param {Layout} layout @param {number[]} text @param {number} at
 * @param {CanTake} canTake
 * @returns {Generator<{terminal: number, at: number, fault?: string}>}
 */
function* lexLines(tables, layout, text, at, canTake) {
  const [TAB, LF, FF, CR, SPACE, BACKSLASH, LINE_END] = [9, 10, 12, 13, 32, 92, -1];
  /** @param {number} i */
  const lineBreak = (i) =>
    text[i] === CR && text[i + 1] === LF ? 2 : Number(text[i] === CR || text[i] === LF);
  /** @param {number} i */
  const isBlank = (i) => [SPACE, TAB, FF].includes(text[i]);
  let [open, previousEnd] = [0, 0];
  /** @returns {Found} */
  function inLine() {
    if (at === text.length) return { terminal: LINE_END, end: at };
    const found = matchAt(tables, text, at, canTake);
    const skips = !found.fault && found.terminal === SKIPPED;
    if (found.isFinal || (skips && open > 0)) return found;
    if ((skips || found.fault) && lineBreak(at))
      return { terminal: open > 0 ? SKIPPED : LINE_END, end: at + lineBreak(at) };
    if (found.fault && text[at] === BACKSLASH && lineBreak(at + 1))
      return { terminal: SKIPPED, end: at + 1 + lineBreak(at + 1) };
    let blanks = at;
    while (blanks < found.end && isBlank(blanks)) blanks++;
    return skips && lineBreak(blanks) ? { terminal: SKIPPED, end: blanks } : found;
  }
  const levels = [{ columns: 0, blanks: 0 }];
  lines: for (;;) {
    let [columns, blanks] = [0, 0];
    // A line that is continued from its first column has the indentation of the next.
    while (text[at] === 92 && (text[at + 1] === 10 || text[at + 1] === 13))
      at += text[at + 1] === 13 && text[at + 2] === 10 ? 3 : 2;
    for (; isBlank(at); at++) {
      if (text[at] === FF) [columns, blanks] = [0, 0];
      else [columns, blanks] = [(text[at] === TAB ? columns | 7 : columns) + 1, blanks + 1];
    }
    while (at < text.length) {
      const found = lineBreak(at) ? { terminal: LINE_END, end: at + lineBreak(at) } : inLine();
      if (found.fault || found.terminal > SKIPPED) break;
      at = found.end;
      if (found.terminal === LINE_END) continue lines;
    }
    if (at === text.length) [columns, blanks] = [0, 0];
    for (;;) {
      const level = levels[levels.length - 1];
      if (columns === level.columns && blanks === level.blanks) break;
      if (columns > level.columns && blanks > level.blanks) {
        levels.push({ columns, blanks });
        yield { terminal: layout.indent, at };
      } else if (columns < level.columns && columns <= levels[levels.length - 2].columns) {
        levels.pop();
        yield { terminal: layout.dedent, at: previousEnd };
      } else return yield { terminal: END, at, fault: "the indentation matches no open block" };
    }
    if (at === text.length) return yield { terminal: END, at };
    for (let found = inLine(); ; at = found.end, found = inLine()) {
      const { terminal, fault } = found;
      if (terminal === LINE_END) {
        yield { terminal: open > 0 ? END : layout.newline, at };
        at = previousEnd = found.end;
        break;
      }
      if (!fault && terminal === SKIPPED) continue;
      open = Math.max(0, open + layout.brackets[terminal]);
      yield { terminal, at, fault };
    }
  }
}

/**
 * The terminals of a text, which end with `$` unless there is a fault, and the place of each.
 * @param {LexerTables} tables @param {string} source @param {number} start A state of the parser.
 * @param {Choices} [choices]
 */
function readText(tables, source, start, choices = []) {
  const bare = source.replace(/^\ufeff/, "");
  const bytes = new TextEncoder().encode(bare);
  const text = tables.isBytes ? [...bytes] : Array.from(bare, (c) => c.codePointAt(0) ?? 0);
  /** @param {number} at */
  function place(at) {
    const before = tables.isBytes
      ? new TextDecoder().decode(bytes.subarray(0, at))
      : [...bare].slice(0, at).join("");
    const lines = before.split(/\r\n|\r|\n/);
    return `line ${lines.length}, column ${[...lines[lines.length - 1]].length + 1}`;
  }
  /** @type {?Frame} */
  let stack = { state: start, top: null };
  /** @param {number} terminal @param {number} position @returns {?Frame} The stack after its shift. */
  function after(terminal, position) {
    const last = stack && parse(stack, [terminal], [choices[position]]).at(-1);
    if (last?.action.kind !== "shift") return null;
    return { state: last.action.to, top: { tree: treeNode(terminal), below: last.stack } };
  }
  const [terminals, starts] = [/** @type {number[]} */ ([]), /** @type {number[]} */ ([])];
  let failure = "";
  /** @param {number} terminal */
  const fits = (terminal) => stack !== null && canTake(stack, terminal);
  for (const { terminal, at, fault } of lex(tables, text, 0, fits)) {
    if (fault) failure = `${place(at)}: ${fault}`;
    if (fault) break;
    terminals.push(terminal);
    starts.push(at);
    if (terminal === END) break;
    stack = after(terminal, terminals.length - 1);
  }
  return { terminals, failure, placeOf: (/** @type {number} */ n) => place(starts[n]) };
}
