//! The Lua example as it is, on logos, and the same rules with a `lexer`.

use crate::syntax::{self, Token};
use crate::tree::Block;
use logos::Logos;

pub fn on_logos(source: &[u8]) -> Option<Block<'_>> {
    syntax::Lua::parse(Token::lexer(source).spanned()).ok()
}

pub fn with_lexer(source: &[u8]) -> Option<Block<'_>> {
    own::Lua::parse(source).ok()
}

pub fn recover_with_lexer(source: &[u8]) -> Option<Block<'_>> {
    own::Lua::recover(source).value
}

#[allow(dead_code, reason = "patterns do the work of some of the example's callbacks")]
mod own {
    use crate::tree::{
        Attribute, BinaryOp, Block, Expr, ExprKind as E, Field, Function, Name, Number, Range,
        Statement, StatementKind as S, UnaryOp,
    };
    use lr_runtime::grammar;
    use std::fmt;

    include!(concat!(env!("OUT_DIR"), "/lua.rs"));

    /// Stands in for logos's, so that the example's functions make the values here too.
    pub struct Lexer<'src> {
        token: &'src [u8],
        read: usize,
    }

    impl<'src> Lexer<'src> {
        fn whole(token: &'src [u8]) -> Self {
            Self::after(token, token.len())
        }

        fn after(token: &'src [u8], read: usize) -> Self {
            Self { token, read }
        }

        fn slice(&self) -> &'src [u8] {
            &self.token[..self.read]
        }

        fn remainder(&self) -> &'src [u8] {
            &self.token[self.read..]
        }

        fn bump(&mut self, length: usize) {
            self.read += length;
        }
    }

    fn say(error: LexError) -> String {
        error.to_string()
    }

    /// The length of the `[==[` at the start.
    fn opener(text: &[u8]) -> usize {
        2 + text[1..].iter().take_while(|&&byte| byte == b'=').count()
    }

    fn long_bracket_end(opened: &[u8], rest: &[u8]) -> Option<usize> {
        let mut lexer = Lexer::after(rest, 0);
        long_bracket(&mut lexer, opened.iter().filter(|&&byte| byte == b'=').count())?;
        Some(lexer.read)
    }
}
