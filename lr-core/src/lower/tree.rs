//! `#[tree]`: the kinds of a grammar's nodes and tokens, and the nodes that each production makes.

use super::case::Piece;
use super::expanded::{self, AlternativeId, Expanded};
use super::kind_names;
use super::kinds::{BUILT_IN, COMMENT, ERROR, Kind, KindId};
use super::nodes::{self, NodesCode};
use super::scope::{Meaning, Scope};
use super::terminals::Terminals;
use crate::collections::IdVec;
use crate::diagnostic::{Diagnostic, Origin};
use crate::grammar::{ProductionId, Symbol, TerminalId};
use crate::limits::{MAX_PRODUCTIONS, MAX_TERMINALS};
use crate::syntax::{self, Ast, Name, SymbolKind};
use std::collections::HashMap;

/// The steps of a shape. `OPEN` starts a stretch, and `SYMBOL` stands for the production's next symbol. A number
/// below `LABEL` ends a stretch and makes it a node of that kind. `LABEL` plus a label ends one and labels it.
pub(super) const OPEN: u16 = u16::MAX;
pub(super) const SYMBOL: u16 = u16::MAX - 1;
pub(super) const LABEL: u16 = 0xf000;

// Each kind has a terminal, an alternative or a start rule. So the limits on those refuse any grammar
// with more kinds than rowan's 16 bits can hold.
const _: () = assert!(MAX_TERMINALS + 2 * MAX_PRODUCTIONS < LABEL as usize);

pub struct TreeCode {
    pub kinds: IdVec<KindId, Kind>,
    pub of_terminal: IdVec<TerminalId, KindId>,
    /// The kind of the root node, for each `pub` rule.
    pub roots: Vec<KindId>,
    /// The nodes that each production makes. The shape is empty if it makes none, and is just the kind
    /// if it makes one node of all its symbols. The productions of `$accept` have no entry.
    pub shapes: IdVec<ProductionId, Vec<u16>>,
    /// For each arm of a `lexer`, the kind that `#[node]` gives its skipped text, or else `Error`. It is empty if
    /// no arm has one.
    pub of_skipped: Vec<KindId>,
    /// The kinds of skipped text other than `Whitespace`.
    pub comments: Vec<KindId>,
    pub nodes: Option<NodesCode>,
    of_alternative: IdVec<AlternativeId, Option<KindId>>,
}

/// Whether a kind is for nodes or for tokens.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Node,
    Token,
}

struct Kinds<'a> {
    all: IdVec<KindId, Kind>,
    /// For each name: its kind, its role, and the rule or terminal that has this name by default
    /// (without `#[node]`), if there is one.
    known: HashMap<String, (KindId, Role, Option<Origin>)>,
    diagnostics: &'a mut Vec<Diagnostic>,
}

