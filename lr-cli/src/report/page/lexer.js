// A port of lr-runtime's lexer. It stops at the first fault, so it needs nothing for repairs.

/**
 * @typedef {{newline: number, indent: number, dedent: number, brackets: number[],
 *   hasLinesInBrackets: boolean}} Layout
 * @typedef {{isBytes: boolean, runs: [start: number, kind: number][], rows: number[],
 *   width: number, start: number, arms: [terminal: number, isExtended: boolean][],
 *   contextual: [terminal: number, start: number, rivals: number, names: number[]][],
 *   conditions: number[], lineEnds: [terminal: number, when: number, roles: number[]][],
 *   layout: ?Layout, isTextWrong?: boolean}} LexerTables
 * @typedef {{tables: LexerTables, text: number[], start: number, isAfterBreak: boolean}} Site
 * @typedef {{terminal: number, end: number, fault?: string, isFinal?: boolean, at?: number}} Found `terminal`
 *   means nothing beside a fault. A final fault is one that a line break does not excuse, and
 *   `at` is the place of one inside a token.
 * @typedef {(terminal: number) => boolean} CanTake
 */

const [SKIPPED, NONE, NO_RANK] = [0, 0xffff, Infinity];

/** @param {number | undefined} unit */
const isBreak = (unit) => unit === 10 || unit === 13;

/** Whether skipped text ends a line, which Unicode's two separators do too. @param {number[]} gap */
const endsLine = (gap) =>
  gap.some((unit, at) => isBreak(unit) || unit >> 1 === 0x1014 || (unit === 0xe2 && gap[at + 1] === 0x80 && gap[at + 2] >> 1 === 0x54));

/** @param {LexerTables} tables @param {number} state @param {number | undefined} unit */
function lexerStep({ runs, rows, width }, state, unit) {
  if (unit === undefined) return 0;
  let [low, high] = [0, runs.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (runs[middle][0] <= unit) low = middle;
    else high = middle;
  }
  return rows[state * width + 2 + runs[low][1]];
}

/**
 * Whether a test of a condition holds for a match that ends at `end`.
 * @param {Site} site @param {number} test @param {number} end @returns {boolean}
 */
function holds(site, test, end) {
  const { tables, text } = site;
  const [at, look] = [test & 8 ? end : site.start, test >>> 16];
  const splitsBreak = text[at - 1] === 13 && text[at] === 10;
  const ahead = () => longestMatch({ ...site, start: at }, look).rank !== NO_RANK;
  /** @param {number} start */
  const isBehind = (start) => {
    const state = text.slice(start, at).reduce((from, unit) => lexerStep(tables, from, unit), look);
    return start >= 0 && accepted({ ...site, start }, state, at)[0] !== NO_RANK;
  };
  const behind = () => [0, 1, 2, 3, 4].some((length) => isBehind(at - length));
  const kinds = [
    () => (at === 0 || isBreak(text[at - 1])) && !splitsBreak,
    () => (at === text.length || isBreak(text[at])) && !splitsBreak,
    () => !site.isAfterBreak,
    ahead,
    behind,
    () => ahead() !== behind(),
  ];
  return kinds[test & 7]() === !(test & 16);
}

/**
 * The rank of the best match that ends at `end`, and the state in which the scan goes on.
 * @param {Site} site @param {number} state @param {number} end @returns {[number, number]}
 */
function accepted(site, state, end) {
  const { rows, width, conditions } = site.tables;
  let best = rows[state * width] === NONE ? NO_RANK : rows[state * width] + 0x8000;
  const list = state && conditions[state];
  for (let [left, at] = [list ? conditions[list] : 0, list + 1]; left > 0; left--) {
    const [rank, then, count] = conditions.slice(at, (at += 3));
    if (!conditions.slice(at, (at += count)).every((test) => holds(site, test, end))) continue;
    best = Math.min(best, rank);
    if (then > NONE) continue;
    const later = accepted(site, then, end);
    return [Math.min(best, later[0]), later[1]];
  }
  return [best, state];
}

