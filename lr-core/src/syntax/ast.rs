//! The surface tree: a grammar as it was written.

use super::{Name, Type};
use crate::automaton::Algorithm;
use crate::diagnostic::Origin;
use crate::grammar::Associativity;
use crate::table::ConflictCounts;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};

pub struct Ast {
    pub header: Header,
    /// `type Error`.
    pub error: Option<Type>,
    /// `type Location`.
    pub location: Option<Type>,
    pub terminals: Option<Terminals>,
    /// Loosest first.
    pub levels: Vec<Level>,
    pub rules: Vec<Rule>,
    /// The names in the parts that were skipped after a syntax error. Any of them may have been
    /// defined there, so they are not reported as unknown.
    pub skipped: Vec<String>,
    /// The alternatives that `#[cfg]` has removed. Their flags still count as set and as tested.
    pub disabled: Vec<Alternative>,
    pub missing: Missing,
}

/// The features that the runtime lacks. The macro may have them all the same, if a build dependency turns them on.
#[derive(Clone, Copy, Default)]
pub struct Missing {
    pub lexer: bool,
    pub rowan: bool,
}

pub struct Header {
    pub attributes: Attributes,
    pub visibility: TokenStream,
    pub name: Ident,
    /// Their constant expressions are masked, so tokens printed from them must go through
    /// [`super::unmask`].
    pub generics: syn::Generics,
    pub parameters: Vec<Parameter>,
}

#[derive(Clone)]
pub struct Parameter {
    pub mutable: bool,
    pub name: Ident,
    pub ty: Type,
}

/// The attributes of any one thing. Those that do not belong on it have been refused.
#[derive(Default)]
pub struct Attributes {
    /// What is passed on to the generated item: doc comments, and attributes that are not ours.
    pub foreign: Vec<TokenTree>,
    /// The doc comments alone.
    pub docs: Vec<TokenTree>,
    /// `#[allow]` and its kin.
    pub lints: Vec<TokenTree>,
    pub allow_unused: bool,
    pub algorithm: Option<Algorithm>,
    pub conflicts: Option<(ConflictCounts, Origin)>,
    pub max_depth: Option<usize>,
    /// `#[recover(repair_first)]`.
    pub repair_first: bool,
    /// The text of `#[error]`.
    pub error: Option<String>,
    pub glr: Option<Origin>,
    pub tree: Option<Origin>,
    /// The module of `#[tree(nodes = …)]`.
    pub nodes: Option<Ident>,
    /// The name in `#[node]`, which may be `_`.
    pub node: Option<Name>,
    /// `#[allow(ambiguity)]`.
    pub allow_ambiguity: Option<Origin>,
    pub priority: Option<(u16, Origin)>,
    pub span: Option<Ident>,
    pub name: Option<(String, Origin)>,
    pub insert: Option<(TokenStream, Origin)>,
    pub inline: bool,
    pub prec: Option<Name>,
    pub prefer_shift: Vec<Name>,
    /// The literal of each `#[token]`.
    pub tokens: Vec<Name>,
    /// Further names of a variant. Each applies only if no other terminal has that name.
    pub aliases: Vec<Name>,
    pub contextual: bool,
    pub same_line: bool,
    pub ignore_case: bool,
    /// The function of `#[extend]`.
    pub extend: Option<TokenStream>,
    /// The three terminals of `#[indent]`, or empty without that attribute.
    pub indent: Vec<Name>,
    pub line_ends: Vec<LineEnd>,
    pub when: Vec<Flag>,
    /// Whether a `#[cfg]` on it is false.
    pub disabled: bool,
}

/// `#[line_end]`.
pub struct LineEnd {
    pub terminal: Name,
    pub after: Vec<Name>,
    pub if_needed: bool,
    pub before: Vec<Name>,
    pub origin: Origin,
}

/// All three forms of terminals, as a `match`.
pub struct Terminals {
    pub ty: Type,
    /// The `enum` to emit, if that is the form.
    pub declaration: Option<Enum>,
    /// Present for the `lexer` form. The pattern of each of `arms` is then just the name to which the
    /// arm binds the matched text, if any.
    pub lexer: Option<Lexer>,
    pub arms: Vec<Arm>,
}

