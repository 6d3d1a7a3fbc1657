//! The error for a tie.

use super::advice::{Adviser, untie};
use super::graph::Graph;
use super::stronger::Stronger;
use super::text::{self, wrap};
use super::ties::{Tie, suspects, unmarked};
use super::{Clash, Dialect, Subject, message, shapes};
use crate::diagnostic::{Diagnostic, Locate};
use crate::grammar::{Grammar, ProductionId, TerminalId};

/// A tie as it is reported.
pub struct TiedInput {
    /// A whole input in which a parser meets the tie. The error shows only the part that matters.
    pub sentence: Vec<TerminalId>,
    pub error: Diagnostic,
}

/// What the search for ties has found.
pub struct Ties {
    pub found: Vec<TiedInput>,
    /// How many pairs of items in a fork may still have a tie: their search was cut short, or ended at an
    /// example that a priority settles.
    pub undecided: usize,
}

/// The help for a tie that another search has found, given each tree's productions from the root down.
pub fn prefer_one(grammar: &Grammar, trees: [&[ProductionId]; 2], locate: Locate<'_>) -> String {
    let Some((side, changes)) = untie(grammar, trees) else {
        return wrap(
            "both have the same alternatives, so no `#[priority]` can choose: use `precedence`, or a rule for each level",
        );
    };
    let goal = format!("to prefer the {}", ["first", "second"][side]);
    Dialect::Macro.instructions(&goal, grammar, &changes, locate)
}

/// `trials` is how many tables may be built to try out advice.
pub(super) fn report(
    subject: Subject<'_>,
    ties: &[Tie],
    trials: usize,
    locate: Locate<'_>,
) -> Vec<TiedInput> {
    if ties.is_empty() {
        return Vec::new();
    }
    // Without the marks, a remedy passes its trial only if the forks are gone.
    let (mut grammar, table) = (subject.grammar.clone(), &unmarked(subject.table));
    for production in grammar.productions.values_mut() {
        production.mark = None;
    }
    let plain = Subject { grammar: &grammar, table, ..subject };
    let (graph, clashes) = (&mut Graph::new(plain), suspects(subject, table));
    let stronger = &Stronger { algorithm: subject.algorithm, accepts: false, spurious: Vec::new() };
    let is_operator = |clash: &&Clash| shapes::continuation(plain, clash).is_some();
    let operators: Vec<&Clash> = clashes.iter().filter(is_operator).collect();
    let mut adviser = Adviser::new(graph, Dialect::Macro, locate, stronger, &operators, trials);

    let mut errors = Vec::new();
    for tie in ties {
        let (mut error, lead) = (describe(&grammar, tie), &tie.clash);
        let origin = |clash: &Clash| grammar.productions[clash.reduce].origin;
        let rule = |clash: &Clash| grammar.productions[clash.reduce].rule;
        let mut own = vec![lead];
        for clash in &clashes {
            let is_kin = match is_operator(&lead) {
                true => is_operator(&clash) && rule(clash) == rule(lead),
                false => origin(clash) == origin(lead) && clash.terminals == lead.terminals,
            };
            own.extend(is_kin.then_some(clash));
        }
        adviser.advise_on_tie(
            own,
            untie(&grammar, [&tie.parting.below[0], &tie.parting.below[1]]),
            &mut error,
        );

        let fork = &subject.table.forks[lead.conflicts[0]];
        let mark = fork.reductions.iter().find_map(|&id| subject.grammar.productions[id].mark);
        let place = locate(mark.expect("a fork has a mark").origin);
        let place = if place.is_empty() { place } else { format!(" at {place}") };
        let or = if error.helps.is_empty() { "" } else { "or, " };
        let goal = wrap(&format!("{or}to let the parser refuse such input as ambiguous, mark"));
        error
            .helps
            .push(format!("{goal}\nwhat has the `#[glr]`{place} with\n  #[allow(ambiguity)]"));
        errors.push(TiedInput { sentence: tie.sentence.clone(), error });
    }
    errors
}

fn describe(grammar: &Grammar, Tie { clash, parting, .. }: &Tie) -> Diagnostic {
    let [a, b] = parting.productions;
    let (first, second) = (&grammar.productions[a], &grammar.productions[b]);
    let rule = &grammar.rules[first.rule].name;
    let headline = format!("the grammar is ambiguous: two readings of `{rule}` tie");
    let mut error = Diagnostic::error(first.origin, headline);
    error.notes.extend(clash.example.iter().map(|it| message::example_note(grammar, clash, it)));
    let [a, b] = [a, b].map(|id| text::written(grammar, id, 60));
    let reason = if first.origin == second.origin {
        let can_choose = untie(grammar, [&parting.below[0], &parting.below[1]]).is_some();
        let rest = if can_choose {
            "and the priorities within them have the same sum"
        } else {
            "so no `#[priority]` can choose between them"
        };
        format!("both are the alternative {a}, {rest}")
    } else {
        error.labels.push((second.origin, "this alternative matches the same input".to_owned()));
        format!("{a} and {b} have the same priority")
    };
    error.note(wrap(&format!("`#[glr]` follows both parses, and neither fails; {reason}")))
}
