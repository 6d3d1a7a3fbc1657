//! The eager reductions that follow a shift, as straight code.
//!
//! The driver finds each reduction in the table and jumps to its action. But once the terminal is
//! known, few reductions can follow. In JSON a number is always reduced to a value, and that value
//! can end only a member or an element. So after the shift of a number comes this:
//!
//! ```text
//! reduce value → NUM
//! if top is "reduce members → STR ":" value"     { reduce it }
//! else if top is "reduce elements → value"       { reduce it } ...
//! ```
//!
//! The table still chooses each move, and the driver's loop makes any that a chain leaves out. What
//! a chain saves is the reduction's record and the jump. It also gives each terminal branches of its
//! own, which a processor predicts better than one that all share.

use crate::scope::Scope;
use lr_core::collections::{IdSet, IdVec};
use lr_core::grammar::{Grammar, Production, RuleId, Symbol, TerminalId};
use lr_core::pack::{Packed, Successors, Targets};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

/// The most reductions in a row, where the actions are inlined.
pub const LONGEST: usize = 3;

/// The most tests in a row that are still faster than one indirect jump.
const MAX_TESTS: usize = 6;

/// The most reductions in the chains of one grammar, which bounds the time to optimise them.
const MAX_COPIES: usize = 120;

/// For each terminal, the code to run after its shift. `methods` run the reductions' actions, and
/// no chain has more than `longest` reductions in a row.
pub fn emit(
    scope: &Scope<'_>,
    grammar: &Grammar,
    packed: &Packed,
    methods: &[Option<Ident>],
    longest: usize,
) -> IdVec<TerminalId, TokenStream> {
    let mut chains = IdVec::filled(TokenStream::new(), grammar.terminals.len());
    let Some(successors) = &packed.successors else { return chains };
    let mut recursive = IdSet::new(grammar.rules.len());
    for production in grammar.productions.values() {
        if production.symbols.first() == Some(&Symbol::Rule(production.rule)) {
            recursive.insert(production.rule);
        }
    }
    let mut writer =
        Writer { scope, grammar, packed, successors, methods, recursive, copies_left: MAX_COPIES };
    // Terminals with values, such as names and numbers, are the commonest tokens, so they get the
    // first share of `MAX_COPIES`.
    for valued in [true, false] {
        for (id, targets) in successors.of_terminal.iter() {
            if scope.code.terminals[id].ty.is_some() == valued && id != TerminalId::ERROR {
                chains[id] = writer.tests(targets, longest);
            }
        }
    }
    chains
}

struct Writer<'a> {
    scope: &'a Scope<'a>,
    grammar: &'a Grammar,
    packed: &'a Packed,
    successors: &'a Successors,
    methods: &'a [Option<Ident>],
    /// The left-recursive rules: lists and operators.
    recursive: IdSet<RuleId>,
    copies_left: usize,
}

impl Writer<'_> {
    fn number(&self, code: u16) -> usize {
        usize::from(code - self.packed.codes.eager)
    }

    fn production(&self, code: u16) -> &Production {
        &self.grammar.productions[self.packed.productions[self.number(code)]]
    }

    /// Chooses the reductions among `targets` that are worth a test. If there are too many, it keeps
    /// those of left-recursive rules, which a parser is likely to repeat. Empty productions, which
    /// need room on the stack, and those with an `#[error]` are left to the driver's loop.
    fn chosen(&self, targets: &Targets) -> Vec<u16> {
        let mut codes = targets.eager.clone();
        codes.retain(|&code| !self.production(code).symbols.is_empty());
        codes.retain(|&code| self.production(code).mistakes.is_empty());
        if codes.len() > MAX_TESTS {
            codes.retain(|&code| self.recursive.contains(self.production(code).rule));
        }
        if codes.len() > MAX_TESTS.min(self.copies_left) { Vec::new() } else { codes }
    }

    /// The code for when the top of the stack is one of the `targets`.
    fn tests(&mut self, targets: &Targets, longest: usize) -> TokenStream {
        let codes = if longest == 0 { Vec::new() } else { self.chosen(targets) };
        self.copies_left -= codes.len();
        let mut tests = TokenStream::new();
        // Test with `>=`: the compiler would turn a series of `==` tests back into the indirect jump
        // that a chain is meant to avoid.
        for (index, &code) in codes.iter().enumerate() {
            let (mut then, wide) = (self.reduce(code, longest), usize::from(code));
            let next_target = targets.eager.iter().find(|&&other| other > code);
            if next_target != codes.get(index + 1) {
                then = quote!(if __driver.top() == #wide { #then });
            }
            let is_certain = code == targets.eager[0] && !targets.has_states();
            tests = if is_certain {
                then
            } else {
                quote!(if __driver.top() >= #wide { #then } else { #tests })
            };
        }
        match codes.first().map(|&code| usize::from(code)) {
            Some(least) if codes.len() > 1 && targets.has_states() => {
                quote!(if __driver.top() >= #least { #tests })
            }
            _ => tests,
        }
    }

    fn reduce(&mut self, code: u16, longest: usize) -> TokenStream {
        let (number, private) = (self.number(code), &self.scope.private);
        let record = Literal::byte_string(self.packed.record(number));
        let targets = &self.successors.of_rule[self.production(code).rule];
        let goto = match targets.only().map(usize::from) {
            Some(code) => quote!(::core::option::Option::Some(#code)),
            None => quote!(::core::option::Option::None),
        };
        let act = match &self.methods[number] {
            Some(name) if self.scope.can_fail() => quote!(Self::#name),
            Some(name) => quote!(#[inline(always)] |__machine, __stacks, __first| {
                Self::#name(__machine, __stacks, __first);
                ::core::result::Result::Ok(())
            }),
            None => quote!(|_, _, _| ::core::result::Result::Ok(())),
        };
        let then = self.tests(targets, longest - 1);
        quote!(__driver.reduce_known(#private::Reduction::new(#record), #goto, #act)?; #then)
    }
}
