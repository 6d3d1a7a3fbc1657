lr_runtime::grammar! {
    parser Parser;

    lexer &'src str {
        r"[a-z]+(?!:)" => WORD,
        r"\bif" => WORD,
        r"^#.*" => WORD,
    }

    pub all { WORD* }
}

fn main() {}
