use lr_runtime::grammar;

grammar! {
    parser Parser;

    match char { c @ '0'..='9' => NUM(c as u32: u32), '+' => "+", '-' => "-" }

    pub commas -> u32 {
        l:NUM "+" r:NUM => l + r
        l:NUM "-" r:NUM => l - r;
        NUM | "+" NUM,
    }

    habits -> u32 {
        <n:NUM> "+" => n,
        NUM "-" { 1 },
        NUM ["+"] => 2,
        "+" (n:NUM "+")* => 3,
        "-" n:NUM,
        "-" "-" =>,
    }

    colon: NUM "+";

    empty {}

    type { "+" }

    error { "+" }

    unclosed -> Vec<u32 { NUM* }

    borrowing<'a> -> &'a str { "+" => "" }

    unfinished -> u32

    last { commas habits colon empty r#type unclosed borrowing unfinished }
}

fn main() {
    let _: u32 = Parser::parse("1+2".chars()).unwrap();
}
