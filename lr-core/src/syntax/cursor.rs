//! A position among the tokens of one group. The tokens are read once and cached, because each call
//! into the compiler's `proc_macro` bridge is slow.

use super::findings::Findings;
use crate::diagnostic::{Diagnostic, Origin};
use proc_macro2::{Delimiter, Ident, Spacing, Span, TokenStream, TokenTree};
use std::cell::RefCell;

/// Stands for a syntax error that has already been added to the findings.
pub(super) struct Reported;

pub(super) type Read<T> = Result<T, Reported>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Word,
    Literal,
    Punct(char),
    Parentheses,
    Brackets,
    Braces,
    /// What `macro_rules!` makes of a `$fragment` of several tokens.
    Fragment,
    End,
}

struct Token {
    tree: TokenTree,
    kind: Kind,
    /// Empty unless it is a [`Kind::Word`].
    word: String,
    /// Whether it is punctuation that is joined to the next token, like the `=` of `=>`.
    joint: bool,
}

pub(super) struct Cursor<'a> {
    tokens: Vec<Token>,
    pub at: usize,
    /// The closing delimiter.
    end: Span,
    pub findings: &'a RefCell<Findings>,
}

/// Drops empty fragments and unwraps those of one token.
fn read(stream: TokenStream) -> Vec<Token> {
    let mut tokens = Vec::new();
    'tokens: for mut tree in stream {
        let (mut word, mut joint) = (String::new(), false);
        let kind = loop {
            break match &tree {
                TokenTree::Ident(ident) => {
                    word = ident.to_string();
                    Kind::Word
                }
                TokenTree::Literal(_) => Kind::Literal,
                TokenTree::Punct(punct) => {
                    joint = matches!(punct.spacing(), Spacing::Joint);
                    Kind::Punct(punct.as_char())
                }
                TokenTree::Group(group) => match group.delimiter() {
                    Delimiter::Parenthesis => Kind::Parentheses,
                    Delimiter::Bracket => Kind::Brackets,
                    Delimiter::Brace => Kind::Braces,
                    Delimiter::None => {
                        let mut inner = group.stream().into_iter();
                        let Some(first) = inner.next() else { continue 'tokens };
                        if inner.next().is_none() {
                            tree = first;
                            continue;
                        }
                        Kind::Fragment
                    }
                },
            };
        };
        tokens.push(Token { tree, kind, word, joint });
    }
    tokens
}

impl<'a> Cursor<'a> {
    pub fn new(stream: TokenStream, end: Span, findings: &'a RefCell<Findings>) -> Self {
        Self { tokens: read(stream), at: 0, end, findings }
    }

    #[inline(always)]
    fn token(&self, index: usize) -> Option<&Token> {
        let tokens = self.tokens.as_slice();
        if index < tokens.len() { Some(&tokens[index]) } else { None }
    }

    #[inline(always)]
    pub fn kind_at(&self, index: usize) -> Kind {
        match self.token(index) {
            Some(token) => token.kind,
            None => Kind::End,
        }
    }

    #[inline(always)]
    pub fn kind(&self) -> Kind {
        self.kind_at(self.at)
    }

    #[inline(always)]
    pub fn done(&self) -> bool {
        matches!(self.kind(), Kind::End)
    }

    /// Empty unless the token is a word.
    pub fn word_at(&self, index: usize) -> &str {
        match self.token(index) {
            Some(token) => &token.word,
            None => "",
        }
    }

    pub fn word(&self) -> &str {
        self.word_at(self.at)
    }

    /// The token at `index`, which must be there.
    pub fn tree(&self, index: usize) -> &TokenTree {
        &self.tokens.as_slice()[index].tree
    }

    pub fn span_at(&self, index: usize) -> Span {
        match self.token(index) {
            Some(token) => token.tree.span(),
            None => self.end,
        }
    }

    #[inline(always)]
    pub fn is_at(&self, index: usize, punct: char) -> bool {
        matches!(self.kind_at(index), Kind::Punct(found) if found == punct)
    }

    #[inline(always)]
    pub fn is(&self, punct: char) -> bool {
        self.is_at(self.at, punct)
    }

    /// Whether an operator like `=>` starts at `index`.
    pub fn is_pair_at(&self, index: usize, first: char, second: char) -> bool {
        self.is_at(index, first) && self.tokens[index].joint && self.is_at(index + 1, second)
    }

    pub fn is_pair(&self, first: char, second: char) -> bool {
        self.is_pair_at(self.at, first, second)
    }

    /// Whether the token is a `:` that is not part of a `::`.
    pub fn is_colon_at(&self, index: usize) -> bool {
        self.is_at(index, ':')
            && !self.is_pair_at(index, ':', ':')
            && !(index > 0 && self.is_pair_at(index - 1, ':', ':'))
    }

