lr_runtime::grammar! {
    parser Parser;

    lexer &'src str {
        r"[a-z]*" => WORD,
        "" => WORD,
    }

    pub all { WORD* }
}

fn main() {}
