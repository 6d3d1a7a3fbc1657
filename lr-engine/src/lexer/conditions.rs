//! Tests the conditions of a pattern, at a state where it has matched. `lr_lexer::pack::conditions` writes
//! them. Each looks at a bounded stretch of text, so a scan stays linear.

use super::tables::{DEAD, LexerTables, Rank, is_continuation};
use crate::api::Need;

const LINE_START: u32 = 0;
const LINE_END: u32 = 1;
const SAME_LINE: u32 = 2;
const AHEAD: u32 = 3;
const BEHIND: u32 = 4;
/// The flags of a test: it is made where the match ends and not where it starts; it must fail.
const AT_END: u32 = 8;
const NEGATED: u32 = 16;

/// Where a scan starts.
#[derive(Clone, Copy)]
pub(super) struct Site<'a> {
    pub(super) tables: &'a LexerTables,
    pub(super) text: &'a [u8],
    pub(super) start: usize,
    /// Whether a line break has been skipped since the last token. Only `#[same_line]` needs it.
    pub(super) is_after_break: bool,
}

impl Site<'_> {
    /// The best match that ends at `end` in this `state`. The match of a lazy pattern changes the state.
    #[inline(always)]
    pub(super) fn accepted(&self, state: &mut u16, end: usize) -> Option<Rank> {
        if self.tables.trials(*state).is_none() {
            self.tables.accepts(*state)
        } else {
            self.tried(state, end)
        }
    }

    #[inline(never)]
    fn tried(self, state: &mut u16, end: usize) -> Option<Rank> {
        let (number, mut best) = (|at| self.tables.condition(at), self.tables.accepts(*state));
        'state: while let Some(list) = self.tables.trials(*state) {
            let mut at = list + 1;
            for _ in 0..number(list) {
                let (rank, then, tests) = (Rank(number(at)), number(at + 1), at + 3);
                at = tests + number(at + 2) as usize;
                if (tests..at).all(|test| self.holds(number(test), end)) {
                    best = Some(best.map_or(rank, |best| best.min(rank)));
                    if let Ok(then) = u16::try_from(then) {
                        *state = then;
                        continue 'state;
                    }
                }
            }
            break;
        }
        best
    }

    /// The first match with conditions in this `state`, and the first of them that fails.
    #[cold]
    pub(super) fn unmet(self, state: u16, end: usize) -> Option<(Rank, Need)> {
        let (number, list) = (|at| self.tables.condition(at), self.tables.trials(state)?);
        let mut tests = (list + 4..).take(number(list + 3) as usize).map(number);
        let failed = tests.find(|&test| !self.holds(test, end))?;
        let need = match failed & 7 {
            LINE_START => Need::LineStart,
            LINE_END => Need::LineEnd,
            SAME_LINE => Need::SameLine,
            _ if failed & AT_END == 0 => Need::Before,
            _ => Need::After,
        };
        Some((Rank(number(list + 1)), need))
    }

    /// A bit for each test that patterns make at their front. Two scans that have the same bits and reach the
    /// same state at the same place go on alike.
    pub(super) fn fronts(self) -> u64 {
        if self.tables.conditions.is_empty() {
            return 0;
        }
        let list = self.tables.condition(0) as usize;
        (1..=self.tables.condition(list) as usize).fold(0, |bits, index| {
            bits << 1 | u64::from(self.holds(self.tables.condition(list + index), self.start))
        })
    }

    #[inline(never)]
    fn holds(self, test: u32, end: usize) -> bool {
        let (at, state) = (if test & AT_END == 0 { self.start } else { end }, (test >> 16) as u16);
        // A byte-order mark is no part of the text.
        let first = if self.text.starts_with("\u{feff}".as_bytes()) { at.min(3) } else { 0 };
        let around = (self.text[first..at].last(), self.text.get(at));
        let splits_break = matches!(around, (Some(b'\r'), Some(b'\n')));
        let is_met = match test & 7 {
            LINE_START => matches!(around.0, None | Some(b'\r' | b'\n')) && !splits_break,
            LINE_END => matches!(around.1, None | Some(b'\r' | b'\n')) && !splits_break,
            SAME_LINE => !self.is_after_break,
            AHEAD => self.sees_ahead(state, at),
            BEHIND => self.sees_behind(state, first, at),
            _ => self.sees_behind(state, first, at) != self.sees_ahead(state, at),
        };
        is_met == (test & NEGATED == 0)
    }

    /// Whether there is a match from `state` that begins at `start`.
    fn sees_ahead(self, mut state: u16, start: usize) -> bool {
        let (site, mut end) = (Self { start, ..self }, start);
        while state != DEAD {
            if site.accepted(&mut state, end).is_some() {
                return true;
            }
            (state, end) = self.tables.step(state, self.text, end);
        }
        false
    }

    /// Whether there is one that ends at `end`. It has one character at most, and so up to four bytes.
    #[inline(never)]
    fn sees_behind(self, look: u16, first: usize, end: usize) -> bool {
        let is_whole = |start: &usize| {
            self.tables.is_bytes || !self.text.get(*start).copied().is_some_and(is_continuation)
        };
        (first..=end).rev().take(5).filter(is_whole).any(|start| {
            let (mut state, mut at) = (look, start);
            while state != DEAD && at < end {
                (state, at) = self.tables.step(state, self.text, at);
            }
            Self { start, ..self }.accepted(&mut state, end).is_some()
        })
    }
}
