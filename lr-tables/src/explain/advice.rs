//! Names the cause of a group of clashes, and says how to mend it.

use super::graph::Graph;
use super::operators::{Missing, continuation, note_half_ranked};
use super::text::{self, add_new, block, list, wrap};
use super::trial::{Stronger, conflicts_after_inlining};
use super::{Clash, Dialect, Subject, greedy, open_end, second};
use crate::automaton::Algorithm;
use crate::diagnostic::Diagnostic;
use crate::grammar::RuleId;

/// The most rules that are worth inlining for one cause.
const MAX_INLINED: usize = 4;

pub(super) struct Adviser<'a> {
    pub subject: Subject<'a>,
    pub dialect: Dialect,
    pub stronger: &'a Stronger,
    /// How many more tables may be built to try out advice.
    pub trials: usize,
}

impl Adviser<'_> {
    /// `conflicts` is the number of the table's cells that `clashes` cover.
    pub fn advise(
        &mut self,
        graph: &mut Graph<'_>,
        clashes: &[Clash],
        conflicts: usize,
        out: &mut Diagnostic,
    ) {
        let (grammar, lead) = (self.subject.grammar, &clashes[0]);
        if lead.spurious {
            return self.algorithm(out);
        }
        if self.duplicate(lead, out) || open_end::advise(self.subject, clashes, out) {
            return;
        }
        let (mut missing, mut has_operators, mut others) = (Missing::default(), false, Vec::new());
        for clash in clashes {
            if continuation(self.subject, clash).is_some() {
                missing.add(self.subject, clash);
                has_operators = true;
            } else if clash.shifts(grammar) {
                others.push(clash);
            }
        }
        if has_operators {
            missing.advise(grammar, self.dialect, out);
        }
        if lead.is_ambiguous() {
            if !lead.shifts(grammar) {
                self.overlap(lead, out);
            } else if !others.is_empty() {
                greedy::advise(self.subject, self.dialect, lead, &others, out);
            }
        } else if !has_operators {
            let is_second = second_token(graph, lead, out);
            if self.inline(lead, conflicts, out) {
                return;
            }
            if is_second {
                return self.join_tokens(lead, out);
            }
            note_half_ranked(self.subject, lead, out);
            out.notes.push(wrap(
                "no input with two parses was found, so the choice may depend on input further on",
            ));
            out.helps.push(wrap(
                "let both readings use the same rules up to the place where their input differs",
            ));
        }
    }

    fn algorithm(&self, out: &mut Diagnostic) {
        let Stronger { algorithm, accepts, .. } = *self.stronger;
        out.notes.push(wrap(match self.subject.algorithm {
            Algorithm::Lr0 => "`lr0` reduces without looking at the next terminal",
            Algorithm::Slr => {
                "`slr` reduces on every terminal that follows the rule anywhere in the grammar, \
                 even on those that cannot follow it here"
            }
            _ => {
                "what came before tells these apart, but `lalr` merges the states that remember it"
            }
        }));
        let effect = if accepts { "accepts this grammar" } else { "does not have this conflict" };
        let line = match (self.dialect, algorithm) {
            (Dialect::Macro, _) => format!("#[algorithm({})]", algorithm.keyword()),
            (Dialect::Yacc, Algorithm::Slr) => "--algorithm slr".to_owned(),
            (Dialect::Yacc, _) => format!("%define lr.type {}", algorithm.keyword()),
        };
        out.helps.push(block(&format!("choose the weakest algorithm that {effect}:"), &[line]));
    }

    fn duplicate(&self, lead: &Clash, out: &mut Diagnostic) -> bool {
        let grammar = self.subject.grammar;
        let (a, b) =
            (&grammar.productions[lead.reduce], &grammar.productions[lead.rival.production]);
        if lead.shifts(grammar) || a.rule != b.rule || a.symbols != b.symbols {
            return false;
        }
        let alternative = text::alternative(grammar, lead.reduce);
        let (note, help) = if a.origin == b.origin {
            ("comes about in two ways from one alternative", "write out its cases, each just once")
        } else {
            ("is there twice", "remove one of the two")
        };
        out.notes.push(wrap(&format!("{alternative} {note}")));
        out.helps.push(help.to_owned());
        true
    }

    /// An ambiguity between two reductions.
    fn overlap(&self, lead: &Clash, out: &mut Diagnostic) {
        let grammar = self.subject.grammar;
        let [a, b] = [lead.reduce, lead.rival.production].map(|id| text::alternative(grammar, id));
        out.notes.push(wrap(&format!(
            "{a} and {b} can end at the same place, and nothing later tells them apart"
        )));
        out.helps.push(wrap(
            "let only one of them match this input; if its meaning depends on names or types, parse \
             it one way and decide in the action",
        ));
    }

    /// Rules that make the parser choose before it has to.
    fn inline(&mut self, lead: &Clash, conflicts: usize, out: &mut Diagnostic) -> bool {
        let grammar = self.subject.grammar;
        let Some(example) = &lead.example else { return false };
        let (mut rules, mut names): (Vec<RuleId>, _) = (Vec::new(), Vec::new());
        for derivation in &example.derivations {
            for production in derivation.reduced_at_dot() {
                let rule = grammar.productions[production].rule;
                if !rules.contains(&rule) {
                    rules.push(rule);
                    add_new(&mut names, format!("`{}`", grammar.rules[rule].name));
                }
            }
        }
        // In yacc, the rules that are generated are those of actions amid an alternative.
        let is_generated = rules.iter().any(|&rule| grammar.rules[rule].generated);
        if self.trials == 0
            || rules.len() > MAX_INLINED
            || is_generated && self.dialect == Dialect::Macro
        {
            return false;
        }
        self.trials -= 1;
        let others = self.subject.table.conflicts.len() - conflicts;
        if conflicts_after_inlining(self.subject, &rules).is_none_or(|left| left > others) {
            return false;
        }
        let remedy = if is_generated {
            "move the action that stands amid the alternative further to the right".to_owned()
        } else {
            self.dialect.inline(&list(&names, "and"))
        };
        out.helps.push(wrap(&format!("{remedy}, so that the parser need not choose this early")));
        true
    }

    fn join_tokens(&self, lead: &Clash, out: &mut Diagnostic) {
        let terminal = text::terminal(self.subject.grammar, lead.terminals[0]);
        out.helps.push(wrap(&format!(
            "let the lexer look ahead, and give one of these two uses of {terminal} a terminal of its \
             own; or put a terminal before one of them"
        )));
    }
}

/// Says so if a second token of lookahead would decide.
fn second_token(graph: &mut Graph<'_>, lead: &Clash, out: &mut Diagnostic) -> bool {
    let grammar = graph.subject.grammar;
    let Some(deciding) = second::deciding_terminals(graph, lead) else { return false };
    let [reduce, rival] = deciding.map(|terminals| {
        let mut names = Vec::new();
        for terminal in terminals.iter() {
            names.push(text::terminal(grammar, terminal));
        }
        list(&names, "or")
    });
    out.notes.push(wrap(&format!(
        "this takes two tokens of lookahead, and the parser has one: after {} comes {reduce} in the \
         first reading, but {rival} in the second",
        text::terminal(grammar, lead.terminals[0])
    )));
    true
}
