//! A LALRPOP file as it is written. The later stages rewrite its rules, and keep their places.

use std::collections::HashMap;
use std::fmt;
use std::ops::Range;

/// Bytes of the file.
pub type Place = Range<usize>;

/// The comments that go with something.
#[derive(Clone, Default)]
pub struct Comments {
    /// An empty one stands for an empty line.
    pub above: Vec<String>,
    pub beside: Option<String>,
}

#[derive(Default)]
pub struct File {
    /// The `#![…]` and the `use` lines, whole.
    pub prelude: Vec<Line>,
    pub header: Header,
    pub tokens: Tokens,
    pub rules: Vec<Rule>,
    /// Rules that the import has only as comments.
    pub omitted: Vec<Rule>,
    pub last_comments: Vec<String>,
}

pub struct Line {
    pub comments: Comments,
    pub text: String,
    pub place: Place,
}

#[derive(Default)]
pub struct Header {
    pub comments: Comments,
    pub place: Place,
    pub generics: Vec<String>,
    /// Each like `scale: i32`.
    pub parameters: Vec<String>,
    pub bounds: Option<String>,
}

/// What `extern` and `match` say.
#[derive(Default)]
pub struct Tokens {
    pub comments: Comments,
    pub place: Place,
    pub location: Option<String>,
    pub error: Option<String>,
    /// The type of the tokens, if they come from the user's lexer.
    pub external: Option<String>,
    pub has_match: bool,
    pub arms: Vec<Arm>,
    pub last_comments: Vec<String>,
}

impl Tokens {
    pub fn location(&self) -> &str {
        self.location.as_deref().unwrap_or(if self.external.is_some() { "()" } else { "usize" })
    }

    pub fn error(&self) -> &str {
        self.error.as_deref().unwrap_or("&'static str")
    }

    pub fn token(&self) -> &str {
        self.external.as_deref().unwrap_or("Token<'input>")
    }
}

#[derive(Clone)]
pub struct Arm {
    pub comments: Comments,
    pub place: Place,
    pub conditions: Vec<String>,
    /// The file does not have it. Its place is where its terminal is first used.
    pub is_implied: bool,
    /// How many `else` come before it.
    pub rung: usize,
    pub pattern: Pattern,
    /// `None` if it skips.
    pub terminal: Option<Terminal>,
}

#[derive(Clone, PartialEq)]
pub enum Pattern {
    Literal(String),
    Regex(String),
    /// The `_` of a `match`.
    Rest,
    /// A Rust pattern in parts, between which stand values of these types.
    Token {
        parts: Vec<String>,
        types: Vec<String>,
    },
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Terminal {
    Name(String),
    Literal(String),
    Regex(String),
}

impl fmt::Display for Terminal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Name(name) => f.write_str(name),
            Self::Literal(text) => write!(f, "{text:?}"),
            Self::Regex(source) => {
                let mut hashes = String::new();
                while source.contains(&format!("\"{hashes}")) {
                    hashes.push('#');
                }
                write!(f, "r{hashes}\"{source}\"{hashes}")
            }
        }
    }
}

#[derive(Clone, Default)]
pub struct Rule {
    pub comments: Comments,
    pub place: Place,
    pub name_place: Place,
    /// Each `#[cfg(…)]`, whole.
    pub conditions: Vec<String>,
    pub is_inline: bool,
    /// Like `pub(crate)`.
    pub visibility: Option<String>,
    pub name: String,
    pub parameters: Vec<String>,
    /// Once types are inferred, it is one [`TypePart::Text`].
    pub ty: Vec<TypePart>,
    pub alternatives: Vec<Alternative>,
    pub last_comments: Vec<String>,
}

#[derive(Clone)]
pub enum TypePart {
    Text(String),
    /// `#Symbol#`.
    Of(Symbol),
}

impl Rule {
    pub fn known_type(&self) -> Option<&str> {
        if let [TypePart::Text(ty)] = &self.ty[..] { Some(ty) } else { None }
    }

    pub fn position(&self, parameter: &str) -> Option<usize> {
        self.parameters.iter().position(|name| name == parameter)
    }

