use lr_runtime::grammar;

grammar! {
    parser Parser;
    type Error = String;

    match char { c @ '0'..='9' => NUM(c as u32: u32), '+' => "+", '-' => "-", '*' => "*" }

    precedence {
        left "+", "-";
        %left "*";
    }

    pub lalrpop -> Option<u32> {
        "+" NUM => Some(<>),
        "-" n:NUM =>? n.checked_neg().map(Some).ok_or(String::new()),
        "*" n:yacc => Some(n),
    }

    yacc -> u32 {
        NUM "+" NUM => $1 + $3,
        NUM "-" NUM => { $$ = $1 - $3; }
        "*" signed(NUM) => 0,
    }

    signed<X> -> X { "+" X }
}

fn main() {}
