// Imported from tokens.lalrpop.

// Tokens from the user's lexer, with locations of its own. It is LR(1) and not LALR(1).

use super::types::{Fault, Position, Token};

lr_runtime::grammar! {
    #[algorithm(ielr)]
    #[recover(repair_first)]
    #[span(at)]
    pub parser Parser<'a, T>(seen: &mut Vec<&'a str>)
    where T: From<u8> + std::fmt::Debug;
    type Location = Position;
    type Error = Fault;

    pub Items -> Vec<String> {
        Item*,
    }

    pub Located -> (Position, T, Position) {
        number:Number => {
            let (start, end) = (at.start, at.end);
            (start, number, end)
        }
    }

    Item -> String {
        "a" left:Left "a" => format!("a {left} a"),
        "a" right:Right "b" => format!("a {right} b"),
        "b" right:Right "a" => format!("b {right} a"),
        "b" left:Left "b" => format!("b {left} b"),
        "(" located:Located pair:"pair"? ")" => format!("{:?}", (located, pair)),
        "(" token_at @ token:"+" (low, high):a_range ")" => {
            let (one, two) = (token_at.start, token_at.start);
            format!("{:?}", (one, two, token, low, high))
        }
        word:Word Tail => {
            seen.push(word);
            word.to_owned()
        }
        // IMPORT: `!` is now `error`, which matches only in `recover`; that tries a small repair
        // first and needs no `error`, so most such alternatives can go.
        "(" skipped_at @ error ")" => {
            let (l, r) = (skipped_at.start, skipped_at.end);
            format!("skipped {l:?} {r:?}")
        }
    }

    Left -> &'static str {
        "+" => "left",
    }

    Right -> &'static str {
        "+" => "right",
    }

    a_range -> (u8, T) {
        "number" Number,
    }

    Tail -> () {
        => (),
        "pair" Number => (),
    }

    Number -> T {
        n:"number" => {
            if n == 0 {
                return Err(Fault::Zero);
            }
            T::from(n)
        }
    }

    match Token<'a> {
        Token::Word("a") => "a",
        Token::Word("b") => "b",
        Token::Word(value) => Word(value: &'a str),
        Token::Number(value) => "number"(value: u8),
        Token::Pair { left: value1, right: value2 } => "pair"((value1, value2): (u8, char)),
        Token::Sign('(') => "(",
        Token::Sign(')') => ")",
        token @ Token::Sign('+') => "+"(token: Token<'a>), // Its value is the token itself.
    }
}
