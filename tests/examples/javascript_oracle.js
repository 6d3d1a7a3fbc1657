// Compares the JavaScript example with acorn: what parses, and the lines of `--statements`.
//
//     node javascript_oracle.js EXAMPLE [--damaged COUNT] FOLDER...
//
// Each file is a script if acorn takes it as one, and else a module. Then come COUNT statements of those files in
// which one token is damaged. `NODE_PATH` says where acorn is.
"use strict";

const acorn = require("acorn");
const { spawnSync } = require("child_process");
const fs = require("fs");
const os = require("os");
const path = require("path");

// What acorn says of the early errors that the example leaves out. docs/javascript.md lists them.
const LEFT_OUT = new RegExp([
  "already been declared", "is already declared", "Argument name clash", "Duplicate ", "Export '.*' is not defined",
  "Invalid regular expression:", "must be declared in an enclosing class", "__proto__", "'super' keyword outside",
  "super\\(\\) call outside", "^Constructor can't", "named '#?constructor'",
  "named prototype", "cannot be a default value", "let is disallowed", "Cannot use '?arguments", "Cannot use '?await",
].join("|"));

function* filesIn(folder) {
  for (const name of fs.readdirSync(folder).sort()) {
    const own = path.join(folder, name);
    const kind = fs.lstatSync(own);
    if (kind.isDirectory()) yield* filesIn(own);
    else if (kind.isFile() && /\.[cm]?js$/.test(name)) yield own;
  }
}

function byAcorn(text, sourceType) {
  try {
    const ecmaVersion = parseFloat(acorn.version.slice(2)) >= 14 ? 2025 : "latest";
    return { tree: acorn.parse(text, { ecmaVersion, sourceType, allowHashBang: true }), sourceType };
  } catch (error) {
    return { error: error.message, sourceType };
  }
}

function statementsOf(tree) {
  const [found, pending] = [[], [tree]];
  while (pending.length > 0) {
    const node = pending.pop();
    if (/(Statement|Declaration)$/.test(node.type)) found.push(node);
    for (const part of Object.values(node)) if (part && typeof part === "object") pending.push(part);
  }
  return found.sort((a, b) => a.start - b.start || b.end - a.end);
}

// acorn counts UTF-16 units, and the example bytes.
function linesOf(text, statements) {
  const offsets = new Uint32Array(text.length + 1);
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    offsets[at + 1] = offsets[at] + (unit < 0x80 ? 1 : unit < 0x800 || unit >> 11 === 0x1b ? 2 : 3);
  }
  return statements.map(node => `${node.type} ${offsets[node.start]} ${offsets[node.end]}\n`).join("");
}

const [example, ...folders] = process.argv.slice(2);
const damagedCount = folders[0] === "--damaged" ? Number(folders.splice(0, 2)[1]) : 0;
const counts = { files: 0, bytes: 0, statements: 0, damaged: 0, refused: 0, leftOut: 0, differences: 0 };

// Gives acorn's statements.
function compare(file, text, label, sourceType) {
  let wanted = byAcorn(text, sourceType ?? "script");
  if (wanted.error && !sourceType) {
    const module = byAcorn(text, "module");
    if (module.tree) wanted = module;
  }
  const flags = wanted.sourceType === "module" ? ["--module"] : [];
  const ours = spawnSync(example, [...flags, "--statements", file], { encoding: "utf8", maxBuffer: 1 << 30 });
  const statements = wanted.tree ? statementsOf(wanted.tree) : [];
  counts.statements += statements.length;
  if (wanted.error && ours.status === 1) counts.refused++;
  else if (wanted.error && ours.status === 0 && LEFT_OUT.test(wanted.error)) counts.leftOut++;
  else if (wanted.error || ours.status !== 0 || ours.stdout !== linesOf(text, statements)) {
    counts.differences++;
    console.log(`${label}\n  acorn: ${wanted.error ?? "parses"}\n  ours: ${ours.stderr.split("\n")[0] || "parses"}`);
  }
  return statements;
}

let seed = 1;
const random = limit => (seed = seed * 48271 % 2147483647) % limit;

const SPARE = ("( ) [ ] { } , ; : ? . ... = => * / ++ - ` \n \n \n a 1 in of let var async await yield new function " +
  "class static get else return").split(" ");

function damage(text) {
  const tokens = [...text.matchAll(/[\w$]+|\S/gu)];
  const { 0: token, index } = tokens[random(tokens.length)];
  const spare = ` ${SPARE[random(SPARE.length)]} `;
  return text.slice(0, index) + ["", spare, spare + token][random(3)] + text.slice(index + token.length);
}

const samples = [];
for (const file of folders.flatMap(folder => [...filesIn(folder)])) {
  const bytes = fs.readFileSync(file);
  const text = bytes.toString();
  counts.files++;
  counts.bytes += bytes.length;
  const sourceType = file.endsWith(".module.js") ? "module" : undefined;
  const short = compare(file, text, file, sourceType).filter(node => node.end - node.start < 400);
  for (let count = Math.min(short.length, 200); count > 0; count--) {
    const { start, end } = short[random(short.length)];
    samples.push(Buffer.from(text.slice(start, end)));
  }
}

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "javascript-"));
for (; counts.damaged < damagedCount; counts.damaged++) {
  const sample = samples[random(samples.length)].toString();
  const opener = /^(import|export)\b/.test(sample) ? "" : ["function f() {", "async function* f() {"][random(2)];
  const [file, text] = [path.join(scratch, "damaged.js"), opener + damage(sample) + (opener && "\n}")];
  fs.writeFileSync(file, text);
  compare(file, text, JSON.stringify(text));
}
fs.rmSync(scratch, { recursive: true });

console.log(`acorn ${acorn.version}:`, JSON.stringify(counts));
process.exitCode = counts.files === 0 || counts.differences > 0 ? 1 : 0;
