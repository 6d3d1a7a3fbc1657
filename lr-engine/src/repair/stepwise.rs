//! The search without a text. It is asked at each item that the parser refuses, and gives one mend, so that
//! it reads no further ahead of the actions than it must. For a wrong terminal it tries, in this order:
//!
//! 1. an `error` alternative,
//! 2. a cheapest repair,
//! 3. skipping to where the input fits, or at its end, closing what is open.
//!
//! With `repair_first`, a single edit is tried before step 1. Straight after a lexer's error, step 2 first
//! looks for a terminal that the bad text was meant to be.

use super::closer::{self, Suspect};
use super::costs::{Budget, Costs};
use super::input::Input;
use super::script::{BAD, BadText, Finding, Mend, Step};
use super::skip::{self, Skipped};
use super::{ON_TRACK, completion, search};
use crate::recogniser::Recogniser;
use crate::tables::{END, ERROR};
use alloc::vec;
use alloc::vec::Vec;

/// The most items that one mend skips, as they wait in memory until it is applied.
const MAX_SKIPPED: usize = 1_000;

/// What the parser has done, as far as a search needs to know.
#[derive(Clone, Copy)]
pub(crate) struct Progress {
    /// The terminals shifted since the last mend.
    pub(crate) shifted: usize,
    /// The errors reported so far.
    pub(crate) errors: usize,
    /// Whether the last mend was applied up to its [`Step::Continue`].
    pub(crate) is_continued: bool,
}

/// What a mend that ended in [`Step::Continue`] was doing.
#[derive(Clone, Copy)]
enum Unfinished {
    /// An `error` is to be shifted at this height.
    Catching(usize),
    Skipping,
}

/// What the text of a lexer's error was meant to be.
enum StandIn {
    Insertable(u16),
    /// A terminal fits, but only the input could have given its value. So the construct that contains it
    /// must be dropped.
    Lost,
}

pub(crate) struct Stepwise {
    /// Whether a single edit is tried before an `error` alternative, and each use of one is reported.
    repair_first: bool,
    budget: Budget,
    /// After `error`, how many terminals must be shifted before a wrong one is reported.
    quiet: usize,
    /// Whether a lexer's error has come since the last terminal. The next may be wrong only because of it.
    follows_bad_text: bool,
    unfinished: Option<Unfinished>,
    suspects: Vec<Suspect>,
    /// The indices of the errors that only repeat an earlier one.
    pub(crate) repeats: Vec<usize>,
}

impl Stepwise {
    #[inline]
    pub(crate) fn new(repair_first: bool) -> Self {
        Self {
            repair_first,
            budget: Budget::FULL,
            quiet: 0,
            follows_bad_text: false,
            unfinished: None,
            suspects: Vec::new(),
            repeats: Vec::new(),
        }
    }

    /// The mend for the first item of the `input`, which `is_lexer_error` or a token.
    #[inline]
    pub(crate) fn mend(
        &mut self,
        recogniser: &mut Recogniser<'_>,
        costs: &Costs,
        (input, is_lexer_error): (&mut dyn Input, bool),
        Progress { shifted, errors, is_continued }: Progress,
    ) -> Mend {
        let silent = |steps| Mend { items: 0, steps, finding: None, bad_text: BadText::EachItem };
        self.quiet = self.quiet.saturating_sub(shifted);
        self.follows_bad_text &= shifted == 0;
        self.budget.earn(shifted);
        if let Some(unfinished) = self.unfinished.take().filter(|_| is_continued) {
            return silent(self.skip(unfinished, recogniser, costs, input));
        }
        let (stack, token) = (recogniser.home, recogniser.item(input, recogniser.home, &mut 0));
        if token.terminal == BAD {
            self.follows_bad_text |= is_lexer_error;
            return silent(vec![Step::Delete(token)]);
        }
        let is_reported = !self.follows_bad_text && (self.quiet == 0 || self.repair_first);
        let steps =
            self.steps(token.terminal, is_reported.then_some(errors), recogniser, costs, input);
        self.follows_bad_text = false;
        // Only an inserted `)`, `]`, `;` or `,` is likely enough to be offered as the fix.
        let is_sure = matches!(steps[..], [Step::Insert(only)] if recogniser
            .tables
            .terminal(only)
            .is_some_and(|only| matches!(only.text(), ")" | "]" | ";" | ",")));
        let finding = Finding {
            token,
            items: 0,
            stack,
            previous_end: 0,
            is_sure,
            is_advised: true,
            opener: None,
            by_indentation: false,
        };
        Mend { finding: is_reported.then_some(finding), ..silent(steps) }
    }

