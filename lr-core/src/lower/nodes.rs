//! `#[tree(nodes = …)]`: the types of nodes, and a method for each binding.
//!
//! The builder of a tree gives each child a *label*: the number of the binding that it stands under in its parent.
//! A method picks the children that have its label, so it cannot take a neighbour of the same kind. Within a list, a
//! group or an alternative that makes no node, the separators and literals are *muted*, and take no label:
//!
//! ```text
//! call { callee:NAME "(" arguments:list<expr, ","> ")" }
//!
//! children   f   (   a   ,       b   )
//! labels     1       2   muted   2
//! ```

use super::expanded::{Alternative, AlternativeId, Expanded, Maker};
use super::kind_names;
use super::kinds::{ERROR, Kind, KindId};
use super::terminals::Terminals;
use crate::collections::{IdSet, IdVec};
use crate::diagnostic::Diagnostic;
use crate::grammar::{RuleId, Symbol, TerminalId};
use crate::syntax::{Ast, Binding};
use proc_macro2::{Ident, TokenTree};

/// The label of a child that no method gives.
const MUTED: u16 = 0;

/// The methods that every type has.
const TAKEN: [&str; 5] = ["can_cast", "cast", "clone", "comments", "syntax"];

pub struct NodesCode {
    pub module: Ident,
    /// For each kind, its methods. A method's label is its position plus one.
    pub methods: IdVec<KindId, Vec<Method>>,
    pub choices: Vec<Choice>,
    /// For each symbol of each alternative, its label if it has one.
    pub(super) labels: IdVec<AlternativeId, Vec<Option<u16>>>,
}

/// The enum for a rule that can give several kinds of node.
pub struct Choice {
    pub name: String,
    pub rule: String,
    pub kinds: IdSet<KindId>,
}

pub struct Method {
    pub name: Ident,
    /// `None` if the binding can give no clear method.
    pub gives: Option<Gives>,
    pub is_many: bool,
}

#[derive(Clone, Copy)]
pub enum Gives {
    Token,
    Node(KindId),
    /// A position in [`NodesCode::choices`].
    Choice(usize),
    /// Nodes that no one enum covers.
    AnyNode,
    NodeOrToken,
}

/// The children, other than muted ones, that a symbol can leave in its parent.
#[derive(Clone, PartialEq)]
struct Children {
    nodes: IdSet<KindId>,
    has_tokens: bool,
    /// The most that there can be, where 2 stands for many.
    most: u8,
    /// Whether they come from different symbols of one sequence, as in `(NAME "=" value)*`.
    is_mixed: bool,
}

impl Children {
    fn add(&mut self, other: &Self) {
        self.nodes.union_with(&other.nodes);
        self.has_tokens |= other.has_tokens;
        self.most = self.most.max(other.most);
        self.is_mixed |= other.is_mixed;
    }
}

struct Analysis<'a> {
    expanded: &'a Expanded,
    terminals: &'a Terminals,
    node_of: &'a IdVec<AlternativeId, Option<KindId>>,
    none: Children,
    of_rule: IdVec<RuleId, Children>,
}

