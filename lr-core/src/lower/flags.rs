//! Copies each rule for the flags that can change it, so that the later stages see only plain rules.
//!
//! `expand` has made each `symbol[+A]` a rule of its own, a *setter*. A flag is *relevant* to a rule if one of its
//! alternatives tests it, or has a symbol to which it is relevant and does not set it. The copies are made from the
//! start rules down, each with only its relevant flags:
//!
//! ```text
//! written                               copies
//! s → "if" e[+C] block | e              s → "if" e[+C] block | e
//! e → NAME | #[when(!C)] NAME block     e → NAME | NAME block
//!                                       e[+C] → NAME
//! block → "{" "}"                       block → "{" "}"
//! ```
//!
//! A copy may be left with no way to match. The alternatives that need it then go too.

use super::expanded::{Alternative, AlternativeId, Expanded, Flags, Maker, Rule};
use super::suggest::nearest;
use crate::collections::{IdSet, IdVec};
use crate::diagnostic::{Diagnostic, Origin};
use crate::grammar::{RuleId, Symbol};
use crate::limits::{MAX_FLAGS, MAX_PRODUCTIONS};
use crate::syntax::{Ast, Flag};
use std::collections::{HashMap, HashSet};

/// The names of a grammar's flags. A flag's position is its bit in [`Flags`].
#[derive(Default)]
pub(super) struct Names(Vec<String>);

impl Names {
    /// Finds the flags, and reports those that are never set or never tested.
    pub fn new(ast: &Ast, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let (mut set, mut tested) = (Vec::new(), Vec::new());
        let enabled = ast.rules.iter().flat_map(|rule| {
            rule.alternatives.iter().map(|own| (own, rule.attributes.allow_unused))
        });
        for (alternative, is_allowed) in enabled.chain(ast.disabled.iter().map(|own| (own, true))) {
            let is_allowed = is_allowed || alternative.attributes.allow_unused;
            tested.extend(&alternative.attributes.when);
            for element in &alternative.elements {
                element.symbol.each_setting(&mut |flag| set.push((flag, is_allowed)));
            }
        }
        let texts = |flags: &mut dyn Iterator<Item = &Flag>| {
            Vec::from_iter(flags.map(|flag| flag.name.text.clone()))
        };
        let on = texts(&mut set.iter().map(|it| it.0).filter(|flag| flag.is_on));
        let is_whole = ast.rules.iter().all(|rule| !rule.incomplete);
        let suggest = |error: Diagnostic, name: &str, others: &[String]| match nearest(
            name,
            &Vec::from_iter(others.iter().map(String::as_str)),
        ) {
            Some(near) => error.help(format!("did you mean `{near}`?")),
            None => error,
        };
        let mut names: Vec<String> = Vec::new();
        for Flag { name, .. } in &tested {
            if names.contains(&name.text) {
                continue;
            } else if names.len() == MAX_FLAGS {
                diagnostics.push(Diagnostic::error(
                    name.origin,
                    format!("this passes the limit of {MAX_FLAGS} flags"),
                ));
                break;
            } else if !on.contains(&name.text) && is_whole {
                let error = Diagnostic::error(
                    name.origin,
                    format!("the flag `{}` is never set", name.text),
                )
                .note(format!(
                    "flags are off until a symbol sets them, as in `expr[+{}]`",
                    name.text
                ));
                diagnostics.push(suggest(error, &name.text, &on));
            }
            names.push(name.text.clone());
        }
        let is_quiet =
            ast.header.attributes.allow_unused || diagnostics.iter().any(Diagnostic::is_error);
        for (Flag { name, .. }, is_allowed) in set {
            if !names.contains(&name.text) && !is_allowed && !is_quiet {
                let warning = Diagnostic::warning(
                    name.origin,
                    format!("the flag `{}` is never tested", name.text),
                )
                .note(format!("no alternative has `#[when({0})]` or `#[when(!{0})]`", name.text));
                diagnostics.push(suggest(warning, &name.text, &names));
            }
        }
        Self(names)
    }

