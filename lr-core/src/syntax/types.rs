//! Types and generics: where they end, and whether they are small enough for syn, which recurses.

use super::constants::mask;
use super::cursor::{Cursor, Kind, Read};
use super::names::is_keyword;
use crate::diagnostic::Diagnostic;
use crate::limits::{MAX_TEXT_LENGTH, MAX_TYPE_NESTING};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use std::rc::Rc;
use syn::parse::Parse;

/// A Rust type that is within the limits on length and nesting.
#[derive(Clone)]
pub struct Type {
    pub tokens: TokenStream,
    /// A normalised spelling, which is equal for types that have the same tokens.
    pub text: String,
    /// syn's tree of the type, if it has been parsed already.
    tree: Option<Rc<syn::Type>>,
}

impl Type {
    /// Checks the limits. An error is the end of a sentence that starts like "the type of `x`".
    pub(crate) fn new(tokens: TokenStream) -> Result<Self, String> {
        let mut text = String::new();
        // For each open group: its tokens, its closing delimiter, and the depth outside it.
        let mut groups = vec![(tokens.clone().into_iter(), "", 0, Vec::new())];
        // An upper bound on how deep syn would recurse. Each token that may nest adds one, until the
        // comma that ends its list item.
        let mut depth = 0;
        let (mut after_word, mut after_minus, mut in_closure) = (false, false, false);
        while let Some((trees, close, outside, angles)) = groups.last_mut() {
            let tree = trees.next();
            let punct =
                if let Some(TokenTree::Punct(punct)) = &tree { punct.as_char() } else { ' ' };
            let is_word = matches!(tree, Some(TokenTree::Ident(_)));
            match tree {
                None => {
                    text += close;
                    depth = *outside;
                    groups.pop();
                }
                Some(TokenTree::Group(group)) => {
                    let (open, close) = match group.delimiter() {
                        Delimiter::Parenthesis => ("(", ")"),
                        Delimiter::Bracket => ("[", "]"),
                        Delimiter::Brace => ("{", "}"),
                        Delimiter::None => ("", ""),
                    };
                    text += open;
                    depth += 1;
                    groups.push((group.stream().into_iter(), close, depth, Vec::new()));
                }
                Some(TokenTree::Punct(_)) => {
                    text.push(punct);
                    in_closure |= punct == '|';
                    match punct {
                        ':' | '\'' => {}
                        ',' if !in_closure => depth = *angles.last().unwrap_or(outside),
                        '<' => {
                            depth += 1;
                            angles.push(depth);
                        }
                        '>' if after_minus => {}
                        '>' if angles.pop().is_some() => {}
                        _ => depth += 1,
                    }
                }
                Some(word) => {
                    if text.ends_with(char::is_alphanumeric) || text.ends_with('_') {
                        text.push(' ');
                    }
                    text += &word.to_string();
                    depth += usize::from(after_word);
                }
            }
            (after_word, after_minus) = (is_word, punct == '-');
            if depth > MAX_TYPE_NESTING {
                return Err(format!("nests deeper than the limit of {MAX_TYPE_NESTING}"));
            } else if text.len() > MAX_TEXT_LENGTH {
                return Err(format!("is longer than the limit of {MAX_TEXT_LENGTH} bytes"));
            }
        }
        Ok(Self { tokens, text, tree: None })
    }

    /// Returns syn's tree of the type, with the constants masked. A single word, or a type that
    /// lowering has built, has no stored tree and is parsed here.
    pub(super) fn tree(&self) -> Option<syn::Type> {
        match &self.tree {
            Some(tree) => Some(syn::Type::clone(tree)),
            None => syn::parse2(mask(self.tokens.clone())).ok(),
        }
    }

    /// Whether it is `&mut`, if it is a reference.
    pub fn reference_is_mutable(&self) -> Option<bool> {
        let mut tree = self.tree.as_deref()?;
        loop {
            match tree {
                syn::Type::Group(group) => tree = &group.elem,
                syn::Type::Reference(reference) => return Some(reference.mutability.is_some()),
                _ => return None,
            }
        }
    }
}

