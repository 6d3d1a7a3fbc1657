//! Finds the precedence that gives a grammar's operators their usual parse.
//!
//! Precedence compares a lookahead with an alternative, so each of the two needs a level. Both get
//! the rank that [`Habits`] has for their use. An alternative can often have its rank from its last
//! terminal, and otherwise it is marked. In `e → e "-" e | e "/" e | "-" e`:
//!
//! | Use | Rank | Comes from |
//! |---|---|---|
//! | The lookahead `"-"`, and `e "-" e` | Of sums | `left "-"` |
//! | The lookahead `"/"`, and `e "/" e` | Of products | `left "/"` |
//! | `"-" e` | Of prefixes | A mark, as `"-"` already has another level |
//!
//! The lines that the user has stay as they are, and new ones go where they fit among them.

use super::habits::{Evidence, Fixity, Habit, Habits, is_keyword, spelling, spellings};
use super::levels::Levels;
use crate::collections::{IdSet, IdVec};
use crate::diagnostic::Origin;
use crate::explain::change::Change;
use crate::explain::shapes::{continuation, is_juxtaposition, is_operand};
use crate::explain::text::{self, add_new};
use crate::explain::{Clash, Subject};
use crate::grammar::{Member, Production, ProductionId, RuleId, Symbol, TerminalId};

/// The precedence for all of a grammar's operators.
pub(super) struct Plan {
    pub levels: Levels,
    pub marks: Vec<Change>,
    /// The family of languages whose order the plan follows, if any operator was recognised.
    pub family: Option<&'static str>,
    /// The operators whose place is a guess.
    pub guesses: Vec<String>,
}

struct Planner<'a> {
    subject: Subject<'a>,
    habits: Habits,
    spellings: IdVec<TerminalId, String>,
    /// For each terminal that can follow an operand, where it belongs as a lookahead.
    lookaheads: IdVec<TerminalId, Option<Habit>>,
    plan: Plan,
}

/// Settles those of the `clashes` that are between operators.
pub(super) fn plan(subject: Subject<'_>, clashes: &[&Clash]) -> Plan {
    let grammar = subject.grammar;
    let mut reduced = IdSet::new(grammar.productions.len());
    let (mut next, mut operands) = (grammar.empty_terminal_set(), Vec::new());
    let mut same_level = Vec::new();
    for clash in clashes.iter().filter(|clash| continuation(subject, clash).is_some()) {
        let (production, terminal) = (&grammar.productions[clash.reduce], clash.terminals[0]);
        reduced.insert(clash.reduce);
        next.insert(terminal);
        if let Some(&Symbol::Rule(operand)) = production.symbols.last()
            && !operands.contains(&operand)
        {
            operands.push(operand);
        }
        if production.precedence.is_some() && grammar.terminals[terminal].precedence.is_some() {
            same_level.push(terminal);
        }
    }
    let operators = operators_on(subject, &operands);
    let mut planner = Planner::new(subject, &operators);
    for terminal in next.iter() {
        planner.declare_lookahead(terminal, same_level.contains(&terminal));
    }
    let mut unranked: Vec<(Origin, Habit, ProductionId)> = Vec::new();
    for &id in &operators {
        let production = &grammar.productions[id];
        if !is_operand(subject, production, production.symbols.last()) {
            continue;
        }
        // A prefix `"-"` that has the level of the infix one is in no conflict, but binds wrongly.
        let is_borrowed = production.ranked_by.is_some_and(|terminal| {
            production.symbols[0] == Symbol::Terminal(terminal)
                && planner.lookaheads[terminal].is_some()
        });
        if is_borrowed || reduced.contains(id) && production.precedence.is_none() {
            unranked.push((production.origin, planner.habit_of(production), id));
        }
    }
    let mut marked = Vec::new();
    for &(origin, habit, id) in &unranked {
        if !marked.contains(&origin) && !planner.rank_by_terminal(id, habit) {
            // The mark is for all cases of the alternative, so it has the tightest of their ranks.
            let cases = unranked.iter().filter(|other| other.0 == origin);
            let habit = cases.fold(habit, |a, b| if b.1.rank > a.rank { b.1 } else { a });
            planner.mark(id, habit);
            marked.push(origin);
        }
    }
    planner.plan
}

