// LR(1), but not LALR(1).

lr_runtime::grammar! {
    parser Parser;
    match &'static str { "a" => "a", "d" => "d", "b" => "b", "e" => "e", "c" => "c" }

    pub start {
        "a" first "d",
        "b" second "d",
        "a" second "e",
        "b" first "e",
    }
    first { "c" }
    second { "c" }
}

fn main() {}
