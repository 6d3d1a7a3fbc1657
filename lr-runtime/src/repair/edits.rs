//! A repair: as the searches make it, and as a message says it.

use crate::api::{Edit, ParseError, Span};
use crate::tables::Tables;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

/// The most terminals in a row that a message names.
const MAX_NAMED: usize = 8;

/// One element of a repair sequence, as the CPCT+ paper calls it, with the column of its terminal.
#[derive(Clone, Copy)]
pub(crate) enum Repair {
    Insert(u16),
    Delete(u16),
    /// Shifts a token of the input.
    Keep(u16),
}

/// Repair sequences that share their beginnings. Each is known by a number.
pub(crate) struct Sequences(Vec<(u32, Repair)>);

impl Sequences {
    pub(crate) const EMPTY: u32 = u32::MAX;

    #[inline]
    pub(crate) fn new() -> Self {
        Self(Vec::new())
    }

    #[inline]
    pub(crate) fn add(&mut self, sequence: u32, repair: Repair) -> u32 {
        self.0.push((sequence, repair));
        self.0.len() as u32 - 1
    }

    #[inline]
    pub(crate) fn last(&self, sequence: u32) -> Option<Repair> {
        self.0.get(sequence as usize).map(|end| end.1)
    }

    #[inline]
    pub(crate) fn repairs(&self, mut sequence: u32) -> Vec<Repair> {
        let mut repairs = Vec::new();
        while let Some(&(before, repair)) = self.0.get(sequence as usize) {
            repairs.push(repair);
            sequence = before;
        }
        repairs.reverse();
        repairs
    }
}

/// Gives `error` its edits. The tokens that the repairs keep or delete have the `spans`, and the
/// token before them ends at `last_end`.
pub(crate) fn attach<L: Clone, X, A>(
    error: &mut ParseError<L, X, A>,
    tables: &Tables,
    repairs: &[Repair],
    last_end: &L,
    spans: &[Span<L>],
) {
    let ParseError::Unexpected { mismatch, .. } = error else { return };
    let (mut at, mut position) = (last_end, 0);
    for &repair in repairs {
        if let Repair::Insert(column) = repair {
            let insert = |terminal| Edit::Insert { terminal, at: at.clone() };
            mismatch.repair.extend(tables.terminal(column).map(insert));
            continue;
        }
        let span = &spans[position];
        if let Repair::Delete(column) = repair {
            let terminal = tables.terminal(column);
            mismatch.repair.push(Edit::Delete { terminal, span: span.clone() });
        }
        (at, position) = (&span.end, position + 1);
    }
    mismatch.advice = advice(tables, repairs);
}

/// Like "missing `)`", or "remove `,`; after `x`, replace `]` with `)`".
#[inline]
fn advice(tables: &Tables, mut repairs: &[Repair]) -> String {
    let mut text = String::new();
    while !repairs.is_empty() {
        let mut run = |belongs: fn(&&Repair) -> bool| {
            let run;
            (run, repairs) = repairs.split_at(repairs.iter().take_while(belongs).count());
            Words { tables, repairs: run }
        };
        let kept = run(|repair| matches!(repair, Repair::Keep(_)));
        let deleted = run(|repair| matches!(repair, Repair::Delete(_)));
        let inserted = run(|repair| matches!(repair, Repair::Insert(_)));
        if !kept.repairs.is_empty() {
            text += &format!("; after {kept}, ");
        }
        text += &match (deleted.repairs, inserted.repairs) {
            ([], _) => format!("missing {inserted}"),
            (_, []) => format!("remove {deleted}"),
            _ => format!("replace {deleted} with {inserted}"),
        };
    }
    text
}

/// The terminals of some repairs.
struct Words<'a> {
    tables: &'a Tables,
    repairs: &'a [Repair],
}

impl fmt::Display for Words<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut after_literal = false;
        for (index, &repair) in self.repairs.iter().enumerate() {
            let (Repair::Insert(column) | Repair::Delete(column) | Repair::Keep(column)) = repair;
            let Some(terminal) = self.tables.terminal(column) else { return f.write_str("it") };
            match index {
                0 => {}
                MAX_NAMED => return write!(f, " and {} more", self.repairs.len() - index),
                _ if after_literal && terminal.is_literal() => f.write_str(" ")?,
                _ => f.write_str(" and ")?,
            }
            match terminal.noun() {
                Some(noun) if !matches!(repair, Repair::Insert(_)) => write!(f, "the {noun}")?,
                _ => write!(f, "{terminal}")?,
            }
            after_literal = terminal.is_literal();
        }
        Ok(())
    }
}
