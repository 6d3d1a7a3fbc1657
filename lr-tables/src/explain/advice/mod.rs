//! Names the mistake behind a cause, and says how to mend it.
//!
//! `diagnosis` knows the mistake by its shape. For each kind, `settle` and `rewrites` propose
//! remedies. None is offered unless `trial` has built the table with it, and found the cause gone
//! and no new conflict. `effect` then finds what the remedy does to the input. `marks` proposes
//! `#[glr]`, which keeps the conflicts and lets the parser follow each side.

mod diagnosis;
mod effect;
mod habits;
mod levels;
mod marks;
mod names;
mod operators;
mod rewrites;
mod settle;
mod tiers;
mod trial;

pub(super) use marks::untie;

use super::change::Change;
use super::graph::Graph;
use super::shapes::{continuation, is_operand};
use super::stronger::Stronger;
use super::text::{self, list, wrap};
use super::ties::Parting;
use super::{Cause, Clash, Dialect, clash};
use crate::automaton::Algorithm;
use crate::collections::sort_distinct;
use crate::diagnostic::{Diagnostic, Locate};
use crate::grammar::ProductionId;
use diagnosis::Diagnosis;
use effect::Winner;
use settle::Settlement;
use trial::{Baseline, Trial};

pub(super) struct Adviser<'a, 'g> {
    graph: &'a mut Graph<'g>,
    dialect: Dialect,
    locate: Locate<'a>,
    stronger: &'a Stronger,
    /// The clashes of all the causes that are being explained.
    clashes: &'a [&'a Clash],
    /// How many more tables may be built to try out advice.
    trials: usize,
}

/// The advice for one cause, while it is being gathered.
struct Helps<'a> {
    clashes: Vec<&'a Clash>,
    baseline: Baseline,
    /// `keeping` has the helps that were not found to remove a sentence from the language, and
    /// `losing` has those that were.
    keeping: Vec<Help>,
    losing: Vec<Help>,
}

struct Help {
    /// The purpose, like "to take the longest match". If `changes` is empty, this is the whole advice.
    goal: String,
    changes: Vec<Change>,
    /// Sentences that say how the changes affect what is parsed.
    effects: Vec<String>,
}

impl Help {
    fn in_words(advice: String) -> Self {
        Self { goal: advice, changes: Vec::new(), effects: Vec::new() }
    }

    /// For changes after which the parse on this `side` of the example has the higher priority.
    fn by_priority(goal: &str, side: usize, changes: Vec<Change>) -> Self {
        let effect = format!("then the {} parse above wins", ["first", "second"][side]);
        Self { goal: goal.to_owned(), changes, effects: vec![effect] }
    }
}

