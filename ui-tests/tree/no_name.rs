// A kind is a variant of an enum, so its name must be one that Rust allows.

lr_runtime::grammar! {
    #[tree]
    parser Parser;
    lexer &'src str { #[node(_)] r"[0-9]+" => NUMBER }

    pub file { self_ NUMBER }
    self_ { "self" }
}

fn main() {}
