// Makes elements. A string is always added as text, never as markup.

/** @typedef {Node | string} Child */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, unknown>} properties
 * @param {...(Child | Child[])} children
 */
function html(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  for (const child of children.flat()) element.append(child);
  return element;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {...(Child | Child[])} children
 */
function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  for (const child of children.flat()) element.append(child);
  return element;
}

/** The width of a character of the pictures' 13px monospace font. */
const CHARACTER = 7.83;

/** @param {string} text */
function textWidth(text) {
  const wide = text.match(/[\u1100-\u115f\u2e80-\ud7a3\uf900-\ufaff\uff00-\uff60]/g)?.length ?? 0;
  return (text.length + wide) * CHARACTER;
}

/** @param {number} count @param {string} noun */
function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {Child[]} children @param {string} separator */
function joined(children, separator) {
  return children.flatMap((child, position) => (position === 0 ? [child] : [separator, child]));
}

/** @param {number} symbol */
function symbolLink(symbol) {
  if (symbol < TERMINALS) return html("span", { className: "terminal" }, NAMES[symbol]);
  return html("a", { className: "rule", href: `#rules/${symbol - TERMINALS}` }, NAMES[symbol]);
}

/** @param {number} id @param {string} [text] */
function stateLink(id, text = String(id)) {
  return html("a", { href: `#states/${id}` }, text);
}

/** @param {number} production @param {number} [dot] */
function itemView(production, dot) {
  const { rule, symbols } = DATA.productions[production];
  const words = symbols.map(symbolLink);
  if (dot !== undefined) words.splice(dot, 0, html("span", { className: "dot" }, "•"));
  const body = words.length > 0 ? joined(words, " ") : "ε";
  return html("code", {}, symbolLink(TERMINALS + rule), " → ", body);
}

/**
 * The first few of a list in a line, and a button for the rest.
 * @template T @param {T[]} items @param {(item: T) => Child} view
 */
function inlineList(items, view, most = 14) {
  const all = () => joined(items.map(view), " ");
  if (items.length <= most + 2) return html("code", {}, all());
  const list = html("code", {}, joined(items.slice(0, most).map(view), " "), " ");
  const onclick = () => list.replaceChildren(html("span", {}, all()));
  list.append(html("button", { className: "more", onclick }, `+${items.length - most}`));
  return list;
}

/**
 * Fills `container` a batch at a time, as its end comes into view.
 * @template T
 * @param {HTMLElement} container
 * @param {T[]} items
 * @param {(item: T) => Child} view
 * @param {number} batch
 */
function fillLazily(container, items, view, batch) {
  let shown = 0;
  const more = html("button", { className: "more", onclick: () => add() });
  const watcher = new IntersectionObserver((seen) => seen.at(-1)?.isIntersecting && add());
  function add() {
    watcher.disconnect();
    more.remove();
    container.append(...items.slice(shown, (shown += batch)).map(view));
    if (shown >= items.length) return;
    more.textContent = `${items.length - shown} more`;
    watcher.observe(container.appendChild(more));
  }
  container.replaceChildren();
  add();
  return container;
}

/** @param {string} placeholder @param {(query: string) => void} search */
function searchBox(placeholder, search) {
  const box = html("input", {
    type: "search",
    placeholder,
    ariaLabel: placeholder,
    spellcheck: false,
  });
  box.oninput = () => search(box.value);
  return box;
}

/** @param {[string, Child | Child[]][]} entries */
function facts(entries) {
  return html(
    "dl",
    {},
    entries.flatMap(([term, value]) => [html("dt", {}, term), html("dd", {}, value)]),
  );
}

/** A tab. `show` takes the number after the slash of the address, if there is one.
 * @typedef {{element: HTMLElement, show: (id: number | undefined) => void}} View */
