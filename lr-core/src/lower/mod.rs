//! Takes the surface tree; gives a plain grammar, and the Rust code that goes with it.
//!
//! `scope` looks up names. `expand` makes a rule of each use of a template, repetition or group.
//! `inline` substitutes the rules marked `#[inline]`, and later those that `demand` finds to be in
//! conflict. `assemble` numbers the result as a [`Grammar`], and `recipe` says how each production
//! makes its value. An unknown symbol stands as `error`, so that the other checks can go on.

mod actions;
mod assemble;
mod beginnings;
mod builtin;
mod case;
mod code;
mod demand;
mod expand;
mod expanded;
mod flags;
mod glr;
mod index;
mod inline;
mod kind_names;
mod kinds;
mod lexer;
mod lines;
mod nodes;
mod recipe;
mod scope;
mod suggest;
mod terminals;
mod tree;
mod types;
mod untyped;
mod unused;

pub use code::*;
pub use glr::{split_tokens, unused_marks};
pub use index::{Definition, DefinitionKind, Index};
pub use kinds::{Kind, KindId};
pub use nodes::{Choice, Gives, Method, NodesCode};
pub use tree::TreeCode;
pub use unused::{overruled_alternatives, unused_levels};

use crate::automaton::{Algorithm, TooLarge};
use crate::collections::IdVec;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, ProductionId, RuleId, Sets, TerminalId, checks};
use crate::limits::MAX_INLINING_ROUNDS;
use crate::syntax::Ast;
use crate::table::Table;
use assemble::Numbering;
use expanded::{AlternativeId, Expanded};
use inline::{Cases, Excess};
use proc_macro2::{Ident, TokenStream};
use scope::Scope;
use types::Types;

/// The Rust side of a grammar: all that the macro needs beside the tables.
///
/// It is built even if the grammar has errors, from as much of the source as could be read, so that
/// the API and the actions can always be emitted. Every token keeps the user's span.
pub struct Code {
    pub header: Header,
    /// `None` if the grammar fails to declare its terminals.
    pub tokens: Option<Tokens>,
    /// If there is a lexer, `tokens` has the type of the text and no arms.
    pub lexer: Option<LexerCode>,
    pub types: IdVec<TypeId, Type>,
    pub terminals: IdVec<TerminalId, TerminalCode>,
    pub rules: IdVec<RuleId, RuleCode>,
    /// Includes the actions of unreachable rules, and those of rules with errors as far as their types
    /// are known.
    pub actions: IdVec<ActionId, Action>,
    /// One recipe for each production, if the grammar has no errors. The recipes of `$accept` never
    /// run.
    pub recipes: IdVec<ProductionId, Recipe>,
    /// The `pub` rules, in the order of the grammar's start symbols.
    pub entries: Vec<Entry>,
    /// Present if the grammar has `#[tree]`.
    pub tree: Option<TreeCode>,
    /// Empty unless the code is for an editor.
    pub index: Index,
}

/// A grammar that can still be inlined further. Its rules have the names that messages use.
pub struct Lowered {
    pub grammar: Grammar,
    expanded: Expanded,
    cases: Cases,
    numbering: Numbering,
    /// The code, except for the parts that depend on the numbering, which [`Self::finish`] adds.
    code: Code,
    /// For each round of inlining so far, the first alternative that it split.
    rounds: Vec<AlternativeId>,
}

/// Lowers a grammar, and adds its errors to `diagnostics`. The warnings for unused and untyped names
/// are given only if no error has been found up to name resolution.
pub fn lower(
    ast: &Ast,
    runtime: &Ident,
    audience: Audience,
    diagnostics: &mut Vec<Diagnostic>,
) -> Lowered {
    let mut types = Types::new(runtime, ast.location.as_ref());
    let mut scope = Scope::new(ast);
    let mut terminals = terminals::declare(ast, &mut scope, &mut types, diagnostics);
    scope.declare_rules(diagnostics);
    scope.declare_levels(&mut terminals.grammar, diagnostics);
    scope.resolve_rules(diagnostics);
    if !diagnostics.iter().any(Diagnostic::is_error) {
        unused::warn(ast, &scope, &terminals, diagnostics);
        untyped::warn(ast, &scope, &terminals, diagnostics);
    }
    let (expanded, mut actions) =
        expand::expand(ast, &scope, &terminals, audience, &mut types, diagnostics);
    let lexer =
        lexer::lower(ast, &mut scope, &mut terminals, &mut types, &mut actions, diagnostics);
    let tree = tree::lower(ast, &scope, &terminals, &expanded, diagnostics);
    let cases = Cases::new(&expanded, diagnostics);
    let (grammar, numbering) = assemble::assemble(&terminals.grammar, &expanded, &cases);

    let mut entries = Vec::new();
    for (index, rule) in ast.rules.iter().enumerate() {
        if rule.public
            && let Some(id) = expanded.written[index]
        {
            let docs = TokenStream::from_iter(rule.attributes.foreign.clone());
            entries.push(Entry {
                name: rule.ident.clone(),
                docs,
                ty: expanded.rules[id].value.ty(),
            });
        }
    }
    let index = match audience {
        Audience::Editor => index::index(ast, &scope, &terminals, &expanded),
        Audience::Compiler => Index::default(),
    };
    let code = Code {
        header: header(ast),
        tokens: terminals.tokens,
        lexer,
        types: types.into_all(),
        terminals: terminals.code,
        rules: IdVec::new(),
        actions,
        recipes: IdVec::new(),
        entries,
        tree,
        index,
    };
    Lowered { grammar, expanded, cases, numbering, code, rounds: Vec::new() }
}

