use lr_runtime::grammar;

grammar! {
    match char { 'a' => "a" }
    pub start { "a" }
}

grammar! {
    match char { 'a' => "a" }
    parser Late;
    pub start { "a" }
}

grammar! {
    parser Unended
    type Output = u8;
    type Error = u8;
    type Error = u16;
    use std::fmt;
    match char { 'a' => "a" }
    enum Token { A }
    pub(crate) start { "a" }
}

grammar! {
    parser Untyped(names);
    pub start { "a" }
}

grammar! {
    parser Tokenless;
    pub start -> u8 { n:NUM => n }
}

fn main() {
    let _: u8 = Tokenless::parse("1".chars()).unwrap();
}
