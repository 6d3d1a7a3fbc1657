// Uses the report only through its elements and its address.

/** @param {string} selector @param {ParentNode} [within] */
const all = (selector, within = document) => [...within.querySelectorAll(selector)];

/** @param {string} selector @param {ParentNode} [within] */
const texts = (selector, within) => all(selector, within).map((found) => found.textContent ?? "");

/** @param {string} hash */
function visit(hash) {
  location.hash = hash;
  dispatchEvent(new Event("hashchange"));
}

/** @param {string} text What to put in the first box of the tab. */
function enter(text) {
  const box = /** @type {HTMLInputElement} */ (all("main input, main textarea")[0]);
  box.value = text;
  box.dispatchEvent(new Event("input"));
}

/** @param {string} label */
function press(label) {
  all("button")
    .find((button) => button.textContent === label)
    ?.dispatchEvent(new Event("click"));
}

/** @param {string} term */
const fact = (term) => all("dt").find((dt) => dt.textContent === term)?.nextSibling?.textContent;

/** @param {string} query */
function ruleNames(query) {
  visit("#rules");
  enter(query);
  return all(".railroad").map((diagram) => texts("h2 a", diagram.closest("section") ?? diagram)[0]);
}

function followDiagram() {
  visit(all(".railroad a")[0].getAttribute("xlink:href") ?? "");
  return texts("h2 a").join();
}

function tableRows() {
  visit("#table");
  return all("tr").map((row) => texts("th, td", row).join(" "));
}

/** @param {string} query */
function stateFacts(query) {
  visit("#states");
  enter(query);
  visit(all(".list a")[0].getAttribute("href") ?? "");
  const boxes = all(".automaton a").length;
  return { title: texts("h2")[0], boxes, path: fact("Reached by"), shifts: fact("Shift") };
}

/** @param {string} input */
function verdict(input) {
  visit("#step");
  enter(input);
  return texts(".status")[0];
}

/** @param {string} input */
function moveTexts(input) {
  verdict(input);
  press("First");
  const moves = [fact("Action")];
  while (moves.at(-1) !== "accept" && moves.length < 2000) {
    press("Step");
    moves.push(fact("Action"));
  }
  return moves;
}

/** The bottom line of each tree, from left to right. */
function conflictTrees() {
  visit("#conflicts");
  /** @param {Element} text @param {string} axis */
  const at = (text, axis) => Number(text.getAttribute(axis));
  return all(".tree").map((tree) => {
    const bottom = Math.max(...all("text", tree).map((text) => at(text, "y")));
    const leaves = all("text", tree).filter((text) => at(text, "y") === bottom);
    return leaves
      .sort((a, b) => at(a, "x") - at(b, "x"))
      .map((leaf) => leaf.textContent)
      .join(" ");
  });
}

function everyTab() {
  return all("nav a").map((link) => {
    visit(link.getAttribute("href") ?? "");
    return { elements: all("*").length, images: all("img").length, text: texts("main")[0] };
  });
}

/** Leaves the result in the page, in JSON that HTML does not escape. @param {() => unknown} test */
function tell(test) {
  let result;
  try {
    result = { value: test() };
  } catch (error) {
    result = { failure: error instanceof Error ? error.stack : String(error) };
  }
  /** @param {string} mark */
  const escaped = (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const output = document.body.appendChild(document.createElement("output"));
  output.textContent = JSON.stringify(result).replace(/[<>&]/g, escaped);
}
