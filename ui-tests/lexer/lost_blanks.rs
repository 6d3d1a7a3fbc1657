#![deny(deprecated)]

lr_runtime::grammar! {
    parser Parser;

    lexer &'src str {
        r"\s+" => _,
        #[contextual] r"[^'{]+" => TEXT,
        r"[a-z]+" => NAME,
    }

    pub string { "'" (TEXT | "{" NAME "}")* "'" }
}

fn main() {}
