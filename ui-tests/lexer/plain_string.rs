#![deny(deprecated)]

lr_runtime::grammar! {
    parser Parser;

    lexer &'src str {
        "[a-z]+" => WORD,
        "\"[^\"]*\"" => WORD,
    }

    pub all { WORD* }
}

fn main() {}
