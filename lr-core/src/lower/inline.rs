//! Substitutes rules where they are used, within the limits.

use super::case::{Case, CaseId, Piece, alternative};
use super::expanded::{AlternativeId, Expanded, Kind, Rule};
use crate::automaton::TooLarge;
use crate::collections::IdVec;
use crate::diagnostic::{Diagnostic, Origin};
use crate::grammar::checks::too_many_productions;
use crate::grammar::{RuleId, Symbol};
use crate::limits::{MAX_CASES, MAX_INLINED_SYMBOLS, MAX_INLINING_ROUNDS, MAX_PRODUCTIONS};

/// The cases of every rule. The cases of one alternative are adjacent.
pub(super) struct Cases {
    pub of: IdVec<RuleId, Vec<Case>>,
    /// For each group, whether it contains a terminal or a `#[prec]` that could give precedence to the
    /// alternative that uses it.
    pub has_terminal: IdVec<RuleId, bool>,
    /// How many pieces inlining has written.
    work: usize,
}

/// A limit that inlining went over.
pub(super) enum Excess {
    Cases,
    Work,
    Rounds,
    Automaton(TooLarge),
}

impl Cases {
    /// Makes the cases of all rules, and substitutes every `#[inline]` rule. It stops at the first
    /// error.
    pub fn new(expanded: &Expanded, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let has_terminal = IdVec::filled(false, expanded.rules.len());
        let mut cases = Self { of: IdVec::new(), has_terminal, work: 0 };
        for rule in expanded.rules.values() {
            let mut own = Vec::with_capacity(rule.alternatives.len());
            for &id in &rule.alternatives {
                let symbols = &expanded.alternatives[id].symbols;
                let mut case = Vec::with_capacity(symbols.len() + 2);
                case.push(Piece::Open(id));
                for &(symbol, origin) in symbols {
                    case.push(Piece::Symbol(symbol, origin));
                }
                case.push(Piece::Close(id));
                own.push(case);
            }
            cases.of.push(own);
        }
        let matters = |rule: &Rule| matches!(rule.kind, Kind::Inline | Kind::Group);
        if !expanded.stopped && expanded.rules.values().iter().any(matters) {
            diagnostics.extend(cases.inline_marked(expanded).err());
        }
        cases
    }

    pub fn get(&self, (rule, index): CaseId) -> &[Piece] {
        &self.of[rule][index]
    }

    fn inline_marked(&mut self, expanded: &Expanded) -> Result<(), Diagnostic> {
        let is_marked = |_: usize, rule: RuleId| matches!(expanded.rules[rule].kind, Kind::Inline);
        let mut total = 0;
        for rule in used_first(expanded)? {
            let mut cases = Vec::new();
            for case in self.of[rule].clone() {
                match self.substitute(expanded, &case, &is_marked) {
                    Ok(mut made) => cases.append(&mut made),
                    Err(excess) => return Err(excess.error(expanded, alternative(&case))),
                }
            }
            let own = &expanded.rules[rule];
            total += if is_marked(0, rule) { 0 } else { cases.len() };
            if total > MAX_PRODUCTIONS {
                return Err(too_many_productions(&own.name, own.origin));
            }
            let is_ranked = |piece: &Piece| match *piece {
                Piece::Symbol(Symbol::Terminal(_), _) => true,
                Piece::Symbol(Symbol::Rule(inner), _) => self.has_terminal[inner],
                Piece::Open(id) => expanded.alternatives[id].precedence.is_some(),
                Piece::Close(_) => false,
            };
            self.has_terminal[rule] = own.kind == Kind::Group
                && cases.iter().any(|case: &Case| case.iter().any(is_ranked));
            self.of[rule] = cases;
        }
        Ok(())
    }

    /// For each of `uses`, inlines the rule at that position of that case. `uses` must be in ascending
    /// order.
    pub fn inline_at(
        &mut self,
        expanded: &Expanded,
        uses: &[(CaseId, usize)],
    ) -> Result<(), Diagnostic> {
        // Go backwards, so that splitting a case does not move the cases that are still to do.
        for &((rule, index), position) in uses.iter().rev() {
            let case = self.of[rule][index].clone();
            let made = self.substitute(expanded, &case, &|at, _| at == position);
            let mut made =
                made.map_err(|excess| excess.error_on_demand(expanded, alternative(&case)))?;
            let own = &mut self.of[rule];
            let mut later = own.split_off(index + 1);
            own.pop();
            own.append(&mut made);
            own.append(&mut later);
            let (mut first, mut end) = (index, index);
            while first > 0 && alternative(&own[first - 1]) == alternative(&case) {
                first -= 1;
            }
            while end < own.len() && alternative(&own[end]) == alternative(&case) {
                end += 1;
            }
            if end - first > MAX_CASES {
                return Err(Excess::Cases.error_on_demand(expanded, alternative(&case)));
            }
        }
        Ok(())
    }

