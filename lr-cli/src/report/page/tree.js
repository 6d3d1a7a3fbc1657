// Draws parse trees, with all leaves on the bottom line so that they read as the sentence.

/** @typedef {{text: string, kind: string, children: Tree[]}} Tree */

/** @param {number} symbol @param {Tree[]} [children] None for a leaf. @returns {Tree} */
function treeNode(symbol, children) {
  const kind = symbol < TERMINALS ? "terminal" : "rule";
  const empty = [{ text: "ε", kind: "empty", children: [] }];
  return { text: NAMES[symbol], kind, children: children?.length === 0 ? empty : (children ?? []) };
}

/** @param {Step[]} steps */
function treeOfSteps(steps) {
  /** @type {{symbol: number, children: Tree[]}[]} */
  const open = [{ symbol: 0, children: [] }];
  for (const step of steps) {
    const { symbol, children } = open[open.length - 1];
    if (step === "dot") children.push({ text: "•", kind: "dot", children: [] });
    else if (typeof step === "number") children.push(treeNode(step));
    else if (step !== "close") open.push({ symbol: step[0], children: [] });
    else open[--open.length - 1].children.push(treeNode(symbol, children));
  }
  return open[0].children;
}

/** @param {Tree[]} roots @param {Tree[]} [marked] Nodes to highlight. */
function drawTrees(roots, marked = []) {
  const [ROW, GAP] = [38, 14];
  // Parents come before their children here, so nothing needs to recurse.
  const boxes = roots.map((tree) => ({
    tree,
    first: 0,
    inner: 0,
    width: 0,
    height: 0,
    left: 0,
    x: 0,
  }));
  for (const box of boxes) {
    box.first = boxes.length;
    for (const tree of box.tree.children) boxes.push({ ...box, tree });
  }
  /** @param {typeof boxes[0]} box */
  const childrenOf = (box) => boxes.slice(box.first, box.first + box.tree.children.length);
  const upwards = [...boxes].reverse();
  for (const box of upwards) {
    box.inner = childrenOf(box).reduce((sum, child) => sum + child.width, 0);
    box.width = Math.max(box.inner, textWidth(box.tree.text) + GAP);
    box.height = childrenOf(box).reduce((most, child) => Math.max(most, child.height + 1), 0);
  }
  /** @param {typeof boxes} row @param {number} left */
  const place = (row, left) => row.reduce((at, box) => (box.left = at) + box.width, left);
  const width = place(boxes.slice(0, roots.length), 2) + 2;
  for (const box of boxes) place(childrenOf(box), box.left + (box.width - box.inner) / 2);
  const top = boxes.reduce((most, box) => Math.max(most, box.height), 0);
  const picture = svg("svg", { class: "tree", width, height: top * ROW + 28 });
  for (const box of upwards) {
    const [children, half] = [childrenOf(box), (textWidth(box.tree.text) + GAP) / 2];
    const middle = children.length
      ? (children[0].x + children[children.length - 1].x) / 2
      : box.left;
    box.x = Math.min(Math.max(middle, box.left + half), box.left + box.width - half);
    const y = (top - box.height) * ROW + 18;
    for (const child of children.filter((child) => child.tree.kind !== "dot")) {
      const d = `M${box.x} ${y + 6}L${child.x} ${y + ROW - 15}V${(top - child.height) * ROW + 3}`;
      picture.append(svg("path", { d }));
    }
    if (marked.includes(box.tree)) {
      picture.append(
        svg("rect", { x: box.x - half + 3, y: y - 15, width: 2 * half - 6, height: 21, rx: 4 }),
      );
    }
    picture.append(svg("text", { x: box.x, y, class: box.tree.kind }, box.tree.text));
  }
  return html("div", { className: "scroller" }, picture);
}