    pub fn bits(&self, written: &[Flag]) -> Flags {
        let mut flags = Flags::default();
        for Flag { name, is_on } in written {
            let bit = self.0.iter().position(|known| *known == name.text).map_or(0, |at| 1 << at);
            *(if *is_on { &mut flags.on } else { &mut flags.off }) |= bit;
        }
        flags
    }

    /// Like `[+A, -B]`, or nothing.
    pub fn suffix(&self, Flags { on, off }: Flags) -> String {
        let signed = self.0.iter().enumerate().filter(|(at, _)| (on | off) >> at & 1 == 1);
        let signed = Vec::from_iter(
            signed.map(|(at, name)| format!("{}{name}", if on >> at & 1 == 1 { '+' } else { '-' })),
        );
        if signed.is_empty() { String::new() } else { format!("[{}]", signed.join(", ")) }
    }

    /// For an error about a size: which flags have made how many copies.
    fn blame(&self, copies: &IdVec<RuleId, (RuleId, u64)>) -> String {
        let counts = self.0.iter().enumerate().map(|(at, name)| {
            format!(
                "`{name}` in {}",
                copies.values().iter().filter(|copy| copy.1 >> at & 1 == 1).count()
            )
        });
        format!(
            "each flag can double the rules that it reaches. Of {} copies of rules, these are on: {}",
            copies.len() - 1,
            Vec::from_iter(counts).join(", ")
        )
    }
}

pub(super) const FEWER_COPIES: &str = "set a flag back where it stops mattering, as in `\"(\" expr[-A] \")\"`; or check it in an action instead";

pub(super) const SET_BACK: &str = "a rule has copies if a flag can pass through it to a `#[when]`. If that is not meant,\nset the flag back at each use within the rule, as in `\"[\" expr[-A] \"]\"`";

struct Copier<'a> {
    written: &'a Expanded,
    relevant: IdVec<RuleId, u64>,
    /// Each copy's original and flags, and the inverse of that.
    copies: IdVec<RuleId, (RuleId, u64)>,
    known: HashMap<(RuleId, u64), RuleId>,
    /// The repetitions and groups by what they are made of, so that `e[-C]*` and `e*` can be one rule.
    generated: HashMap<(Maker, Vec<Symbol>, Vec<usize>), RuleId>,
}

/// An alternative of a copy: its original, and its symbols.
type Kept = (AlternativeId, Vec<(Symbol, Origin)>);

/// Gives the grammar of the copies. Unless there is an error, it has no setters and no `#[when]`.
pub(super) fn copy(
    ast: &Ast,
    written: Expanded,
    names: &Names,
    diagnostics: &mut Vec<Diagnostic>,
) -> Expanded {
    if names.0.is_empty() {
        return written;
    }
    let (copies, known, generated) =
        (vec![(RuleId::ACCEPT, 0)].into(), HashMap::new(), HashMap::new());
    let mut copier =
        Copier { written: &written, relevant: relevant(&written), copies, known, generated };
    let starts = Vec::from_iter(written.starts.iter().map(|&start| copier.rule(start, 0)));
    let (mut kept, mut count): (IdVec<RuleId, Vec<Kept>>, _) = (IdVec::new(), 0);
    // A rule that nothing reaches is still checked, and keeps its kind of node.
    let mut unreached = None;
    loop {
        if kept.len() == copier.copies.len() && unreached.is_none() {
            let mut rules = Vec::from_iter(written.written.iter().flatten().copied());
            rules.retain(|rule| copier.copies.values().iter().all(|copy| copy.0 != *rule));
            unreached = Some(Vec::from_iter(rules.into_iter().map(|rule| copier.rule(rule, 0))));
        }
        let Some(&(original, flags)) = copier.copies.values().get(kept.len()) else { break };
        let own = copier.alternatives(original, flags);
        count += own.len();
        kept.push(own);
        if count > MAX_PRODUCTIONS {
            let message = format!(
                "with its flags, the grammar passes the limit of {MAX_PRODUCTIONS} productions"
            );
            diagnostics.push(
                Diagnostic::error(Origin::GRAMMAR, message)
                    .note(names.blame(&copier.copies))
                    .help(FEWER_COPIES),
            );
            return Expanded { stopped: true, ..written };
        }
    }
    let copies = copier.copies;
    // A rule that cannot match whatever the flags are is left for the later checks to report.
    let symbols_of = |rule: RuleId| {
        Vec::from_iter(
            written.rules[rule]
                .alternatives
                .iter()
                .map(|&id| &written.alternatives[id].symbols[..]),
        )
    };
    let can_ever_match = productive(written.rules.len(), &symbols_of);
    let can_match =
        productive(kept.len(), &|copy| kept[copy].iter().map(|own| &own.1[..]).collect());
    let is_lost =
        |copy: RuleId| !can_match.contains(copy) && can_ever_match.contains(copies[copy].0);
    if let Some(&start) = starts.iter().find(|&&start| is_lost(start)) {
        let Rule { name, origin, .. } = &written.rules[copies[start].0];
        let error =
            Diagnostic::error(*origin, format!("with its flags, `{name}` can match nothing"));
        diagnostics.push(error.note("every flag is off at a `pub` rule"));
        return written;
    }
    for own in kept.values_mut() {
        own.retain(|(_, symbols)| {
            !symbols.iter().any(|it| matches!(it.0, Symbol::Rule(used) if is_lost(used)))
        });
    }
    never_kept(ast, &reachable(&written, names, &copies, &kept, (&starts, &[])), diagnostics);
    let unreached = Vec::from_iter(unreached.into_iter().flatten().filter(|&copy| !is_lost(copy)));
    let all = reachable(&written, names, &copies, &kept, (&starts, &unreached));
    Expanded { copied: Some(names.blame(&copies)), stopped: written.stopped, ..all }
}