/**
 * The rank of the first match with conditions in a state, and what it needs.
 * @param {Site} site @param {number} state @param {number} end @returns {?[number, string]}
 */
function unmet(site, state, end) {
  const { conditions } = site.tables;
  const list = state && conditions[state];
  const tests = list ? conditions.slice(list + 4, list + 4 + conditions[list + 3]) : [];
  const failed = tests.find((test) => !holds(site, test, end));
  if (failed === undefined) return null;
  const needs = ["it must start its line", "it must end its line", "it cannot start a line"];
  const other = failed & 8 ? "what follows it does not fit" : "it cannot touch what is before it";
  return [conditions[list + 1], needs[failed & 7] ?? other];
}

/**
 * The longest match from a state, and how far the automaton got.
 * @param {Site} site @param {number} state
 */
function longestMatch(site, state) {
  const { tables, text, start } = site;
  let [rank, end, reached] = [accepted(site, state, start)[0], start, start];
  for (let next; (next = lexerStep(tables, state, text[reached])) !== 0; ) {
    const [own, after] = accepted(site, next, ++reached);
    if (own !== NO_RANK) [rank, end] = [own, reached];
    state = after;
  }
  return { rank, end, reached, state, begun: tables.rows[state * tables.width + 1] };
}

/**
 * The first fault of a token that has its end.
 * @param {Site} site @returns {?[start: number, end: number]}
 */
function faultInside(site) {
  const { tables, text, start } = site;
  const [afterLetter, accepts] = [
    (/** @type {number} */ state) => lexerStep(tables, state, 122),
    (/** @type {number} */ state) => tables.rows[state * tables.width] !== NONE,
  ];
  let [state, at, body, from, faults] = [tables.start, start, 0, 0, /** @type {[number, number][]} */ ([])];
  while (accepted(site, state, at)[0] === NO_RANK) {
    const [own, next] = [afterLetter(state), lexerStep(tables, state, text[at])];
    if (own !== 0 && afterLetter(own) === own && !accepts(own)) [body, from] = [own, at];
    if (next !== 0) [state, at] = [next, at + 1];
    else if (!body || at === text.length || isBreak(text[at]) || faults.length === 8) return null;
    else {
      if (at - from < 2 || /[^\W_]/.test(String.fromCharCode(text[at]))) at++;
      faults.push([from, at]);
      state = body;
    }
  }
  return faults[0] ?? null;
}

/**
 * The token, skipped text or fault that starts at `at`, which must be inside the text. The token before it ends
 * at `gap`.
 * @param {LexerTables} tables @param {number[]} text @param {number} gap @param {number} at
 * @param {CanTake} canTake
 * @returns {Found}
 */
