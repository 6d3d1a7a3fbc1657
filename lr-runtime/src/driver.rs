//! The loop behind `parse`.
//!
//! It reduces by default and checks nothing ahead, so a wrong token may cause reductions before it
//! is refused. To say exactly what was expected, the state stack is then put back as it was when
//! that token was read.
//!
//! Mispredicted branches are most of a parser's time. So each reduction finds the next move before
//! it jumps to its action: the lookups then overlap with the recovery from that jump.

use crate::extents::Extents;
use crate::input::Split;
use crate::machine::{Halt, Lexeme, Machine, Outcome, Stacks};
use crate::probe::Probe;
use crate::stack::{Buffer, Stack};
use crate::states::{Mark, Spare, States, Undo};
use crate::support::{broken, cold};
use crate::tables::{END, Reduction, Tables};
use crate::{ParseError, Span, TokenItem};

type Failure<M, X> = ParseError<<M as Machine>::Location, X, <M as Machine>::Error>;

/// Parses from the code `start`, and gives the start symbol's value if it has one.
#[inline]
pub fn parse<M, I, X>(
    mut machine: M,
    start: u16,
    tokens: I,
) -> Result<Option<M::Value>, Failure<M, X>>
where
    M: Machine,
    I: IntoIterator<Item: TokenItem<M::Token, M::Location, Error = X>>,
{
    // These are separate variables, so that one whose address is taken keeps no other in memory.
    let (tables, mut tokens) = (machine.tables(), tokens.into_iter());
    let (mut for_values, mut for_extents) = (Buffer::<1024>::new(), Buffer::<1024>::new());
    let mut stacks = Stacks {
        values: Stack::starting_in(&mut for_values),
        extents: Extents(Stack::starting_in(&mut for_extents)),
    };
    let (mut for_states, mut spare, mut undo) = ([0; 64], Spare::default(), Undo::default());
    let mut driver = Driver::<M> {
        top: start.into(),
        states: States::new(&mut for_states, &mut spare, tables.max_depth),
        stacks: &mut stacks,
        last_end: M::Location::default(),
    };
    let [eager, reduce, error] =
        [tables.eager as usize, tables.reduce as usize, tables.error as usize];
    let mut index = 0;
    loop {
        while driver.top >= eager || !driver.has_room() {
            cold();
            if !driver.has_room() {
                cold();
                // What lives across a call, however rare, tends to lose its register for the whole
                // loop. So these are put in memory for the call.
                let mut parked = (tokens, index, driver.top, driver.states.depth);
                core::hint::black_box(&mut parked);
                driver.states.reserve(tables.max_depth);
                driver.stacks.reserve(M::SPANS);
                (tokens, index, driver.top, driver.states.depth) = parked;
                if driver.top < eager {
                    break;
                }
                if !driver.states.has_room() && tables.reduction_at(driver.top - eager).length == 0
                {
                    let span = driver.here::<I::Item>(index);
                    return Err(ParseError::TooDeep { span, limit: tables.max_depth });
                }
            }
            machine.settle(&mut driver).map_err(Halt::into_error)?;
        }
        let read = Mark { top: driver.top, depth: driver.states.depth, index };
        let token = match tokens.next().map(|item| item.split(index)) {
            Some(Split::Token(token, span)) => {
                index = index.wrapping_add(1);
                let (terminal, value) = machine.classify(token);
                match machine.shortcut(Lexeme { terminal, value, span }, &mut driver) {
                    Ok(None) => continue,
                    Ok(Some(token)) => token,
                    Err(halt) => return Err(halt.into_error()),
                }
            }
            Some(Split::Error(error, span)) => {
                cold();
                return Err(ParseError::Lexer {
                    span: span.unwrap_or_else(|| driver.here::<I::Item>(index)),
                    error,
                });
            }
            None => {
                cold();
                Lexeme { terminal: END, value: None, span: driver.here::<I::Item>(index) }
            }
        };

        let mut code = driver.action(&machine, token.terminal);
        while code >= reduce {
            if code >= error {
                cold();
                if code > error {
                    return Ok(driver.stacks.pop());
                }
                let beneath = undo.restore(read, driver.states.slots);
                let mismatch =
                    Probe { tables, beneath, top: read.top as u16 }.mismatch(token.terminal);
                return Err(ParseError::Unexpected { span: token.span, mismatch });
            }
            let number = code - reduce;
            let (reduction, depth) = (tables.reduction_at(number), driver.states.depth);
            if tables.undoes && reduction.length == 0 {
                if depth < read.depth {
                    undo.save(read.index, depth, driver.states.slots[depth]);
                }
                driver.reserve(tables);
                if !driver.goto(tables, reduction) {
                    return Err(ParseError::TooDeep { span: token.span, limit: tables.max_depth });
                }
                driver.states.reserve(tables.max_depth);
            } else {
                driver.top = tables.goto_from(driver.states.pop(reduction.length - 1), reduction);
            }
            code = tables.action_after(driver.top, token.terminal);
            if let Err(halt) = driver.act(&mut machine, number, reduction) {
                // An action that ran only because the token is wrong is not to blame.
                let beneath = undo.restore(read, driver.states.slots);
                let probe = Probe { tables, beneath, top: read.top as u16 };
                if probe.accepts(token.terminal) {
                    return Err(halt.into_error());
                }
                let mismatch = probe.mismatch(token.terminal);
                return Err(ParseError::Unexpected { span: token.span, mismatch });
            }
        }
        driver.shift(&machine, code, token).map_err(Halt::into_error)?;
    }
}