impl Analysis<'_> {
    /// Whether the symbol is a literal, or a group or a repetition of nothing else.
    fn is_literal(&self, symbol: Symbol) -> bool {
        match symbol {
            Symbol::Terminal(terminal) => self.terminals.code[terminal].is_literal,
            Symbol::Rule(rule) => {
                self.expanded.rules[rule].maker.is_some()
                    && self.expanded.parts(rule).all(|part| self.is_literal(part))
            }
        }
    }

    /// For each symbol of an alternative that makes no node, whether it is muted.
    fn muted(&self, Alternative { rule, symbols, .. }: &Alternative) -> Vec<bool> {
        let has_content = symbols.iter().any(|it| !self.is_literal(it.0));
        let is_muted = |at: usize| match self.expanded.rules[*rule].maker {
            Some(Maker::OneOrMore) => 0 < at && at + 1 < symbols.len(),
            Some(Maker::OrNone) => 0 < at,
            _ => has_content && self.is_literal(symbols[at].0),
        };
        (0..symbols.len()).map(is_muted).collect()
    }

    fn of_node(&self, kind: KindId) -> Children {
        let mut one = Children { most: 1, ..self.none.clone() };
        one.nodes.insert(kind);
        one
    }

    fn of_symbol(&self, symbol: Symbol) -> Children {
        match symbol {
            Symbol::Terminal(TerminalId::ERROR) => self.of_node(ERROR),
            Symbol::Terminal(_) => Children { has_tokens: true, most: 1, ..self.none.clone() },
            Symbol::Rule(rule) => self.of_rule[rule].clone(),
        }
    }

    fn of_alternative(&self, id: AlternativeId, muted: &[bool]) -> Children {
        if let Some(kind) = self.node_of[id] {
            return self.of_node(kind);
        }
        let (own, mut all) = (&self.expanded.alternatives[id], self.none.clone());
        let (mut most, mut sources) = (0, 0);
        for (&(symbol, _), _) in own.symbols.iter().zip(muted).filter(|pair| !pair.1) {
            let part = self.of_symbol(symbol);
            all.add(&part);
            most = (most + part.most).min(2);
            sources += usize::from(part.most > 0 && symbol != Symbol::Rule(own.rule));
        }
        Children { most, is_mixed: all.is_mixed || sources > 1, ..all }
    }

    /// The position of the written rule that the symbol is, or that it repeats or encloses.
    fn written_rule(&self, symbol: Symbol) -> Option<usize> {
        let Symbol::Rule(rule) = symbol else { return None };
        let first = &self.expanded.alternatives[*self.expanded.rules[rule].alternatives.first()?];
        first
            .written
            .map(|it| it.0)
            .or_else(|| self.expanded.parts(rule).find_map(|part| self.written_rule(part)))
    }
}

/// The name in `name:` or `mut name:`.
fn name_of(binding: &Binding) -> Option<Ident> {
    match &Vec::from_iter(binding.pattern.clone())[..] {
        [TokenTree::Ident(name)] => Some(name),
        [TokenTree::Ident(first), TokenTree::Ident(name)] if first == "mut" => Some(name),
        _ => None,
    }
    .filter(|name| !name.to_string().starts_with('_'))
    .cloned()
}

