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
