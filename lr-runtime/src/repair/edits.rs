//! A repair: as the searches make it, and as a message says it.

use crate::api::{Edit, ParseError, Span};
use crate::tables::Tables;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

/// The most terminals in a row that a message names.
const MAX_NAMED: usize = 8;

/// A part of a repair, with the column of its terminal.
#[derive(Clone, Copy)]
pub(crate) enum Repair {
    Insert(u16),
    Delete(u16),
    /// Shifts a token of the input.
    Keep(u16),
}

/// Runs of steps that share their beginnings. Each is known by a number.
pub(crate) struct Sequences(Vec<(u32, Repair)>);

impl Sequences {
    pub(crate) const EMPTY: u32 = u32::MAX;

    #[inline]
    pub(crate) fn new() -> Self {
        Self(Vec::new())
    }

    #[inline]
    pub(crate) fn add(&mut self, sequence: u32, step: Repair) -> u32 {
        self.0.push((sequence, step));
        self.0.len() as u32 - 1
    }

    #[inline]
    pub(crate) fn last(&self, sequence: u32) -> Option<Repair> {
        self.0.get(sequence as usize).map(|end| end.1)
    }

    #[inline]
    pub(crate) fn steps(&self, mut sequence: u32) -> Vec<Repair> {
        let mut steps = Vec::new();
        while let Some(&(before, step)) = self.0.get(sequence as usize) {
            steps.push(step);
            sequence = before;
        }
        steps.reverse();
        steps
    }
}

/// Gives `error` its repair. The tokens that the steps keep or delete have the `spans`, and the
/// token before them ends at `last_end`.
pub(crate) fn attach<L: Clone, X, A>(
    error: &mut ParseError<L, X, A>,
    tables: &Tables,
    steps: &[Repair],
    last_end: &L,
    spans: &[Span<L>],
) {
    let ParseError::Unexpected { mismatch, .. } = error else { return };
    let (mut at, mut position) = (last_end, 0);
    for &step in steps {
        if let Repair::Insert(column) = step {
            let insert = |terminal| Edit::Insert { terminal, at: at.clone() };
            mismatch.repair.extend(tables.terminal(column).map(insert));
            continue;
        }
        let span = &spans[position];
        if let Repair::Delete(column) = step {
            let terminal = tables.terminal(column);
            mismatch.repair.push(Edit::Delete { terminal, span: span.clone() });
        }
        (at, position) = (&span.end, position + 1);
    }
    mismatch.advice = advice(tables, steps);
}

/// Like "missing `)`", or "remove `,`; after `x`, replace `]` with `)`".
#[inline]
fn advice(tables: &Tables, mut steps: &[Repair]) -> String {
    let mut text = String::new();
    while !steps.is_empty() {
        let mut run = |belongs: fn(&&Repair) -> bool| {
            let run;
            (run, steps) = steps.split_at(steps.iter().take_while(belongs).count());
            Words { tables, steps: run }
        };
        let kept = run(|step| matches!(step, Repair::Keep(_)));
        let deleted = run(|step| matches!(step, Repair::Delete(_)));
        let inserted = run(|step| matches!(step, Repair::Insert(_)));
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
    steps: &'a [Repair],
}

impl fmt::Display for Words<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut after_literal = false;
        for (index, &step) in self.steps.iter().enumerate() {
            let (Repair::Insert(column) | Repair::Delete(column) | Repair::Keep(column)) = step;
            let Some(terminal) = self.tables.terminal(column) else { return f.write_str("it") };
            match index {
                0 => {}
                MAX_NAMED => return write!(f, " and {} more", self.steps.len() - index),
                _ if after_literal && terminal.is_literal() => f.write_str(" ")?,
                _ => f.write_str(" and ")?,
            }
            match terminal.noun() {
                Some(noun) if !matches!(step, Repair::Insert(_)) => write!(f, "the {noun}")?,
                _ => write!(f, "{terminal}")?,
            }
            after_literal = terminal.is_literal();
        }
        Ok(())
    }
}
