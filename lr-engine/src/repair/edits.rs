//! Repair sequences as the searches build them, and their conversion to an error's edits and advice.

use super::input::Place;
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
    /// Deletes a token of the input. The place is the one after that token.
    Delete(u16, Place),
    /// Shifts a token of the input.
    Keep(u16, Place),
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

/// Gives `error` its edits. The token before the repairs ends at `last_end`.
pub(crate) fn attach<L: Clone, X, A>(
    error: &mut ParseError<L, X, A>,
    tables: &Tables,
    repairs: &[Repair],
    last_end: &L,
    span_before: &dyn Fn(Place) -> Span<L>,
) {
    let ParseError::Unexpected { mismatch, .. } = error else { return };
    let mut at = last_end.clone();
    for &repair in repairs {
        match repair {
            Repair::Insert(column) => {
                let insert = |terminal| Edit::Insert { terminal, at: at.clone() };
                mismatch.repair.extend(tables.terminal(column).map(insert));
            }
            Repair::Delete(column, place) => {
                let (terminal, span) = (tables.terminal(column), span_before(place));
                at = span.end.clone();
                mismatch.repair.push(Edit::Delete { terminal, span });
            }
            Repair::Keep(_, place) => at = span_before(place).end,
        }
    }
    mismatch.advice = advice(tables, repairs);
    // Without a text, only an inserted `)`, `]`, `;` or `,` is likely enough to be offered as the fix.
    mismatch.diagnosis.is_sure = matches!(mismatch.repair[..], [Edit::Insert { terminal, .. }] if matches!(terminal.name(), ")" | "]" | ";" | ","));
}

/// Describes the repairs, as in "missing `)`", or "remove `,`; after `x`, replace `]` with `)`".
#[inline]
fn advice(tables: &Tables, mut repairs: &[Repair]) -> String {
    let mut text = String::new();
    while !repairs.is_empty() {
        let mut run = |belongs: fn(&&Repair) -> bool| {
            let run;
            (run, repairs) = repairs.split_at(repairs.iter().take_while(belongs).count());
            Words { tables, repairs: run }
        };
        let kept = run(|repair| matches!(repair, Repair::Keep(..)));
        let deleted = run(|repair| matches!(repair, Repair::Delete(..)));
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
            let (Repair::Insert(column) | Repair::Delete(column, _) | Repair::Keep(column, _)) =
                repair;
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
