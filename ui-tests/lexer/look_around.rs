lr_runtime::grammar! {
    parser Parser;

    lexer &'src str {
        r"(?!if)[a-z]+" => WORD,
        r"[0-9]+(?=\s*:)" => WORD,
        r"(?<=ab)c" => WORD,
        r"\A#!.*" => WORD,
        r"US$[0-9]+" => WORD,
    }

    pub all { WORD* }
}

fn main() {}
