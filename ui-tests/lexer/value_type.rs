lr_runtime::grammar! {
    parser Parser;

    lexer &'src str {
        digits @ r"[0-9]+" => NUMBER(digits: u32),
    }

    pub number -> u32 { NUMBER }
}

fn main() {}
