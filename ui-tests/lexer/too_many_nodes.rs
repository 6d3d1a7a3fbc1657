lr_runtime::grammar! {
    parser Parser;

    lexer &'src str {
        r"(a{1000}){1000}" => WORD,
    }

    pub all { WORD* }
}

fn main() {}
