#![deny(deprecated)]

lr_runtime::grammar! {
    parser Parser;

    lexer &'src str {
        r"/\*.*\*/" => _,
        r"[a-z]+" => WORD,
    }

    pub all { WORD* }
}

fn main() {}
