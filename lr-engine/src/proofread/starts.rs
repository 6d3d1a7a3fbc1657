//! The first token of each symbol on the stack, from which the open constructs are told.
//!
//! No table says which terminals are brackets, so they are inferred from the parser's moves. A keyword that has
//! not been reduced yet has opened a construct. A keyword whose shift at once reduces such an opener has closed
//! the construct. That is how `end` is found to close `if`.

use super::vocabulary::{Kind, Vocabulary};
use crate::api::Span;
use crate::repair::script::Token;
use alloc::vec::Vec;

/// How many symbols from the top an opener is looked for.
const MAX_OPEN: usize = 16;

/// How many `Start`s may pile up before the unused ones are freed. This many fit in a processor's cache.
const ROOM: usize = 2048;

/// The first token of a symbol on the stack.
#[derive(Clone, Copy)]
pub(super) struct Start {
    pub(super) token: Token,
    pub(super) indent: u32,
    /// The symbol's place on the stack, counted from 1, and the start of the one beneath it.
    pub(super) height: u32,
    beneath: u32,
    pub(super) starts_line: bool,
    /// The symbol is just this token.
    is_alone: bool,
}

impl Start {
    #[inline(always)]
    pub(super) fn new(token: Token, indent: u32, starts_line: bool, is_alone: bool) -> Self {
        Self { token, indent, height: 0, beneath: 0, starts_line, is_alone }
    }
}

/// The starts of all stacks, as a tree. A stack is known by the number of its top symbol's start, and number 0
/// is beneath every stack.
pub(super) struct Starts {
    all: Vec<Start>,
    /// How long `all` may grow before its unused entries are freed.
    room: usize,
}

impl Starts {
    #[inline]
    pub(super) fn new() -> Self {
        Self { all: alloc::vec![Start::new(Token::END, 0, false, false)], room: ROOM }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.all.len()
    }

    #[inline]
    pub(super) fn truncate(&mut self, len: usize) {
        self.all.truncate(len);
    }

    #[inline(always)]
    pub(super) fn push(&mut self, start: Start, height: u32, beneath: u32) -> u32 {
        self.all.push(Start { height, beneath, ..start });
        self.all.len() as u32 - 1
    }

    /// The start that is on top once all but `height` symbols are popped.
    #[inline]
    pub(super) fn at_height(&self, mut top: u32, height: u32) -> u32 {
        while self.all[top as usize].height > height {
            top = self.all[top as usize].beneath;
        }
        top
    }

    /// The quote that began the string that the stack is in, for a grammar that parses the inside of strings.
    #[inline]
    pub(super) fn open_quote(&self, vocabulary: &Vocabulary, top: u32) -> Option<Span> {
        let innermost = self.open(top).next()?.token;
        vocabulary.quotes.contains(&innermost.terminal).then_some(innermost.span)
    }

    #[inline]
    pub(super) fn is_full(&self) -> bool {
        self.all.len() >= self.room
    }

    /// Frees the starts that are beneath none of the `tops`, and renumbers those. No other number may be used after.
    #[inline]
    pub(super) fn keep_only<'p>(&mut self, tops: impl Iterator<Item = &'p mut u32>) {
        let (mut kept, mut path) = (Vec::with_capacity(self.room), Vec::new());
        kept.push(self.all[0]);
        // The new number of each start, or 0 until it has one.
        let mut numbers = alloc::vec![0; self.all.len()];
        for top in tops {
            let mut old = *top as usize;
            while old > 0 && numbers[old] == 0 {
                path.push(old);
                old = self.all[old].beneath as usize;
            }
            *top = numbers[old];
            while let Some(old) = path.pop() {
                kept.push(Start { beneath: *top, ..self.all[old] });
                *top = kept.len() as u32 - 1;
                numbers[old] = *top;
            }
        }
        // The room grows with what is kept, so deep nesting takes linear time.
        (self.room, self.all) = (ROOM + 2 * kept.len(), kept);
    }

    /// The keywords and punctuation marks that are open beneath the start `top`, the innermost first.
    #[inline]
    pub(super) fn open(&self, top: u32) -> impl Iterator<Item = Start> {
        self.chain(top).take(MAX_OPEN).filter(|start| start.is_alone).copied()
    }

    /// The innermost open bracket.
    #[inline]
    pub(super) fn bracket(&self, vocabulary: &Vocabulary, top: u32) -> Option<Start> {
        self.open(top).find(|start| vocabulary.kind(start.token.terminal) == Kind::Opener)
    }

    /// Returns whether a bracket is open on a line indented by at least `indent`, and the same for a
    /// keyword.
    #[inline]
    pub(super) fn open_at(&self, vocabulary: &Vocabulary, top: u32, indent: u32) -> [bool; 2] {
        // A closed bracket may still be on the stack, as that of `if (a)` is.
        let (mut open, mut closed) = ([false; 2], 0);
        for start in self.chain(top).take(MAX_OPEN) {
            let counts = start.is_alone && start.indent >= indent;
            match vocabulary.kind(start.token.terminal) {
                Kind::Closer => closed += 1,
                Kind::Opener if start.is_alone && closed > 0 => closed -= 1,
                Kind::Opener => open[0] |= counts,
                Kind::Keyword => open[1] |= counts,
                _ => {}
            }
        }
        open
    }

    /// The indentation of the deepest bracket or keyword that is open, other than the `last` token.
    #[inline]
    pub(super) fn deepest_open(
        &self,
        vocabulary: &Vocabulary,
        top: u32,
        last: Token,
    ) -> Option<u32> {
        let opens = |start: &Start| {
            start.token.span != last.span
                && matches!(vocabulary.kind(start.token.terminal), Kind::Opener | Kind::Keyword)
        };
        self.open(top).filter(opens).map(|start| start.indent).max()
    }

    /// How many symbols are beneath those that start on a line at least this deep.
    #[inline]
    pub(super) fn height_outside(&self, top: u32, indent: u32) -> usize {
        let inside = self.chain(top).take(10 * MAX_OPEN).take_while(|start| start.indent >= indent);
        inside.last().map_or(usize::MAX, |lowest| lowest.height.saturating_sub(1) as usize)
    }

    #[inline]
    fn chain(&self, top: u32) -> impl Iterator<Item = &Start> {
        let first = Some(&self.all[top as usize]);
        core::iter::successors(first, |start| {
            (start.height > 0).then(|| &self.all[start.beneath as usize])
        })
    }

    /// Updates the starts after reductions have left `height` symbols, and returns the top symbol's
    /// start.
    #[inline(always)]
    pub(super) fn merge(&mut self, top: u32, height: u32) -> u32 {
        let (mut number, mut lowest) = (top, None);
        while self.all[number as usize].height > height {
            lowest = Some(self.all[number as usize]);
            number = self.all[number as usize].beneath;
        }
        let (Some(lowest), kept) = (lowest, self.all[number as usize]) else { return top };
        if kept.height == height && !kept.is_alone {
            return number;
        }
        // A symbol that began as an empty one starts with the first token that it was given.
        let first = if kept.height == height { kept } else { Start { height, ..lowest } };
        self.all.push(Start { is_alone: false, ..first });
        self.all.len() as u32 - 1
    }
}
