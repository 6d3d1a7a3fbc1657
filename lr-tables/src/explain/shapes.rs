//! The shapes by which operators and other familiar constructs are known.

use super::{Clash, Step, Subject};
use crate::grammar::{Grammar, Production, ProductionId, RuleId, Symbol};

/// Whether the symbol at one `end` of a production is an operand: it can be the production's own
/// rule again, so nothing marks where the construct ends on that side.
pub(super) fn is_operand(
    subject: Subject<'_>,
    production: &Production,
    end: Option<&Symbol>,
) -> bool {
    let Some(&Symbol::Rule(end)) = end else { return false };
    production.symbols.len() > 1 && subject.is_a(end, production.rule)
}

/// Whether a production is two operands and nothing else, as in `term → term term`.
pub(super) fn is_juxtaposition(subject: Subject<'_>, production: &Production) -> bool {
    let [first, second] = &production.symbols[..] else { return false };
    is_operand(subject, production, Some(first)) && is_operand(subject, production, Some(second))
}

/// Whether each alternative of `rule` is one terminal.
pub(super) fn is_operator_rule(grammar: &Grammar, rule: RuleId) -> bool {
    let rule = &grammar.rules[rule];
    let is_terminal =
        |&id: &ProductionId| matches!(*grammar.productions[id].symbols, [Symbol::Terminal(_)]);
    !rule.generated && rule.productions.iter().all(is_terminal)
}

/// Recognises a clash between two operators over one operand, as in `e "+" e • "*" e`. The operand
/// ends the production to be reduced, and begins another that continues with the lookahead. Gives that
/// other production.
pub(super) fn continuation(subject: Subject<'_>, clash: &Clash) -> Option<ProductionId> {
    let grammar = subject.grammar;
    let reduced = &grammar.productions[clash.reduce];
    let [_, .., Symbol::Rule(operand)] = *reduced.symbols else { return None };
    if clash.spurious || !clash.shifts(grammar) || clash.rival.dot > 1 {
        return None;
    }
    for &item in &subject.table.states[clash.state].kernel {
        let rule = grammar.productions[item.production].rule;
        let goes_on = item == clash.rival
            || clash.rival.dot == 0 && subject.can_start(grammar.rest(item), clash.terminals[0]);
        if item.dot == 1
            && goes_on
            && subject.is_a(operand, rule)
            && subject.is_a(operand, reduced.rule)
        {
            return Some(item.production);
        }
    }
    None
}

/// Whether the symbol at this end of `production` is an operand of a looser level than its rule,
/// as in `atom → "-" sum`. Such an open end makes conflicts at every level in between.
pub(super) fn is_open(subject: Subject<'_>, production: &Production, end: Option<&Symbol>) -> bool {
    end != Some(&Symbol::Rule(production.rule)) && is_operand(subject, production, end)
}

/// An alternative with an open end in the example of `clash`.
pub(super) fn open_end(subject: Subject<'_>, clash: &Clash) -> Option<ProductionId> {
    for &step in &clash.example.as_ref()?.derivations[0].steps {
        let Step::Open(id) = step else { continue };
        let production = &subject.grammar.productions[id];
        let (first, last) = (production.symbols.first(), production.symbols.last());
        if is_open(subject, production, first) || is_open(subject, production, last) {
            return Some(id);
        }
    }
    None
}

/// Whether the two parses of the example differ in whether the lookahead goes to an inner construct
/// or to an outer one, for which it starts an optional tail.
pub(super) fn is_dangling(subject: Subject<'_>, clash: &Clash) -> bool {
    let (grammar, Some(example)) = (subject.grammar, &clash.example) else { return false };
    let [reducing, shifting] = [0, 1].map(|side| example.derivations[side].across_dot());
    let short = &grammar.productions[clash.reduce];
    let is_nested = reducing.is_some_and(|(outer, _)| {
        grammar.productions[outer].origin == short.origin
            || shifting.is_some_and(|inner| inner.0 == outer)
    });
    // PHP's `elseif` extends the rule that `else` may then follow: `if → open | open "else" s`.
    let rival = &grammar.productions[clash.rival.production];
    let extends_it = short.symbols == [Symbol::Rule(rival.rule)] && rival.symbols.len() > 3;
    let has_tail = grammar.rules[short.rule].productions.iter().any(|&long| {
        match grammar.productions[long].symbols.strip_prefix(short.symbols.as_slice()) {
            Some(tail @ [.., Symbol::Rule(_)]) => {
                extends_it || subject.can_start(tail, clash.terminals[0])
            }
            _ => false,
        }
    });
    // As in `"if" s ("elif" s)*`.
    let ends_in_list = matches!(short.symbols[..], [_, .., Symbol::Rule(list)] if grammar.rules[list].generated)
        && subject.can_start(&short.symbols[short.symbols.len() - 1..], clash.terminals[0])
        && reducing.is_some_and(|(outer, _)| grammar.productions[outer].origin == short.origin);
    example.unifying && clash.shifts(grammar) && is_nested && (has_tail || ends_in_list)
}

/// Two alternatives that each match all of the example, if one rule can stand for the other.
pub(super) fn overlap(subject: Subject<'_>, clash: &Clash) -> Option<[ProductionId; 2]> {
    let example = clash.example.as_ref().filter(|example| example.unifying)?;
    let [(a, start), (b, same)] =
        [example.derivations[0].across_dot()?, example.derivations[1].across_dot()?];
    let [x, y] = [a, b].map(|id| subject.grammar.productions[id].rule);
    let Step::Open(root) = example.derivations[0].steps[0] else { return None };
    let root = subject.grammar.productions[root].rule;
    let are_alike = x == y || subject.is_a(root, x) && subject.is_a(root, y);
    let are_written = !subject.grammar.rules[x].generated && !subject.grammar.rules[y].generated;
    (a != b && start == same && are_alike && are_written).then_some([a, b])
}
