//! A yacc file as written: names are not yet resolved.

use lr_core::automaton::Algorithm;
use lr_core::diagnostic::Origin;
use lr_core::grammar::Associativity;
use lr_core::table::ConflictCounts;
use std::collections::HashMap;
use std::fmt;
use std::ops::Range;
use std::rc::Rc;

/// One way to write a symbol. Escapes are decoded, so `'A'` and `'\x41'` are equal.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Spelling {
    Name(String),
    Character(char),
    String(String),
}

impl fmt::Display for Spelling {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Name(name) => f.write_str(name),
            Self::Character(character) => write!(f, "{character:?}"),
            Self::String(string) => write!(f, "{string:?}"),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Word {
    pub spelling: Spelling,
    pub origin: Origin,
}

/// A symbol in a `%token`, `%type` or precedence line.
#[derive(Debug)]
pub struct Declared {
    pub word: Word,
    pub foreign_type: Option<String>,
    pub number: Option<u64>,
    pub alias: Option<Word>,
}

#[derive(Debug, Default)]
pub struct File {
    pub tokens: Vec<Declared>,
    pub types: Vec<Declared>,
    /// What `%nterm` declares to be a rule, even if it has no alternatives.
    pub nonterminals: Vec<Word>,
    pub levels: Vec<(Associativity, Vec<Declared>)>,
    pub starts: Vec<Word>,
    pub expected: Option<(ConflictCounts, Origin)>,
    pub algorithm: Algorithm,
    /// `%no-default-prec`: only `%prec` gives an alternative a precedence.
    pub explicit_precedence: bool,
    /// The alternatives of the rules that are not templates. There is always at least one.
    pub alternatives: Vec<Alternative<Call>>,
    pub templates: Vec<Template>,
    /// Whether the file uses syntax that Menhir has and ocamlyacc lacks.
    pub is_menhirs: bool,
    /// Whether the file has a `%public` rule, which other files can use.
    pub exports: bool,
    /// `%glr-parser`, or a GLR `%skeleton`.
    pub glr: Option<Origin>,
    /// The annotations of alternatives, keyed by the number of each alternative's `origin`.
    pub annotations: HashMap<u32, Annotations>,
}

/// What a GLR grammar says of one alternative.
#[derive(Debug, Default, PartialEq)]
pub struct Annotations {
    pub dprec: Option<(u64, Origin)>,
    pub merge: Option<Range<usize>>,
}

impl File {
    /// The names of its tokens, rules and templates, some of them more than once.
    pub fn defined(&self) -> impl Iterator<Item = &Spelling> {
        let rules = self.alternatives.iter().map(|alternative| &alternative.rule);
        let templates = self.templates.iter().map(|template| &template.name);
        let tokens = self.tokens.iter().map(|token| &token.word);
        rules.chain(templates).chain(tokens).map(|word| &word.spelling)
    }
}

/// One of Menhir's rules that has parameters, or is inline, or both.
#[derive(Debug)]
pub struct Template {
    pub name: Word,
    pub parameters: Rc<[Spelling]>,
    pub inline: bool,
    pub alternatives: Vec<Alternative<Call>>,
}

/// A use of a symbol. Only in Menhir can it have arguments.
#[derive(Debug)]
pub struct Call {
    pub head: Word,
    pub arguments: Vec<Call>,
}

/// `S` is what stands for a symbol at this stage.
#[derive(Clone, Debug)]
pub struct Alternative<S> {
    pub rule: Word,
    pub elements: Vec<Element<S>>,
    pub precedence: Option<Word>,
    pub origin: Origin,
}

#[derive(Clone, Debug)]
pub struct Element<S> {
    pub kind: ElementKind<S>,
    /// From Bison's `expr[left]` or Menhir's `left = expr`.
    pub label: Option<String>,
}

#[derive(Clone, Debug)]
pub enum ElementKind<S> {
    Symbol(S),
    Action(Range<usize>),
}
