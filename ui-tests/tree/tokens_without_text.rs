// A tree keeps the text, so tokens alone are not enough.

lr_runtime::grammar! {
    #[tree]
    parser Parser;
    match char { 'a' => "a" }

    pub file { "a" }
}

fn main() {
    let _ = Parser::tree([('a', 0..1)]);
}
