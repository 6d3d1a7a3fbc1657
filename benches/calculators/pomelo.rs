pomelo::pomelo! {
    %type Num i64;
    %type start i64;
    %type expr i64;
    %left Plus Minus;
    %left Star Slash;

    start ::= expr(e) { e }
    expr ::= expr(l) Plus expr(r) { l + r }
    expr ::= expr(l) Minus expr(r) { l - r }
    expr ::= expr(l) Star expr(r) { l * r }
    expr ::= expr(l) Slash expr(r) { l / r }
    expr ::= Open expr(e) Close { e }
    expr ::= Num(n) { n }
}

fn main() {
    use parser::Token::*;
    let mut parser = parser::Parser::new();
    for token in [Open, Num(1), Plus, Num(2), Close, Star, Num(6), Slash, Num(3), Minus, Num(4)] {
        parser.parse(token).unwrap();
    }
    assert_eq!(parser.end_of_input().ok(), Some(2));
}