/// A running parser. The moves are public for the shortcuts of a small grammar, which make them
/// with constant codes. They are inlined only with optimisation, which shares their stack slots.
pub struct Driver<'a, 'b, M: Machine> {
    /// A state, or an eager reduction that is due.
    pub top: usize,
    states: States<'a>,
    stacks: &'a mut Stacks<'b, M::Value, M::Location>,
    /// Without a stack of spans, where the last token ends.
    last_end: M::Location,
}

impl<M: Machine> Driver<'_, '_, M> {
    #[inline(always)]
    pub fn action(&self, machine: &M, terminal: u16) -> usize {
        machine.tables().action_at(self.top, terminal)
    }

    /// `code` is a state or an eager reduction.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn shift(
        &mut self,
        machine: &M,
        code: usize,
        token: Lexeme<M::Value, M::Location>,
    ) -> Outcome<M> {
        let tables = machine.tables();
        if !self.states.push(self.top) {
            return Err(Halt::TooDeep(token.span, tables.max_depth));
        }
        self.top = code;
        self.keep(token);
        Ok(())
    }

    /// [`Self::shift`] and [`Self::reduce`] in one, in the order that keeps the state in a register.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn shift_reduce(
        &mut self,
        machine: &mut M,
        code: usize,
        token: Lexeme<M::Value, M::Location>,
    ) -> Outcome<M> {
        let tables = machine.tables();
        let number = code - usize::from(tables.eager);
        let reduction = tables.reduction_at(number);
        let uncovered = match reduction.length {
            0 => return self.shift(machine, code, token),
            1 if !self.states.push(self.top) => {
                return Err(Halt::TooDeep(token.span, tables.max_depth));
            }
            1 => self.top,
            _ if !self.states.has_room() => {
                return Err(Halt::TooDeep(token.span, tables.max_depth));
            }
            length => self.states.pop(length - 2),
        };
        self.top = tables.goto_from(uncovered, reduction);
        self.keep(token);
        self.act(machine, number, reduction)
    }

    /// Makes the eager reduction `code`, which is due.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn reduce(&mut self, machine: &mut M, code: usize) -> Outcome<M> {
        let tables = machine.tables();
        let number = code - usize::from(tables.eager);
        let reduction = tables.reduction_at(number);
        if !self.goto(tables, reduction) {
            broken();
        }
        self.act(machine, number, reduction)
    }

    #[inline(always)]
    fn has_room(&self) -> bool {
        let Stacks { values, extents } = &self.stacks;
        if !self.states.has_room() {
            cold();
            return false;
        }
        values.has_room() && (!M::SPANS || extents.0.has_room())
    }

    /// Makes room for an empty production, or for a token and all other reductions that it causes.
    #[inline(always)]
    fn reserve(&mut self, tables: &Tables) {
        self.states.reserve(tables.max_depth);
        self.stacks.reserve(M::SPANS);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn keep(&mut self, token: Lexeme<M::Value, M::Location>) {
        if let Some(value) = token.value {
            self.stacks.push(value);
        }
        if M::SPANS {
            self.stacks.extents.push(token.span);
        } else {
            self.last_end = token.span.end;
        }
    }

    /// The states' part of a reduction. Tells whether the stack had room.
    #[inline(always)]
    fn goto(&mut self, tables: &Tables, reduction: Reduction) -> bool {
        let uncovered = if reduction.length == 0 {
            let uncovered = reduction.uncovered(self.top as u16).into();
            if !self.states.push(uncovered) {
                return false;
            }
            uncovered
        } else {
            self.states.pop(reduction.length - 1)
        };
        self.top = tables.goto_from(uncovered, reduction);
        true
    }

    /// The values' and the spans' part of a reduction.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn act(&mut self, machine: &mut M, number: usize, reduction: Reduction) -> Outcome<M> {
        if let Err(error) = machine.act(number as u16, self.stacks) {
            return Err(Halt::Action(
                self.stacks.span(reduction.length, 0..reduction.length),
                error,
            ));
        }
        if M::SPANS {
            self.stacks.extents.reduce(reduction.length);
        }
        Ok(())
    }

    #[inline(always)]
    fn here<I: TokenItem<M::Token, M::Location>>(&self, index: usize) -> Span<M::Location> {
        Span::empty_at(match I::end_before(index) {
            Some(end) => end,
            None if M::SPANS => self.stacks.extents.end(),
            None => self.last_end.clone(),
        })
    }
}