    pub fn eat(&mut self, punct: char) -> bool {
        let found = self.is(punct);
        self.at += found as usize;
        found
    }

    pub fn eat_pair(&mut self, first: char, second: char) -> bool {
        let found = self.is_pair(first, second);
        self.at += 2 * found as usize;
        found
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        let found = self.word() == word;
        self.at += found as usize;
        found
    }

    pub fn expect(&mut self, punct: char) -> Read<()> {
        if self.eat(punct) { Ok(()) } else { Err(self.expected(&format!("`{punct}`"))) }
    }

    pub fn expect_end(&self, what: &str) -> Read<()> {
        if self.done() { Ok(()) } else { Err(self.expected(what)) }
    }

    pub fn ident(&mut self, what: &str) -> Read<Ident> {
        let Some(Token { tree: TokenTree::Ident(ident), .. }) = self.token(self.at) else {
            return Err(self.expected(what));
        };
        let ident = ident.clone();
        self.at += 1;
        Ok(ident)
    }

    /// A cursor inside the token at `index`, which is empty unless that is a group.
    pub fn inside(&self, index: usize) -> Self {
        match self.token(index) {
            Some(Token { tree: TokenTree::Group(group), .. }) => {
                Self::new(group.stream(), group.span_close(), self.findings)
            }
            _ => Self::new(TokenStream::new(), self.span_at(index), self.findings),
        }
    }

    /// Steps over a group of this kind, and gives a cursor inside it.
    pub fn enter(&mut self, kind: Kind, what: &str) -> Read<Self> {
        if self.kind() != kind {
            return Err(self.expected(what));
        }
        self.at += 1;
        Ok(self.inside(self.at - 1))
    }

    /// Replaces a fragment at the cursor with its tokens. Call it where a fragment holds grammar
    /// syntax, not Rust code.
    pub fn open_fragment(&mut self) {
        while matches!(self.kind(), Kind::Fragment) {
            let inner = self.inside(self.at).tokens;
            self.tokens.splice(self.at..=self.at, inner);
        }
    }

    /// The tokens from `start` up to the cursor.
    pub fn trees(&self, start: usize) -> Vec<TokenTree> {
        let mut trees = Vec::with_capacity(self.at - start);
        for token in &self.tokens[start..self.at] {
            trees.push(token.tree.clone());
        }
        trees
    }

    pub fn stream(&self, start: usize) -> TokenStream {
        TokenStream::from_iter(self.trees(start))
    }

    pub fn skip_to_end(&mut self) {
        self.at = self.tokens.len();
    }

    /// The place of the tokens from `start` up to the cursor, or of the one at `start`.
    pub fn origin(&self, start: usize) -> Origin {
        let last = if self.at > start { self.at - 1 } else { start };
        self.findings.borrow_mut().spans.push((self.span_at(start), self.span_at(last)))
    }

    pub fn origin_at(&self, index: usize) -> Origin {
        let span = self.span_at(index);
        self.findings.borrow_mut().spans.push((span, span))
    }

    pub fn report(&self, diagnostic: Diagnostic) -> Reported {
        self.findings.borrow_mut().diagnostics.push(diagnostic);
        Reported
    }

    /// An error on the tokens from `start` up to the cursor.
    pub fn error(&self, start: usize, message: impl Into<String>) -> Reported {
        self.report(Diagnostic::error(self.origin(start), message))
    }

    pub fn expected(&self, what: &str) -> Reported {
        self.report(self.expectation(what))
    }

    /// Reports "expected … after this" on the previous token. Use it where the token at the cursor may
    /// be the correct start of something else.
    pub fn expected_next(&self, what: &str) -> Reported {
        if self.at == 0 {
            return self.expected(what);
        }
        self.report(Diagnostic::error(
            self.origin_at(self.at - 1),
            format!("expected {what} after this"),
        ))
    }

    pub fn expectation(&self, what: &str) -> Diagnostic {
        let found = match self.kind() {
            Kind::End if self.at > 0 => {
                let message = format!("expected {what} after this");
                return Diagnostic::error(self.origin_at(self.at - 1), message);
            }
            Kind::End => return Diagnostic::error(self.origin_at(0), format!("expected {what}")),
            Kind::Parentheses => "`(`".to_owned(),
            Kind::Brackets => "`[`".to_owned(),
            Kind::Braces => "`{`".to_owned(),
            Kind::Fragment => "a macro's fragment".to_owned(),
            _ if self.is_pair('=', '>') => "`=>`".to_owned(),
            _ if self.is_pair('-', '>') => "`->`".to_owned(),
            _ => format!("`{}`", self.tree(self.at)),
        };
        Diagnostic::error(self.origin_at(self.at), format!("expected {what}, found {found}"))
    }
}
