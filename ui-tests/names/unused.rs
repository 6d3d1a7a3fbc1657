#![deny(warnings)]

use lr_runtime::grammar;

grammar! {
    parser Parser;

    match char {
        '1' => "1",
        '+' => "+",
        '!' => "!",
        '%' => "%",
        #[allow(unused)] '#' => "#",
    }

    precedence {
        left "+";
        right NEG;
        left "!";
        #[allow(unused)] level SPARE;
    }

    pub expr { expr "+" expr, one }

    one { "1" "!" }

    forgotten { "1" }
    twice<X> { X X }

    #[allow(unused)]
    spare { used_by_spare }
    used_by_spare { "1" }
}

grammar! {
    #[allow(unused)]
    parser Silent;
    match char { '1' => "1", '%' => "%" }
    precedence { left "%"; right NEG; }
    pub expr { "1" }
    forgotten { "1" }
}

fn main() {
    Parser::parse("1!".chars()).unwrap();
    Silent::parse("1".chars()).unwrap();
}
