//! What the attributes of an `enum` of terminals tell of its lexer.

use super::Name;
use super::cursor::{Cursor, Kind};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use std::ops::Range;

/// Whether the enum derives `Logos`, and so must keep its `#[token]`s.
pub(super) enum Lexer {
    None,
    Always,
    /// Under this predicate of a `#[cfg_attr]`.
    If(TokenStream),
}

impl Cursor<'_> {
    /// Finds out whether the enum derives `Logos`. A `#[logos]` attribute counts too, as the derive
    /// may have been imported under another name.
    pub(super) fn lexer(&self, attributes: Range<usize>) -> Lexer {
        for index in attributes.step_by(2) {
            let attribute = self.attribute(index);
            let mut arguments = attribute.inside(1);
            match attribute.word() {
                "logos" => return Lexer::Always,
                "derive" if arguments.has_word("Logos") => return Lexer::Always,
                "cfg_attr" => {
                    while !arguments.done() && !arguments.is(',') {
                        arguments.at += 1;
                    }
                    let predicate = arguments.stream(0);
                    if arguments.has_word_within("Logos") {
                        return Lexer::If(predicate);
                    }
                }
                _ => {}
            }
        }
        Lexer::None
    }

    /// The `#[token]` attributes to keep on an emitted variant. Only logos needs them.
    pub(super) fn tokens_for(&self, lexer: &Lexer, attributes: Range<usize>) -> TokenStream {
        let mut kept = TokenStream::new();
        for index in attributes.step_by(2) {
            let mut attribute = self.attribute(index);
            if attribute.word() != "token" || attribute.is_at(1, ':') {
                continue;
            }
            match lexer {
                Lexer::None => {}
                Lexer::Always => {
                    self.tree(index).to_tokens(&mut kept);
                    self.tree(index + 1).to_tokens(&mut kept);
                }
                Lexer::If(predicate) => {
                    attribute.skip_to_end();
                    let token = attribute.stream(0);
                    kept.extend(quote!(#[cfg_attr(#predicate, #token)]));
                }
            }
        }
        kept
    }

    /// Whether a variant's callback is `logos::skip`, or gives `logos::Skip`.
    pub(super) fn is_skipped(&self, attributes: Range<usize>) -> bool {
        attributes.step_by(2).map(|index| self.attribute(index)).any(|attribute| {
            matches!(attribute.word(), "token" | "regex")
                && (attribute.inside(1).names_skip() || attribute.inside(1).has_word_within("Skip"))
        })
    }

    /// Whether the remaining tokens name the function `skip`. A method call `.skip` does not count.
    fn names_skip(&mut self) -> bool {
        while self.has_word("skip") && self.is_at(self.at.wrapping_sub(1), '.') {
            self.at += 1;
        }
        !self.done()
    }

    /// Adds the literal of each `token(…)` among the arguments of a `#[cfg_attr]`.
    pub(super) fn conditional_tokens(&mut self, names: &mut Vec<Name>) {
        while self.has_word("token") {
            self.at += 1;
            let mut arguments = self.inside(self.at);
            if arguments.kind() == Kind::Literal && self.is_at(self.at.wrapping_sub(2), ',') {
                names.extend(arguments.name("a string").ok());
            }
        }
    }

    /// Whether `word` is among the remaining tokens, or directly inside one of their groups.
    fn has_word_within(&mut self, word: &str) -> bool {
        while !self.done() && self.word() != word && !self.inside(self.at).has_word(word) {
            self.at += 1;
        }
        !self.done()
    }
}
