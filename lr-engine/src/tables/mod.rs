//! Reads the tables that `lr_core::pack` writes. `docs/ARCHITECTURE.md` has the encoding.

mod exits;
mod forks;

pub use exits::Exits;
pub(crate) use forks::ACCEPT;
pub use forks::Forks;

use crate::api::Terminal;
use crate::hints::keep_branch;

/// The column of the end of the input.
pub(crate) const END: u16 = Terminal::END;
/// The column of `error`.
pub(crate) const ERROR: u16 = 1;
/// In a sparse table, stands for the state's default action.
const DEFAULT: u16 = u16::MAX;
/// A sparse row gives the offset of its template in units of this many cells.
const TEMPLATE_UNIT: usize = 4;

/// Every action is a 16-bit code. The ranges follow each other: states (to shift or go to), eager
/// reductions (shift or go to, then reduce at once), reductions, `error`, accept, and forks.
#[derive(Clone, Copy)]
pub struct Tables {
    pub layout: Layout,
    pub reductions: &'static [u8],
    /// The first code of an eager reduction.
    pub eager: u16,
    /// The first code of a reduction that leaves the lookahead unread.
    pub reduce: u16,
    /// The code that refuses a token. The next code accepts the input.
    pub error: u16,
    pub states: u16,
    /// A bit for each state: whether the symbol by which it is entered has a value.
    pub valued: &'static [u8],
    /// Whether an empty production might be reduced on a lookahead, and not only eagerly.
    pub empty_with_lookahead: bool,
    pub max_depth: usize,
    /// For each terminal: a backtick if it is a literal and a space if not, then its name. The
    /// column after the last is for tokens that are no terminal.
    pub names: &'static [&'static str],
    pub phrases: &'static [Phrase],
    /// The alternatives with `#[error]`, sorted by reduction.
    pub mistakes: &'static [Mistake],
    /// The pairs of a state and a terminal that commit to one of the `mistakes`, in ascending order.
    pub commitments: &'static [u8],
    /// The terminals that no rule uses, in ascending order.
    pub unused: &'static [u8],
    /// For each state and each eager reduction, a bit for each contextual arm of the `lexer` whose
    /// terminal the parser might take next.
    pub candidates: &'static [u8],
    pub forks: Option<&'static Forks>,
}

/// An alternative with `#[error]`, and the reduction that contains it.
pub struct Mistake {
    pub reduction: usize,
    /// The positions of the alternative's symbols in the production. An inlined alternative may cover
    /// only a part of the production.
    pub symbols: core::ops::Range<usize>,
    pub message: &'static str,
}

