//! Names the mistake behind a cause. It looks mainly at the *lead* clash: the cause's first, whose
//! example the message shows.

use crate::diagnostic::Diagnostic;
use crate::explain::graph::Graph;
use crate::explain::shapes::{self, continuation, is_open};
use crate::explain::text::{self, list, wrap};
use crate::explain::{Clash, Dialect, Subject, second};
use crate::grammar::{
    Associativity, Grammar, Production, ProductionId, Symbol, TerminalId, TerminalSet,
};

pub(super) enum Diagnosis {
    /// One rule has the same symbols twice. The flag is set if both are cases of one alternative.
    Duplicate(bool),
    /// An alternative, and the position of its open end: an operand of a looser level. See
    /// [`is_open`].
    OpenEnd(ProductionId, usize),
    Operators,
    DanglingElse,
    /// Two alternatives match the same input.
    Overlap([ProductionId; 2]),
    /// Two reductions end at one place.
    TwoReductions,
    /// Nothing marks where a construct ends.
    NoEnd,
    /// No ambiguity was found. If a second token of lookahead would decide, this holds the terminals
    /// that can come second on each side.
    Lookahead(Option<[TerminalSet; 2]>),
}

pub(super) fn diagnose(graph: &mut Graph<'_>, clashes: &[&Clash]) -> Diagnosis {
    let (subject, lead) = (graph.subject, clashes[0]);
    let grammar = subject.grammar;
    let (a, b) = (&grammar.productions[lead.reduce], &grammar.productions[lead.rival.production]);
    if !lead.shifts(grammar) && a.rule == b.rule && a.symbols == b.symbols {
        return Diagnosis::Duplicate(a.origin == b.origin);
    }
    if shapes::is_dangling(subject, lead) {
        return Diagnosis::DanglingElse;
    }
    // Blame an open end only if the grammar has a rule for each level. In `binary → e "+" e` both ends
    // are open, but precedence resolves all the conflicts that they cause.
    let has_levels = clashes.iter().any(|clash| {
        let reduced = &grammar.productions[clash.reduce];
        continuation(subject, clash).is_none()
            && matches!(reduced.symbols.last(), Some(Symbol::Rule(_)))
            && !shapes::is_operand(subject, reduced, reduced.symbols.last())
    });
    if has_levels && let Some(id) = shapes::open_end(subject, lead) {
        let culprit = &grammar.productions[id];
        let is_last = is_open(subject, culprit, culprit.symbols.last());
        return Diagnosis::OpenEnd(id, if is_last { culprit.symbols.len() - 1 } else { 0 });
    }
    if continuation(subject, lead).is_some() {
        Diagnosis::Operators
    } else if !lead.is_ambiguous() {
        Diagnosis::Lookahead(second::deciding_terminals(graph, lead))
    } else if !lead.shifts(grammar) {
        Diagnosis::TwoReductions
    } else {
        shapes::overlap(subject, lead).map_or(Diagnosis::NoEnd, Diagnosis::Overlap)
    }
}

impl Diagnosis {
    pub(super) fn describe(
        &self,
        subject: Subject<'_>,
        dialect: Dialect,
        lead: &Clash,
        out: &mut Diagnostic,
    ) {
        let grammar = subject.grammar;
        let alternative = |id| text::alternative(grammar, id);
        let next = text::terminal(grammar, lead.terminals[0]);
        if matches!(
            self,
            Self::Operators | Self::DanglingElse | Self::NoEnd | Self::Lookahead(None)
        ) {
            out.notes.extend(lack_of_precedence(
                subject,
                dialect,
                lead,
                matches!(self, Self::Operators),
            ));
        }
        out.notes.push(wrap(&match *self {
            Self::Operators => return,
            Self::Duplicate(true) => {
                format!("{} comes about in two ways from one alternative", alternative(lead.reduce))
            }
            Self::Duplicate(false) => format!("{} is there twice", alternative(lead.reduce)),
            Self::OpenEnd(id, at) => {
                let (verb, side) = if at == 0 { ("begins", "precedes") } else { ("ends", "follows") };
                let culprit = &grammar.productions[id];
                let label = "the conflicts come from this open end".to_owned();
                out.labels = vec![(culprit.symbol_origins[at], label)];
                format!(
                    "{} {verb} with `{}` and nothing closes that off, so what {side} may belong \
                     inside or outside it",
                    alternative(id),
                    grammar.name(culprit.symbols[at]),
                )
            }
            Self::DanglingElse => {
                format!("a dangling else: {next} can belong to the inner construct or to an outer one")
            }
            Self::Overlap([a, b]) => {
                format!("{} and {} overlap: both match this input", alternative(a), alternative(b))
            }
            Self::TwoReductions => format!(
                "{} and {} can end at the same place, and nothing later tells them apart",
                alternative(lead.reduce),
                alternative(lead.rival.production),
            ),
            Self::NoEnd => {
                format!("{next} can continue what comes before it, or belong to what comes after")
            }
            Self::Lookahead(Some(ref deciding)) => {
                let [first, second] = deciding.each_ref().map(|terminals| {
                    let mut names = Vec::new();
                    for terminal in terminals.iter() {
                        names.push(text::terminal(grammar, terminal));
                    }
                    list(&names, "or")
                });
                format!(
                    "this takes two tokens of lookahead, and the parser has one: after {next} comes \
                     {first} in the first reading, but {second} in the second"
                )
            }
            Self::Lookahead(None) => "no input with two parses was found, so the choice may depend on \
                                      input further on"
                .to_owned(),
        }));
    }

