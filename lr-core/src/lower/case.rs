//! A case: an alternative with some of its symbols replaced by cases of their rules. Each becomes
//! one production.
//!
//! Take the alternative `sign? NUM`. The rule `sign?` has the alternatives `some` and `none`, so
//! inlining it gives two cases. Brackets stand for [`Piece::Open`] and [`Piece::Close`]:
//!
//! ```text
//! case                     production
//! [ [some: sign ] NUM ]    number → sign NUM
//! [ [none: ] NUM ]         number → NUM
//! ```
//!
//! The production keeps only the symbols. The brackets tell `recipe` which actions to run on which of
//! them.

use super::expanded::{AlternativeId, Expanded, Kind};
use crate::collections::IdVec;
use crate::diagnostic::Origin;
use crate::grammar::{Mistake, Precedence, RuleId, Symbol, TerminalId};

/// A case is a tree, written flat: it starts with `Open` and ends with `Close`.
#[derive(Clone, Copy)]
pub(super) enum Piece {
    Open(AlternativeId),
    Symbol(Symbol, Origin),
    Close(AlternativeId),
}

pub(super) type Case = Vec<Piece>;

/// A rule, and a position among its cases.
pub(super) type CaseId = (RuleId, usize);

/// What gives a case its precedence.
pub(super) enum Rank {
    Marked(Precedence),
    /// The case's last terminal, if it has one.
    Terminal(Option<TerminalId>),
    /// The last terminal may be inside a group that is not inlined yet. This is the group's position
    /// among the pieces.
    InGroup(usize),
}

/// Finds what gives a case its precedence: its own `#[prec]`, or else the last terminal or inlined
/// `#[prec]`. Whatever was inlined from an optional part (`?`, `*` or a list that may be empty) is
/// ignored.
pub(super) fn rank(
    case: &[Piece],
    expanded: &Expanded,
    has_terminal: &IdVec<RuleId, bool>,
) -> Rank {
    // How many brackets deep the scan is inside an inlined optional part, or 0 outside one.
    let mut hidden = 0;
    let mut position = case.len();
    while position > 0 {
        position -= 1;
        match case[position] {
            Piece::Close(_) if hidden > 0 => hidden += 1,
            Piece::Close(id) => {
                let alternative = &expanded.alternatives[id];
                if let Some(precedence) = alternative.precedence {
                    return Rank::Marked(precedence);
                } else if let Kind::Optional = expanded.rules[alternative.rule].kind {
                    hidden = 1;
                }
            }
            Piece::Open(_) if hidden > 0 => hidden -= 1,
            Piece::Symbol(Symbol::Terminal(terminal), _) if hidden == 0 => {
                return Rank::Terminal(Some(terminal));
            }
            Piece::Symbol(Symbol::Rule(rule), _)
                if hidden == 0
                    && matches!(expanded.rules[rule].kind, Kind::Group)
                    && has_terminal[rule] =>
            {
                return Rank::InGroup(position);
            }
            _ => {}
        }
    }
    Rank::Terminal(None)
}

/// The `#[prefer_shift]` of the alternatives that end where the case does.
pub(super) fn prefer_shift(case: &[Piece], expanded: &Expanded) -> Vec<TerminalId> {
    let mut terminals = Vec::new();
    let mut position = case.len();
    while position > 0 {
        position -= 1;
        match case[position] {
            Piece::Close(id) => {
                terminals.extend_from_slice(&expanded.alternatives[id].prefer_shift)
            }
            Piece::Open(_) => {}
            Piece::Symbol(..) => break,
        }
    }
    terminals
}

/// The alternatives with `#[error]` in the case, in the order in which their actions run.
pub(super) fn mistakes(case: &[Piece], expanded: &Expanded) -> Vec<Mistake> {
    let (mut mistakes, mut starts, mut position) = (Vec::new(), Vec::new(), 0);
    for piece in case {
        match *piece {
            Piece::Open(_) => starts.push(position),
            Piece::Symbol(..) => position += 1,
            Piece::Close(id) => {
                if let (Some(start), Some(text)) = (starts.pop(), &expanded.alternatives[id].error)
                {
                    mistakes.push(Mistake { symbols: start..position, message: text.clone() });
                }
            }
        }
    }
    mistakes
}

/// The outermost alternative.
pub(super) fn alternative(case: &[Piece]) -> AlternativeId {
    match case[0] {
        Piece::Open(id) => id,
        _ => unreachable!("a case starts with `Open`"),
    }
}