#[derive(Clone, Copy)]
pub enum Layout {
    Dense { cells: &'static [u8] },
    Sparse { rows: &'static [u8], templates: &'static [u8], comb: &'static [u8] },
}

/// A rule with a `#[name]`.
pub struct Phrase {
    /// The name, with the same prefix as in [`Tables::names`].
    pub name: &'static str,
    /// The terminals that can start the rule, in ascending order.
    pub first: &'static [u8],
    /// The states that expect the rule, in ascending order.
    pub states: &'static [u8],
}

#[derive(Clone, Copy)]
pub struct Reduction {
    pub(crate) length: usize,
    /// For an empty production that is reduced eagerly, the state that makes the reduction. It must be
    /// pushed first, because the goto starts from it.
    enter: u16,
    default_goto: u16,
    gotos: usize,
}

impl Reduction {
    /// Decodes a record of [`Tables::reductions`].
    #[inline(always)]
    pub fn new(record: &[u8; 10]) -> Self {
        Self {
            length: short(record, 0).into(),
            enter: short(record, 2),
            default_goto: short(record, 4),
            gotos: long(record, 6),
        }
    }

    /// The state from which the goto of an empty production starts, given the code on `top` of the
    /// stack.
    #[inline(always)]
    pub(crate) fn uncovered(self, top: usize) -> usize {
        if self.enter == DEFAULT { top } else { self.enter.into() }
    }
}

/// Aborts. It is called in cases that correct tables rule out, and is the body of a parser whose grammar
/// has errors.
///
/// An `extern "C"` function cannot unwind. So a reduction needs no code to drop its values after each
/// failed check, which would force them out of their registers.
#[cold]
#[inline(never)]
pub extern "C" fn broken() -> ! {
    unreachable!("lr-runtime: the parser's tables do not fit its actions")
}

/// Record `index` of a table whose records have `N` bytes.
#[inline(always)]
fn record<const N: usize>(table: &[u8], index: usize) -> &[u8; N] {
    table.as_chunks().0.get(index).unwrap_or_else(|| broken())
}

#[inline(always)]
fn short<const N: usize>(record: &[u8; N], at: usize) -> u16 {
    u16::from_le_bytes([record[at], record[at + 1]])
}

#[inline(always)]
fn long<const N: usize>(record: &[u8; N], at: usize) -> usize {
    u32::from_le_bytes([record[at], record[at + 1], record[at + 2], record[at + 3]]) as usize
}

/// The comb's value at `base + key`, if it belongs to that key.
#[inline(always)]
fn comb_get(comb: &[u8], base: usize, key: usize) -> Option<u16> {
    let tooth = record::<4>(comb, base + key);
    (short(tooth, 0) == key as u16).then(|| {
        keep_branch();
        short(tooth, 2)
    })
}

impl Tables {
    /// Empty tables, for a grammar that has errors.
    pub const NONE: &Self = &Self {
        layout: Layout::Dense { cells: &[] },
        reductions: &[],
        eager: 0,
        reduce: 0,
        error: 0,
        states: 0,
        valued: &[],
        empty_with_lookahead: false,
        max_depth: 0,
        names: &[],
        phrases: &[],
        mistakes: &[],
        commitments: &[],
        unused: &[],
        candidates: &[],
        forks: None,
    };

    /// Whether a reduction might be of an alternative with `#[error]`. Those are numbered in one run.
    #[inline(always)]
    pub(crate) fn might_be_mistake(&self, reduction: usize) -> bool {
        let ends = self.mistakes.first().zip(self.mistakes.last());
        ends.is_some_and(|(first, last)| (first.reduction..=last.reduction).contains(&reduction))
    }

    /// Whether an alternative has `#[error]`.
    #[inline(always)]
    pub(crate) fn has_foreseen_errors(&self) -> bool {
        !self.mistakes.is_empty()
    }

    #[inline]
    pub(crate) fn mistakes_of(&self, reduction: usize) -> impl Iterator<Item = &'static Mistake> {
        let first = self.mistakes.partition_point(|mistake| mistake.reduction < reduction);
        self.mistakes[first..].iter().take_while(move |mistake| mistake.reduction == reduction)
    }

    /// Whether the action of `state` for `terminal` commits to an alternative with `#[error]`.
    #[inline]
    pub(crate) fn commits(&self, state: u16, terminal: u16) -> bool {
        let pair = |record: &[u8; 4]| (short(record, 0), short(record, 2));
        self.commitments.as_chunks().0.binary_search_by_key(&(state, terminal), pair).is_ok()
    }

    /// The contextual arms that might match after a shift or goto to `code`.
    #[inline(always)]
    pub(crate) fn candidates(&self, code: usize) -> u32 {
        let index = match code.checked_sub(self.eager.into()) {
            Some(reduction) => usize::from(self.states) + reduction,
            None => self.state_number(code),
        };
        self.candidates
            .as_chunks()
            .0
            .get(index)
            .map_or(u32::MAX, |&bytes| u32::from_le_bytes(bytes))
    }

    /// Whether any rule uses the terminal.
    #[inline]
    pub(crate) fn uses(&self, terminal: u16) -> bool {
        !holds(self.unused, terminal)
    }

    #[inline(always)]
    pub(crate) fn action(&self, state: usize, terminal: u16) -> usize {
        usize::from(match self.layout {
            Layout::Dense { cells } => short(record::<2>(cells, state + usize::from(terminal)), 0),
            Layout::Sparse { rows, templates, comb } => {
                let row = record::<8>(rows, state);
                let code = comb_get(comb, long(row, 0), terminal.into()).unwrap_or_else(|| {
                    let template = usize::from(short(row, 4)) * TEMPLATE_UNIT;
                    short(record::<2>(templates, template + usize::from(terminal)), 0)
                });
                if code == DEFAULT {
                    keep_branch();
                    short(row, 6)
                } else {
                    code
                }
            }
        })
    }

    #[inline(always)]
    pub(crate) fn reduction(&self, number: usize) -> Reduction {
        Reduction::new(record(self.reductions, number))
    }

    /// The target of the goto after a reduction: a state, or an eager reduction.
    #[inline(always)]
    pub(crate) fn goto(&self, uncovered: usize, reduction: Reduction) -> usize {
        usize::from(match self.layout {
            Layout::Dense { cells } => short(record::<2>(cells, uncovered + reduction.gotos), 0),
            Layout::Sparse { comb, .. } => {
                comb_get(comb, reduction.gotos, uncovered).unwrap_or(reduction.default_goto)
            }
        })
    }

    /// The action for the lookahead `terminal` after a goto to `target`. If `target` is an eager
    /// reduction, the action is the same reduction in its ordinary form.
    #[inline(always)]
    pub(crate) fn action_after_goto(&self, target: usize, terminal: u16) -> usize {
        if target < self.eager.into() {
            self.action(target, terminal)
        } else {
            target + usize::from(self.reduce - self.eager)
        }
    }

    /// The number of the reduction, if `code` is a reduction that is not eager.
    #[inline(always)]
    pub(crate) fn reduces(&self, code: usize) -> Option<usize> {
        let number = code.wrapping_sub(self.reduce.into());
        (number < usize::from(self.error - self.reduce)).then_some(number)
    }

    #[inline(always)]
    pub(crate) fn shifts(&self, code: usize) -> bool {
        code < self.reduce.into()
    }

    #[inline(always)]
    pub(crate) fn refuses(&self, code: usize) -> bool {
        code == self.error.into()
    }

    #[inline(always)]
    pub(crate) fn accepts(&self, code: usize) -> bool {
        code == usize::from(self.error) + 1
    }

    /// The actions of a conflict that `#[glr]` allows, if `code` stands for one.
    #[inline(always)]
    pub(crate) fn fork(&self, code: usize) -> Option<&'static [u16]> {
        self.forks?.actions.get(code.wrapping_sub(usize::from(self.error) + 2)).copied()
    }

