//! The repairs that close the brackets which a line has left open.
//!
//! The CPCT+ search cannot find these repairs in a grammar with a terminal for line ends, because the
//! lexer gives no such terminal until the last bracket is closed.

use super::Search;
use super::costs::{INSERTED, LONG_REPAIR};
use super::ranking::Ranking;
use super::vocabulary::Kind;
use super::walk::{Point, Walker};
use crate::repair::script::Step;
use crate::tables::END;
use alloc::vec::Vec;

const MAX_CLOSERS: usize = 6;

impl<C: Copy + PartialEq> Search<'_, '_, C> {
    /// Tries to close brackets at each line end among the `points`. The last point is the one before
    /// the refused token.
    pub(super) fn try_closing_lines(&mut self, points: &[Point<C>], ranking: &mut Ranking<C>) {
        if self.walker.vocabulary.line_end.is_none() {
            return;
        }
        for from in points.iter().rev() {
            let next = self.walker.look(from);
            if next.indent.is_some() || next.token.terminal == END {
                self.try_closing(from, ranking);
            }
        }
    }

    /// Tries to insert closers at `from`, which is at the end of a line. One value may be inserted
    /// before the closers, and one punctuation mark after them.
    fn try_closing(&mut self, from: &Point<C>, ranking: &mut Ranking<C>) {
        let walker = &mut self.walker;
        if !walker.starts.open_at(&walker.vocabulary, from.start, 0)[0] {
            return;
        }
        let of_kind = |kind| {
            let all = walker.vocabulary.insertable.iter().copied();
            Vec::from_iter(all.filter(|&terminal| walker.vocabulary.kind(terminal) == kind))
        };
        let (values, marks) = (of_kind(Kind::Value), of_kind(Kind::Mark));
        let value = values.into_iter().find(|&value| walker.recogniser.accepts(from.stack, value));
        for first in [None].into_iter().chain(value.map(Some)) {
            let mut steps = Vec::from_iter(first.map(Step::Insert));
            while steps.len() < MAX_CLOSERS
                && let Some(closer) = walker.trying(|walker| next_closer(walker, from, &steps))
            {
                steps.push(Step::Insert(closer));
                let oddness = LONG_REPAIR + INSERTED / 2 * steps.len() as u32;
                ranking.consider(walker, from, &steps, oddness, 0);
                for &mark in &marks {
                    steps.push(Step::Insert(mark));
                    let rarity =
                        INSERTED.saturating_sub(2 * walker.vocabulary.frequency(mark, true));
                    ranking.consider(walker, from, &steps, oddness + INSERTED / 2, rarity);
                    steps.pop();
                }
            }
        }
    }
}

fn next_closer<C: Copy + PartialEq>(
    walker: &mut Walker<'_, '_, C>,
    from: &Point<C>,
    steps: &[Step],
) -> Option<u16> {
    let stack = walker.apply(from, steps)?.0.stack;
    walker.vocabulary.closers.iter().copied().find(|&closer| {
        walker.vocabulary.kind(closer) == Kind::Closer && walker.recogniser.accepts(stack, closer)
    })
}
