// An empty rule has to be reduced before the parser can know that it is there.

lr_runtime::grammar! {
    parser Parser;
    match &'static str { "fn" => "fn", "name" => NAME, "(" => "(", ")" => ")", "pub" => "pub" }

    pub item {
        visibility "fn" NAME,
        "fn" "(" ")",
    }
    visibility { "pub", => () }
}

fn main() {}
