#![deny(deprecated)]

lr_runtime::grammar! {
    parser Lines;

    lexer &'src str {
        r"\s+" => _,
        r"[a-z]+" => NAME,
    }

    pub lines { (NAME "\n")* }
}

fn main() {}