impl<'a, 'g> Adviser<'a, 'g> {
    pub fn new(
        graph: &'a mut Graph<'g>,
        dialect: Dialect,
        locate: Locate<'a>,
        stronger: &'a Stronger,
        clashes: &'a [&'a Clash],
        trials: usize,
    ) -> Self {
        Self { graph, dialect, locate, stronger, clashes, trials }
    }

    pub fn advise(&mut self, cause: &Cause, out: &mut Diagnostic) {
        let (subject, lead) = (self.graph.subject, &cause.clashes[0]);
        if lead.spurious {
            return self.algorithm(out);
        }
        let (clashes, baseline) =
            (cause.clashes.iter().collect(), Baseline::new(subject, &cause.conflicts));
        let mut helps = Helps { clashes, baseline, keeping: Vec::new(), losing: Vec::new() };
        let mistake = diagnosis::diagnose(self.graph, &helps.clashes);
        self.propose(&mistake, &mut helps);
        // For a rule that is reduced too early, a remedy that works says enough, so the diagnosis is
        // left out.
        if helps.keeping.is_empty() || !matches!(mistake, Diagnosis::Lookahead(None)) {
            mistake.describe(subject, self.dialect, lead, out);
        }
        if self.trials == 0 && helps.keeping.is_empty() && helps.losing.is_empty() {
            out.notes.push(wrap(
                "in a grammar of this size, remedies are tried only for the first errors",
            ));
        }
        let words = helps.keeping.is_empty().then(|| mistake.in_words(subject, self.dialect, lead));
        let (words, glr) = (words.map(Help::in_words), self.glr(&mistake, cause));
        // Removing an ambiguity is better than deciding it at run time, so `#[glr]` comes last.
        // Without an ambiguity it is the smaller change, and comes before the advice in prose.
        let last = if lead.is_ambiguous() { [words, glr] } else { [glr, words] };
        helps.keeping.extend(last.into_iter().flatten());
        self.write(&helps, out);
    }

    /// The helps for a tie at the first of `clashes`: the rewrites that lose no known input, and the `priority`
    /// from [`untie`]. A priority can lose none, so it comes first, except for operators and the dangling else,
    /// which people expect to settle by precedence.
    pub fn advise_on_tie(
        &mut self,
        clashes: Vec<&Clash>,
        priority: Option<(usize, Vec<Change>)>,
        out: &mut Diagnostic,
    ) {
        let mut cells = Vec::new();
        for clash in &clashes {
            cells.extend(clash.conflicts.iter().map(|&cell| cell as u32));
        }
        sort_distinct(&mut cells);
        let cells: Vec<usize> = cells.into_iter().map(|cell| cell as usize).collect();
        let baseline = Baseline::new(self.graph.subject, &cells);
        let mut helps = Helps { clashes, baseline, keeping: Vec::new(), losing: Vec::new() };
        let mistake = diagnosis::diagnose(self.graph, &helps.clashes);
        if let Some(tiers) = tiers::for_shared_prefix(self.graph.subject, helps.clashes[0]) {
            return out.helps.push(tiers);
        }
        self.propose(&mistake, &mut helps);
        helps.losing.clear();
        if let Some((side, changes)) = priority {
            let is_custom = matches!(mistake, Diagnosis::Operators | Diagnosis::DanglingElse);
            let at = if is_custom { helps.keeping.len() } else { 0 };
            helps.keeping.insert(at, Help::by_priority("to prefer one alternative", side, changes));
        }
        self.write(&helps, out);
    }

    /// Offers to follow both readings: until one fails, or with a priority if they are two
    /// alternatives of one rule.
    fn glr(&self, mistake: &Diagnosis, cause: &Cause) -> Option<Help> {
        let (subject, lead) = (self.graph.subject, &cause.clashes[0]);
        if !lead.is_ambiguous() && self.dialect.has_glr() {
            let goal = "to follow both readings until the input decides".to_owned();
            let changes = marks::allow(subject, &cause.conflicts)?;
            return Some(Help { goal, changes, effects: Vec::from_iter(self.dialect.after_glr()) });
        } else if self.dialect != Dialect::Macro
            || !matches!(mistake, Diagnosis::TwoReductions | Diagnosis::Overlap(_))
        {
            return None;
        }
        let (side, priority) =
            marks::raise(subject.grammar, &Parting::of(lead.example.as_ref()?)?)?;
        let changes = [marks::allow(subject, &cause.conflicts)?, priority].concat();
        let goal = "to follow both readings, and prefer one where both fit";
        marks::leave_no_tie(subject, &changes).then(|| Help::by_priority(goal, side, changes))
    }

    fn write(&self, helps: &Helps<'_>, out: &mut Diagnostic) {
        let subject = self.graph.subject;
        for Help { goal, changes, effects } in helps.keeping.iter().chain(&helps.losing) {
            let goal = format!("{}{goal}", if out.helps.is_empty() { "" } else { "or, " });
            let mut text = match changes[..] {
                [] => wrap(&goal),
                _ => self.dialect.instructions(&goal, subject.grammar, changes, self.locate),
            };
            for effect in effects {
                text = format!("{text}\n{}", wrap(effect));
            }
            out.helps.push(text);
        }
    }

    fn propose(&mut self, mistake: &Diagnosis, helps: &mut Helps<'_>) {
        let (subject, lead) = (self.graph.subject, helps.clashes[0]);
        let grammar = subject.grammar;
        let remove = || rewrites::remove_redundant(grammar, lead);
        match *mistake {
            Diagnosis::Duplicate(_) => drop(self.offer("to keep the first", remove(), helps)),
            Diagnosis::OpenEnd(id, position) => self.open_end(id, position, helps),
            Diagnosis::Operators | Diagnosis::TwoReductions => {
                let _ = self.operators(helps)
                    || self.application(helps)
                    || self.offer("as the other matches all that it does", remove(), helps);
            }
            Diagnosis::DanglingElse => {
                self.shift("to give it to the inner one, as most languages do", helps);
            }
            Diagnosis::Overlap([reducing, _]) => {
                let longer = rewrites::longer_list(grammar, lead, reducing);
                let is_mended = self.offer("to ask for two elements or more", longer, helps)
                    | self.offer("as the other matches all that it does", remove(), helps);
                if !is_mended {
                    self.shift("to let the second win", helps);
                }
            }
            Diagnosis::NoEnd => self.shift("to take the longest match", helps),
            Diagnosis::Lookahead(_) => {
                let recursion = rewrites::left_recursion(grammar, lead);
                let is_mended = self.offer("to let the list grow at its end", recursion, helps)
                    || self.inline(helps);
                if !is_mended {
                    self.shift("to always shift", helps);
                }
            }
        }
    }

    fn algorithm(&self, out: &mut Diagnostic) {
        let Stronger { algorithm, accepts, .. } = *self.stronger;
        out.notes.push(wrap(match self.graph.subject.algorithm {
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
        let goal = format!("to use the weakest algorithm that {effect}");
        out.helps.push(self.dialect.choose_algorithm(&goal, algorithm));
    }

    /// Offers remedies for an open end, the likelier intent first. A body, as in `"fn" NAME expr`,
    /// usually extends as far as it can. An operand, as in `"-" expr`, usually binds tightly.
    fn open_end(&mut self, id: ProductionId, position: usize, helps: &mut Helps<'_>) {
        let subject = self.graph.subject;
        let culprit = &subject.grammar.productions[id];
        if position > 0 && is_operand(subject, culprit, culprit.symbols.first()) {
            return;
        }
        let is_body = position > 1 || habits::is_keyword(subject.grammar.name(culprit.symbols[0]));
        let reach = |adviser: &mut Self, helps: &mut Helps<'_>| {
            let settled = settle::by_shifting(subject, adviser.dialect, &helps.clashes);
            let changes = settled.map(|settled| settled.changes);
            adviser.offer("to let it reach as far as it can", changes, helps);
        };
        if position > 0 && is_body {
            reach(self, helps);
        }
        for changes in rewrites::tighter_operands(subject, id, position) {
            if self.offer("to let it take only a tight operand", Some(changes), helps) {
                break;
            }
        }
        if position > 0 && !is_body {
            reach(self, helps);
        }
    }

    /// Offers to shift. Operators in the same cause get their precedence as well.
    fn shift(&mut self, goal: &str, helps: &mut Helps<'_>) {
        let subject = self.graph.subject;
        if helps.clashes.iter().any(|clash| continuation(subject, clash).is_some()) {
            let _ = self.operators(helps) || self.application(helps);
        } else {
            let settled = settle::by_shifting(subject, self.dialect, &helps.clashes);
            self.offer(goal, settled.map(|settled| settled.changes), helps);
        }
    }

    fn operators(&mut self, helps: &mut Helps<'_>) -> bool {
        let subject = self.graph.subject;
        // Precedence never settles a conflict between two reductions.
        if helps.clashes.iter().any(|clash| !clash.shifts(subject.grammar)) {
            return false;
        }
        let inlining = rewrites::inline_operators(subject.grammar, &helps.clashes);
        if !inlining.is_empty() {
            return self.rewrite_and_settle("to give each operator its own level", inlining, helps);
        }
        // Try levels for the operators of all causes first, so that every error asks for the same
        // precedence block. Those levels can do harm without the marks from the other causes' helps,
        // so fall back on this cause's operators alone.
        let own = helps.clashes.clone();
        let scopes: &[&[&Clash]] =
            if own.len() == self.clashes.len() { &[&own] } else { &[self.clashes, &own] };
        scopes.iter().any(|scope| {
            let Some(settled) = settle::by_habit(subject, self.dialect, &own, scope) else {
                return false;
            };
            let goal = match settled.family {
                Some(family) => format!("to let the operators bind as in {family}"),
                None => "to say how the operators bind".to_owned(),
            };
            self.offer_settlement(&goal, Vec::new(), settled, helps)
        })
    }

    fn application(&mut self, helps: &mut Helps<'_>) -> bool {
        let changes = rewrites::application_over_atoms(self.graph.subject, &helps.clashes);
        changes.is_some_and(|changes| {
            self.rewrite_and_settle(
                "to give application a rule of its own, over atoms",
                changes,
                helps,
            )
        })
    }

    /// Offers a rewrite, with the precedence that the cause still needs after it.
    fn rewrite_and_settle(
        &mut self,
        goal: &str,
        rewrite: Vec<Change>,
        helps: &mut Helps<'_>,
    ) -> bool {
        let Some(trial) = self.build(&rewrite) else { return false };
        let after = trial.subject(self.graph.subject);
        let all = clash::clashes(after, &vec![false; after.table.conflicts.len()]);
        let is_own = |clash: &&Clash| {
            !helps.baseline.allows(after.grammar, &after.table.conflicts[clash.conflicts[0]])
        };
        let own: Vec<&Clash> = all.iter().filter(is_own).collect();
        let settled = settle::by_habit(after, self.dialect, &own, &own);
        settled.is_some_and(|settled| self.offer_settlement(goal, rewrite, settled, helps))
    }

    fn offer_settlement(
        &mut self,
        goal: &str,
        mut changes: Vec<Change>,
        settled: Settlement,
        helps: &mut Helps<'_>,
    ) -> bool {
        changes.extend(settled.changes);
        let guess = match &settled.guesses[..] {
            [] => None,
            guesses => Some(format!(
                "the place of {} is a guess, as the spelling does not tell",
                list(guesses, "and")
            )),
        };
        self.offer_with(goal, &changes, guess, helps)
    }

    /// Offers to inline the rules whose reductions make the parser choose before it has to. Returns
    /// whether that mends the cause.
    fn inline(&mut self, helps: &mut Helps<'_>) -> bool {
        let grammar = self.graph.subject.grammar;
        let Some(rules) = rewrites::inline_early(grammar, helps.clashes[0]) else { return false };
        let mut changes = Vec::new();
        for &rule in &rules {
            changes.push(Change::Inline(rule));
        }
        if !rules.iter().any(|&rule| grammar.rules[rule].generated) {
            return self.offer(
                "so that the parser need not choose this early",
                Some(changes),
                helps,
            );
        }
        let would_help =
            self.dialect.has_mid_rule_actions() && self.try_out(&changes, helps).is_some();
        if would_help {
            let advice = "move the action that stands amid the alternative further to the right, so \
                          that the parser need not choose this early";
            helps.keeping.push(Help::in_words(advice.to_owned()));
        }
        would_help
    }

    fn build(&mut self, changes: &[Change]) -> Option<Trial> {
        self.trials = self.trials.checked_sub(1)?;
        Trial::new(self.graph.subject, changes)
    }

    /// Builds the changed grammar and its table. `None` unless the grammar is valid, this cause is
    /// gone, no conflict is new, and [`trial::keeps_the_rest`] holds.
    fn try_out(&mut self, changes: &[Change], helps: &Helps<'_>) -> Option<Trial> {
        let before = self.graph.subject;
        let trial = if changes.is_empty() { return None } else { self.build(changes)? };
        let after = trial.subject(before);
        let is_allowed = |conflict| helps.baseline.allows(after.grammar, conflict);
        let mends = after.table.conflicts.iter().all(is_allowed);
        (mends && trial::keeps_the_rest(before, after, changes)).then_some(trial)
    }

    /// Adds a help for the changes if they pass their trial, and tells whether they did.
    fn offer(&mut self, goal: &str, changes: Option<Vec<Change>>, helps: &mut Helps<'_>) -> bool {
        changes.is_some_and(|changes| self.offer_with(goal, &changes, None, helps))
    }

    fn offer_with(
        &mut self,
        goal: &str,
        changes: &[Change],
        caveat: Option<String>,
        helps: &mut Helps<'_>,
    ) -> bool {
        let Some(trial) = self.try_out(changes, helps) else { return false };
        let (before, lead) = (self.graph.subject, helps.clashes[0]);
        let (grammar, after) = (before.grammar, trial.subject(before));
        let mut effects = Vec::new();
        effects.extend(effect::winner(self.graph, after, changes, lead).map(
            |winner| match winner {
                Winner::First => "then the first parse above wins".to_owned(),
                Winner::Second => "then the second parse above wins".to_owned(),
                Winner::Neither => "then the input above is an error".to_owned(),
            },
        ));
        effects.extend(caveat);
        // Inlining changes when the parser decides, and not what it can accept.
        let only_inlines = changes.iter().all(|change| matches!(change, Change::Inline(_)));
        let lost = if only_inlines {
            None
        } else {
            effect::lost_sentence(self.graph, after, changes, &helps.clashes)
        };
        // Without an ambiguity, some input can only be parsed by the reduction. If the reduction
        // always loses, that input is lost, even if the search did not find it.
        let must_lose = !lead.is_ambiguous()
            && changes.iter().all(Change::keeps_rules)
            && continuation(before, lead).is_none();
        let loss = match lost {
            Some(sentence) => Some(format!(
                "this takes sentences out of the language, such as {}",
                text::sentence(grammar, &sentence)
            )),
            None => must_lose.then(|| "this refuses any input that needs the reduction".to_owned()),
        };
        let list = if loss.is_some() { &mut helps.losing } else { &mut helps.keeping };
        effects.extend(loss);
        list.push(Help { goal: goal.to_owned(), changes: changes.to_vec(), effects });
        true
    }
}
