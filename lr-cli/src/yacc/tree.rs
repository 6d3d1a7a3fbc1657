//! A yacc file as written: names are not yet resolved.

use lr_core::automaton::Algorithm;
use lr_core::diagnostic::Origin;
use lr_core::grammar::Associativity;
use lr_core::table::ConflictCounts;
use std::fmt;
use std::ops::Range;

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
    pub levels: Vec<(Associativity, Vec<Declared>)>,
    pub starts: Vec<Word>,
    pub expected: Option<(ConflictCounts, Origin)>,
    pub algorithm: Algorithm,
    /// `%no-default-prec`: only `%prec` gives an alternative a precedence.
    pub explicit_precedence: bool,
    /// Never empty.
    pub alternatives: Vec<Alternative>,
}

#[derive(Debug)]
pub struct Alternative {
    pub rule: Word,
    pub elements: Vec<Element>,
    pub precedence: Option<Word>,
    pub origin: Origin,
}

#[derive(Debug)]
pub struct Element {
    pub kind: ElementKind,
    /// From Bison's `expr[left]` or Menhir's `left = expr`.
    pub label: Option<String>,
}

#[derive(Debug)]
pub enum ElementKind {
    Symbol(Word),
    Action(Range<usize>),
}