fn relevant(written: &Expanded) -> IdVec<RuleId, u64> {
    let (mut relevant, mut has_grown) = (IdVec::filled(0, written.rules.len()), true);
    while std::mem::take(&mut has_grown) {
        for Alternative { rule, symbols, when, .. } in written.alternatives.values().iter().rev() {
            let mut own = when.on | when.off;
            for symbol in symbols {
                own |= if let Symbol::Rule(used) = symbol.0 { relevant[used] } else { 0 };
            }
            if let Some(Maker::Setter(set)) = written.rules[*rule].maker {
                own &= !(set.on | set.off);
            }
            has_grown |= own & !relevant[*rule] != 0;
            relevant[*rule] |= own;
        }
    }
    relevant
}

/// The rules that derive a sentence, given the symbols of each one's alternatives.
fn productive<'a>(
    rules: usize,
    symbols_of: &dyn Fn(RuleId) -> Vec<&'a [(Symbol, Origin)]>,
) -> IdSet<RuleId> {
    let (mut productive, mut has_grown) = (IdSet::new(rules), true);
    while std::mem::take(&mut has_grown) {
        for rule in (0..rules as u32).rev().map(RuleId) {
            let matches = |symbol: &(Symbol, _)| !matches!(symbol.0, Symbol::Rule(used) if !productive.contains(used));
            if !productive.contains(rule)
                && symbols_of(rule).iter().any(|own| own.iter().all(matches))
            {
                has_grown = productive.insert(rule);
            }
        }
    }
    productive
}

impl Copier<'_> {
    fn symbol(&mut self, symbol: Symbol, flags: u64) -> Symbol {
        if let Symbol::Rule(rule) = symbol { Symbol::Rule(self.rule(rule, flags)) } else { symbol }
    }

    fn rule(&mut self, rule: RuleId, flags: u64) -> RuleId {
        let (written, flags) = (self.written, flags & self.relevant[rule]);
        if let Some(&copy) = self.known.get(&(rule, flags)) {
            return copy;
        }
        let own = &written.rules[rule];
        let parts = Vec::from_iter(written.parts(rule));
        let copy = match (own.maker, &parts[..]) {
            (Some(Maker::Setter(set)), &[Symbol::Rule(inner)]) => {
                self.rule(inner, flags & !set.off | set.on)
            }
            (Some(maker), _) => {
                let symbols =
                    Vec::from_iter(parts.into_iter().map(|part| self.symbol(part, flags)));
                // The lengths tell `(a b | c)` from `(a | b c)`.
                let lengths =
                    own.alternatives.iter().map(|&id| written.alternatives[id].symbols.len());
                *self
                    .generated
                    .entry((maker, symbols, lengths.collect()))
                    .or_insert_with(|| self.copies.push((rule, flags)))
            }
            (None, _) => self.copies.push((rule, flags)),
        };
        self.known.insert((rule, flags), copy);
        copy
    }

    fn alternatives(&mut self, rule: RuleId, flags: u64) -> Vec<Kept> {
        let (written, mut kept) = (self.written, Vec::new());
        for &id in &written.rules[rule].alternatives {
            let Alternative { symbols, when, .. } = &written.alternatives[id];
            if flags & when.on == when.on && flags & when.off == 0 {
                kept.push((
                    id,
                    symbols.iter().map(|it| (self.symbol(it.0, flags), it.1)).collect(),
                ));
            }
        }
        kept
    }
}

