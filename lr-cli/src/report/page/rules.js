// The tab of railroad diagrams.

/** @param {number} id @param {boolean} open Whether to show the details at once. */
function ruleCard(id, open) {
  const rule = DATA.rules[id];
  const frame = html("div", { className: "scroller", innerHTML: rule.diagram });
  const picture = frame.querySelector("svg");
  picture?.setAttribute("width", String(picture.viewBox.baseVal.width));
  const details = html("details", { open }, html("summary", {}, "Productions, sets and uses"));
  const fill = once(() => details.appendChild(ruleFacts(id)));
  details.ontoggle = fill;
  if (open) fill();
  const start = DATA.starts.some((start) => start.rule === id) ? ", a start symbol" : "";
  const place = html("small", {}, `line ${rule.line}${start}`);
  return html(
    "section",
    { className: "card" },
    html("h2", {}, symbolLink(TERMINALS + id), place),
    frame,
    details,
  );
}

/** @param {number} id */
function ruleFacts(id) {
  const rule = DATA.rules[id];
  const users = DATA.productions.filter((p) => p.rule !== 0 && p.symbols.includes(TERMINALS + id));
  const predicting = STATES.flatMap((_, state) => (gotoOf(state, id) === undefined ? [] : [state]));
  /** @param {number} production */
  const line = (production) =>
    html("div", {}, html("small", {}, `${production + 1} `), itemView(production));
  return facts([
    ["Productions", fillLazily(html("div", { className: "capped" }), rule.productions, line, 100)],
    ["FIRST", [inlineList(members(rule.first), symbolLink), rule.nullable ? " ε" : ""]],
    ["FOLLOW", inlineList(members(rule.follow), symbolLink)],
    ["Used by", inlineList([...new Set(users.map((user) => TERMINALS + user.rule))], symbolLink)],
    ["Predicted in", inlineList(predicting, (state) => stateLink(state))],
  ]);
}

/** @returns {View} */
function rulesView() {
  const written = DATA.rules.flatMap((rule, id) => (rule.generated ? [] : [id]));
  const [list, cards] = [html("div", { className: "list" }), html("div", { className: "pane" })];
  let found = written;
  const showFound = () => {
    fillLazily(cards, found, (id) => ruleCard(id, false), 12);
    if (found.length === 0)
      cards.append(html("p", {}, "No rule has that name or uses that symbol."));
  };
  /** @param {string} query */
  function search(query) {
    const word = query.trim().toLowerCase();
    const hits = NAMES.map((name) => name.toLowerCase().includes(word));
    /** @param {number} id */
    const uses = (id) =>
      DATA.rules[id].productions.some((p) => DATA.productions[p].symbols.some((s) => hits[s]));
    const named = written.filter((id) => hits[TERMINALS + id]);
    found = named.concat(written.filter((id) => !hits[TERMINALS + id] && uses(id)));
    fillLazily(list, found, (id) => html("a", { href: `#rules/${id}` }, DATA.rules[id].name), 200);
    showFound();
  }
  search("");
  return {
    element: html(
      "div",
      { className: "split" },
      html("aside", {}, searchBox("Find a rule or a symbol", search), list),
      cards,
    ),
    show(id) {
      if (id === undefined || id >= DATA.rules.length) showFound();
      else cards.replaceChildren(ruleCard(id, true), html("a", { href: "#rules" }, "All rules"));
      cards.scrollTop = 0;
    },
  };
}
