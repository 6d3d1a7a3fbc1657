// The operators stand in a rule of their own, where they give no precedence.

lr_runtime::grammar! {
    parser Parser;
    match &'static str { "+" => "+", "*" => "*", "num" => NUM }

    precedence { left "+"; left "*"; }

    pub expr { expr op expr, NUM }
    op { "+", "*" }
}

fn main() {}
