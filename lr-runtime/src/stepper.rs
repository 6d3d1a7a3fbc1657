//! The parser behind `recover` and the push parser, which takes one token at a time.
//!
//! Its callers first ask whether a terminal is accepted, so a wrong one runs no action. On what is
//! accepted it runs the same actions as `parse`, between the same tokens.

use crate::extents::Extents;
use crate::machine::{Halt, Machine, Outcome, Stacks};
use crate::scout::{Notes, Scout};
use crate::stack::Stack;
use crate::tables::{END, ERROR, Tables};
use crate::{ParseError, Span};
use alloc::vec::Vec;

/// A token that has been classified.
pub(crate) struct Lexeme<V, L> {
    pub(crate) terminal: u16,
    pub(crate) value: Option<V>,
    pub(crate) span: Span<L>,
}

/// The states of a parser.
pub(crate) struct Path {
    pub(crate) tables: &'static Tables,
    beneath: Vec<u16>,
    /// For each of `beneath`, how many values there were when it was the top.
    values: Vec<usize>,
    top: u16,
    pub(crate) notes: Notes,
    /// For the first few of `beneath`, the height of the nearest state at or below it that shifts
    /// `error`.
    catchers: Vec<Option<usize>>,
}

impl Path {
    #[inline]
    pub(crate) fn scout(&mut self) -> Scout<'_> {
        Scout::new(self.tables, &self.beneath, self.top, &mut self.notes)
    }

    /// How many symbols are on the stack.
    #[inline]
    pub(crate) fn height(&self) -> usize {
        self.beneath.len()
    }

    /// Whether `terminal` would be shifted, or accepted as the end.
    #[inline]
    pub(crate) fn accepts(&mut self, terminal: u16) -> bool {
        if self.tables.action(self.top, terminal) < self.tables.reduce {
            return true;
        }
        let mut scout = self.scout();
        scout.accepts(scout.home, terminal)
    }

    /// A scout, and for each state beneath the top the nearest that shifts `error`.
    #[inline]
    pub(crate) fn scout_with_catchers(&mut self) -> (Scout<'_>, &[Option<usize>]) {
        for height in self.catchers.len()..self.beneath.len() {
            let catches = self.tables.action(self.beneath[height], ERROR) < self.tables.reduce;
            let below = self.catchers.last().copied().flatten();
            self.catchers.push(if catches { Some(height) } else { below });
        }
        (Scout::new(self.tables, &self.beneath, self.top, &mut self.notes), &self.catchers)
    }

    #[inline]
    fn truncate(&mut self, height: usize) {
        self.beneath.truncate(height);
        self.values.truncate(height);
        self.catchers.truncate(height);
        self.notes.forget_above(height);
    }
}

/// `V` and `L` are `M`'s. As parameters, they let rustc see that a future holding this is `Send`.
pub(crate) struct Stepper<M, V, L> {
    pub(crate) machine: M,
    pub(crate) path: Path,
    stacks: Stacks<'static, V, L>,
    /// Where the last token ends.
    pub(crate) last_end: L,
}

impl<M: Machine<Value = V, Location = L>, V, L: Clone + Default> Stepper<M, V, L> {
    /// It must [`Self::settle`] before it is given a token.
    pub(crate) fn new(machine: M, start: u16) -> Self {
        let path = Path {
            tables: machine.tables(),
            beneath: Vec::new(),
            values: Vec::new(),
            top: start,
            notes: Notes::default(),
            catchers: Vec::new(),
        };
        let stacks = Stacks { values: Stack::new(), extents: Extents(Stack::new()) };
        Self { machine, path, stacks, last_end: L::default() }
    }

    pub(crate) fn here(&self) -> Span<L> {
        Span::empty_at(self.last_end.clone())
    }

    /// The token's column, and its value if its terminal has one.
    pub(crate) fn classify(&mut self, token: M::Token) -> (u16, Option<V>) {
        self.stacks.reserve(self.path.beneath.len() + 1, M::SPANS);
        let (terminal, valued) = self.machine.classify(token, &mut self.stacks);
        (terminal, if valued { self.stacks.pop() } else { None })
    }

