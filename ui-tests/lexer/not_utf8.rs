lr_runtime::grammar! {
    parser Parser;

    lexer &'src str {
        br"[\x80-\xff]+" => WORD,
    }

    pub all { WORD* }
}

fn main() {}