/// The operator productions: those with an operand at either end, in the rules that one of `operands`
/// is or derives by productions of one symbol.
fn operators_on(subject: Subject<'_>, operands: &[RuleId]) -> Vec<ProductionId> {
    let mut operators = Vec::new();
    for (id, rule) in subject.grammar.rules.iter() {
        if !operands.iter().any(|&operand| subject.is_a(operand, id)) {
            continue;
        }
        for &id in &rule.productions {
            let production = &subject.grammar.productions[id];
            let (first, last) = (production.symbols.first(), production.symbols.last());
            if is_operand(subject, production, first) || is_operand(subject, production, last) {
                operators.push(id);
            }
        }
    }
    operators
}

fn fixity(subject: Subject<'_>, production: &Production) -> Fixity {
    let symbols = &production.symbols;
    if is_juxtaposition(subject, production) {
        Fixity::Juxtaposed
    } else if !is_operand(subject, production, symbols.last()) {
        Fixity::Postfix
    } else if is_operand(subject, production, symbols.first()) {
        Fixity::Infix
    } else {
        let name = subject.grammar.name(symbols[0]);
        let is_cast = spelling(name) == "(";
        if is_cast || symbols.len() == 2 && !is_keyword(name) {
            Fixity::Prefix
        } else {
            Fixity::Keyword
        }
    }
}

/// Whether the production is the first of `application → application atom | atom`.
fn is_application(subject: Subject<'_>, production: &Production) -> bool {
    let grammar = subject.grammar;
    let [Symbol::Rule(first), atom] = production.symbols[..] else { return false };
    let siblings = &grammar.rules[production.rule].productions;
    first == production.rule && siblings.iter().any(|&id| grammar.productions[id].symbols == [atom])
}

/// The terminals that can stand where the production has its operator.
fn signs(subject: Subject<'_>, production: &Production) -> Vec<TerminalId> {
    let skipped = usize::from(is_operand(subject, production, production.symbols.first()));
    let mut first = subject.grammar.empty_terminal_set();
    subject.sets.add_first(&production.symbols[skipped..], &mut first);
    first.iter().collect()
}

impl<'a> Planner<'a> {
    fn new(subject: Subject<'a>, operators: &[ProductionId]) -> Self {
        let grammar = subject.grammar;
        let (spellings, mut evidence) = (spellings(grammar), Evidence::default());
        // For each terminal that can follow an operand, the fixity of that use. A terminal counts as
        // the start of a juxtaposed operand only if it has no other such use.
        let mut uses: IdVec<TerminalId, Option<Fixity>> =
            IdVec::filled(None, grammar.terminals.len());
        for &id in operators {
            let production = &grammar.productions[id];
            let fixity = fixity(subject, production);
            evidence.has_application |=
                fixity == Fixity::Juxtaposed || is_application(subject, production);
            for terminal in signs(subject, production) {
                if !matches!(fixity, Fixity::Prefix | Fixity::Keyword)
                    && uses[terminal].is_none_or(|known| known == Fixity::Juxtaposed)
                {
                    uses[terminal] = Some(fixity);
                }
                let kind = if fixity == Fixity::Infix {
                    &mut evidence.infix
                } else {
                    &mut evidence.others
                };
                kind.push(spellings[terminal].clone());
            }
        }
        let habits = Habits::of(&evidence);
        let mut lookaheads = IdVec::new();
        for (terminal, fixity) in uses.iter() {
            lookaheads.push(fixity.map(|fixity| habits.find(&spellings[terminal], fixity)));
        }
        let plan = Plan {
            levels: Levels::new(grammar),
            marks: Vec::new(),
            family: None,
            guesses: Vec::new(),
        };
        let mut planner = Self { subject, habits, spellings, lookaheads, plan };
        planner.rank_the_users_lines(operators);
        planner
    }

