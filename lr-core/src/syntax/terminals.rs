//! The two forms of terminals for tokens. An `enum` is read as the `match` that it stands for.

use super::attributes::Place;
use super::cursor::{Cursor, Kind, Read};
use super::logos::Lexer;
use super::{Arm, Enum, Name, Terminals, Type, substitute, tuple};
use crate::diagnostic::Diagnostic;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use std::ops::Range;

/// What the variants of an `enum` need to know of it.
struct Owner {
    name: Ident,
    ty: TokenStream,
    lexer: Lexer,
}

impl Cursor<'_> {
    pub fn match_form(&mut self, attributes: Range<usize>) -> Read<Terminals> {
        let allow_unused = self.attributes_in(attributes, Place::Other).allow_unused;
        self.at += 1;
        let ty = self.ty("match")?;
        let mut body = self.enter(Kind::Braces, "`{`")?;
        let mut arms = body.arms(allow_unused, &mut Cursor::arm);
        arms.retain(|arm| !arm.attributes.disabled);
        Ok(Terminals { ty, declaration: None, lexer: None, arms })
    }

    fn arms(
        &mut self,
        allow_unused: bool,
        read: &mut dyn FnMut(&mut Self) -> Read<Arm>,
    ) -> Vec<Arm> {
        let mut arms = Vec::new();
        while !self.done() {
            let start = self.at;
            if let Ok(mut arm) = read(self) {
                arm.attributes.allow_unused |= allow_unused;
                arms.push(arm);
                if !self.eat(',') && !self.done() {
                    self.missing_comma("terminal");
                    self.eat(';');
                }
            } else {
                while !self.done() && !self.eat(',') {
                    self.at += 1;
                }
                self.skipped(start);
            }
        }
        arms
    }

    fn arm(&mut self) -> Read<Arm> {
        let attributes = self.attributes(Place::Arm);
        let start = self.at;
        while !self.done() && !self.is(',') && !self.is_pair('=', '>') && self.word() != "if" {
            if !(self.is('<') && self.skip_angles()) {
                self.at += 1;
            }
        }
        if self.at == start {
            return Err(self.expected("a pattern"));
        }
        let pattern = self.stream(start);
        let mut guard = None;
        if self.eat_word("if") {
            let start = self.at;
            while !self.done() && !self.is_pair('=', '>') {
                self.at += 1;
            }
            if self.at == start {
                return Err(self.expected("a condition"));
            }
            guard = Some(self.expression(start));
        }
        if !self.eat_pair('=', '>') {
            return Err(self.expected("`=>` and a terminal"));
        }
        let (terminal, value) = self.terminal_and_value()?;
        Ok(Arm { attributes, pattern, guard, terminal, value })
    }

    /// The right side of an arm.
    pub fn terminal_and_value(&mut self) -> Read<(Name, Option<(TokenStream, Type)>)> {
        let terminal = self.new_name("a terminal: a name, a string or a character")?;
        let mut value = None;
        if let Kind::Parentheses = self.kind() {
            value = Some(self.enter(Kind::Parentheses, "`(`")?.value(&terminal.text)?);
        }
        Ok((terminal, value))
    }

    /// `expression: Type`.
    fn value(&mut self, terminal: &str) -> Read<(TokenStream, Type)> {
        self.skip_to_end();
        let (mut colons, mut last) = (0, None);
        for index in 1..self.at {
            if self.is_colon_at(index) && !self.is_label_at(index.wrapping_sub(2)) {
                (colons, last) = (colons + 1, Some(index));
            }
        }
        let Some(colon) = last else {
            let message = format!("the value of `{terminal}` needs an expression and a type");
            let help = format!("write it like `{terminal}(n: i64)`");
            return Err(self.report(Diagnostic::error(self.origin(0), message).help(help)));
        };
        // Only a closure's parameters put a colon in an expression.
        if colons > 1 && !(0..colon).any(|index| self.is_at(index, '|')) {
            let error = Diagnostic::error(self.origin(0), "a terminal has one value");
            let help = format!("make it a tuple: `{terminal}((a, b): (A, B))`");
            return Err(self.report(error.help(help)));
        }
        self.at = colon;
        let expression = self.expression(0);
        self.at += 1;
        let ty = self.ty(terminal)?;
        self.eat(',');
        self.expect_end("`)`")?;
        Ok((expression, ty))
    }

    /// Whether a label like `'outer: loop` starts at `index`.
    fn is_label_at(&self, index: usize) -> bool {
        self.is_at(index, '\'')
            && (self.kind_at(index + 3) == Kind::Braces
                || matches!(self.word_at(index + 3), "loop" | "while" | "for"))
    }

    pub fn enum_form(
        &mut self,
        attributes: Range<usize>,
        visibility: Range<usize>,
    ) -> Read<Terminals> {
        let lexer = self.lexer(attributes.clone());
        let attributes = self.attributes_in(attributes, Place::Enum);
        self.at += 1;
        let name = self.variable("the enum's name")?;
        let mut generics = self.generics()?;
        generics.where_clause = self.where_clause()?;
        let mut tokens = attributes.foreign;
        tokens.extend(self.trees(visibility.start));
        let mut ty = name.to_token_stream();
        generics.split_for_impl().1.to_tokens(&mut ty);
        // The parser's functions get these bounds, and there `Self` is the parser.
        let mut generics = generics;
        let with_owner = |tokens: TokenStream| replace_self(tokens, &ty);
        if let Ok(written) = syn::parse2::<syn::Generics>(with_owner(generics.to_token_stream())) {
            generics.params = written.params;
        }
        generics.where_clause = generics
            .where_clause
            .map(|own| syn::parse2(with_owner(own.to_token_stream())).unwrap_or(own));
        let owner = Owner { name, ty: ty.clone(), lexer };
        let ty = Type::new(ty)
            .map_err(|excess| self.error(visibility.end, format!("this enum's type {excess}")))?;

        let mut body = self.enter(Kind::Braces, "`{`")?;
        let mut variants = Vec::new();
        let arms =
            body.arms(attributes.allow_unused, &mut |body| body.variant(&owner, &mut variants));
        let mut braces = Group::new(Delimiter::Brace, TokenStream::from_iter(variants));
        braces.set_span(self.span_at(self.at - 1));
        tokens.push(braces.into());
        let declaration = Some(Enum { tokens: TokenStream::from_iter(tokens), generics });
        Ok(Terminals { ty, declaration, lexer: None, arms })
    }

    /// Adds the variant, without the attributes that are ours, to `declaration`.
    fn variant(&mut self, owner: &Owner, declaration: &mut Vec<TokenTree>) -> Read<Arm> {
        let range = self.skip_attributes();
        let mut attributes = self.attributes_in(range.clone(), Place::Variant);
        // No rule can be expected to use what the lexer never gives.
        attributes.allow_unused |= self.is_skipped(range.clone());
        let start = self.at;
        if self.kind() != Kind::Word {
            return Err(self.expected("a variant"));
        }
        let terminal = self.new_name("a variant")?;
        let mut fields = Vec::new();
        if let kind @ (Kind::Parentheses | Kind::Braces) = self.kind() {
            fields = self.enter(kind, "fields")?.fields(kind == Kind::Braces, &terminal.text)?;
        }
        if self.eat('=') {
            self.skip_expression();
        }
        declaration.append(&mut attributes.foreign);
        declaration.extend(self.tokens_for(&owner.lexer, range.clone()));
        declaration.extend(self.trees(start));
        declaration.extend(quote!(,));

        // Copy the variant's `#[cfg]`s to its arm, so that rustc removes both together.
        let mut path = TokenStream::new();
        for index in range.step_by(2) {
            if self.attribute(index).word() == "cfg" {
                self.tree(index).to_tokens(&mut path);
                self.tree(index + 1).to_tokens(&mut path);
            }
        }
        let (name, variant) = (&owner.name, self.tree(start));
        path.extend(quote!(#name::#variant));
        if fields.is_empty() || fields.len() == 1 && fields[0].1.text == "()" {
            // Write no `..`, which would keep lr-emit from seeing that the pattern leaves nothing to
            // drop.
            let unit = fields.first().map(|(member, _)| match member {
                Some(member) => quote!(#member: ()),
                None => quote!(0: ()),
            });
            let pattern = quote!(#path { #unit });
            return Ok(Arm { attributes, pattern, guard: None, terminal, value: None });
        }
        let (mut bindings, mut values, mut types) = (TokenStream::new(), Vec::new(), Vec::new());
        for (member, ty) in &fields {
            let value = Ident::new(&format!("__field{}", values.len()), Span::mixed_site());
            bindings.extend(match member {
                Some(member) => quote!(#member: #value,),
                None => quote!(#value,),
            });
            values.push(value.to_token_stream());
            types.push(ty.tokens.clone());
        }
        let ty = Type::new(substitute(&tuple(&types), &[("Self", owner.ty.clone())]));
        let ty =
            ty.map_err(|excess| self.error(start, format!("the type of this variant {excess}")))?;
        let pattern = match self.kind_at(start + 1) {
            Kind::Braces => quote!(#path { #bindings }),
            _ => quote!(#path(#bindings)),
        };
        Ok(Arm { attributes, pattern, guard: None, terminal, value: Some((tuple(&values), ty)) })
    }

    fn fields(&mut self, named: bool, variant: &str) -> Read<Vec<(Option<Ident>, Type)>> {
        let mut fields = Vec::new();
        while !self.done() {
            let attributes = self.skip_attributes();
            let mut name = None;
            if named {
                name = Some(self.variable("a field")?);
                self.expect(':')?;
            }
            let ty = self.ty(variant)?;
            if self.is_enabled(attributes, true) {
                fields.push((name, ty));
            }
            if !self.done() {
                self.expect(',')?;
            }
        }
        Ok(fields)
    }
}

fn replace_self(tokens: TokenStream, ty: &TokenStream) -> TokenStream {
    let replaced = tokens.into_iter().map(|tree| match tree {
        TokenTree::Ident(word) if word == "Self" => ty.clone(),
        TokenTree::Group(group) => {
            Group::new(group.delimiter(), replace_self(group.stream(), ty)).into_token_stream()
        }
        other => other.into(),
    });
    replaced.collect()
}
