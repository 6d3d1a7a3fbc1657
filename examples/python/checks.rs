//! The mistakes that actions find. They are noted, and the parse goes on. The order of parameters and
//! of arguments is checked here, and not by the grammar, as a message can then say what is wrong.

use super::tree::{Argument, Expr, ExprKind, Parameter, Pattern, Role};
use lr_runtime::Span;

pub struct Checks<'src> {
    pub text: &'src str,
    pub mistakes: Vec<(Span, &'static str)>,
}

impl<'src> Checks<'src> {
    pub fn new(text: &'src str) -> Self {
        Self { text, mistakes: Vec::new() }
    }

    #[cold]
    pub fn note(&mut self, span: Span, message: &'static str) {
        self.mistakes.push((span, message));
    }

    pub fn parameters(&mut self, all: Vec<Parameter<'src>>) -> Vec<Parameter<'src>> {
        let (mut reached, mut has_default) = (Role::Plain, false);
        for (index, &Parameter { role, ref default, span, .. }) in all.iter().enumerate() {
            let message = match role {
                _ if reached == Role::Keywords => "no parameter can follow the one with `**`",
                Role::Slash if index == 0 || reached > Role::Plain => {
                    "`/` can stand once, after a parameter and before `*`"
                }
                Role::Star | Role::Rest if reached >= Role::Star => {
                    "only one parameter can have `*`"
                }
                Role::Star if all.get(index + 1).is_none_or(|next| next.role != Role::Plain) => {
                    "a named parameter must follow a bare `*`"
                }
                Role::Plain if has_default && default.is_none() && reached < Role::Star => {
                    "this parameter needs a default, as one before it has one"
                }
                _ => {
                    reached = if role > reached { role } else { reached };
                    has_default |= default.is_some();
                    continue;
                }
            };
            self.note(span, message);
            break;
        }
        all
    }

    pub fn arguments(&mut self, all: Vec<Argument<'src>>) -> Vec<Argument<'src>> {
        let (mut has_keyword, mut has_unpacked) = (false, false);
        for argument in &all {
            match argument {
                Argument::Keyword(..) => has_keyword = true,
                Argument::Keywords(_) => has_unpacked = true,
                Argument::Positional(value) if has_unpacked => {
                    self.note(value.span, "a positional argument cannot follow `**`")
                }
                Argument::Positional(value)
                    if has_keyword && !matches!(value.kind, ExprKind::Starred(_)) =>
                {
                    self.note(value.span, "a positional argument cannot follow a keyword argument");
                }
                Argument::Positional(_) => {}
            }
        }
        all
    }

    pub fn pattern_arguments(
        &mut self,
        all: Vec<(Option<&'src str>, Pattern<'src>)>,
    ) -> Vec<(Option<&'src str>, Pattern<'src>)> {
        if let Some(pair) = all.windows(2).find(|pair| pair[0].0.is_some() && pair[1].0.is_none()) {
            self.note(pair[1].1.span, "a positional pattern cannot follow a keyword pattern");
        }
        all
    }

    pub fn deleted(&mut self, targets: Vec<Expr<'src>>) -> Vec<Expr<'src>> {
        let mut pending = Vec::from_iter(&targets);
        while let Some(target) = pending.pop() {
            match &target.kind {
                ExprKind::Tuple(inner) | ExprKind::List(inner) => pending.extend(inner),
                ExprKind::Starred(_) => {
                    self.note(target.span, "a starred target cannot be deleted")
                }
                _ => {}
            }
        }
        targets
    }

    pub fn bound(&mut self, name: &'src str, span: Span) -> &'src str {
        if name == "_" {
            self.note(span, "a pattern cannot bind `_`");
        }
        name
    }

    /// `span` has the `!` too.
    pub fn conversion(&mut self, name: &str, span: Span) -> char {
        if !matches!(&self.text[span.start..span.end], "!s" | "!r" | "!a") {
            self.note(span, "a conversion is `!s`, `!r` or `!a`");
        }
        name.chars().next().unwrap_or('s')
    }
}
