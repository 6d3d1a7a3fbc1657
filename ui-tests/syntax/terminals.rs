use lr_runtime::grammar;

enum Token {
    Num(i64),
    Pair(u8, u8),
    Word(String),
    Plus,
    Minus,
    Star,
    Bad,
}

grammar! {
    parser Parser;

    match Token {
        Token::Num(n) => NUM(n),
        Token::Pair(a, b) => PAIR(a: u8, b: u8),
        Token::Word(w) => WORD(w: String),
        Token::Plus => "+"
        Token::Minus => WORD,
        Token::Star "*",
        Token::Bad => error,
    }

    precedence {
        %left "+";
        right;
    }

    pub start { NUM PAIR WORD "+" "*" }
}

fn main() {}
