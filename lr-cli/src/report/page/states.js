// The tab of item sets.

/** @param {Item} item */
function itemRow([production, dot, set]) {
  const lookaheads = set === null ? "" : inlineList(members(set), symbolLink, 6);
  return html("div", { className: "row" }, itemView(production, dot), html("span", {}, lookaheads));
}

/** @param {Action} action @returns {Child[]} */
function actionView({ kind, to }) {
  if (kind === "shift") return ["shift ", stateLink(to)];
  return kind === "reduce" ? [`reduce ${to + 1}: `, itemView(to)] : [kind];
}

/** @param {number} id */
function stateCard(id) {
  const state = STATES[id];
  /** @type {Item[]} */
  const predicted = state.gotos.flatMap(([rule, , set]) =>
    DATA.rules[rule].productions.map((production) => /** @type {Item} */ ([production, 0, set])),
  );
  /** @param {[number, number]} edge */
  const edgeView = ([symbol, to]) =>
    html("span", { className: "chip" }, symbolLink(symbol), " ", stateLink(to));
  const edges = transitions(id);
  const reductions = shownReductions(id)
    .filter(([, lookaheads]) => lookaheads.length > 0)
    .map(([to, lookaheads]) =>
      html(
        "div",
        { className: "row" },
        html("span", {}, html("small", {}, `${to + 1} `), itemView(to)),
        inlineList(lookaheads, symbolLink, 6),
      ),
    );
  /** @param {string} className @returns {(terminal: number) => HTMLElement} */
  const cellRow = (className) => (terminal) =>
    html(
      "div",
      { className },
      "on ",
      html("code", {}, NAMES[terminal]),
      ": ",
      joined(
        shownActions(id, terminal).map((a) => html("span", {}, actionView(a))),
        " or ",
      ),
    );
  const conflicts = state.conflicts.map(cellRow("bad"));
  const cause = DATA.causes.findIndex((cause) => cause.states.includes(id));
  /** @template T @param {T[]} items @param {(item: T) => Child} view */
  const lines = (items, view) => fillLazily(html("div", { className: "capped" }), items, view, 60);
  /** @template T @param {string} term @param {T[]} items @param {(items: T[]) => Child | Child[]} view
   * @returns {[string, Child | Child[]][]} */
  const any = (term, items, view) => (items.length > 0 ? [[term, view(items)]] : []);
  return html(
    "section",
    { className: "card" },
    html("h2", {}, `State ${id}`),
    facts([
      ...any("Reached by", pathTo(id), (path) =>
        inlineList(path, (at) => stateLink(at, NAMES[entrySymbol(at) ?? END]), 40),
      ),
      ["Kernel", lines(state.kernel, itemRow)],
      ...any("Predicted", predicted, (items) => lines(items, itemRow)),
      ...any("Conflicts", conflicts, (rows) => [
        lines(rows, (row) => row),
        html("a", { href: `#conflicts/${cause}` }, "See why"),
      ]),
      ...any("Conflicts that #[glr] allows", state.forks, (forks) => lines(forks, cellRow(""))),
      ...any("Accept", decidedOn(id, "accept"), (ends) => inlineList(ends, symbolLink)),
      ...any(
        "Shift",
        edges.filter(([symbol]) => symbol < TERMINALS),
        (shifts) => inlineList(shifts, edgeView, 24),
      ),
      ...any("Reduce", reductions, (rows) => rows),
      ...any(
        "Goto",
        edges.filter(([symbol]) => symbol >= TERMINALS),
        (gotos) => inlineList(gotos, edgeView, 24),
      ),
      ...any("Precedence", state.decisions, (texts) =>
        lines(texts, (text) => html("div", {}, text)),
      ),
      ...any("Entered from", sources()[id], (from) =>
        inlineList(from, (other) => stateLink(other), 24),
      ),
    ]),
  );
}

/** @returns {View} */
function statesView() {
  const [list, pane] = [html("div", { className: "list" }), html("div", { className: "pane" })];
  let selected = 0;
  /** @param {number} id */
  function entry(id) {
    const [production, dot] = STATES[id].kernel[0];
    const number = html("b", { className: STATES[id].conflicts.length ? "bad" : "" }, `${id} `);
    const title = itemText(production, dot);
    return html(
      "a",
      { href: `#states/${id}`, title, className: id === selected ? "current" : "" },
      number,
      title,
    );
  }
  /** @param {string} query */
  function search(query) {
    const found = findStates(query);
    fillLazily(list, found, entry, 200);
    if (found.length === 0) list.append(html("p", {}, "No state has that in its kernel."));
  }
  search("");
  const box = searchBox("Find a state or an item", search);
  box.onkeydown = (event) => event.key === "Enter" && list.querySelector("a")?.click();
  return {
    element: html("div", { className: "split" }, html("aside", {}, box, list), pane),
    show(id = selected) {
      selected = id < STATES.length ? id : 0;
      list.querySelector(".current")?.classList.remove("current");
      list.querySelector(`[href="#states/${selected}"]`)?.classList.add("current");
      pane.replaceChildren(
        html("section", { className: "card" }, drawAutomaton(selected)),
        stateCard(selected),
      );
      pane.querySelector(".selected")?.scrollIntoView({ block: "nearest", inline: "nearest" });
    },
  };
}
