lr_runtime::grammar! {
    parser Parser;

    lexer &'src str {
        word @ r"[a-z]+" if word.len() < 9 => WORD,
    }

    pub all { WORD* }
}

fn main() {}
