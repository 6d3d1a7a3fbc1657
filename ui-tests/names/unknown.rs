use lr_runtime::grammar;

grammar! {
    parser Parser;

    match char { c @ '0'..='9' => NUM(c as u32: u32), '+' => "+", '-' => "-" }

    precedence {
        left "+" "*";
        right NEGATE;
    }

    pub expression -> u32 {
        l:expression "+" r:expresion => l + r.anything(),
        l:expression '-' r:Num => l - r,
        l:expression "/" r:nothing_like_it => l / r,
        #[prec(NEGAET)] "-" e:expression => e,
        #[prefer_shift(ELSE)] NEGATE NUM,
        items:lsit<NUM, "+"> => items.len(),
    }
}

fn main() {
    let _: u32 = Parser::parse_expression("1+2".chars()).unwrap();
}
