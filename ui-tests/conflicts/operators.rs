// Sixteen conflicts, and one mistake.

lr_runtime::grammar! {
    parser Parser;
    match &'static str { "+" => "+", "-" => "-", "*" => "*", "/" => "/", "num" => NUM }

    pub expr {
        expr "+" expr,
        expr "-" expr,
        expr "*" expr,
        expr "/" expr,
        NUM,
    }
}

fn main() {}