    /// The entry to keep on the stack after a shift or goto to `code`. That is `code` itself, except for
    /// the eager reduction of an empty production, whose goto needs a real state to start from.
    #[inline(always)]
    pub(crate) fn state_entered(&self, code: u16) -> u16 {
        if !(self.eager..self.reduce).contains(&code) {
            return code;
        }
        self.reduction(usize::from(code - self.eager)).uncovered(code.into()) as u16
    }

    /// Whether the symbol by which `state` is entered has a value.
    #[inline]
    pub(crate) fn has_value(&self, state: usize) -> bool {
        let number = self.state_number(state);
        self.valued[number / 8] >> (number % 8) & 1 == 1
    }

    #[inline]
    fn state_number(&self, state: usize) -> usize {
        match self.layout {
            Layout::Dense { .. } => state / usize::from(self.eager / self.states),
            Layout::Sparse { .. } => state,
        }
    }

    /// The terminal of a column, or `None` for the column of tokens that match no terminal.
    pub(crate) fn terminal(&self, column: u16) -> Option<Terminal> {
        self.names.get(usize::from(column)).map(|&marked_name| Terminal { column, marked_name })
    }
}

impl Phrase {
    pub(crate) fn covers(&self, state: u16, terminal: u16) -> bool {
        self.starts_with(terminal) && holds(self.states, state)
    }

    pub(crate) fn starts_with(&self, terminal: u16) -> bool {
        holds(self.first, terminal)
    }
}

fn holds(list: &[u8], wanted: u16) -> bool {
    list.as_chunks().0.binary_search_by_key(&wanted, |&n| u16::from_le_bytes(n)).is_ok()
}
