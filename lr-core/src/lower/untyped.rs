//! The warning for a rule whose `-> Type` was forgotten.

use super::scope::{Meaning, Scope};
use super::terminals::Terminals;
use crate::diagnostic::Diagnostic;
use crate::syntax::{Alternative, Ast, Element, Rule, RuleType, SymbolKind, mentions};

/// Warns of each rule that has no type, and so drops its symbols' values, although another rule uses
/// its value. rustc would only complain of a `()` at the use.
pub(super) fn warn(
    ast: &Ast,
    scope: &Scope<'_>,
    terminals: &Terminals,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let meaning = |element: &Element| match &element.symbol.kind {
        SymbolKind::Named(name, _) => Some(scope.meaning(name)),
        _ => None,
    };
    let has_value = |element: &Element| match meaning(element) {
        Some(Meaning::Terminal(terminal)) => terminals.code[terminal].ty.is_some(),
        Some(Meaning::Rule(index)) => !matches!(ast.rules[index].ty, RuleType::Omitted),
        _ => true,
    };
    let drops = |each: &Alternative| each.action.is_none() && each.elements.iter().any(has_value);
    let mut suspect = Vec::new();
    for Rule { ty, attributes, alternatives, .. } in &ast.rules {
        let is_allowed = attributes.allow_unused || ast.header.attributes.allow_unused;
        suspect
            .push(matches!(ty, RuleType::Omitted) && !is_allowed && alternatives.iter().any(drops));
    }
    for user in &ast.rules {
        let is_typed = matches!(&user.ty, RuleType::Written(ty) if ty.text != "()");
        // A type like `Result<(), E>` shows that a `()` may well be meant.
        if is_typed && matches!(&user.ty, RuleType::Written(ty) if ty.text.contains("()")) {
            continue;
        }
        for Alternative { elements, action, .. } in &user.alternatives {
            if action.is_none() && !is_typed {
                continue;
            }
            for element in elements {
                let Some(Meaning::Rule(index)) = meaning(element) else { continue };
                let is_used = suspect[index]
                    && match (action, &element.binding) {
                        (Some(action), Some(binding)) => {
                            binding.variable.as_ref().is_some_and(|v| mentions(&action.body, v))
                        }
                        (Some(_), None) => false,
                        (None, _) => !elements.iter().any(has_value),
                    };
                if is_used {
                    suspect[index] = false;
                    let (name, user) = (&ast.rules[index].name, &user.name.text);
                    let message = format!(
                        "`{}` has no type, so the value that `{user}` uses is `()`",
                        name.text
                    );
                    let help = format!(
                        "write `{} -> Type {{ … }}`, or `-> ()` if that is meant",
                        name.text
                    );
                    diagnostics.push(Diagnostic::warning(name.origin, message).help(help));
                }
            }
        }
    }
}
