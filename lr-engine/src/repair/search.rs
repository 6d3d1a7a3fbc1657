//! Finds a cheapest repair, by CPCT+: Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax
//! Errors for LR Parsers" (2020).
//!
//! A repair is a run of insertions, deletions and shifts after which three terminals are shifted,
//! or the input is accepted. Its cost is its number of insertions and deletions. Of the cheapest,
//! the one after which the parse gets furthest wins, and then the least odd.
//!
//! The paper keeps every cheapest repair, to list them. Only one is wanted here, so where two lead to
//! the same stack and place in the input, the odder is dropped (`costs.rs` defines oddness).
//!
//! Each round adds one edit to every unfinished sequence, and then shifts as far as it can. Take
//! `sum → NUM | sum "+" NUM`, where `NUM` can be inserted, and `1 + + + 2`, whose second `+` is
//! refused:
//!
//! ```text
//! cost  sequence                          oddness  outcome
//! 1     delete +                          1        the next + is refused
//! 1     insert NUM                        4        shifts one +, and the next is refused
//! 2     delete +, insert NUM              1        accepted
//! 2     delete +, delete +                2        accepted
//! 2     insert NUM, shift +, delete +     5        dropped: same stack and place as the row above
//! 2     insert NUM, insert +              7        the next + is refused
//! 2     insert NUM, shift +, insert NUM   8        dropped: same as "delete +, insert NUM"
//! ```
//!
//! Two repairs of cost 2 remain. Both reach the end of the input, so the less odd one wins: it replaces
//! the second `+` with a `NUM`.

use super::ON_TRACK;
use super::costs::{Budget, Costs};
use super::input::Input;
use super::script::{BAD, Step, Token};
use super::seen::Seen;
use super::sequences::Sequences;
use crate::recogniser::{Recogniser, Stack, mix};
use crate::tables::END;
use alloc::vec;
use alloc::vec::Vec;

/// The most edits in a repair.
pub(crate) const MAX_COST: usize = 10;

/// How many terminals after the error the ranking may look at.
pub(crate) const HORIZON: usize = 250;

/// The parser after a sequence of repairs.
#[derive(Clone, Copy)]
struct Configuration {
    stack: Stack,
    /// The sequence, in [`Sequences`].
    sequence: u32,
    /// Its cursor in the input.
    place: usize,
    /// How many terminals it has shifted or deleted.
    position: u8,
    /// How many terminals it has shifted since the last edit.
    shifts: u8,
    oddness: u8,
}

struct Search<'a, 'r> {
    recogniser: &'a mut Recogniser<'r>,
    costs: &'a Costs,
    input: &'a mut dyn Input,
    sequences: Sequences,
    seen: Seen,
}

/// The best repair sequence with at most `max_cost` edits, up to its last edit.
#[inline]
pub(crate) fn cheapest<'a>(
    max_cost: usize,
    recogniser: &'a mut Recogniser<'_>,
    stack: Stack,
    costs: &'a Costs,
    input: &'a mut dyn Input,
    budget: &mut Budget,
) -> Option<Vec<Step>> {
    let start = Configuration {
        stack,
        sequence: Sequences::EMPTY,
        place: 0,
        position: 0,
        shifts: 0,
        oddness: 0,
    };
    let mut search =
        Search { recogniser, costs, input, sequences: Sequences::new(), seen: Seen::new() };
    let (began, allowed) = (search.recogniser.steps(), budget.for_one_search());
    let (limit, mut configurations, mut successes) = (began + allowed, vec![start], Vec::new());
    for _ in 0..max_cost {
        let edited = search.edit(&configurations, limit);
        configurations.clear();
        for configuration in edited {
            successes.extend(search.advance(configuration, &mut configurations));
        }
        if !successes.is_empty() || search.recogniser.steps() >= limit {
            break;
        }
    }
    let best = search.furthest(successes, search.recogniser.steps() + allowed);
    budget.spend(search.recogniser.steps() - began);
    let mut steps = search.sequences.steps(best?.sequence);
    while let Some(Step::Keep(_) | Step::Delete(Token { terminal: BAD, .. })) = steps.last() {
        steps.pop();
    }
    Some(steps)
}