    /// Advice in prose, for when no remedy was found that keeps all the grammar's sentences.
    pub(super) fn in_words(&self, subject: Subject<'_>, dialect: Dialect, lead: &Clash) -> String {
        let grammar = subject.grammar;
        let next = text::terminal(grammar, lead.terminals[0]);
        let reduced = &grammar.rules[grammar.productions[lead.reduce].rule];
        if let Some(advice) = dialect.instead_of_library_rule(reduced) {
            return advice;
        } else if let (Self::Operators | Self::TwoReductions, Some((id, sign))) =
            (self, ends_like_an_operator(grammar, lead))
        {
            let sign = text::terminal(grammar, sign);
            return format!(
                "in {}, the operand before {sign} must not hold a bare {sign} itself: give it a rule of its own, with only the operators that bind tighter",
                text::alternative(grammar, id),
            );
        }
        match *self {
            Self::Duplicate(true) => "write out its cases, each just once".to_owned(),
            Self::Duplicate(false) => "remove one of the two".to_owned(),
            Self::OpenEnd(id, at) => {
                let culprit = &subject.grammar.productions[id];
                if at == 0 {
                    "begin it with a terminal, or with an operand of a tighter level"
                } else if is_open(subject, culprit, culprit.symbols.first()) {
                    "it is an operator: give it a level like the others, and that level's operands"
                } else {
                    "end it with a terminal, or with an operand of a tighter level"
                }
                .to_owned()
            }
            Self::Operators => {
                "give each level of these operators a rule of its own, whose operands \
                                are of the next tighter level"
                    .to_owned()
            }
            Self::DanglingElse => "end the construct with a terminal of its own".to_owned(),
            Self::Overlap(_) => "let only one of them match this input".to_owned(),
            Self::TwoReductions => {
                "let only one of them match this input; if its meaning depends on \
                                    names or types, parse it one way and decide in the action"
                    .to_owned()
            }
            Self::NoEnd => {
                "put a terminal between the two, or let only one of them match it".to_owned()
            }
            Self::Lookahead(Some(_)) => format!(
                "let the lexer look ahead, and give one of these two uses of {next} a terminal of \
                 its own; or put a terminal before one of them"
            ),
            Self::Lookahead(None) => {
                "let both readings use the same rules up to the place where their \
                                      input differs"
                    .to_owned()
            }
        }
    }
}

/// Finds an alternative like `e "between" e "and" e`, which ends in the same symbols as an operator of
/// the clash, `e "and" e`. Returns it with the operator's terminal.
fn ends_like_an_operator(grammar: &Grammar, lead: &Clash) -> Option<(ProductionId, TerminalId)> {
    for operator in [lead.reduce, lead.rival.production] {
        let Production { rule, symbols, .. } = &grammar.productions[operator];
        let [_, Symbol::Terminal(sign), _] = symbols[..] else { continue };
        for &id in &grammar.rules[*rule].productions {
            let longer = &grammar.productions[id].symbols;
            if longer.len() > symbols.len() && longer.ends_with(symbols) {
                return Some((id, sign));
            }
        }
    }
    None
}

/// A note on why precedence does not resolve the clash, if the clash is between `operators` or one of
/// its sides has a precedence.
fn lack_of_precedence(
    subject: Subject<'_>,
    dialect: Dialect,
    lead: &Clash,
    operators: bool,
) -> Option<String> {
    let grammar = subject.grammar;
    let reduced = &grammar.productions[lead.reduce];
    let lookahead =
        format!("the lookahead {} has none", text::terminal(grammar, lead.terminals[0]));
    let alternative = format!(
        "the alternative {} has none (an alternative has that of its last terminal)",
        text::alternative(grammar, lead.reduce)
    );
    let lack = match (reduced.precedence, grammar.terminals[lead.terminals[0]].precedence) {
        _ if !lead.shifts(grammar) => return None,
        _ if operators && grammar.levels.is_empty() => {
            return Some(wrap(
                "nothing says how tightly these operators bind, or to which side they group",
            ));
        }
        (Some(_), Some(_)) => format!(
            "both sides bind equally tightly, and `{}` does not say how to group them",
            dialect.keyword(Associativity::Unspecified)
        ),
        (Some(_), None) => lookahead,
        (None, Some(_)) if operators || reduced.ranked_by.is_some() => alternative,
        (None, None) if operators => format!("{lookahead}, and {alternative}"),
        (None, _) => return None,
    };
    Some(wrap(&format!("precedence does not settle this: {lack}")))
}
