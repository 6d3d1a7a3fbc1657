// The tab of ACTION and GOTO. A large table is shown a page of states at a time, without the columns
// that are empty on that page.

/** @param {Action} action @returns {Child} */
function entryView({ kind, to }) {
  if (kind === "shift") return stateLink(to, `s${to}`);
  if (kind !== "reduce") return html("b", {}, kind === "accept" ? "acc" : "err");
  const href = `#rules/${DATA.productions[to].rule}`;
  return html("a", { className: "terminal", href, title: itemText(to) }, `r${to + 1}`);
}

/** @param {number[]} rows @param {string} query Words, of which a column's name must have one. */
function drawTable(rows, query) {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  /** @param {number} symbol */
  const wanted = (symbol) =>
    words.length === 0 || words.some((word) => NAMES[symbol].toLowerCase().includes(word));
  const terminals = DATA.columns.filter(
    (t) => wanted(t) && rows.some((id) => decidedAction(id, t)),
  );
  const rules = [...new Set(rows.flatMap((id) => STATES[id].gotos.map(([rule]) => rule)))]
    .filter((rule) => wanted(TERMINALS + rule))
    .sort((a, b) => a - b);
  const edge = (/** @type {number} */ position) => (position === 0 ? "edge" : "");
  const head = html(
    "tr",
    {},
    html("th", {}, "state"),
    terminals.map((terminal) => html("th", {}, symbolLink(terminal))),
    rules.map((rule, at) => html("th", { className: edge(at) }, symbolLink(TERMINALS + rule))),
  );
  const body = rows.map((id) =>
    html(
      "tr",
      {},
      html("th", {}, stateLink(id)),
      terminals.map((terminal) => {
        const entries = shownActions(id, terminal).map(entryView);
        if (STATES[id].forks.includes(terminal)) {
          const title = "A conflict that #[glr] allows";
          return html("td", { className: "fork", title }, joined(entries, "|"));
        }
        const className = STATES[id].conflicts.includes(terminal) ? "conflict" : "";
        return html("td", { className }, joined(entries, "/"));
      }),
      rules.map((rule, at) => {
        const target = gotoOf(id, rule);
        return html("td", { className: edge(at) }, target === undefined ? "" : stateLink(target));
      }),
    ),
  );
  return html("table", { className: "grid" }, html("thead", {}, head), html("tbody", {}, body));
}

/** @returns {View} */
function tableView() {
  const pageSize = Math.max(10, Math.min(200, Math.floor(20000 / NAMES.length)));
  let [first, stateQuery, columnQuery] = [0, "", ""];
  const [frame, position] = [html("div", { className: "frame" }), html("span", {})];
  const previous = html("button", { onclick: () => draw(first - pageSize) }, "Previous");
  const next = html("button", { onclick: () => draw(first + pageSize) }, "Next");
  const conflicted = html("input", { type: "checkbox", onchange: () => draw(0) });
  /** @param {(typeof STATES)[number]} state */
  const isContested = (state) => state.conflicts.length + state.forks.length > 0;
  /** @param {number} from */
  function draw(from) {
    const found = findStates(stateQuery).filter(
      (id) => !conflicted.checked || isContested(STATES[id]),
    );
    const rows = found.slice((first = from), first + pageSize);
    [previous.disabled, next.disabled] = [first === 0, first + pageSize >= found.length];
    previous.hidden = next.hidden = found.length <= pageSize;
    const range = previous.hidden ? "" : `${first + 1}–${first + rows.length} of `;
    position.textContent = range + counted(found.length, "state");
    frame.replaceChildren(drawTable(rows, columnQuery));
  }
  draw(0);
  const tools = html(
    "div",
    { className: "tools" },
    searchBox("States: a number, or words of an item", (query) => ((stateQuery = query), draw(0))),
    searchBox("Columns: names of symbols", (query) => ((columnQuery = query), draw(first))),
    html("label", { hidden: !STATES.some(isContested) }, conflicted, " with conflicts"),
    previous,
    next,
    position,
  );
  return { element: html("div", { className: "pane column" }, tools, frame), show() {} };
}
