//! How each kind of grammar file spells what the advice asks for.

use crate::table::ConflictCounts;

/// The language in which advice is written.
#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    /// `precedence { left … }`, `#[prec(…)]`, `#[algorithm(ielr)]`.
    Macro,
    /// `%left`, `%prec`, `%define lr.type ielr`.
    Yacc,
}

impl Dialect {
    pub(super) fn prec(self, level: &str) -> String {
        match self {
            Self::Macro => format!("#[prec({level})]"),
            Self::Yacc => format!("%prec {level}"),
        }
    }

    /// The request to inline `rules`.
    pub(super) fn inline(self, rules: &str) -> String {
        match self {
            Self::Macro => format!("put `#[inline]` on {rules}"),
            Self::Yacc => format!("write out the alternatives of {rules} at each use"),
        }
    }

    /// The lines that accept exactly these conflicts.
    pub(super) fn expect(self, counts: ConflictCounts) -> Vec<String> {
        let ConflictCounts { shift_reduce, reduce_reduce } = counts;
        if self == Self::Yacc {
            let mut lines = vec![format!("%expect {shift_reduce}")];
            if reduce_reduce > 0 {
                lines.push(format!("%expect-rr {reduce_reduce}"));
            }
            return lines;
        }
        vec![match (shift_reduce, reduce_reduce) {
            (_, 0) => format!("#[conflicts(shift_reduce = {shift_reduce})]"),
            (0, _) => format!("#[conflicts(reduce_reduce = {reduce_reduce})]"),
            _ => format!(
                "#[conflicts(shift_reduce = {shift_reduce}, reduce_reduce = {reduce_reduce})]"
            ),
        }]
    }
}