pub(super) fn lower(
    ast: &Ast,
    scope: &Scope<'_>,
    terminals: &Terminals,
    expanded: &Expanded,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<TreeCode> {
    let arms = ast.terminals.as_ref().map_or(&[][..], |terminals| &terminals.arms);
    let Some(origin) = ast.header.attributes.tree else {
        // An earlier error may be about a `#[tree]` that could not be read.
        if diagnostics.iter().any(Diagnostic::is_error) {
            return None;
        }
        let of_rules = ast.rules.iter().flat_map(|rule| {
            [&rule.attributes]
                .into_iter()
                .chain(rule.alternatives.iter().map(|each| &each.attributes))
        });
        let node = arms
            .iter()
            .map(|arm| &arm.attributes)
            .chain(of_rules)
            .find_map(|each| each.node.as_ref())?;
        let error = Diagnostic::error(
            node.origin,
            "`#[node]` names a node of the tree, but this grammar builds none",
        );
        diagnostics.push(error.help("add `#[tree]` before `parser`"));
        return None;
    };
    if !cfg!(feature = "rowan") || ast.missing.rowan {
        let error =
            Diagnostic::error(origin, "`#[tree]` needs the cargo feature `rowan` of lr-runtime");
        diagnostics
            .push(error.help("in Cargo.toml, add `features = [\"rowan\"]` to that dependency"));
        return None;
    } else if let Some(ty) = ast.location.as_ref().filter(|ty| ty.text != "usize") {
        let error = Diagnostic::error(
            origin,
            format!("`#[tree]` cannot be used with `type Location = {}`", ty.text.trim()),
        )
        .note("a tree finds the text of each token by its byte offsets, which are `usize`");
        diagnostics.push(error.help("remove `type Location`"));
        return None;
    }
    let mut kinds = Kinds { all: IdVec::new(), known: HashMap::new(), diagnostics };
    for (index, (name, doc)) in BUILT_IN.into_iter().enumerate() {
        let id = kinds.all.push(Kind {
            name: name.into(),
            doc: doc.into(),
            is_node: index == 0,
            origin,
        });
        kinds
            .known
            .insert(name.into(), (id, if index == 0 { Role::Node } else { Role::Token }, None));
    }

    let mut of_terminal = IdVec::filled(ERROR, terminals.code.len());
    let literals = arms.iter().filter(|arm| arm.attributes.node.is_none());
    let names = kind_names::of_literals(literals.filter_map(|arm| arm.terminal.literal.as_deref()));
    // Any of a terminal's arms may name its kind, so the arms with a `#[node]` go first.
    for is_named in [true, false] {
        for arm in arms.iter().filter(|arm| arm.attributes.node.is_some() == is_named) {
            if let Some(Meaning::Terminal(id)) = scope.get(&arm.terminal.text)
                && of_terminal[id] == ERROR
            {
                of_terminal[id] = kinds.of_arm(arm, &names, &terminals.grammar.terminals[id].name);
            }
        }
    }
    let mut roots = Vec::new();
    for (index, rule) in ast.rules.iter().enumerate() {
        if rule.public && expanded.written[index].is_some() {
            roots.push(
                kinds.of_rule(rule, rule.attributes.node.as_ref().filter(|node| node.text != "_")),
            );
        }
    }
    let mut of_alternative = IdVec::new();
    for alternative in expanded.alternatives.values() {
        of_alternative.push(alternative.written.and_then(|(index, position)| {
            let (rule, written) = (&ast.rules[index], &ast.rules[index].alternatives[position]);
            let node = written.attributes.node.as_ref().or(rule.attributes.node.as_ref());
            let is_passed_over = written.attributes.node.is_none()
                && (is_one_rule(written, alternative, expanded)
                    || rule.attributes.inline && node.is_none());
            (!is_passed_over && node.is_none_or(|node| node.text != "_"))
                .then(|| kinds.of_rule(rule, node))
        }));
    }
    let (mut of_skipped, mut comments) = (Vec::new(), vec![COMMENT]);
    for arm in ast.terminals.iter().flat_map(|it| &it.lexer).flat_map(|lexer| &lexer.arms) {
        let doc = "Skipped text that `#[node]` has named.".to_owned();
        let kind = arm
            .node
            .as_ref()
            .map(|node| kinds.add(Some(node), (String::new(), origin), Role::Token, doc));
        comments.extend(kind);
        of_skipped.push(kind.unwrap_or(ERROR));
    }
    of_skipped.retain(|_| comments.len() > 1);
    let kinds = kinds.all;
    let nodes = nodes::lower(ast, (terminals, expanded), &kinds, &of_alternative, diagnostics);
    Some(TreeCode {
        kinds,
        of_terminal,
        roots,
        shapes: IdVec::new(),
        of_skipped,
        comments,
        nodes,
        of_alternative,
    })
}

/// Whether the alternative is just one named rule. A repetition, a list or a group does not count.
fn is_one_rule(
    written: &syntax::Alternative,
    alternative: &expanded::Alternative,
    expanded: &Expanded,
) -> bool {
    let ([element], [(Symbol::Rule(rule), _)]) = (&written.elements[..], &alternative.symbols[..])
    else {
        return false;
    };
    matches!(element.symbol.kind, SymbolKind::Named(..))
        && !matches!(
            expanded.rules[*rule].kind,
            expanded::Kind::Optional | expanded::Kind::Recursive
        )
}

impl Kinds<'_> {
    fn of_arm(&mut self, arm: &syntax::Arm, names: &HashMap<&str, String>, shown: &str) -> KindId {
        let (terminal, doc) = (&arm.terminal, format!("The terminal `` {shown} ``."));
        let name = terminal
            .literal
            .as_deref()
            .and_then(|text| names.get(text))
            .map_or(terminal.bare(), String::as_str)
            .to_owned();
        // A terminal that is called like a built-in kind, such as `Comment` or `Error`, gets that
        // kind.
        if let Some(index) = BUILT_IN
            .iter()
            .position(|kind| kind.0 == name)
            .filter(|_| arm.attributes.node.is_none())
        {
            return KindId(index as u32);
        }
        self.add(arm.attributes.node.as_ref(), (name, terminal.origin), Role::Token, doc)
    }

    fn of_rule(&mut self, rule: &syntax::Rule, node: Option<&Name>) -> KindId {
        let (name, doc) = (rule.name.bare(), format!("A node of the rule `{}`.", rule.name.bare()));
        self.add(node, (kind_names::of_rule(name), rule.name.origin), Role::Node, doc)
    }

    /// Finds or adds the kind that `node` names, or else the one called `default`. A name in `#[node]`
    /// may be shared, but it is an error if two rules or terminals have the same default name.
    fn add(
        &mut self,
        node: Option<&Name>,
        default: (String, Origin),
        role: Role,
        doc: String,
    ) -> KindId {
        let (name, origin) = node.map_or(default, |node| (node.bare().to_owned(), node.origin));
        let owner = node.is_none().then_some(origin);
        let help = match (node, role) {
            (Some(_), _) => "choose another name",
            (None, Role::Node) => {
                "put `#[node(Name)]` before this rule, to give its nodes another name"
            }
            (None, Role::Token) => {
                "put `#[node(Name)]` before this terminal's arm; a literal's arm is written \
                 `\"text\" => \"text\"`"
            }
        };
        let Some((id, known_role, known_owner)) = self.known.get_mut(&name) else {
            let is_name = !name.starts_with(|c: char| c.is_numeric())
                && !matches!(&*name, "" | "_" | "Self" | "self" | "super" | "crate");
            if !is_name {
                let error =
                    Diagnostic::error(origin, format!("`{name}` cannot be the name of a kind"));
                self.report(error.help(help));
                return ERROR;
            }
            let id = self.all.push(Kind {
                name: name.clone(),
                doc,
                is_node: role == Role::Node,
                origin,
            });
            self.known.insert(name, (id, role, owner));
            return id;
        };
        let (id, other) = (
            *id,
            owner.and_then(|owner| {
                Some(*known_owner.get_or_insert(owner)).filter(|&known| known != owner)
            }),
        );
        let is_built_in = (id.0 as usize) < BUILT_IN.len();
        if *known_role == role && other.is_none() && !(is_built_in && node.is_none()) {
            return id;
        }
        self.report(if is_built_in {
            Diagnostic::error(origin, format!("every tree has a kind `{name}` already"))
                .note("the built-in kinds are `Error`, `Whitespace`, `Comment` and `Unknown`")
                .help(help)
        } else {
            let first = other.unwrap_or(self.all[id].origin);
            Diagnostic::error(origin, format!("two kinds of the tree are both called `{name}`"))
                .label(first, format!("this is the other `{name}`"))
                .help(help)
        });
        id
    }

    /// Reports an error unless it is a duplicate, as it would be for each further alternative of a
    /// rule.
    fn report(&mut self, error: Diagnostic) {
        if !self
            .diagnostics
            .iter()
            .any(|known| (known.origin, &known.message) == (error.origin, &error.message))
        {
            self.diagnostics.push(error);
        }
    }
}

