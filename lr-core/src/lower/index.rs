//! Where each name of a grammar is defined and where it is used, for an editor.

use super::TypeId;
use super::expanded::Expanded;
use super::scope::{Meaning, Scope};
use super::terminals::Terminals;
use crate::diagnostic::Origin;
use crate::syntax::{Ast, Attributes, Name};
use proc_macro2::TokenStream;
use std::collections::BTreeMap;

#[derive(Default)]
pub struct Index {
    pub definitions: Vec<Definition>,
    /// The names that have no definition, such as one that is half typed.
    pub unknown: Vec<Name>,
}

pub struct Definition {
    pub name: Name,
    pub kind: DefinitionKind,
    pub docs: TokenStream,
    pub uses: Vec<Origin>,
}

#[derive(Clone, Copy)]
pub enum DefinitionKind {
    /// A rule, or a terminal of a `match`.
    Symbol(Option<TypeId>),
    /// A terminal of an `enum`. The editor already knows it as a Rust variant.
    Variant(Option<TypeId>),
    Template,
    Level,
}

struct Indexer<'a> {
    scope: &'a Scope<'a>,
    index: Index,
    /// For each definition, by its origin, its position in the index.
    positions: BTreeMap<Origin, usize>,
}

pub(super) fn index(
    ast: &Ast,
    scope: &Scope<'_>,
    terminals: &Terminals,
    expanded: &Expanded,
) -> Index {
    let mut indexer = Indexer { scope, index: Index::default(), positions: BTreeMap::new() };
    if let Some(declared) = &ast.terminals {
        for arm in &declared.arms {
            let Some(Meaning::Terminal(id)) = scope.get(&arm.terminal.text) else { continue };
            let ty = terminals.code[id].ty;
            let kind = match declared.declaration {
                Some(_) => DefinitionKind::Variant(ty),
                None => DefinitionKind::Symbol(ty),
            };
            let position = indexer.define(&arm.terminal, kind, &arm.attributes);
            for literal in &arm.attributes.tokens {
                indexer.positions.extend(position.map(|position| (literal.origin, position)));
            }
        }
    }
    for (position, rule) in ast.rules.iter().enumerate() {
        let ty = expanded.written[position].and_then(|id| expanded.rules[id].value.ty());
        let is_template = !rule.parameters.is_empty();
        let kind = if is_template { DefinitionKind::Template } else { DefinitionKind::Symbol(ty) };
        indexer.define(&rule.name, kind, &rule.attributes);
    }
    for level in &ast.levels {
        for member in &level.members {
            indexer.define(member, DefinitionKind::Level, &level.attributes);
        }
    }
    let lexer = ast.terminals.as_ref().and_then(|terminals| terminals.lexer.as_ref());
    for own in lexer.iter().flat_map(|lexer| &lexer.attributes.line_ends) {
        let is_use = |name: &&Name| scope.origin(&name.text) != Some(name.origin);
        for name in own.after.iter().chain(&own.before).chain([&own.terminal]).filter(is_use) {
            indexer.add_use(name);
        }
    }
    for rule in &ast.rules {
        for alternative in &rule.alternatives {
            let Attributes { prec, prefer_shift, .. } = &alternative.attributes;
            for name in prec.iter().chain(prefer_shift) {
                indexer.name(name);
            }
            for element in &alternative.elements {
                element.symbol.each_name(&mut |name| indexer.name(name));
            }
        }
    }
    indexer.index
}

impl Indexer<'_> {
    /// Adds a definition and returns its position. If the name is defined elsewhere, as it is for a
    /// terminal's second arm, this records a use and returns `None`.
    fn define(
        &mut self,
        name: &Name,
        kind: DefinitionKind,
        attributes: &Attributes,
    ) -> Option<usize> {
        if self.scope.origin(&name.text) != Some(name.origin) {
            self.add_use(name);
            return None;
        }
        let docs = TokenStream::from_iter(attributes.docs.clone());
        let position = self.index.definitions.len();
        self.index.definitions.push(Definition {
            name: name.clone(),
            kind,
            docs,
            uses: Vec::new(),
        });
        self.positions.insert(name.origin, position);
        Some(position)
    }

    fn add_use(&mut self, name: &Name) {
        match self.scope.origin(&name.text) {
            None => self.index.unknown.push(name.clone()),
            // `error` is built in, so it has no definition in the index.
            Some(origin) => {
                if let Some(&position) = self.positions.get(&origin) {
                    self.index.definitions[position].uses.push(name.origin);
                }
            }
        }
    }

    fn name(&mut self, name: &Name) {
        if !matches!(self.scope.meaning(name), Meaning::Parameter(_) | Meaning::List(_)) {
            self.add_use(name);
        }
    }
}
