use lr_runtime::grammar;

grammar! {
    parser Parser;

    match char { c @ '0'..='9' => NUM(c as u32: u32), '+' => "+", '-' => "-" }

    pub expr -> u32 {
        x:NUM "+" => { x. }
        x:NUM "-" => x.,
        other,
    }

    other -> u32 { "-" x:NUM => x.still_checked() }
}

grammar! {
    parser Broken;

    match char { c @ '0'..='9' => NUM(c as u32: u32), '+' => "+" }

    pub expr -> u32 { x:broken "+" y:other => x + y }

    broken -> u32 { x: => x }

    other -> u32 { x:NUM => x.still_checked() }
}

fn main() {
    let _: u32 = Parser::parse("1+".chars()).unwrap();
    let _: u32 = Broken::parse("1+".chars()).unwrap();
}
