//! Finds where an action ends, without parsing it: half-typed code must reach rustc and the IDE.
//!
//! Brackets are single tokens already, so the scan mostly tracks one fact: whether it has just passed
//! an operand. That tells an operator from an opening `<` or `|`, and a second operand in a row must
//! belong to the next alternative. Here `•` marks where each action ends:
//!
//! ```text
//! => a < b •, …                       after an operand, `<` compares
//! => f::<A, B>(x) •, …                elsewhere it opens generics, whose comma is skipped
//! => |a, b| a + b •, …                likewise for a closure's parameters
//! => if c { 1 } else { 2 } • NUM …    a second operand; after this block no comma is needed
//! => a + b • NUM …                    a second operand; the caller reports the missing comma
//! ```

use super::cursor::{Cursor, Kind, Reported};
use super::names::is_keyword;
use crate::diagnostic::Diagnostic;
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};

impl Cursor<'_> {
    /// Steps over an action, which like the body of a match arm may end with its first block.
    /// Returns whether it ends in a way that needs no comma.
    pub fn skip_action(&mut self) -> bool {
        let start = self.at;
        if let Kind::Braces = self.kind()
            && !matches!(self.kind_at(start + 1), Kind::Punct('.' | '?'))
        {
            self.at += 1;
            return true;
        }
        self.skip_expression()
    }

    /// Steps over an expression: up to a comma of its own level, or to what cannot continue it.
    /// Returns whether it is one like `if` or `match`, and ends with a block.
    pub fn skip_expression(&mut self) -> bool {
        let start = self.at;
        let block_like = self.is('\'')
            || matches!(
                self.word().as_bytes(),
                b"if" | b"match" | b"while" | b"for" | b"loop" | b"unsafe" | b"const"
            );
        // After an operand `<` and `|` are operators; elsewhere they open a path and a closure.
        let (mut after_operand, mut angles_close) = (false, true);
        // How many of `if`, `match`, `while` and `for` still wait for their block.
        let mut waiting = 0_usize;
        loop {
            let after_block = block_like && matches!(self.kind_at(self.at - 1), Kind::Braces);
            after_operand = match self.kind() {
                Kind::End | Kind::Punct(',' | ';') => return after_block,
                Kind::Word => match self.word().as_bytes() {
                    b"as" => {
                        self.at += 1;
                        self.skip_type_in_expression();
                        after_operand = true;
                        continue;
                    }
                    b"for" if self.is_at(self.at + 1, '<') && !self.is_at(self.at + 2, '<') => {
                        self.at += 1;
                        angles_close = angles_close && self.skip_angles();
                        after_operand = false;
                        continue;
                    }
                    word @ (b"if" | b"match" | b"while" | b"for" | b"let") => {
                        waiting += usize::from(word != b"let");
                        if matches!(word, b"for" | b"let") {
                            self.skip_pattern();
                        }
                        false
                    }
                    b"self" | b"Self" | b"true" | b"false" | b"await" => true,
                    b"mut" if after_operand && self.word_at(self.at - 1) != "raw" => {
                        return after_block;
                    }
                    _ if is_keyword(self.word()) => false,
                    _ if after_operand => return after_block,
                    _ => true,
                },
                Kind::Literal | Kind::Punct('#') if after_operand => return after_block,
                Kind::Parentheses if after_block && waiting == 0 => return true,
                Kind::Punct('=') if self.is_pair('=', '>') => return after_block,
                Kind::Punct(':') if self.is_pair(':', ':') => {
                    self.at += 1;
                    false
                }
                // A lone `:` means that the previous token was the first binding of the next
                // alternative.
                Kind::Punct(':') if self.at > start + 1 => {
                    self.at -= 1;
                    return block_like && self.kind_at(self.at - 1) == Kind::Braces;
                }
                Kind::Punct('#') if self.kind_at(self.at + 1) == Kind::Brackets => {
                    self.at += 1;
                    false
                }
                Kind::Punct('\'') if self.kind_at(self.at + 1) == Kind::Word => {
                    self.at += 1 + usize::from(self.is_colon_at(self.at + 2));
                    false
                }
                Kind::Punct('-') if self.is_pair('-', '>') => {
                    self.at += 2;
                    self.skip_type_in_expression();
                    after_operand = false;
                    continue;
                }
                Kind::Punct('<') if !after_operand && !self.is_pair('<', '=') => {
                    angles_close = angles_close && self.skip_angles();
                    self.at -= usize::from(angles_close);
                    angles_close
                }
                Kind::Punct('|') if !after_operand => {
                    self.skip_closure_parameters();
                    false
                }
                Kind::Punct('?') => true,
                Kind::Punct(operator) => {
                    let doubled = matches!(operator, '<' | '|') && self.is_pair(operator, operator);
                    self.at += usize::from(doubled);
                    false
                }
                Kind::Braces => {
                    if after_operand || self.is_pair_at(self.at.wrapping_sub(2), '.', '.') {
                        waiting = waiting.saturating_sub(1);
                    }
                    true
                }
                Kind::Literal | Kind::Parentheses | Kind::Brackets | Kind::Fragment => true,
            };
            self.at += 1;
        }
    }

    /// Goes from `let` or `for` to the `=` or `in` after its pattern, if there is one.
    fn skip_pattern(&mut self) {
        let mut index = self.at + 1;
        while !matches!(self.kind_at(index), Kind::End | Kind::Punct(',' | ';'))
            && !self.is_pair_at(index, '=', '>')
        {
            if self.word_at(index) == "in"
                || self.is_at(index, '=') && !self.is_pair_at(index - 1, '.', '=')
            {
                self.at = index;
                return;
            }
            index += 1;
        }
    }

    /// Goes from a closure's first `|` to its second, if there is one.
    fn skip_closure_parameters(&mut self) {
        let mut index = self.at + 1;
        while !matches!(self.kind_at(index), Kind::End | Kind::Punct('|' | ';'))
            && !self.is_pair_at(index, '=', '>')
        {
            index += 1;
        }
        if self.is_at(index, '|') {
            self.at = index;
        }
    }

    /// The expression from `start` up to the cursor. rustc forgets the bounds of a fragment that
    /// has passed through a macro like ours, so `$e * 2` gets parentheses where `$e` needs them.
    pub fn expression(&self, start: usize) -> TokenStream {
        let mut trees = self.trees(start);
        let mut index = start;
        while index < self.at {
            if let Kind::Fragment = self.kind_at(index)
                && trees.len() > 1
                && !self.is_pair_at(index + 1, ':', ':')
                && self.inside(index).has_operator()
            {
                let fragment = &mut trees[index - start];
                let mut group = Group::new(Delimiter::Parenthesis, fragment.clone().into());
                group.set_span(Span::mixed_site().located_at(fragment.span()));
                *fragment = TokenTree::Group(group);
            }
            index += 1;
        }
        let tokens = TokenStream::from_iter(trees);
        if !self.ends_in_operator() {
            return tokens;
        }
        // The expression is probably unfinished. rustc reports that on the next token, so braces with
        // the span of the last token keep the error in the user's code.
        let mut block = Group::new(Delimiter::Brace, tokens);
        block.set_span(self.span_at(self.at - 1));
        TokenTree::Group(block).into()
    }

    fn ends_in_operator(&self) -> bool {
        match self.kind_at(self.at - 1) {
            Kind::Punct('.') => !self.is_pair_at(self.at.wrapping_sub(2), '.', '.'),
            Kind::Punct(last) => !matches!(last, '?' | '>' | ','),
            _ => false,
        }
    }

    fn has_operator(mut self) -> bool {
        while !self.done() {
            match self.kind() {
                Kind::Punct('.') if self.is_pair('.', '.') => return true,
                Kind::Punct('!') if self.at == 0 => return true,
                Kind::Punct('.' | '!' | ':' | '?' | '\'') => {}
                Kind::Punct(_) => return true,
                _ if self.word() == "as" => return true,
                _ => {}
            }
            self.at += 1;
        }
        false
    }

    /// The error for a list whose last item, a `what`, is not followed by a comma.
    pub fn missing_comma(&self, what: &str) -> Reported {
        let error = if self.is(';') {
            Diagnostic::error(self.origin_at(self.at), "expected `,`, found `;`")
        } else {
            Diagnostic::error(
                self.origin_at(self.at - 1),
                format!("expected `,` after this {what}"),
            )
        };
        self.report(error)
    }
}