    /// Returns the cases that `case` becomes when each `chosen` rule in it is replaced by each of its
    /// own cases. `chosen` gets the piece's position and the rule.
    fn substitute(
        &mut self,
        expanded: &Expanded,
        case: &[Piece],
        chosen: &dyn Fn(usize, RuleId) -> bool,
    ) -> Result<Vec<Case>, Excess> {
        let mut made: Vec<Case> = vec![Vec::new()];
        for (position, &piece) in case.iter().enumerate() {
            let (rule, origin) = match piece {
                Piece::Symbol(Symbol::Rule(rule), origin) if chosen(position, rule) => {
                    (rule, origin)
                }
                _ => {
                    for prefix in &mut made {
                        prefix.push(piece);
                    }
                    self.work += made.len() - 1;
                    continue;
                }
            };
            let inner = &self.of[rule];
            if made.len() * inner.len() > MAX_CASES {
                return Err(Excess::Cases);
            }
            // A generated rule is shared, and its symbols have the origins of its first use. Point
            // them at this use instead.
            let place = expanded.rules[rule].kind.yields().then_some(origin);
            for mut prefix in std::mem::take(&mut made) {
                for (number, inner_case) in inner.iter().enumerate() {
                    let is_last = number + 1 == inner.len();
                    self.work += inner_case.len() + if is_last { 0 } else { prefix.len() };
                    if self.work > MAX_INLINED_SYMBOLS {
                        return Err(Excess::Work);
                    }
                    let mut longer =
                        if is_last { std::mem::take(&mut prefix) } else { prefix.clone() };
                    for &piece in inner_case {
                        longer.push(moved(piece, place));
                    }
                    made.push(longer);
                }
            }
        }
        if self.work > MAX_INLINED_SYMBOLS { Err(Excess::Work) } else { Ok(made) }
    }
}

fn moved(piece: Piece, place: Option<Origin>) -> Piece {
    match (piece, place) {
        (Piece::Symbol(symbol, _), Some(origin)) => Piece::Symbol(symbol, origin),
        _ => piece,
    }
}

impl Excess {
    pub fn error_on_demand(self, expanded: &Expanded, id: AlternativeId) -> Diagnostic {
        self.error(expanded, id)
            .note(
                "the cases of `?`, `*`, a group or a list are written out where it is in conflict",
            )
            .help("move some of these symbols into a rule of their own")
    }

    fn error(self, expanded: &Expanded, id: AlternativeId) -> Diagnostic {
        let alternative = &expanded.alternatives[id];
        let name = &expanded.rules[alternative.rule].name;
        let message = match self {
            Self::Cases => format!(
                "inlining takes this alternative of `{name}` over the limit of {MAX_CASES} cases"
            ),
            Self::Rounds => format!(
                "inlining into `{name}` goes over the limit of {MAX_INLINING_ROUNDS} rounds"
            ),
            Self::Automaton(TooLarge(limit, unit)) => {
                format!("inlining into `{name}` goes over the limit of {limit} {unit}")
            }
            Self::Work => format!(
                "inlining into `{name}` goes over the limit of {MAX_INLINED_SYMBOLS} symbols"
            ),
        };
        Diagnostic::error(alternative.origin, message)
    }
}

/// Sorts the rules so that each comes after those that can be inlined into it. A cycle is an error.
fn used_first(expanded: &Expanded) -> Result<Vec<RuleId>, Diagnostic> {
    let inlined_into = |rule: RuleId| {
        let mut uses = Vec::new();
        for &id in &expanded.rules[rule].alternatives {
            for &(symbol, origin) in &expanded.alternatives[id].symbols {
                if let Symbol::Rule(used) = symbol
                    && let kind = expanded.rules[used].kind
                    && (kind == Kind::Inline || kind.yields())
                {
                    uses.push((used, origin));
                }
            }
        }
        uses
    };
    let mut order = Vec::new();
    // `Some(false)` while the rule is on the path.
    let mut done: IdVec<RuleId, Option<bool>> = IdVec::filled(None, expanded.rules.len());
    for root in expanded.rules.ids() {
        let mut path = Vec::new();
        if done[root].is_none() {
            done[root] = Some(false);
            path.push((root, inlined_into(root)));
        }
        while let Some((rule, rest)) = path.last_mut() {
            let Some((used, origin)) = rest.pop() else {
                done[*rule] = Some(true);
                order.push(*rule);
                path.pop();
                continue;
            };
            if done[used].is_none() {
                done[used] = Some(false);
                path.push((used, inlined_into(used)));
            } else if done[used] == Some(false) {
                // The cycle starts at `used`. The error names the first `#[inline]` rule in it.
                let mut at = path.iter().position(|step| step.0 == used).unwrap_or(0);
                while at + 1 < path.len() && expanded.rules[path[at].0].kind != Kind::Inline {
                    at += 1;
                }
                let name = &expanded.rules[path[at].0].name;
                let error =
                    Diagnostic::error(origin, format!("`{name}` is `#[inline]`, but uses itself"));
                return Err(error.help(format!("remove `#[inline]` from `{name}`")));
            }
        }
    }
    Ok(order)
}
