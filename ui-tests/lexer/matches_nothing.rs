lr_runtime::grammar! {
    parser Parser;

    lexer &'src str {
        r"[a-z&&0-9]+" => WORD,
    }

    pub all { WORD* }
}

fn main() {}
