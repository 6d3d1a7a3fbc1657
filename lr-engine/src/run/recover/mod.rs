//! `recover`. A search finds what to do about mistakes, and writes it as a script. The `executor` applies the
//! script to the parser. There are three paths:
//!
//! | Input | Path |
//! |---|---|
//! | Tokens | The executor shifts them, and at each that is refused asks `repair::stepwise` for one mend |
//! | A valid text | A first pass without actions finds no mistake, and a second runs the actions on what it kept |
//! | A text with mistakes | `proofread` writes the script for all of it, before the executor starts |

mod check;
mod executor;
#[cfg(feature = "lexer")]
mod moves;
mod queue;
mod source;
#[cfg(test)]
mod tests;
#[cfg(feature = "lexer")]
mod text;

#[cfg(feature = "lexer")]
pub use text::recover_text;

use super::parse::parse_from;
use super::tokens::Counted;
use crate::api::{Recovered, Split, TokenItem};
use crate::driver::{Machine, PopResult};
use crate::repair::{MAX_ERRORS, closer};
use alloc::vec::Vec;
use check::Verdict;
use executor::Executor;
use queue::Queue;

/// Parses from the code `start`. `pop_result` pops the start symbol's value.
pub fn recover<M, I, X, T>(
    mut machine: M,
    start: u16,
    tokens: I,
    pop_result: PopResult<M::Types, T>,
) -> Recovered<T, M::Location, X, M::Error>
where
    M: Machine,
    I: IntoIterator<Item: TokenItem<M::Token, M::Location, Error = X>>,
{
    let (mut tokens, mut items) = (tokens.into_iter().fuse(), Vec::new());
    let (mut text, mut is_wrong) = (None, false);
    if const { I::Item::__OFFSETS.is_some() && !M::GUARDS_HAVE_PARAMETERS } {
        let mut tokens = tokens.by_ref().peekable();
        let own = text.insert(tokens.peek().map(TokenItem::__text).unwrap_or_default());
        let (length, mut tokens) = (own.as_ref().len(), tokens.map(|item| item.__split(0)));
        items.reserve(length / 8);
        let is_valid = !M::HAS_GUARDS
            && Verdict::Wrong
                != check::judge::<M, ()>(
                    machine.tables(),
                    start,
                    (),
                    #[inline(always)]
                    |driver| {
                        let item = tokens.next()?;
                        let terminal = match &item {
                            Split::Token(token, _) => Some(driver.asking(
                                M::CONTEXTUAL,
                                #[inline(always)]
                                |_, can_take| machine.column(token, can_take),
                            )),
                            Split::Error(..) => None,
                        };
                        items.push(item);
                        Some(terminal.map(|terminal| (terminal, ())))
                    },
                );
        if is_valid {
            let tokens = Counted::new(items.into_iter());
            return Recovered::of(parse_from(machine, start, tokens, pop_result));
        }
        // A lexer may give errors for ever. Reading stops once there are more in a row than the text has
        // bytes, plus the limit on errors.
        let mut errors = 0;
        items.extend(tokens.take_while(|item| {
            errors = if let Split::Error(..) = item { errors + 1 } else { 0 };
            errors <= length + MAX_ERRORS
        }));
        is_wrong = !M::HAS_GUARDS || !check::may_be_valid(&machine, start, &items);
    }
    let mut queue = Queue::new(items, tokens, text);
    let mut recovered = Executor::new(machine, start, &mut queue).run(is_wrong, pop_result);
    // Errors are merged only after a complete parse, because `TooManyErrors` states how many errors come
    // before it.
    if recovered.value.is_some() {
        closer::fold(&mut recovered.errors, &queue.search.repeats);
    }
    recovered
}