impl Cursor<'_> {
    /// Steps over a type, or a bound in a `where` clause. It stops also at what can only be the
    /// next item, so that a half-written one does not swallow that.
    fn skip_type(&mut self) {
        let (mut angles, mut complete) = (0_usize, false);
        loop {
            let word = self.word();
            let previous = self.kind_at(self.at.wrapping_sub(1));
            complete = match self.kind() {
                Kind::End | Kind::Punct(';' | '#') => return,
                Kind::Punct(',') if angles == 0 => return,
                Kind::Braces if !self.are_braces_of_type(angles) => return,
                Kind::Word if matches!(word, "pub" | "match" | "enum" | "type" | "where") => return,
                Kind::Word if complete && angles == 0 => return,
                Kind::Word if self.is_pair_at(self.at + 1, '-', '>') => return,
                Kind::Word if previous == Kind::Punct('\'') => false,
                Kind::Word => !is_keyword(word),
                Kind::Punct('<') => {
                    angles += 1;
                    false
                }
                Kind::Punct('>') if previous != Kind::Punct('-') => {
                    angles = angles.saturating_sub(1);
                    // `for<'a>` is followed by more.
                    !self.closes_binder()
                }
                Kind::Punct(_) | Kind::Literal => false,
                Kind::Fragment => !self.inside(self.at).is('\''),
                Kind::Parentheses | Kind::Brackets | Kind::Braces => true,
            };
            self.at += 1;
        }
    }

    /// Whether the braces at the cursor are part of the type, as a const argument or a macro's
    /// arguments. Braces after the never type `!` are not.
    fn are_braces_of_type(&self, angles: usize) -> bool {
        match self.kind_at(self.at.wrapping_sub(1)) {
            Kind::Punct('!') => self.kind_at(self.at.wrapping_sub(2)) == Kind::Word,
            previous => angles > 0 && matches!(previous, Kind::Punct('<' | ',' | '=')),
        }
    }

    /// Whether the `>` at the cursor ends a `for<…>`.
    fn closes_binder(&self) -> bool {
        let open =
            (0..self.at).rev().find(|&index| self.is_at(index, '<') || self.is_at(index, '>'));
        open.is_some_and(|open| self.word_at(open.wrapping_sub(1)) == "for")
    }

    /// Steps over `<…>`, or stays and returns `false` if it is not closed.
    pub fn skip_angles(&mut self) -> bool {
        let (mut index, mut depth) = (self.at, 0_usize);
        loop {
            match self.kind_at(index) {
                Kind::End | Kind::Punct(';') => return false,
                Kind::Punct('=') if self.is_pair_at(index, '=', '>') => return false,
                Kind::Punct('-') if self.is_pair_at(index, '-', '>') => index += 1,
                Kind::Punct('<') => depth += 1,
                Kind::Punct('>') if depth <= 1 => {
                    self.at = index + 1;
                    return true;
                }
                Kind::Punct('>') => depth -= 1,
                _ => {}
            }
            index += 1;
        }
    }

    /// Steps over the type after `as` or a closure's `->`, which an operator may follow.
    pub fn skip_type_in_expression(&mut self) {
        loop {
            match self.kind() {
                Kind::Punct('&' | '*') | Kind::Literal => self.at += 1,
                Kind::Punct('\'') if self.kind_at(self.at + 1) == Kind::Word => self.at += 2,
                Kind::Fragment if self.inside(self.at).is('\'') => self.at += 1,
                Kind::Parentheses | Kind::Brackets | Kind::Punct('!') => {
                    self.at += 1;
                    return;
                }
                _ if self.eat_word("for") => drop(self.is('<') && self.skip_angles()),
                _ if matches!(
                    self.word(),
                    "mut" | "const" | "dyn" | "impl" | "unsafe" | "extern"
                ) =>
                {
                    self.at += 1;
                }
                _ => {
                    self.skip_path();
                    if self.is('!')
                        && !self.is_pair('!', '=')
                        && self.kind_at(self.at + 1) != Kind::End
                    {
                        self.at += 2;
                    } else if self.kind() == Kind::Parentheses {
                        self.at += 1;
                        if self.eat_pair('-', '>') {
                            continue;
                        }
                    }
                    return;
                }
            }
        }
    }

    fn skip_path(&mut self) {
        loop {
            self.at += usize::from(matches!(self.kind(), Kind::Word | Kind::Fragment));
            if self.is('<') && !self.is_pair('<', '=') {
                self.skip_angles();
            }
            if !self.eat_pair(':', ':') {
                return;
            }
        }
    }

    /// Parses the tokens from `start` up to the cursor with syn. An error calls them `subject`.
    fn parsed<T: Parse>(&self, start: usize, subject: &str) -> Read<(T, Type)> {
        let ty = match Type::new(self.stream(start)) {
            Ok(ty) => ty,
            Err(excess) => return Err(self.error(start, format!("{subject} {excess}"))),
        };
        let has_constant = ty.text.contains([';', '{']);
        match syn::parse2(if has_constant { mask(ty.tokens.clone()) } else { ty.tokens.clone() }) {
            Ok(parsed) => Ok((parsed, ty)),
            Err(error) => {
                let message = format!("{subject} is not valid Rust");
                let error = Diagnostic::error(self.origin(start), message).note(error.to_string());
                Err(self.report(error))
            }
        }
    }

    /// Reads a type. An error calls it the type of `owner`.
    pub fn ty(&mut self, owner: &str) -> Read<Type> {
        let start = self.at;
        self.skip_type();
        if self.at == start {
            return Err(self.expected_next("a type"));
        } else if self.at == start + 1 && self.kind_at(start) == Kind::Word {
            // Most types are one word, and syn is slow to start.
            let text = self.word_at(start).to_owned();
            if !is_keyword(&text) {
                return Ok(Type { tokens: self.stream(start), text, tree: None });
            }
        }
        let (tree, ty) = self.parsed(start, &format!("the type of `{owner}`"))?;
        Ok(Type { tree: Some(Rc::new(tree)), ..ty })
    }

    /// `<…>`, if it is there.
    pub fn generics(&mut self) -> Read<syn::Generics> {
        let start = self.at;
        if !self.is('<') {
            return Ok(syn::Generics::default());
        } else if !self.skip_angles() {
            return Err(self.error(start, "this `<` is never closed"));
        }
        Ok(self.parsed(start, "this list of generics")?.0)
    }

    /// `where …`, if it is there.
    pub fn where_clause(&mut self) -> Read<Option<syn::WhereClause>> {
        let start = self.at;
        if !self.eat_word("where") {
            return Ok(None);
        }
        self.skip_type();
        while self.eat(',') {
            self.skip_type();
        }
        Ok(Some(self.parsed(start, "this `where` clause")?.0))
    }
}
