//! `#[line_end]`: a terminal without text, in the gap between two tokens.
//!
//! The next token is read first, which tells where the gap ends. If the terminal is then due, the cursor goes back
//! to the start of the gap, because the parser may expect other contextual arms after it. Without such arms, the
//! token is kept and not read again.

use super::tables::{AFTER, BEFORE, LexerTables, LineEnd, When};
use super::{Cursor, Found, Lexer, Lexicon};
use crate::api::Span;
use crate::lines::ends_a_line;
use crate::recogniser::CanTake;
use crate::tables::{END, ERROR};

impl LineEnd {
    /// Whether its terminal is given between two others. `next` is `ERROR` for text that is no token.
    #[inline(always)]
    fn applies(
        &self,
        [previous, next]: [u16; 2],
        is_line_end: bool,
        can_take: CanTake<'_>,
    ) -> bool {
        let has = |terminal: u16, role| self.roles[usize::from(terminal)] & role != 0;
        let is_due = match self.when {
            _ if !is_line_end => false,
            When::Possible => return can_take(self.terminal),
            When::After if has(previous, AFTER) => return true,
            When::After => false,
            When::Needed => true,
        };
        (is_due || has(next, BEFORE))
            && (next == ERROR || !can_take(next))
            && can_take(self.terminal)
    }
}

impl<L: Lexicon> Lexer<'_, L> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn next_or_line_end(
        &mut self,
        cursor: &mut Cursor,
        can_take: CanTake<'_>,
    ) -> (Found, Span) {
        let (from, [previous, given]) = (cursor.at, cursor.last);
        let is_plain = self.lexicon.lexer().contextual.is_empty();
        let (found, span) = match self.shared.after_line_end {
            Some((at, found, span)) if previous == END && at == from && is_plain => {
                cursor.at = span.end;
                (found, span)
            }
            _ => self.next_token(cursor, can_take),
        };
        let next = match found {
            Found::Token { terminal, .. } => terminal,
            Found::End => END,
            _ => ERROR,
        };
        cursor.last = [next, previous];
        // Most gaps are empty or one space. One test for both spares a branch that is hard to predict.
        let first = self.text.as_ref().get(from).copied().unwrap_or(0);
        let LexerTables { line_ends, contextual, .. } = self.lexicon.lexer();
        let has = |terminal: u16, role| {
            line_ends.iter().fold(0, |roles, own| roles | own.roles[usize::from(terminal)]) & role
                != 0
        };
        if (span.start <= from + 1) & (first >= b' ') & (next != END) & !has(next, BEFORE)
            || self.candidates >> contextual.len().min(31) == 0 && !has(previous, AFTER)
        {
            return (found, span);
        }
        // A gap that has had one terminal can still have a later one that is needed.
        let is_first = previous != END;
        let later = line_ends
            .iter()
            .position(|own| own.terminal == given)
            .map_or(line_ends.len(), |at| at + 1);
        if !is_first && later == line_ends.len() {
            return (found, span);
        }
        let is_line_end = next == END || self.has_line_break(from, span.start);
        for (index, own) in line_ends.iter().enumerate() {
            if (is_first || index >= later && matches!(own.when, When::Needed))
                && own.applies([previous, next], is_line_end, can_take)
            {
                self.shared.after_line_end = is_plain.then_some((from, found, span));
                (cursor.at, cursor.last) = (from, [END, own.terminal]);
                return (Found::layout(own.terminal), Span::empty_at(from));
            }
        }
        (found, span)
    }

    #[inline(always)]
    fn has_line_break(&mut self, from: usize, to: usize) -> bool {
        let gap = &self.text.as_ref()[from..to];
        ends_a_line(gap)
            && (self.lexicon.lexer().starts_skipped[usize::from(b'\\')] == 0
                || gap.iter().all(|&byte| byte != b'\\')
                || Lexer { shared: &mut *self.shared, ..*self }.breaks_despite_backslash(from, to))
    }

    /// A skipped piece that starts with a backslash continues its line. One in a comment does not.
    #[cold]
    fn breaks_despite_backslash(mut self, mut at: usize, to: usize) -> bool {
        let text = self.text.as_ref();
        while at < to {
            let end = self.at(at, &mut |_| false).1.clamp(at + 1, to);
            if text[at] != b'\\' && ends_a_line(&text[at..end]) {
                return true;
            }
            at = end;
        }
        false
    }
}
