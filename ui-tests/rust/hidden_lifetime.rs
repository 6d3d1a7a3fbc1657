lr_runtime::grammar! {
    parser Parser(out: &mut std::fmt::Formatter);
    match char { c => ANY(c: char) }
    pub start { c:ANY => drop(write!(out, "{c}")) }
}

fn main() {}
