//! Half-typed code: an item in the middle of a file is cut off at each of its bytes.

use crate::{jsonc, lua};
use lr_tests::Cuts;

pub const LUA: &str = r#"local Queue = {}

function Queue.new(limit)
  return setmetatable({ items = {}, limit = limit or 16 }, { __index = Queue })
end

function Queue:drain(handle, ...)
  local count, failures = 0, {}
  -- The oldest comes first.
  for index, item in ipairs(self.items) do
    if type(item) == "table" and not item.done then
      local ok, message = pcall(function()
        return handle(item[1], #item + 2 * index)
      end)
      failures[#failures + 1] = not ok and ("item %d: %s"):format(index, message) or nil
    elseif item == nil then
      break
    else
      repeat
        count = count + 1
      until count >= self.limit
    end
  end
  while count > 0 do
    count = count - 1
  end
  return count, failures
end

function Queue:size()
  return #self.items
end

return Queue
"#;

const JSON: &str = r#"{
  "name": "queue",
  "targets": [
    { "kind": ["lib", "test"], "size": -1.5e3, "doc": true },
    {
      "kind": [],
      // Not built yet.
      "features": { "default": ["std", null], "extra": [[1, 2], { "on": false }] }
    }
  ],
  "version": "1.0.0",
  "private": true
}
"#;

fn assert_mostly_good(cuts: Cuts, bad: &[&str]) {
    let ends = Vec::from_iter(bad.iter().map(|text| text.lines().last().unwrap_or_default()));
    assert!(cuts.all > 200 && cuts.good * 100 >= cuts.all * 98, "{cuts:?} {ends:#?}");
}

#[test]
fn a_function_being_typed_keeps_its_kind_and_its_neighbours() {
    let (root, mut cuts) = (lua(LUA), Cuts::default());
    let bad = cuts.of_item((LUA, &root.children().nth(2).unwrap()), &lua);
    assert_mostly_good(cuts, &bad);
}

#[test]
fn so_does_a_member_of_an_object() {
    let (parse, mut cuts) = (|text: &str| jsonc::Json::tree(text).root(), Cuts::default());
    let root = parse(JSON);
    let bad = cuts.of_item((JSON, &root.first_child().unwrap().children().nth(1).unwrap()), &parse);
    assert_mostly_good(cuts, &bad);
}

lr_runtime::grammar! {
    #[tree]
    parser Indented;

    #[indent(NEWLINE, INDENT, DEDENT)]
    lexer &'src str { " " => _, r"[a-z]+" => NAME }

    pub file { (definition | statement)* }
    definition { "@" NAME "(" list<NAME, ","> ")" block }
    block { ":" NEWLINE INDENT statement+ DEDENT }
    statement { (NAME "=")? expr NEWLINE, "if" expr block ("else" block)? }
    expr { NAME, expr "(" list<expr, ","> ")" }
}

#[test]
fn and_a_block_that_is_made_by_indentation() {
    let item = "@ second(left, right):\n  total = add(left, twice(right,\n    left))\n  if small(total):\n    if odd:\n      \
                show(total, left, right)\n    total = zero\n  else:\n    warn(about(total), now)\n  give(total, and, some, more)\n";
    let text = &format!("@ first():\n  a\n{item}@ third():\n  b\n");
    let (parse, mut cuts) = (|text: &str| Indented::tree(text).root(), Cuts::default());
    let bad = cuts.of_item((text, &parse(text).children().nth(1).unwrap()), &parse);
    assert_mostly_good(cuts, &bad);
}
