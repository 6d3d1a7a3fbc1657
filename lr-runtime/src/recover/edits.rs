//! A repair: as the searches make it, as a program reads it, and as a message says it.

use crate::tables::Tables;
use crate::{ParseError, Span, Terminal};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

/// The most terminals in a row that a message names.
const MAX_NAMED: usize = 8;

/// One change that `recover` made to the input. See [`ParseError::repair`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Edit<L = usize> {
    /// A terminal was put in.
    #[non_exhaustive]
    Insert {
        /// What was missing.
        terminal: Terminal,
        /// Where the token before it ends, even if that was deleted.
        at: L,
    },
    /// A token was left out.
    #[non_exhaustive]
    Delete {
        /// `None` for a token that is no terminal of the grammar.
        terminal: Option<Terminal>,
        /// That of the token.
        span: Span<L>,
    },
}

/// A part of a repair, with the column of its terminal.
#[derive(Clone, Copy)]
pub(super) enum Step {
    Insert(u16),
    Delete(u16),
    /// Shifts a token of the input.
    Keep(u16),
}

/// Runs of steps that share their beginnings. Each is known by a number.
pub(super) struct Trails(Vec<(u32, Step)>);

impl Trails {
    pub(super) const EMPTY: u32 = u32::MAX;

    #[inline]
    pub(super) fn new() -> Self {
        Self(Vec::new())
    }

    #[inline]
    pub(super) fn add(&mut self, trail: u32, step: Step) -> u32 {
        self.0.push((trail, step));
        self.0.len() as u32 - 1
    }

    #[inline]
    pub(super) fn last(&self, trail: u32) -> Option<Step> {
        self.0.get(trail as usize).map(|end| end.1)
    }

    #[inline]
    pub(super) fn steps(&self, mut trail: u32) -> Vec<Step> {
        let mut steps = Vec::new();
        while let Some(&(before, step)) = self.0.get(trail as usize) {
            steps.push(step);
            trail = before;
        }
        steps.reverse();
        steps
    }
}

/// Gives `error` its repair. The tokens that the steps keep or delete have the `spans`, and the
/// token before them ends at `last_end`.
pub(super) fn attach<L: Clone, X, A>(
    error: &mut ParseError<L, X, A>,
    tables: &Tables,
    steps: &[Step],
    last_end: &L,
    spans: &[Span<L>],
) {
    let ParseError::Unexpected { mismatch, .. } = error else { return };
    let (mut at, mut position) = (last_end, 0);
    for &step in steps {
        if let Step::Insert(column) = step {
            let insert = |terminal| Edit::Insert { terminal, at: at.clone() };
            mismatch.repair.extend(tables.terminal(column).map(insert));
            continue;
        }
        let span = &spans[position];
        if let Step::Delete(column) = step {
            let terminal = tables.terminal(column);
            mismatch.repair.push(Edit::Delete { terminal, span: span.clone() });
        }
        (at, position) = (&span.end, position + 1);
    }
    mismatch.advice = advice(tables, steps);
}

/// Like "missing `)`", or "remove `,`; after `x`, replace `]` with `)`".
#[inline]
fn advice(tables: &Tables, mut steps: &[Step]) -> String {
    let mut text = String::new();
    while !steps.is_empty() {
        let mut run = |belongs: fn(&&Step) -> bool| {
            let run;
            (run, steps) = steps.split_at(steps.iter().take_while(belongs).count());
            Words { tables, steps: run }
        };
        let kept = run(|step| matches!(step, Step::Keep(_)));
        let deleted = run(|step| matches!(step, Step::Delete(_)));
        let inserted = run(|step| matches!(step, Step::Insert(_)));
        if !kept.steps.is_empty() {
            text += &format!("; after {kept}, ");
        }
        text += &match (deleted.steps, inserted.steps) {
            ([], _) => format!("missing {inserted}"),
            (_, []) => format!("remove {deleted}"),
            _ => format!("replace {deleted} with {inserted}"),
        };
    }
    text
}

/// The terminals of some steps.
struct Words<'a> {
    tables: &'a Tables,
    steps: &'a [Step],
}

impl fmt::Display for Words<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut after_literal = false;
        for (index, &step) in self.steps.iter().enumerate() {
            let (Step::Insert(column) | Step::Delete(column) | Step::Keep(column)) = step;
            let Some(terminal) = self.tables.terminal(column) else { return f.write_str("it") };
            match index {
                0 => {}
                MAX_NAMED => return write!(f, " and {} more", self.steps.len() - index),
                _ if after_literal && terminal.is_literal() => f.write_str(" ")?,
                _ => f.write_str(" and ")?,
            }
            match terminal.noun() {
                Some(noun) if !matches!(step, Step::Insert(_)) => write!(f, "the {noun}")?,
                _ => write!(f, "{terminal}")?,
            }
            after_literal = terminal.is_literal();
        }
        Ok(())
    }
}
