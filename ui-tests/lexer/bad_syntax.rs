lr_runtime::grammar! {
    parser Parser;

    lexer &'src str {
        r"[a-z]+(_[0-9]+" => WORD,
        r"[z-a]" => WORD,
        r"\p{Leter}+" => WORD,
        r"+" => WORD,
    }

    pub all { WORD* }
}

fn main() {}
