//! What every search gives: a script of mends, each with its steps and the error to report.

use crate::api::Span;
use crate::recogniser::Stack;
use crate::tables::END;
use alloc::vec::Vec;

/// In place of a terminal: a lexer's error, or a token that is no terminal.
pub(crate) const BAD: u16 = u16::MAX;

/// An item of the input. Without a text, its span is not known to a search and is empty.
#[derive(Clone, Copy)]
pub(crate) struct Token {
    pub(crate) terminal: u16,
    pub(crate) span: Span,
}

impl Token {
    pub(crate) const END: Self = Self { terminal: END, span: Span { start: 0, end: 0 } };
}

#[derive(Clone, Copy)]
pub(crate) enum Step {
    Insert(u16),
    Delete(Token),
    /// Shifts a token of the input.
    Keep(Token),
    /// Drops a stretch of text that need not end where a token does. Only a `lexer` can.
    Pass(Span),
    /// Pops the stack until this many symbols are left.
    Unwind(usize),
    /// Makes the reductions that the `wrong` terminal causes. The state at `height` then shifts `error`.
    Catch {
        wrong: u16,
        height: usize,
    },
    /// Shifts `error` in place of the symbols above that height, and of the items deleted since.
    ShiftError,
    /// Asks the search for the rest of the mend, before any token is shifted.
    Continue,
    /// Ends the parse, with a value if the parser accepts the end. The lexer is not asked again, as after an
    /// inserted `)` it might find the end of a line.
    Finish,
}

/// Whether the steps only edit the input, so that an error can give them as its repair.
#[inline]
pub(crate) fn are_edits(steps: &[Step]) -> bool {
    steps.iter().all(|step| {
        matches!(step, Step::Insert(_) | Step::Delete(_) | Step::Keep(_) | Step::Finish)
    })
}

/// What to do about one mistake.
pub(crate) struct Mend {
    /// How many items come before its first step, counted from where the search began.
    pub(crate) items: u32,
    pub(crate) steps: Vec<Step>,
    /// The error to report. `None` if the mistake is bad text, or a part of the previous one.
    pub(crate) finding: Option<Finding>,
    pub(crate) bad_text: BadText,
}

/// Which of the [`BAD`] items that a mend deletes are reported. A stretch is a run of them, and is one error.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum BadText {
    EachItem,
    EachStretch,
    FirstStretch,
    Unreported,
}

#[derive(Clone, Copy)]
pub(crate) struct Finding {
    /// The token that was refused, how many items come before it, and the stack that refused it.
    pub(crate) token: Token,
    pub(crate) items: u32,
    pub(crate) stack: Stack,
    /// Where the token before it ends.
    pub(crate) previous_end: usize,
    /// Whether the repair is what a person would do, and whether the error's message describes it.
    pub(crate) is_sure: bool,
    pub(crate) is_advised: bool,
    pub(crate) opener: Option<Span>,
    pub(crate) by_indentation: bool,
}