impl TreeCode {
    /// Adds the shape of the next production.
    pub(super) fn add_shape(&mut self, case: &[Piece]) {
        // The alternatives that are open, each with the labels of its further symbols, and with its own label.
        let (mut shape, mut open) = (Vec::new(), Vec::<(&[Option<u16>], Option<u16>)>::new());
        for &piece in case {
            let mut label = None;
            if let (Piece::Open(_) | Piece::Symbol(..), Some((labels, _))) =
                (piece, open.last_mut())
            {
                label = labels.split_off_first().copied().flatten();
                shape.extend(label.map(|_| OPEN));
            }
            match piece {
                Piece::Open(id) => {
                    shape.extend(self.of_alternative[id].map(|_| OPEN));
                    open.push((
                        self.nodes.as_ref().map_or(&[], |nodes| &nodes.labels[id]),
                        label.take(),
                    ));
                }
                Piece::Symbol(..) => shape.push(SYMBOL),
                Piece::Close(id) => {
                    shape.extend(self.of_alternative[id].map(|kind| kind.0 as u16));
                    label = open.pop().and_then(|it| it.1);
                }
            }
            shape.extend(label.map(|label| LABEL + label));
        }
        match (shape.iter().filter(|&&step| step == OPEN).count(), &shape[..]) {
            (0, _) => shape.clear(),
            (1, &[OPEN, .., kind]) if kind < LABEL => shape = vec![kind],
            _ => {}
        }
        self.shapes.push(shape);
    }
}
