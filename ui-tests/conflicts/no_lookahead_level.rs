// A new operator is missing from `precedence`.

lr_runtime::grammar! {
    parser Parser;
    match &'static str { "+" => "+", "[" => "[", "]" => "]", "num" => NUM }

    precedence { left "+"; }

    pub expr {
        expr "+" expr,
        expr "[" expr "]",
        NUM,
    }
}

fn main() {}
