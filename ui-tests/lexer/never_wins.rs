#![deny(deprecated)]

lr_runtime::grammar! {
    parser Parser;

    lexer &'src str {
        r"\w+" => WORD,
        r"[0-9]+" => NUMBER,
    }

    pub all { (WORD | NUMBER)* }
}

fn main() {}