    fn rank_the_users_lines(&mut self, operators: &[ProductionId]) {
        let grammar = self.subject.grammar;
        for (id, terminal) in grammar.terminals.iter() {
            if let (Some(precedence), Some(habit)) = (terminal.precedence, self.lookaheads[id]) {
                self.plan.levels.learn(precedence.level, habit);
            }
        }
        for &id in operators {
            let production = &grammar.productions[id];
            if let Some(precedence) = production.precedence
                && is_operand(self.subject, production, production.symbols.last())
            {
                self.plan.levels.learn(precedence.level, self.habit_of(production));
            }
        }
    }

    /// The habit of a production's operator. If that can be several terminals, as in `e → sign e`, the
    /// one that binds tightest counts.
    fn habit_of(&self, production: &Production) -> Habit {
        let fixity = fixity(self.subject, production);
        let mut tightest: Option<Habit> = None;
        for terminal in signs(self.subject, production) {
            let habit = self.habits.find(&self.spellings[terminal], fixity);
            if tightest.is_none_or(|known| habit.rank > known.rank) {
                tightest = Some(habit);
            }
        }
        tightest.unwrap_or_else(|| self.habits.find("", fixity))
    }

    fn note(&mut self, habit: Habit, what: String) {
        if habit.is_guess {
            add_new(&mut self.plan.guesses, what);
        } else {
            self.plan.family = Some(self.habits.name());
        }
    }

    /// Gives a lookahead the level or the associativity that it lacks. `is_same_level` means that it
    /// shares a level with the production that it clashes with, and that level has no associativity.
    fn declare_lookahead(&mut self, terminal: TerminalId, is_same_level: bool) {
        let (grammar, member) = (self.subject.grammar, Member::Terminal(terminal));
        let habit =
            self.lookaheads[terminal].unwrap_or_else(|| self.habits.find("", Fixity::Infix));
        if is_same_level {
            self.plan.levels.associate(&member, habit.associativity);
        } else if grammar.terminals[terminal].precedence.is_none() {
            self.plan.levels.add(member, habit);
        } else {
            return;
        }
        self.note(habit, text::terminal(grammar, terminal));
    }

    /// Tries to give the production its level through its last terminal, so that it needs no
    /// `#[prec]`. Returns whether that worked.
    fn rank_by_terminal(&mut self, id: ProductionId, habit: Habit) -> bool {
        let grammar = self.subject.grammar;
        let production = &grammar.productions[id];
        let Some(terminal) = production.ranked_by else { return false };
        let member = Member::Terminal(terminal);
        if let Some(rank) = self.plan.levels.rank_of(&member) {
            return rank == Some(habit.rank);
        }
        if let Some(own) = self.lookaheads[terminal] {
            if own.rank != habit.rank {
                return false;
            }
        } else if [")", "]", "}"].contains(&self.spellings[terminal].as_str()) {
            // A level on a closing bracket would also go to every other alternative that ends with it.
            return false;
        }
        self.plan.levels.add(member, habit);
        self.note(habit, text::terminal(grammar, terminal));
        true
    }

    fn mark(&mut self, id: ProductionId, habit: Habit) {
        let grammar = self.subject.grammar;
        let production = &grammar.productions[id];
        let stem = match fixity(self.subject, production) {
            Fixity::Juxtaposed => "APPLY",
            Fixity::Infix => "INFIX",
            Fixity::Keyword => "BODY",
            _ => "PREFIX",
        };
        let member = self.plan.levels.name_for(grammar, stem, habit);
        self.plan.marks.push(Change::Prec(production.origin, member));
        self.note(habit, text::alternative(grammar, id));
    }
}
