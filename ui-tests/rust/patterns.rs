// The patterns are emitted twice, by value and by reference, but each fault is told once.

pub enum Token {
    Word(String),
    Pair(u8, u8),
    End,
}

lr_runtime::grammar! {
    pub parser Parser;

    match Token {
        Token::Word(word) if word.is_keyword() => KEYWORD,
        Token::Pair(first) => PAIR,
        Token::Stop => STOP,
        #[insert("none")] Token::Word(word) => WORD(word: String),
    }

    pub all { KEYWORD PAIR STOP WORD }
}

fn main() {}
