// One alternative is there twice.

lr_runtime::grammar! {
    parser Parser;
    match &'static str { "[" => "[", "]" => "]", "num" => NUM }

    pub value {
        "[" "]",
        NUM,
        "[" "]",
    }
}

fn main() {}
