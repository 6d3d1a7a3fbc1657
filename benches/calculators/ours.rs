enum Token { Num(i64), Plus, Minus, Star, Slash, Open, Close }

lr_runtime::grammar! {
    parser Parser;

    match Token {
        Token::Num(n) => NUM(n: i64),
        Token::Plus => "+",
        Token::Minus => "-",
        Token::Star => "*",
        Token::Slash => "/",
        Token::Open => "(",
        Token::Close => ")",
    }

    precedence {
        left "+" "-";
        left "*" "/";
    }

    pub expr -> i64 {
        l:expr "+" r:expr => l + r,
        l:expr "-" r:expr => l - r,
        l:expr "*" r:expr => l * r,
        l:expr "/" r:expr => l / r,
        "(" expr ")",
        NUM,
    }
}

fn main() {
    use Token::*;
    let tokens = [Open, Num(1), Plus, Num(2), Close, Star, Num(6), Slash, Num(3), Minus, Num(4)];
    assert_eq!(Parser::parse(tokens).ok(), Some(2));
}
