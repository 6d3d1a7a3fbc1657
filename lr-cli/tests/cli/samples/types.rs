//! What the LALRPOP samples build, for their imports and for LALRPOP's own parsers alike.

#[derive(Debug)]
#[allow(dead_code)]
pub struct Call {
    pub start: usize,
    pub name: String,
    pub arguments: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Fault {
    TooLarge,
    Zero,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Position(pub usize);

#[derive(Clone, Debug)]
pub enum Token<'a> {
    Word(&'a str),
    Number(u8),
    Pair { left: u8, right: char },
    Sign(char),
}

/// The tokens of a text that has a space after each.
pub fn lex(text: &str) -> impl Iterator<Item = Result<(Position, Token<'_>, Position), Fault>> {
    text.split_whitespace().enumerate().map(|(number, word)| {
        let token = match (word.parse(), word.chars().next()) {
            (Ok(number), _) => Token::Number(number),
            (_, Some('%')) => Token::Pair { left: 3, right: '%' },
            (_, Some(sign @ ('(' | ')' | '+'))) => Token::Sign(sign),
            _ => Token::Word(word),
        };
        Ok((Position(10 * number), token, Position(10 * number + word.len())))
    })
}
