lr_runtime::grammar! {
    parser Parser;
    match char { 'a' => "a" }
    pub start { "a" }
}

fn main() {
    let _ = Parser::parse(&['a']);
}