    /// The error for a terminal that is not accepted.
    #[cold]
    pub(crate) fn refuse<X>(&mut self, found: u16, span: Span<L>) -> ParseError<L, X, M::Error> {
        ParseError::Unexpected { span, mismatch: self.path.scout().mismatch(found) }
    }

    /// Makes the reductions that need no token.
    pub(crate) fn settle(&mut self) -> Outcome<M> {
        let eager = self.path.tables.eager;
        while self.path.top >= eager {
            self.reduce(self.path.top - eager, None)?;
        }
        self.check_depth(None)
    }

    /// Makes the reductions that `terminal` causes, and gives the action that follows them.
    pub(crate) fn approach(&mut self, terminal: u16, span: &Span<L>) -> Outcome<M, u16> {
        let tables = self.path.tables;
        loop {
            let code = tables.action_after_goto(self.path.top, terminal);
            if code < tables.reduce || code >= tables.error {
                return Ok(code);
            }
            self.reduce(code - tables.reduce, Some(span))?;
        }
    }

    /// Takes a token that is accepted.
    pub(crate) fn shift(&mut self, token: Lexeme<V, L>) -> Outcome<M> {
        let code = self.approach(token.terminal, &token.span)?;
        self.push_state(self.path.top);
        self.path.top = code;
        if let Some(value) = token.value {
            self.stacks.push(value);
        }
        self.last_end = token.span.end.clone();
        if M::SPANS {
            self.stacks.extents.push(token.span);
        }
        self.settle()
    }

    /// Takes the end of the input, which is accepted, and gives the start symbol's value.
    pub(crate) fn finish(&mut self) -> Outcome<M, Option<V>> {
        self.approach(END, &self.here())?;
        Ok(self.stacks.pop())
    }

    /// Drops all symbols but the first `height`.
    pub(crate) fn unwind(&mut self, height: usize) {
        self.pop_states(height);
        self.stacks.extents.0.truncate(height);
    }

    /// Puts `error` in place of all symbols but the first `height`, and of the `skipped` tokens.
    pub(crate) fn shift_error(&mut self, height: usize, skipped: Option<Span<L>>) -> Outcome<M> {
        let replaced = self.path.beneath.len() - height + usize::from(skipped.is_some());
        self.pop_states(height);
        self.push_state(self.path.top);
        self.path.top = self.path.tables.action(self.path.top, ERROR);
        if M::SPANS {
            if let Some(span) = skipped {
                self.stacks.reserve(height + replaced, true);
                self.stacks.extents.push(span);
            }
            self.stacks.extents.reduce(replaced);
        }
        self.settle()
    }

    fn pop_states(&mut self, height: usize) {
        if let Some(&top) = self.path.beneath.get(height) {
            self.stacks.values.truncate(self.path.values[height]);
            self.path.truncate(height);
            self.path.top = top;
        }
    }

    fn push_state(&mut self, state: u16) {
        self.stacks.reserve(self.path.beneath.len() + 1, M::SPANS);
        self.path.beneath.push(state);
        self.path.values.push(self.stacks.values.items().len());
    }

    /// `waiting` is the span of the token that has been read, if one has. The depth is tested at
    /// the same points as in `parse`.
    fn check_depth(&self, waiting: Option<&Span<L>>) -> Outcome<M> {
        let limit = self.path.tables.max_depth;
        if self.path.beneath.len() < limit {
            return Ok(());
        }
        Err(Halt::TooDeep(waiting.map_or_else(|| self.here(), Span::clone), limit))
    }

    fn reduce(&mut self, number: u16, waiting: Option<&Span<L>>) -> Outcome<M> {
        let tables = self.path.tables;
        let reduction = tables.reduction(number);
        match reduction.length {
            0 => {
                self.check_depth(waiting)?;
                self.push_state(reduction.uncovered(self.path.top));
                if waiting.is_some() {
                    self.check_depth(waiting)?;
                }
            }
            1 => {}
            length => self.path.truncate(self.path.beneath.len() - (length - 1)),
        }
        self.path.top = tables.goto(self.path.beneath[self.path.beneath.len() - 1], reduction);
        self.stacks.reduce(&mut self.machine, number, reduction.length)
    }
}