    /// The steps for the `wrong` terminal. If that is reported, `error` is the index of its error.
    #[inline]
    fn steps(
        &mut self,
        wrong: u16,
        error: Option<usize>,
        recogniser: &mut Recogniser<'_>,
        costs: &Costs,
        input: &mut dyn Input,
    ) -> Vec<Step> {
        let caught = skip::catch(recogniser, recogniser.home, wrong);
        match error {
            Some(_) if caught.is_some() => {}
            Some(_) if wrong == END => self.repeats = closer::repeats(recogniser, &self.suspects),
            Some(error) => self.suspects.extend(closer::suspect(recogniser, costs, input, error)),
            None => {}
        }
        if (caught.is_none() || self.repair_first)
            && let Some(steps) = self.edits(caught.is_some(), recogniser, costs, input)
        {
            self.quiet = 0;
            return steps;
        }
        let Some(catching) = caught else {
            self.quiet = 0;
            return self.skip(Unfinished::Skipping, recogniser, costs, input);
        };
        // The tokens to skip are read after the reductions, whose actions may steer the lexer.
        let height = recogniser.height(catching);
        (self.quiet, self.unfinished) = (ON_TRACK, Some(Unfinished::Catching(height)));
        vec![Step::Catch { wrong, height }, Step::Continue]
    }

    /// A repair that only edits the input. If an `error` alternative `can_catch`, it has one edit, and after a
    /// lexer's error that must be to insert what the bad text was meant to be.
    #[inline]
    fn edits(
        &mut self,
        can_catch: bool,
        recogniser: &mut Recogniser<'_>,
        costs: &Costs,
        input: &mut dyn Input,
    ) -> Option<Vec<Step>> {
        match self.follows_bad_text.then(|| stand_in(recogniser, costs, input)) {
            Some(Some(StandIn::Insertable(terminal))) => Some(vec![Step::Insert(terminal)]),
            Some(Some(StandIn::Lost)) => None,
            Some(None) if can_catch => None,
            _ => {
                let (most, home) = (if can_catch { 1 } else { search::MAX_COST }, recogniser.home);
                search::cheapest(most, recogniser, home, costs, input, &mut self.budget)
            }
        }
    }

    #[inline]
    fn skip(
        &mut self,
        doing: Unfinished,
        recogniser: &mut Recogniser<'_>,
        costs: &Costs,
        input: &mut dyn Input,
    ) -> Vec<Step> {
        let home = recogniser.home;
        let (mut steps, skipped) = match doing {
            Unfinished::Skipping => skip::to_fit(recogniser, input, (home, 0), MAX_SKIPPED),
            Unfinished::Catching(height) => {
                let after = skip::after_error(recogniser, height).unwrap_or(home);
                skip::to_follower(recogniser, input, (after, 0), MAX_SKIPPED)
            }
        };
        match (skipped, doing) {
            (Skipped::CutShort, _) => {
                self.unfinished = Some(doing);
                steps.push(Step::Continue);
            }
            (Skipped::AtEnd, Unfinished::Skipping) => {
                completion::finish(recogniser, costs, home, &mut steps)
            }
            _ => {}
        }
        steps
    }
}

/// Looks for a terminal that can take the place of bad text, so that the input after it fits.
#[inline]
fn stand_in(
    recogniser: &mut Recogniser<'_>,
    costs: &Costs,
    input: &mut dyn Input,
) -> Option<StandIn> {
    let tables = recogniser.tables;
    let mut fits = |terminal| {
        let stack = recogniser.shift_in_repair(recogniser.home, terminal);
        stack.is_some_and(|stack| recogniser.gets_through(input, (stack, 0), ON_TRACK))
    };
    if let Some(&(terminal, _)) = costs.insertions.iter().find(|each| fits(each.0)) {
        return Some(StandIn::Insertable(terminal));
    }
    let mut terminals = ERROR + 1..tables.names.len() as u16;
    terminals.any(|terminal| tables.uses(terminal) && fits(terminal)).then_some(StandIn::Lost)
}