function matchAt(tables, text, gap, at, canTake) {
  const site = { tables, text, start: at, isAfterBreak: endsLine(text.slice(gap, at)) };
  /** @param {number} state */
  const scan = (state) => longestMatch(site, state);
  /** @param {number} rank */
  const armOf = (rank) => tables.arms[rank & 0x7fff];
  let best, rivals, misplaced;
  for (const [terminal, start, others, names] of tables.contextual) {
    const own = { ...scan(start), names };
    if (own.rank === NO_RANK) continue;
    const isWord = own.end === own.reached && lexerStep(tables, own.state, 32) === 0 && !armOf(own.rank)[1];
    if (isWord && own.end > (misplaced?.end ?? 0)) misplaced = { terminal, end: own.end };
    if (!canTake(terminal)) continue;
    if (!best || own.end > best.end || (own.end === best.end && own.rank < best.rank)) best = own;
    rivals ??= others;
  }
  const rival = scan(rivals ?? tables.start);
  /** @param {number} index */
  const isLetter = (index) => text[index] >= 0x80 || /\w/.test(String.fromCharCode(text[index]));
  if (!best) {
    const isOpen = rival.reached === text.length && rival.begun >= 0x8000 && rival.begun !== NONE;
    const isToken = rival.rank !== NO_RANK && armOf(rival.rank)[0] !== SKIPPED;
    if (tables.isTextWrong && isOpen && isToken && text.slice(rival.end).some((unit) => unit > 32))
      return { terminal: SKIPPED, end: rival.reached, fault: "unfinished skipped text" };
    best = rival;
  } else if (rival.end > best.end || (rival.end === best.end && rival.rank < best.rank)) {
    const [terminal] = armOf(rival.rank);
    const isOneWord = (isLetter(best.end - 1) && isLetter(best.end)) || best.names.includes(rival.rank & 0x7fff);
    if (terminal === SKIPPED || (rival.end > best.end && isOneWord) || canTake(terminal)) best = rival;
  }
  /** @param {number} end */
  const quoted = (end) => `\`${String.fromCodePoint(...text.slice(at, Math.min(end, at + 80)))}\``;
  if (best.rank !== NO_RANK) {
    const [terminal, isExtended] = armOf(best.rank);
    if (!isExtended) return { terminal, end: best.end };
    const cause = "needs the Rust code of #[extend], which `cargo lr` cannot run";
    return { terminal, end: best.end, fault: `${quoted(best.end)} ${cause}`, isFinal: true };
  }
  if (text[at] === 92 || isBreak(text[at])) misplaced = undefined;
  if (misplaced && misplaced.end >= best.reached) return misplaced;
  const [failed, need] = unmet(site, best.state, best.reached) ?? [];
  if (need && armOf(failed)[0] !== SKIPPED)
    return { terminal: SKIPPED, end: best.reached, fault: `misplaced ${NAMES[armOf(failed)[0]]}: ${need}` };
  if (best.begun === NONE || best.reached <= at + Number(armOf(best.begun)[0] === SKIPPED)) {
    if (misplaced) return misplaced;
    return { terminal: SKIPPED, end: at + 1, fault: `stray character ${quoted(at + 1)}` };
  }
  const [terminal] = armOf(best.begun);
  const inside = terminal === SKIPPED ? null : faultInside(site);
  if (inside) {
    const written = String.fromCodePoint(...text.slice(...inside)).replace("\t", "\\t");
    return { terminal, end: inside[1], at: inside[0], fault: `invalid \`${written}\` in ${NAMES[terminal]}` };
  }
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
  const [POSSIBLE, AFTER, NEEDED] = [0, 1, 2];
  for (let [gap, previous, hasBreak, given] = [at, END, false, Infinity]; ; ) {
    /** @type {Found} */
    const found = at < text.length ? matchAt(tables, text, gap, at, canTake) : { terminal: END, end: at };
    const { terminal, end, fault } = found;
    if (at < text.length && !fault && terminal === SKIPPED) {
      hasBreak ||= text[at] !== 92 && endsLine(text.slice(at, end));
      at = end;
      continue;
    }
    const isLineEnd = at === text.length || hasBreak;
    hasBreak = false;
    const due = tables.lineEnds.findIndex(([own, when, roles], index) => {
      if (previous === END && (index <= given || when !== NEEDED)) return false;
      if (isLineEnd && when === POSSIBLE) return canTake(own);
      if (isLineEnd && when === AFTER && roles[previous] & 1) return true;
      const isDue = (isLineEnd && when === NEEDED) || (!fault && roles[terminal] & 2);
      return isDue && (fault || !canTake(terminal)) && canTake(own);
    });
    if (due >= 0) {
      yield { terminal: tables.lineEnds[due][0], at: gap };
      [at, previous, given] = [gap, END, due];
      continue;
    }
    yield { terminal, at: found.at ?? at, fault };
    [at, gap, previous] = [end, end, terminal];
  }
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
  let [open, previousEnd, gap, endsLines] = [0, 0, 0, true];
  /** @returns {Found} */
  function inLine() {
    if (at === text.length) return { terminal: LINE_END, end: at };
    const found = matchAt(tables, text, gap, at, canTake);
    const skips = !found.fault && found.terminal === SKIPPED;
    if (found.isFinal || (skips && !endsLines)) return found;
    if ((skips || found.fault) && lineBreak(at))
      return { terminal: endsLines ? LINE_END : SKIPPED, end: at + lineBreak(at) };
    if (found.fault && text[at] === BACKSLASH && lineBreak(at + 1))
      return { terminal: SKIPPED, end: at + 1 + lineBreak(at + 1) };
    let blanks = at;
    while (blanks < found.end && isBlank(blanks)) blanks++;
    return skips && lineBreak(blanks) ? { terminal: SKIPPED, end: blanks } : found;
  }
  const levels = [{ columns: 0, blanks: 0, open: 0 }];
  lines: for (;;) {
    let [columns, blanks] = [0, 0];
    // A line that is continued from its first column has the indentation of the next.
    while (text[at] === 92 && (text[at + 1] === 10 || text[at + 1] === 13))
      at += text[at + 1] === 13 && text[at + 2] === 10 ? 3 : 2;
    for (; isBlank(at); at++) {
      if (text[at] === FF) [columns, blanks] = [0, 0];
      else [columns, blanks] = [(text[at] === TAB ? columns | 7 : columns) + 1, blanks + 1];
    }
    if (text[at] === BACKSLASH && lineBreak(at + 1)) blanks = columns;
    endsLines = true;
    while (at < text.length) {
      const found = lineBreak(at) ? { terminal: LINE_END, end: at + lineBreak(at) } : inLine();
      if (found.fault || found.terminal > SKIPPED) break;
      at = found.end;
      if (found.terminal === LINE_END) continue lines;
    }
    if (at === text.length) [columns, blanks] = [0, 0];
    for (;;) {
      const level = levels[levels.length - 1];
      if (open > 0 ? columns <= level.columns || !canTake(layout.indent) : columns === level.columns && blanks === level.blanks) break;
      if (open > 0 || (columns > level.columns && blanks > level.blanks)) {
        levels.push({ columns, blanks, open });
        open = 0;
        yield { terminal: layout.indent, at };
      } else if (columns < level.columns && (level.open > 0 || columns <= levels[levels.length - 2].columns)) {
        levels.pop();
        open = level.open;
        yield { terminal: layout.dedent, at: previousEnd };
      } else {
        const byTabs = Math.sign(columns - level.columns) !== Math.sign(blanks - level.blanks);
        const cause = byTabs ? "mixes tabs and spaces unlike its block" : "matches no open block";
        return yield { terminal: END, at, fault: `the indentation ${cause}` };
      }
    }
    endsLines = open === 0;
    if (at === text.length) return yield { terminal: END, at };
    for (let [found, from] = [inLine(), at]; ; at = found.end, found = inLine()) {
      const { terminal, fault } = found;
      if (terminal === LINE_END) {
        yield { terminal: endsLines ? layout.newline : END, at };
        at = previousEnd = found.end;
        break;
      }
      if (!fault && terminal === SKIPPED) continue;
      const mayEnd = layout.hasLinesInBrackets && !endsLines && !fault && text.slice(from, at).some(isBreak);
      if (mayEnd && canTake(layout.newline) && !canTake(terminal)) {
        [found, endsLines] = [{ terminal, end: from }, true];
        continue;
      }
      open = Math.max(0, open + layout.brackets[terminal]);
      [gap, from, endsLines] = [found.end, found.end, open === 0];
      yield { terminal, at: found.at ?? at, fault };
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
  // A comment that is never closed counts only in a text that does not parse without it.
  if (!tables.isTextWrong && (failure || !fits(END)))
    return readText({ ...tables, isTextWrong: true }, source, start, choices);
  return { terminals, failure, placeOf: (/** @type {number} */ n) => place(starts[n]) };
}
