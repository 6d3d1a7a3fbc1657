// `level` does not say to which side an operator groups.

lr_runtime::grammar! {
    parser Parser;
    match &'static str { "+" => "+", "num" => NUM }

    precedence { level "+"; }

    pub expr { expr "+" expr, NUM }
}

fn main() {}
