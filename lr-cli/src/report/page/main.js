// The heading, and the tabs. The address names the tab and a number in it, as in `#states/12`.

const TABS = [
  {
    key: "rules",
    title: "Rules",
    count: DATA.rules.filter((rule) => !rule.generated).length,
    view: once(rulesView),
  },
  { key: "states", title: "States", count: STATES.length, view: once(statesView) },
  { key: "table", title: "Table", count: 0, view: once(tableView) },
  {
    key: "conflicts",
    title: DATA.warnings.length > 0 ? "Conflicts and warnings" : "Conflicts",
    count: DATA.causes.length + DATA.warnings.length,
    view: once(conflictsView),
  },
  { key: "step", title: "Step through", count: 0, view: once(stepperView) },
].map((tab) => {
  const count = tab.count ? html("small", {}, tab.count.toLocaleString("en")) : "";
  return { ...tab, link: html("a", { href: `#${tab.key}` }, tab.title, count) };
});

const main = html("main", {});

function route() {
  const [key, id] = location.hash.slice(1).split("/");
  const current = TABS.find((tab) => tab.key === key) ?? TABS[0];
  for (const tab of TABS) tab.link.ariaCurrent = tab === current ? "page" : null;
  const { element, show } = current.view();
  if (main.firstChild !== element) main.replaceChildren(element);
  show(/^\d+$/.test(id) ? Number(id) : undefined);
}

document.title = `${DATA.name}: grammar report`;
document.body.append(
  html(
    "header",
    {},
    html(
      "h1",
      {},
      DATA.name,
      html(
        "small",
        {},
        `${DATA.file} · ${DATA.algorithm} · `,
        html("span", { className: DATA.causes.length ? "bad" : "" }, DATA.conflicts),
      ),
    ),
    html(
      "div",
      { className: "classes" },
      DATA.classes.map(([title, verdict]) =>
        html(
          "span",
          { className: verdict === "no" || verdict === "unknown" ? "chip" : "chip good" },
          verdict === "no" ? `not ${title}` : verdict === "yes" ? title : `${title} ${verdict}`,
        ),
      ),
    ),
    html(
      "nav",
      {},
      TABS.map((tab) => tab.link),
    ),
  ),
  main,
);
addEventListener("hashchange", route);
// A link to the address that is already shown changes no hash, but a search may have changed the view.
addEventListener("click", ({ target }) => {
  if (target instanceof Element && target.closest("a")?.getAttribute("href") === location.hash)
    route();
});
route();