/// The grammar of the copies that the `starts` and the further `roots` still reach.
fn reachable(
    written: &Expanded,
    names: &Names,
    copies: &IdVec<RuleId, (RuleId, u64)>,
    kept: &IdVec<RuleId, Vec<Kept>>,
    (starts, roots): (&[RuleId], &[RuleId]),
) -> Expanded {
    let mut expanded =
        Expanded { terminal_values: written.terminal_values.clone(), ..Expanded::default() };
    let (mut ids, mut order) = (IdVec::filled(None, copies.len()), IdVec::<RuleId, RuleId>::new());
    let mut first_copies = IdVec::filled(None, written.rules.len());
    let mut number = |copy: RuleId, order: &mut IdVec<RuleId, RuleId>| {
        *ids[copy].get_or_insert_with(|| order.push(copy))
    };
    number(RuleId::ACCEPT, &mut order);
    expanded.starts = starts.iter().map(|&start| number(start, &mut order)).collect();
    for &root in roots {
        number(root, &mut order);
    }
    while let Some(&copy) = order.values().get(expanded.rules.len()) {
        let (original, on) = copies[copy];
        let (own, suffix) = (written.rules[original].clone(), names.suffix(Flags { on, off: 0 }));
        let (name, written_as) =
            (own.name.clone() + &suffix, own.written_as.clone().map(|name| name + &suffix));
        let rule = expanded.rules.push(Rule { name, written_as, alternatives: Vec::new(), ..own });
        first_copies[original].get_or_insert(rule);
        for (id, symbols) in &kept[copy] {
            let mut symbols = symbols.clone();
            for symbol in &mut symbols {
                if let Symbol::Rule(used) = &mut symbol.0 {
                    *used = number(*used, &mut order);
                }
            }
            let added = expanded.alternatives.push(Alternative {
                rule,
                symbols,
                ..written.alternatives[*id].clone()
            });
            expanded.rules[rule].alternatives.push(added);
        }
    }
    expanded.written = written.written.iter().map(|rule| first_copies[(*rule)?]).collect();
    expanded
}

/// Warns of each alternative that no copy of its rule has, if there is such a copy.
fn never_kept(ast: &Ast, expanded: &Expanded, diagnostics: &mut Vec<Diagnostic>) {
    if diagnostics.iter().any(Diagnostic::is_error)
        || ast.header.attributes.allow_unused
        || !ast.disabled.is_empty()
    {
        return;
    }
    let kept = HashSet::<_>::from_iter(
        expanded.alternatives.values().iter().filter_map(|own| own.written),
    );
    for (index, rule) in
        ast.rules.iter().enumerate().filter(|(_, rule)| !rule.attributes.allow_unused)
    {
        let (used, unused): (Vec<_>, Vec<_>) =
            rule.alternatives.iter().zip(0..).partition(|own| kept.contains(&(index, own.1)));
        for (own, _) in
            unused.into_iter().filter(|own| !used.is_empty() && !own.0.attributes.allow_unused)
        {
            let reason = match own.attributes.when[..] {
                [] => "with the flags that it has, one of its symbols can match nothing",
                _ => "wherever its rule is reached, its flags are otherwise",
            };
            let warning = Diagnostic::warning(
                own.origin,
                format!("this alternative is never used: {reason}"),
            );
            diagnostics
                .push(warning.help("set the flags on the way, or mark it `#[allow(unused)]`"));
        }
    }
}
