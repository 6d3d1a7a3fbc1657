// Each kind needs a name of its own: a rule and a terminal, two rules, and two literals.

lr_runtime::grammar! {
    #[tree]
    parser Parser;
    lexer &'src str { r"[0-9]+" => Number }

    pub file { number if_else ifElse }
    number { Number }
    if_else { "if" }
    ifElse { "IF" }
}

fn main() {}
