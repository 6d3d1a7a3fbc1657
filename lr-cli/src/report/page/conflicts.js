// The tab of conflicts and warnings.

/** @param {Example} example */
function exampleView({ state, reduce, rival: [production, dot], unifying, trees }) {
  const shifts = dot < DATA.productions[production].symbols.length;
  const choices = [
    ["Reduce ", itemView(reduce)],
    shifts ? ["Shift in ", itemView(production, dot)] : ["Reduce ", itemView(production)],
  ];
  const verdict = unifying
    ? "the same symbols have two trees, so the grammar is ambiguous"
    : "two inputs look alike up to the •";
  const figures = trees.map((steps, side) =>
    html("figure", {}, html("figcaption", {}, choices[side]), drawTrees(treeOfSteps(steps))),
  );
  return html(
    "div",
    {},
    html("p", {}, "In ", stateLink(state, `state ${state}`), `, ${verdict}.`),
    html("div", { className: "pair" }, figures),
  );
}

/** @param {Cause} cause */
function causeCard({ message, text, states, examples }) {
  const title = message.split("`").map((part, at) => (at % 2 ? html("code", {}, part) : part));
  const card = html(
    "section",
    { className: "card" },
    html("h2", { className: "bad" }, title),
    examples.slice(0, 1).map(exampleView),
  );
  if (examples.length > 1) {
    const others = html(
      "details",
      {},
      html("summary", {}, counted(examples.length - 1, "more example")),
    );
    others.ontoggle = once(() =>
      others.appendChild(html("div", {}, examples.slice(1).map(exampleView))),
    );
    card.append(others);
  }
  card.append(
    html("pre", {}, text),
    facts([["States", inlineList(states, (id) => stateLink(id), 24)]]),
  );
  return card;
}

/** @param {number} id A state with forks. */
function forkCard(id) {
  /** @param {number} terminal @returns {[string, Child | Child[]]} */
  const row = (terminal) => [
    `On ${NAMES[terminal]}`,
    joined(
      shownActions(id, terminal).map((action) => html("span", {}, actionView(action))),
      " or ",
    ),
  ];
  return html(
    "section",
    { className: "card" },
    html("h2", {}, "Conflicts that #[glr] allows in ", stateLink(id, `state ${id}`)),
    facts(STATES[id].forks.map(row)),
  );
}

/** @returns {View} */
function conflictsView() {
  const element = html("div", { className: "pane" });
  return {
    element,
    show(id) {
      if (id !== undefined && id < DATA.causes.length) {
        element.replaceChildren(
          causeCard(DATA.causes[id]),
          html("a", { href: "#conflicts" }, "All conflicts"),
        );
        return;
      }
      const causes = DATA.causes.length ? `, from ${counted(DATA.causes.length, "cause")}` : "";
      /** @param {string} text */
      const warning = (text) => html("section", { className: "card" }, html("pre", {}, text));
      const forked = STATES.flatMap((state, at) => (state.forks.length ? [at] : []));
      element.replaceChildren(
        html("p", {}, `The ${DATA.algorithm} table has ${DATA.conflicts}${causes}.`),
        fillLazily(html("div", {}), DATA.causes, causeCard, 10),
        fillLazily(html("div", {}), forked, forkCard, 20),
        fillLazily(html("div", {}), DATA.warnings, warning, 20),
      );
    },
  };
}
