lr_runtime::grammar! {
    parser Parser;

    lexer &'src str {
        r"[0-9]+" => WORD,
        r"[ab]*a[ab]{15}" => WORD,
    }

    pub all { WORD* }
}

fn main() {}