    /// The outermost symbols, with those of its type.
    pub fn symbols_mut(&mut self) -> impl Iterator<Item = &mut Symbol> {
        let in_type = self.ty.iter_mut().filter_map(|part| match part {
            TypePart::Of(symbol) => Some(symbol),
            TypePart::Text(_) => None,
        });
        in_type.chain(self.alternatives.iter_mut().flat_map(|each| &mut each.symbols))
    }

    /// The symbols of its alternatives, at any depth.
    pub fn all_symbols(&self) -> Vec<&Symbol> {
        let mut all = Vec::new();
        for symbol in self.alternatives.iter().flat_map(|each| &each.symbols) {
            symbol.collect(&mut all);
        }
        all
    }
}

/// Finds rules by name. Under `#[cfg]`, several can share one.
pub struct Index(HashMap<(String, usize), Vec<usize>>);

impl Index {
    pub fn new(rules: &[Rule]) -> Self {
        let mut index = HashMap::<_, Vec<_>>::new();
        for (number, rule) in rules.iter().enumerate() {
            index.entry((rule.name.clone(), rule.parameters.len())).or_default().push(number);
        }
        Self(index)
    }

    /// The rules that a symbol names.
    pub fn of(&self, symbol: &Symbol) -> &[usize] {
        let Kind::Rule(name) = &symbol.kind else { return &[] };
        self.0.get(&(name.clone(), symbol.parts.len())).map_or(&[], Vec::as_slice)
    }
}

#[derive(Clone, Default)]
pub struct Alternative {
    pub comments: Comments,
    pub place: Place,
    pub conditions: Vec<String>,
    pub level: Option<u32>,
    pub side: Option<Side>,
    pub symbols: Vec<Symbol>,
    pub test: Option<Test>,
    pub action: Option<Action>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Left,
    Right,
    None,
    All,
}

/// `if Parameter == "text"`, and its relatives.
#[derive(Clone)]
pub struct Test {
    pub place: Place,
    pub parameter: String,
    pub is_negated: bool,
    pub is_regex: bool,
    pub text: String,
}

#[derive(Clone)]
pub struct Action {
    pub place: Place,
    pub code: String,
    pub is_fallible: bool,
}

#[derive(Clone)]
pub struct Symbol {
    pub kind: Kind,
    /// A macro's arguments, a group's members, or what is repeated.
    pub parts: Vec<Symbol>,
    pub mark: Mark,
    pub place: Place,
    pub starts_line: bool,
}

#[derive(Clone, PartialEq)]
pub enum Kind {
    /// Until names are resolved, any name.
    Rule(String),
    Parameter(String),
    Terminal(Terminal),
    Group,
    /// `?`, `*` or `+`.
    Repeat(char),
    /// `@L`.
    Start,
    /// `@R`.
    End,
    /// `!`.
    Error,
}

#[derive(Clone, PartialEq)]
pub enum Mark {
    Plain,
    /// `<Symbol>`.
    Chosen,
    /// `<pattern:Symbol>`.
    Bound(String),
}

impl Symbol {
    pub fn new(kind: Kind, parts: Vec<Self>, place: &Place) -> Self {
        Self { kind, parts, mark: Mark::Plain, place: place.clone(), starts_line: false }
    }

    pub fn is_location(&self) -> bool {
        matches!(self.kind, Kind::Start | Kind::End)
    }

    pub fn collect<'a>(&'a self, all: &mut Vec<&'a Self>) {
        all.push(self);
        self.parts.iter().for_each(|part| part.collect(all));
    }

    /// Visits the inner symbols first.
    pub fn rewrite<E>(
        &mut self,
        visit: &mut impl FnMut(&mut Self) -> Result<(), E>,
    ) -> Result<(), E> {
        self.parts.iter_mut().try_for_each(|part| part.rewrite(visit))?;
        visit(self)
    }
}

/// The positions of the symbols whose values count: those in `<…>`, or all if there are none.
pub fn selected(symbols: &[Symbol]) -> Vec<usize> {
    let all = symbols.iter().all(|symbol| symbol.mark == Mark::Plain);
    (0..symbols.len()).filter(|&at| all || symbols[at].mark != Mark::Plain).collect()
}

/// None is `()`, one is itself, and several are a tuple.
pub fn tuple(parts: &[String]) -> String {
    if let [only] = parts { only.clone() } else { format!("({})", parts.join(", ")) }
}
