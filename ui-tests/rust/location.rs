#[derive(Clone, Debug)]
struct Line(u32);

lr_runtime::grammar! {
    parser Parser;
    type Location = Line;
    match char { c => ANY(c: char) }
    pub start -> (char, u32) { at @ c:ANY => (c, at.start.0) }
}

fn main() {
    let _ = Parser::parse([('a', Line(1)..Line(2))]);
}
