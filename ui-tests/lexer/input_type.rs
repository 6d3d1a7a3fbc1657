lr_runtime::grammar! {
    parser Parser;

    lexer String {
        r"[a-z]+" => WORD,
    }

    pub all { WORD* }
}

fn main() {}
