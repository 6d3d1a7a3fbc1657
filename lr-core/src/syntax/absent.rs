//! Variants that `#[cfg]` has removed. Rules may still name them, but their types may be gone too.

use super::{Arm, Ast, RuleType, Symbol, SymbolKind};

/// Drops each disabled variant if another variant has its name. Any other stays a terminal, but loses
/// its value unless a rule might use that.
pub(super) fn settle(ast: &mut Ast) {
    let Some(terminals) = &mut ast.terminals else { return };
    let arms = &mut terminals.arms;
    for index in (0..arms.len()).rev() {
        if !arms[index].attributes.disabled {
            continue;
        }
        let mut arm = arms.remove(index);
        arm.attributes.tokens.retain(|name| !arms.iter().any(|other| is_called(other, &name.text)));
        if let Some(twin) = arms.iter_mut().find(|other| other.terminal.text == arm.terminal.text) {
            twin.attributes.aliases.append(&mut arm.attributes.tokens);
            continue;
        }
        let mut is_used = false;
        for rule in &ast.rules {
            for alternative in &rule.alternatives {
                let passes_on =
                    alternative.action.is_none() && !matches!(rule.ty, RuleType::Omitted);
                for element in &alternative.elements {
                    is_used |= uses(
                        &element.symbol,
                        &arm,
                        passes_on || element.binding.is_some() && alternative.action.is_some(),
                    );
                }
            }
        }
        if !is_used {
            (arm.value, arm.attributes.insert) = (None, None);
        }
        // The rules that used the variant may be disabled by the same `#[cfg]`.
        arm.attributes.allow_unused = true;
        arms.insert(index, arm);
    }
}

fn is_called(arm: &Arm, text: &str) -> bool {
    let mut names = arm.attributes.tokens.iter().chain(&arm.attributes.aliases);
    arm.terminal.text == text || names.any(|name| name.text == text)
}

fn uses(symbol: &Symbol, arm: &Arm, valued: bool) -> bool {
    let any = |symbols: &[Symbol], valued| symbols.iter().any(|each| uses(each, arm, valued));
    match &symbol.kind {
        SymbolKind::Named(name, arguments) => {
            valued && is_called(arm, &name.text) || any(arguments, true)
        }
        SymbolKind::Repeat(inner, _) => uses(inner, arm, valued),
        SymbolKind::Group(choices) => choices.iter().any(|choice| any(choice, valued)),
    }
}