impl Lowered {
    /// Writes out the cases of those `?`, `*`, groups and lists that take part in a conflict of
    /// `table`, which `algorithm` made of [`Self::grammar`]. Returns whether there were any.
    pub fn inline_conflicts(
        &mut self,
        sets: &Sets,
        table: &Table,
        algorithm: Algorithm,
    ) -> Result<bool, Diagnostic> {
        let uses = demand::uses_in_conflict(self, sets, table, algorithm);
        if uses.is_empty() {
            return Ok(false);
        }
        let first = case::alternative(self.cases.get(uses[0].0));
        self.rounds.push(first);
        if self.rounds.len() > MAX_INLINING_ROUNDS {
            return Err(Excess::Rounds.error_on_demand(&self.expanded, first));
        }
        self.cases.inline_at(&self.expanded, &uses)?;
        (self.grammar, self.numbering) =
            assemble::assemble(&self.grammar, &self.expanded, &self.cases);
        checks::limits(&self.grammar).map_or(Ok(true), Err)
    }

    /// Holds the lexer's `#[line_end]` or `#[indent]` against the rules, which must have no errors.
    pub fn check_lines(&mut self, sets: &Sets, diagnostics: &mut Vec<Diagnostic>) {
        if let Some(lexer) = &mut self.code.lexer {
            lines::check(lexer, &self.grammar, sets, diagnostics);
        }
    }

    /// Adds to an error about the grammar's size what its flags have to do with it.
    pub fn blame_flags(&self, mut error: Diagnostic) -> Diagnostic {
        if let Some(note) = &self.expanded.copied {
            error.notes.insert(0, note.clone());
            error.helps.insert(0, flags::FEWER_COPIES.to_owned());
        }
        error
    }

    /// Adds a help to a conflict between two copies of one alternative.
    pub fn explain_copies(&self, mut error: Diagnostic) -> Diagnostic {
        let shows_copy = error.notes.first().is_some_and(|note| note.contains("[+"));
        if self.expanded.copied.is_some() && shows_copy && error.message.contains("reduce/reduce") {
            error.helps.insert(0, flags::SET_BACK.to_owned());
        }
        error
    }

    /// The error for an automaton that is too large, if inlining has made it so.
    pub fn outgrown(&self, limit: TooLarge) -> Option<Diagnostic> {
        Some(Excess::Automaton(limit).error_on_demand(&self.expanded, *self.rounds.last()?))
    }

    /// Ends inlining, and completes the code. An `x+` that messages showed as `x*` gets its own name
    /// back, because the tables need a distinct name for each rule.
    pub fn finish(self) -> (Grammar, Code) {
        let Self { mut grammar, expanded, cases, numbering, mut code, .. } = self;
        for (id, &rule) in numbering.rules.iter() {
            let rule = &expanded.rules[rule];
            if rule.written_as.is_some() {
                grammar.rules[id].name.clone_from(&rule.name);
            }
            code.rules.push(RuleCode { ty: rule.value.ty(), label: rule.label.clone() });
        }
        for &case in numbering.cases.values() {
            code.recipes.push(recipe::recipe(&expanded, cases.get(case)));
            if let Some(tree) = &mut code.tree {
                tree.add_shape(cases.get(case));
            }
        }
        for _ in grammar.starts() {
            code.recipes.push(Recipe { steps: Vec::new(), result: Operand::Unit });
        }
        (grammar, code)
    }
}

fn header(ast: &Ast) -> Header {
    let header = &ast.header;
    let mut generics = header.generics.clone();
    if let Some(declaration) = ast.terminals.as_ref().and_then(|t| t.declaration.as_ref()) {
        types::merge_generics(&mut generics, &declaration.generics);
    }
    Header {
        attributes: TokenStream::from_iter(header.attributes.foreign.clone()),
        lints: TokenStream::from_iter(header.attributes.lints.clone()),
        visibility: header.visibility.clone(),
        name: header.name.clone(),
        generics,
        parameters: header.parameters.clone(),
        max_depth: header.attributes.max_depth,
        repair_first: header.attributes.repair_first,
        error: ast.error.clone(),
        location: ast.location.clone(),
    }
}
