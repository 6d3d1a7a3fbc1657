//! Numbers the terminals, in the order in which they are first given.

use super::scope::{Meaning, Scope};
use super::types::Types;
use super::{Arm, TerminalCode, Tokens};
use crate::collections::IdVec;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, TerminalId};
use crate::syntax::{self, Ast};

pub(super) struct Terminals {
    /// The grammar so far, which has terminals but no rules.
    pub grammar: Grammar,
    pub code: IdVec<TerminalId, TerminalCode>,
    pub tokens: Option<Tokens>,
    pub allow_unused: IdVec<TerminalId, bool>,
}

pub(super) fn declare<'a>(
    ast: &'a Ast,
    scope: &mut Scope<'a>,
    types: &mut Types,
    diagnostics: &mut Vec<Diagnostic>,
) -> Terminals {
    let special = |label: &str| TerminalCode {
        ty: None,
        label: label.into(),
        is_literal: false,
        spelling: None,
        insert: None,
    };
    let mut terminals = Terminals {
        grammar: Grammar::default(),
        code: vec![special("end of input"), special("error")].into(),
        tokens: None,
        allow_unused: IdVec::filled(true, 2),
    };
    let Some(declared) = &ast.terminals else { return terminals };
    let mut arms = Vec::new();
    let mut named = IdVec::filled(false, declared.arms.len() + 2);
    for arm in &declared.arms {
        let ty = arm.value.as_ref().and_then(|value| types.intern(&value.1).ty());
        let terminal = match scope.get(&arm.terminal.text) {
            Some(Meaning::Terminal(terminal)) if declared.declaration.is_none() => terminal,
            _ => {
                let terminal = terminals.add(arm, ty);
                scope.define(&arm.terminal, Meaning::Terminal(terminal), diagnostics);
                for name in &arm.attributes.tokens {
                    scope.define(name, Meaning::Terminal(terminal), diagnostics);
                }
                terminal
            }
        };
        let (name, code) = (&arm.terminal.text, &mut terminals.code[terminal]);
        if code.ty.is_some() != ty.is_some() {
            let (here, there) = if ty.is_some() { ("a", "no") } else { ("no", "a") };
            let message = format!("`{name}` has {here} value here, unlike in its first arm");
            let first = terminals.grammar.terminals[terminal].origin;
            let error = Diagnostic::error(arm.terminal.origin, message);
            diagnostics.push(error.label(first, format!("`{name}` has {there} value here")));
            continue;
        }
        if let Some((label, origin)) = &arm.attributes.name {
            if std::mem::replace(&mut named[terminal], true) && code.label != *label {
                diagnostics
                    .push(Diagnostic::error(*origin, format!("`{name}` has another `#[name]`")));
            }
            (code.label, code.is_literal) = (label.clone(), false);
        }
        if let Some((value, origin)) = &arm.attributes.insert {
            if ty.is_none() {
                let error = Diagnostic::error(*origin, format!("`{name}` has no value to insert"));
                diagnostics.push(error.note("repair inserts a terminal without a value unasked"));
            } else if code.insert.replace(value.clone()).is_some() {
                diagnostics
                    .push(Diagnostic::error(*origin, format!("`{name}` has another `#[insert]`")));
            }
        }
        terminals.allow_unused[terminal] |= arm.attributes.allow_unused;
        let value = ty.and(arm.value.as_ref()).map(|value| value.0.clone());
        if declared.lexer.is_none() {
            let (pattern, guard, is_contextual) =
                (arm.pattern.clone(), arm.guard.clone(), arm.attributes.contextual);
            arms.push(Arm { pattern, guard, is_contextual, terminal, value });
        }
    }
    for arm in &declared.arms {
        for alias in &arm.attributes.aliases {
            if let (None, Some(meaning)) = (scope.get(&alias.text), scope.get(&arm.terminal.text)) {
                scope.define(alias, meaning, diagnostics);
            }
        }
    }
    let declaration = declared.declaration.as_ref().map(|e| e.tokens.clone()).unwrap_or_default();
    terminals.tokens = Some(Tokens { ty: declared.ty.clone(), declaration, arms });
    terminals
}

impl Terminals {
    fn add(&mut self, arm: &syntax::Arm, ty: Option<super::TypeId>) -> TerminalId {
        // Messages call a variant by its first `#[token]`. If it has several and also a value, no one
        // literal describes it, so they use the variant's name.
        let name = match &arm.attributes.tokens[..] {
            [first, rest @ ..] if rest.is_empty() || ty.is_none() => first,
            _ => &arm.terminal,
        };
        let (label, is_literal) = (name.bare().to_owned(), name.literal.is_some());
        self.code.push(TerminalCode { ty, label, is_literal, spelling: None, insert: None });
        self.allow_unused.push(false);
        self.grammar.add_terminal(name.text.clone(), arm.terminal.origin)
    }
}
