lr_runtime::grammar! {
    parser Parser;

    lexer &'src str {
        r"<(=*)<.*?>\1>" => WORD,
    }

    pub all { WORD* }
}

fn main() {}