pub(super) fn lower(
    ast: &Ast,
    (terminals, expanded): (&Terminals, &Expanded),
    kinds: &IdVec<KindId, Kind>,
    node_of: &IdVec<AlternativeId, Option<KindId>>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<NodesCode> {
    let module = ast.header.attributes.nodes.clone()?;
    let none =
        Children { nodes: IdSet::new(kinds.len()), has_tokens: false, most: 0, is_mixed: false };
    let of_rule = IdVec::filled(none.clone(), expanded.rules.len());
    let mut analysis = Analysis { expanded, terminals, node_of, none, of_rule };
    let muted: IdVec<AlternativeId, _> =
        Vec::from_iter(expanded.alternatives.values().iter().map(|own| analysis.muted(own))).into();
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        for id in (0..expanded.alternatives.len() as u32).rev().map(AlternativeId) {
            let (rule, mut all) =
                (expanded.alternatives[id].rule, analysis.of_alternative(id, &muted[id]));
            all.add(&analysis.of_rule[rule]);
            has_grown |= all != analysis.of_rule[rule];
            analysis.of_rule[rule] = all;
        }
    }
    let of_kinds = format!("{}Kind", ast.header.name);
    if let Some(kind) = kinds.values().iter().find(|kind| kind.is_node && kind.name == of_kinds) {
        let error = Diagnostic::error(
            kind.origin,
            format!("`{of_kinds}` is the name of the enum of kinds"),
        );
        diagnostics.push(error.help("put `#[node(Name)]` here, to give this node another name"));
        return None;
    }
    let choices = choices(ast, &analysis, kinds, diagnostics);

    // For each kind: its bindings, each with all that it stands for, and the rule that it first names.
    let mut bindings =
        IdVec::<KindId, Vec<(Ident, Children, Option<usize>)>>::filled(Vec::new(), kinds.len());
    let mut labels = IdVec::new();
    for (id, alternative) in expanded.alternatives.iter() {
        let (Some(kind), Some((rule, position))) = (node_of[id], alternative.written) else {
            let written =
                alternative.written.map(|(rule, position)| &ast.rules[rule].alternatives[position]);
            if let Some(own) = written.filter(|own| {
                own.action.is_none() && own.elements.iter().any(|it| it.binding.is_some())
            }) {
                let message = "this alternative binds names, but has no action and makes no node";
                diagnostics.push(
                    Diagnostic::error(own.origin, message)
                        .help("put `#[node(Name)]` before it, or remove the names"),
                );
            }
            labels.push(muted[id].iter().map(|is_muted| is_muted.then_some(MUTED)).collect());
            continue;
        };
        let (known, mut own) = (&mut bindings[kind], Vec::new());
        for (element, &(symbol, _)) in
            ast.rules[rule].alternatives[position].elements.iter().zip(&alternative.symbols)
        {
            let label = element.binding.as_ref().and_then(name_of).map(|name| {
                let at = known.iter().position(|it| it.0 == name).unwrap_or(known.len());
                if at == known.len() {
                    known.push((name, analysis.none.clone(), analysis.written_rule(symbol)));
                }
                known[at].1.add(&analysis.of_symbol(symbol));
                if own.contains(&Some(at as u16 + 1)) {
                    known[at].1.most = 2;
                }
                at as u16 + 1
            });
            own.push(label);
        }
        labels.push(own);
    }
    let most = bindings.values().iter().map(Vec::len).max().unwrap_or(0);
    if kinds.len() * (most + 1) > usize::from(u16::MAX) || most >= 1 << 10 {
        let message = match most {
            1024.. => "typed nodes pass the limit of 1,023 bindings for one kind",
            _ => {
                "typed nodes pass the limit of 65,535 for the kinds times the bindings of one kind"
            }
        };
        let error = Diagnostic::error(ast.header.attributes.tree?, message);
        diagnostics.push(
            error.note(format!("there are {} kinds, and one has {most} bindings", kinds.len())),
        );
        return None;
    }
    let method = |(name, children, rule): &(Ident, Children, Option<usize>)| {
        let Children { nodes, has_tokens, most, is_mixed } = children;
        let covering = choices
            .iter()
            .zip(0..)
            .filter(|(it, _)| nodes.iter().all(|kind| it.1.kinds.contains(kind)));
        let gives = match (nodes.iter().next(), nodes.len(), has_tokens) {
            (None, ..) => Gives::Token,
            (_, _, true) => Gives::NodeOrToken,
            (Some(only), 1, _) => Gives::Node(only),
            _ => (covering.min_by_key(|(it, _)| (it.1.kinds.len(), Some(it.0) != *rule)))
                .map_or(Gives::AnyNode, |it| Gives::Choice(it.1)),
        };
        let is_clear = *most > 0 && !is_mixed && !TAKEN.iter().any(|taken| name == taken);
        Method { name: name.clone(), gives: is_clear.then_some(gives), is_many: *most > 1 }
    };
    let methods =
        Vec::from_iter(bindings.values().iter().map(|all| all.iter().map(method).collect())).into();
    Some(NodesCode {
        module,
        methods,
        choices: choices.into_iter().map(|it| it.1).collect(),
        labels,
    })
}

/// The enums, each with the position of its rule. All copies and instances of a rule share one.
fn choices(
    ast: &Ast,
    analysis: &Analysis<'_>,
    kinds: &IdVec<KindId, Kind>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<(usize, Choice)> {
    let mut of_written = vec![analysis.none.clone(); ast.rules.len()];
    for own in analysis.expanded.alternatives.values() {
        if let Some((index, _)) = own.written {
            of_written[index].add(&analysis.of_rule[own.rule]);
        }
    }
    let mut choices = Vec::<(usize, Choice)>::new();
    for (index, children) in of_written.into_iter().enumerate().filter(|it| it.1.nodes.len() > 1) {
        let rule = &ast.rules[index].name;
        let name = format!("Any{}", kind_names::of_rule(rule.bare()));
        if let Some((other, _)) = choices.iter().find(|other| other.1.name == name) {
            let error = Diagnostic::error(
                rule.origin,
                format!("two enums of nodes are both called `{name}`"),
            );
            diagnostics.push(
                error
                    .label(ast.rules[*other].name.origin, "the other is this rule's")
                    .help("rename one of the rules"),
            );
            continue;
        }
        match kinds.values().iter().find(|kind| kind.is_node && kind.name == name) {
            None => choices.push((
                index,
                Choice { name, rule: rule.bare().to_owned(), kinds: children.nodes },
            )),
            Some(other) => diagnostics.push(
                Diagnostic::error(
                    other.origin,
                    format!("two types of node are both called `{name}`"),
                )
                .label(rule.origin, "the other is the enum of this rule's kinds")
                .help("put `#[node(Name)]` here, to give this one another name"),
            ),
        }
    }
    choices
}
