// SLR(1), but not LR(0).

lr_runtime::grammar! {
    #[algorithm(lr0)]
    parser Parser;
    match &'static str { "+" => "+", "*" => "*", "num" => NUM }

    pub sum { sum "+" product, product }
    product { product "*" NUM, NUM }
}

fn main() {}