impl Search<'_, '_> {
    /// Reads the next terminal. The bad items before it are deleted, at no cost.
    #[inline]
    fn look(&mut self, mut from: Configuration) -> (Token, Configuration) {
        loop {
            let token = self.recogniser.item(self.input, from.stack, &mut from.place);
            if token.terminal != BAD {
                return (token, from);
            }
            self.recogniser.spend(1);
            from.sequence = self.sequences.add(from.sequence, Step::Delete(token));
        }
    }

    /// Extends each of the `configurations` by each possible edit. The least odd results come first.
    #[inline]
    fn edit(&mut self, configurations: &[Configuration], limit: u64) -> Vec<Configuration> {
        let mut by_oddness: Vec<Vec<Configuration>> = Vec::new();
        for &from in configurations {
            if self.recogniser.steps() >= limit {
                break;
            }
            let last = self.sequences.last(from.sequence);
            let (next, after) = self.look(from);
            let mut add = |step, from: Configuration, oddness| {
                let (sequence, oddness) =
                    (self.sequences.add(from.sequence, step), from.oddness + oddness);
                while by_oddness.len() <= usize::from(oddness) {
                    by_oddness.push(Vec::new());
                }
                let configuration = Configuration { sequence, shifts: 0, oddness, ..from };
                by_oddness[usize::from(oddness)].push(configuration);
            };
            for &(terminal, oddness) in &self.costs.insertions {
                if let Some(stack) = self.recogniser.shift_in_repair(from.stack, terminal) {
                    // A deletion and an insertion together replace a token. That is one mistake, so
                    // only the deletion adds oddness.
                    let oddness = if matches!(last, Some(Step::Delete(..))) { 0 } else { oddness };
                    add(Step::Insert(terminal), Configuration { stack, ..from }, oddness);
                }
            }
            // Inserting and then deleting has the same result as the reverse order, which is also
            // tried.
            if next.terminal != END && !matches!(last, Some(Step::Insert(_))) {
                let oddness = self.costs.deletions[usize::from(next.terminal)];
                let position = from.position + 1;
                add(Step::Delete(next), Configuration { position, ..after }, oddness);
            }
        }
        by_oddness.concat()
    }

    /// Shifts terminals of the input, and returns the configuration if it gets far enough to be a
    /// repair. Each new configuration on the way is added to `unfinished`, for the next round to edit.
    #[inline]
    fn advance(
        &mut self,
        mut configuration: Configuration,
        unfinished: &mut Vec<Configuration>,
    ) -> Option<Configuration> {
        loop {
            let Configuration { stack, place, position, shifts, .. } = configuration;
            let progress = mix(place as u64, 0) ^ u64::from(shifts);
            if !self.seen.insert(mix(self.recogniser.hash(stack), progress)) {
                return None;
            } else if usize::from(shifts) == ON_TRACK {
                return Some(configuration);
            }
            unfinished.push(configuration);
            let (next, after) = self.look(configuration);
            let stack = self.recogniser.shift_in_repair(stack, next.terminal)?;
            if next.terminal == END {
                return Some(configuration);
            }
            let sequence = self.sequences.add(after.sequence, Step::Keep(next));
            let (position, shifts) = (position + 1, shifts + 1);
            configuration = Configuration { stack, sequence, position, shifts, ..after };
        }
    }

    /// Of the `successes` that parse furthest, returns the first, which is the least odd. They advance
    /// side by side, so that the input is read only for as long as they differ.
    #[inline]
    fn furthest(&mut self, mut successes: Vec<Configuration>, limit: u64) -> Option<Configuration> {
        let mut survivors = Vec::new();
        let mut position = successes.iter().map(|success| success.position).min()?;
        while successes.len() > 1
            && usize::from(position) < HORIZON
            && self.recogniser.steps() < limit
        {
            let (mut is_end, mut seen) = (false, Seen::new());
            for &success in &successes {
                if success.position > position {
                    survivors.push(success);
                    continue;
                }
                let mut place = success.place;
                let next = self.recogniser.look(self.input, success.stack, &mut place).terminal;
                if let Some(stack) = self.recogniser.shift(success.stack, next)
                    && seen.insert(mix(self.recogniser.hash(stack), place as u64))
                {
                    is_end |= next == END;
                    survivors.push(Configuration { stack, place, ..success });
                }
            }
            if survivors.is_empty() {
                break;
            }
            core::mem::swap(&mut successes, &mut survivors);
            survivors.clear();
            if is_end {
                break;
            }
            position += 1;
        }
        Some(successes[0])
    }
}