pub struct Lexer {
    pub attributes: Attributes,
    pub is_bytes: bool,
    /// The written arms, followed by an implicit arm for each literal that no written arm gives.
    pub arms: Vec<LexerArm>,
    pub origin: Origin,
}

pub struct LexerArm {
    pub patterns: Vec<Pattern>,
    /// A position in [`Terminals::arms`], or `None` if the arm skips its text.
    pub gives: Option<usize>,
    /// The `#[node]` of an arm that skips.
    pub node: Option<Name>,
    pub contextual: bool,
    pub same_line: bool,
    /// Whether it is made for a literal in a rule.
    pub is_implicit: bool,
    pub ignore_case: bool,
    pub allow_unused: bool,
    pub extend: Option<TokenStream>,
    pub origin: Origin,
}

pub struct Pattern {
    pub bytes: Vec<u8>,
    /// It is a raw string.
    pub is_regex: bool,
    /// False for a byte string or a byte.
    pub is_unicode: bool,
    pub origin: Origin,
}

pub struct Enum {
    pub tokens: TokenStream,
    pub generics: syn::Generics,
}

pub struct Arm {
    pub attributes: Attributes,
    pub pattern: TokenStream,
    pub guard: Option<TokenStream>,
    pub terminal: Name,
    pub value: Option<(TokenStream, Type)>,
}

/// One line of `precedence`.
pub struct Level {
    pub attributes: Attributes,
    pub associativity: Associativity,
    pub members: Vec<Name>,
    pub origin: Origin,
}

pub struct Rule {
    pub attributes: Attributes,
    pub public: bool,
    pub name: Name,
    pub ident: Ident,
    pub parameters: Vec<Name>,
    pub ty: RuleType,
    pub alternatives: Vec<Alternative>,
    /// Whether alternatives may be missing because of an error.
    pub incomplete: bool,
}

pub enum RuleType {
    Omitted,
    Written(Type),
    Unreadable,
}

pub struct Alternative {
    pub attributes: Attributes,
    pub elements: Vec<Element>,
    pub action: Option<Action>,
    /// The place of the symbols, or of the `=>` if there are none.
    pub origin: Origin,
}

pub struct Action {
    pub body: TokenStream,
    /// The body's only token, if that is a name.
    pub variable: Option<String>,
}

/// `at @ pattern:symbol`.
pub struct Element {
    pub span_name: Option<Ident>,
    pub binding: Option<Binding>,
    pub symbol: Symbol,
}

pub struct Binding {
    pub pattern: TokenStream,
    /// The pattern's only token, if that is a name.
    pub variable: Option<String>,
}

pub struct Symbol {
    pub kind: SymbolKind,
    /// The flags in brackets after it.
    pub settings: Vec<Flag>,
    /// Its first token.
    pub span: Span,
    pub origin: Origin,
}

/// A flag that is set, or tested.
pub struct Flag {
    pub name: Name,
    pub is_on: bool,
}

impl Symbol {
    /// Visits each flag that it or a symbol in it sets.
    pub fn each_setting<'a>(&'a self, visit: &mut dyn FnMut(&'a Flag)) {
        match &self.kind {
            SymbolKind::Named(_, arguments) => {
                arguments.iter().for_each(|it| it.each_setting(visit))
            }
            SymbolKind::Repeat(inner, _) => inner.each_setting(visit),
            SymbolKind::Group(choices) => {
                choices.iter().flatten().for_each(|it| it.each_setting(visit))
            }
        }
        self.settings.iter().for_each(visit);
    }

    /// Visits each name in it, in the order of the source.
    pub fn each_name(&self, visit: &mut dyn FnMut(&Name)) {
        match &self.kind {
            SymbolKind::Named(name, arguments) => {
                visit(name);
                for argument in arguments {
                    argument.each_name(visit);
                }
            }
            SymbolKind::Repeat(inner, _) => inner.each_name(visit),
            SymbolKind::Group(choices) => {
                for choice in choices {
                    for inner in choice {
                        inner.each_name(visit);
                    }
                }
            }
        }
    }
}

pub enum SymbolKind {
    /// With its arguments, if it names a template.
    Named(Name, Vec<Symbol>),
    Repeat(Box<Symbol>, Repeat),
    Group(Vec<Vec<Symbol>>),
}

#[derive(Clone, Copy)]
pub enum Repeat {
    Optional,
    ZeroOrMore,
    OneOrMore,
}
