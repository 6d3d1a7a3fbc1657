//! The `lexer` form of terminals. It is read as a `match` whose arms bind the matched text, with the
//! patterns beside it.

use super::attributes::Place;
use super::cursor::{Cursor, Kind, Read};
use super::{Arm, Ast, Attributes, Lexer, LexerArm, LineEnd, Name, Pattern, Terminals};
use crate::collections::Interner;
use crate::diagnostic::Diagnostic;
use proc_macro2::TokenStream;
use std::ops::Range;
use syn::Lit;

impl Cursor<'_> {
    pub fn lexer_form(&mut self, attributes: Range<usize>) -> Read<Terminals> {
        let (attributes, origin) =
            (self.attributes_in(attributes, Place::Lexer), self.origin_at(self.at));
        self.at += 1;
        let start = self.at;
        let ty = self.ty("lexer")?;
        let is_bytes = ty.text.ends_with("[u8]");
        let is_text = is_bytes
            || ty.text == "&str"
            || [" str", "::str"].iter().any(|end| ty.text.ends_with(end));
        if !is_text || ty.reference_is_mutable() != Some(false) {
            return Err(self.error(start, "a lexer reads `&'src str` or `&'src [u8]`"));
        }
        let mut body = self.enter(Kind::Braces, "`{`")?;
        let (mut lexer, mut arms) =
            (Lexer { attributes, is_bytes, arms: Vec::new(), origin }, Vec::new());
        while !body.done() {
            let start = body.at;
            if body.lexer_arm(&mut lexer, &mut arms).is_err() {
                while !body.done() && !body.eat(',') {
                    body.at += 1;
                }
                body.skipped(start);
            } else if !body.eat(',') && !body.done() {
                body.missing_comma("arm");
                body.eat(';');
            }
        }
        for name in &lexer.attributes.indent {
            arms.push(without_value(name));
        }
        // Any other literal keeps its implicit arm, so that `;` can also be written.
        for LineEnd { terminal, after, .. } in &lexer.attributes.line_ends {
            if terminal.literal.as_ref().is_none_or(|text| text.trim().is_empty())
                && arms.iter().all(|arm| arm.terminal.text != terminal.text)
            {
                // With `after`, a terminal that no rule takes forbids a line break.
                let mut arm = without_value(terminal);
                arm.attributes.allow_unused = !after.is_empty();
                arms.push(arm);
            }
        }
        Ok(Terminals { ty, declaration: None, lexer: Some(lexer), arms })
    }

    fn lexer_arm(&mut self, lexer: &mut Lexer, arms: &mut Vec<Arm>) -> Read<()> {
        let mut attributes = self.attributes(Place::LexerArm);
        attributes.allow_unused |= lexer.attributes.allow_unused;
        let mut binding = TokenStream::new();
        if self.kind() == Kind::Word && self.is_at(self.at + 1, '@') {
            self.variable("a name for the text")?;
            binding = self.stream(self.at - 1);
            self.at += 1;
        }
        let start = self.at;
        let patterns = self.patterns(0)?;
        let origin = self.origin(start);
        if self.word() == "if" {
            let error = Diagnostic::error(self.origin_at(self.at), "a lexer's arm has no guard");
            return Err(self.report(
                error.help("check the text in the value, which can fail with `?`;\nor mark the arm `#[contextual]`, to match only where the parser can take it"),
            ));
        } else if !self.eat_pair('=', '>') {
            return Err(self.expected("`=>` and a terminal, or `=> _` to skip the text"));
        }
        let (contextual, ignore_case, allow_unused) =
            (attributes.contextual, attributes.ignore_case, attributes.allow_unused);
        let (extend, disabled, same_line) =
            (attributes.extend.take(), attributes.disabled, attributes.same_line);
        let (mut arm, node) = (None, attributes.node.clone());
        if !self.eat_word("_") {
            let (terminal, value) = self.terminal_and_value()?;
            arm = Some(Arm { attributes, pattern: binding, guard: None, terminal, value });
        } else if contextual
            || same_line
            || attributes.name.is_some()
            || attributes.insert.is_some()
        {
            let message =
                "this arm skips its text, so it has no terminal for its attribute to be about";
            return Err(self.report(Diagnostic::error(origin, message)));
        }
        if !disabled {
            let gives = arm.is_some().then_some(arms.len());
            lexer.arms.push(LexerArm {
                patterns,
                gives,
                node: node.filter(|_| gives.is_none()),
                contextual,
                same_line,
                is_implicit: false,
                ignore_case,
                allow_unused,
                extend,
                origin,
            });
            arms.extend(arm);
        }
        Ok(())
    }

    /// Strings with `|` between them, which may stand in one pair of parentheses.
    fn patterns(&mut self, depth: usize) -> Read<Vec<Pattern>> {
        let mut patterns = Vec::new();
        self.eat('|');
        if self.kind() == Kind::Parentheses && depth == 0 {
            let mut inner = self.enter(Kind::Parentheses, "`(`")?;
            patterns = inner.patterns(1)?;
            return inner.expect_end("`|` or `)`").map(|()| patterns);
        }
        loop {
            let (bytes, is_unicode) = match self.literal_at(self.at) {
                Some(Lit::Str(text)) => (text.value().into_bytes(), true),
                Some(Lit::Char(character)) => (character.value().to_string().into_bytes(), true),
                Some(Lit::ByteStr(bytes)) => (bytes.value(), false),
                Some(Lit::Byte(byte)) => (vec![byte.value()], false),
                _ => {
                    let help = "a raw string like `r\"[0-9]+\"` is a regular expression, and a plain string is itself";
                    return Err(self.report(self.expectation("a pattern").help(help)));
                }
            };
            let is_regex = self.tree(self.at).to_string().trim_start_matches('b').starts_with('r');
            patterns.push(Pattern { bytes, is_regex, is_unicode, origin: self.origin_at(self.at) });
            self.at += 1;
            if !self.eat('|') {
                return Ok(patterns);
            }
        }
    }
}

fn without_value(terminal: &Name) -> Arm {
    let (attributes, pattern) = (Attributes::default(), TokenStream::new());
    Arm { attributes, pattern, guard: None, terminal: terminal.clone(), value: None }
}

/// Gives an arm to each literal that the rules use and that no arm gives.
pub(super) fn add_literals(ast: &mut Ast) {
    let Some(Terminals { lexer: Some(lexer), arms, .. }) = &mut ast.terminals else { return };
    let mut known = Interner::default();
    for name in arms.iter().map(|arm| &arm.terminal.text).chain(&ast.skipped) {
        known.intern_text(name);
    }
    let mut add = |name @ &Name { origin, .. }: &Name| {
        if let Some(text) = name.literal.as_deref()
            && known.intern_text(&name.text).1
        {
            let pattern = Pattern { bytes: text.into(), is_regex: false, is_unicode: true, origin };
            lexer.arms.push(LexerArm {
                patterns: vec![pattern],
                gives: Some(arms.len()),
                node: None,
                contextual: false,
                same_line: false,
                is_implicit: true,
                ignore_case: false,
                allow_unused: lexer.attributes.allow_unused,
                extend: None,
                origin,
            });
            arms.push(without_value(name));
        }
    };
    for rule in &ast.rules {
        for alternative in &rule.alternatives {
            for element in &alternative.elements {
                element.symbol.each_name(&mut add);
            }
        }
    }
}
