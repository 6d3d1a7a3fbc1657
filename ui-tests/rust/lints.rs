#![deny(warnings)]

use lr_runtime::grammar;

grammar! {
    parser Parser(unread: &u32);

    match char { c @ '0'..='9' => NUM(c as u32: u32), '+' => "+", '-' => "-", '*' => "*" }

    pub expr -> u32 {
        l:NUM "+" forgotten:NUM => l,
        mut l:NUM "-" at @ NUM => l,
        #[allow(unused_variables)] l:NUM "*" excused:NUM => l,
        other,
    }

    #[expect(unused_variables)]
    other -> u32 { "+" excused:NUM => 0, "-" n:NUM => n + 1 }
}

fn main() {
    Parser::parse("1+2".chars(), &0).unwrap();
}
