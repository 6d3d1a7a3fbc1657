//! A context-free grammar in plain BNF, and what follows from it alone.
//!
//! From here on nothing knows Rust's syntax: each part points back at its source by [`Origin`].

pub mod checks;
mod precedence;
mod sets;
mod useless;

pub use precedence::{Decision, Outcome, Reason, compare};
pub use sets::Sets;
pub use useless::{Shortest, cycle, reachable, shortest};

use crate::collections::{IdSet, IdVec, id};
use crate::diagnostic::Origin;

id! {
    /// A terminal.
    TerminalId
}
id! {
    /// A nonterminal.
    RuleId
}
id! {
    /// One alternative of a rule. In a reduce/reduce conflict the lower id wins.
    ProductionId
}

impl TerminalId {
    /// The end of the input. It stands only in the productions of [`RuleId::ACCEPT`].
    pub const END: Self = Self(0);
    /// yacc's `error`.
    pub const ERROR: Self = Self(1);
}

impl RuleId {
    /// The augmented rule, with one production `S $` for each start symbol `S`.
    pub const ACCEPT: Self = Self(0);
}

pub type TerminalSet = IdSet<TerminalId>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    Terminal(TerminalId),
    Rule(RuleId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
    NonAssoc,
    /// `level`, Bison's `%precedence`: a tie stays a conflict.
    Unspecified,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Precedence {
    /// Higher binds tighter.
    pub level: u32,
    pub associativity: Associativity,
}

/// One line of precedence, as it is declared.
#[derive(Clone, Debug, PartialEq)]
pub struct Level {
    pub associativity: Associativity,
    pub members: Vec<Member>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Member {
    Terminal(TerminalId),
    /// A name that is no terminal, and exists only to be used in `#[prec]`.
    Name(String),
}

#[derive(Clone, Debug)]
pub struct Terminal {
    /// As a rule would write it: `NUM`, `"+"` or `'+'`.
    pub name: String,
    pub precedence: Option<Precedence>,
    pub origin: Origin,
}

#[derive(Clone, Debug)]
pub struct Rule {
    /// As the user wrote it: `expr`, `list<expr, ",">`, `x?`.
    pub name: String,
    /// In ascending order.
    pub productions: Vec<ProductionId>,
    /// Made for `?`, `*`, `+`, a group, a built-in list or a mid-rule action: the user has no
    /// definition of it to edit.
    pub generated: bool,
    pub origin: Origin,
}

#[derive(Clone, Debug)]
pub struct Production {
    pub rule: RuleId,
    pub symbols: Vec<Symbol>,
    /// The precedence that counts. The front end has already taken it from `#[prec]` or the last
    /// terminal.
    pub precedence: Option<Precedence>,
    /// The terminal from which the production takes its precedence, even if that terminal has none.
    /// `None` if `#[prec]` gives the precedence, or if there is no such terminal.
    pub ranked_by: Option<TerminalId>,
    /// The terminals that are shifted wherever this production could be reduced instead.
    pub prefer_shift: Vec<TerminalId>,
    /// The place of the alternative. All productions that inlining makes of one alternative share it.
    pub origin: Origin,
    /// One for each of `symbols`.
    pub symbol_origins: Vec<Origin>,
    /// The rules with a `#[name]` that were inlined here, outermost first, and where each starts.
    pub named_parts: Vec<(u32, RuleId)>,
    /// The `#[error]` of each alternative that was inlined here, and then the production's own.
    pub mistakes: Vec<Mistake>,
    /// The `#[glr]` that allows the conflicts in which it could be reduced.
    pub mark: Option<Mark>,
    /// `#[priority]`: of two readings of one stretch in one rule, the higher wins.
    pub priority: u16,
    /// The sum of the priorities of the other alternatives that were inlined here.
    pub inlined_priority: u32,
    /// If anything was inlined here, the symbols of the alternative as they are written.
    pub written: Vec<String>,
}

/// A `#[glr]`.
#[derive(Clone, Copy, Debug)]
pub struct Mark {
    pub origin: Origin,
    /// Whether `#[allow(ambiguity)]` accompanies the mark.
    pub allows_ambiguity: bool,
}

/// An alternative with `#[error]`, as a part of a production.
#[derive(Clone, Debug)]
pub struct Mistake {
    /// The positions of the symbols that it covers.
    pub symbols: std::ops::Range<usize>,
    pub message: String,
}

impl Production {
    /// Whether its mark has `#[allow(ambiguity)]`.
    pub fn allows_ambiguity(&self) -> bool {
        self.mark.is_some_and(|mark| mark.allows_ambiguity)
    }

    /// A production without precedence, whose symbols all point at `origin`.
    pub fn new(rule: RuleId, symbols: Vec<Symbol>, origin: Origin) -> Self {
        let symbol_origins = vec![origin; symbols.len()];
        let (prefer_shift, named_parts) = (Vec::new(), Vec::new());
        Self {
            rule,
            symbols,
            precedence: None,
            ranked_by: None,
            prefer_shift,
            origin,
            symbol_origins,
            named_parts,
            mistakes: Vec::new(),
            mark: None,
            priority: 0,
            inlined_priority: 0,
            written: Vec::new(),
        }
    }

    /// What it adds to the sum of the priorities within a reading.
    pub fn weight(&self) -> u32 {
        self.inlined_priority.saturating_add(self.priority.into())
    }

    /// The terminal that gives a production its precedence by default.
    pub fn last_terminal(&self) -> Option<TerminalId> {
        self.symbols.iter().rev().find_map(|symbol| match symbol {
            Symbol::Terminal(terminal) => Some(*terminal),
            Symbol::Rule(_) => None,
        })
    }
}

/// A production with a position in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Item {
    pub production: ProductionId,
    /// How many symbols stand before the `•`.
    pub dot: u32,
}

#[derive(Clone, Debug)]
pub struct Grammar {
    pub terminals: IdVec<TerminalId, Terminal>,
    pub rules: IdVec<RuleId, Rule>,
    pub productions: IdVec<ProductionId, Production>,
    /// Loosest first. The first is level 1.
    pub levels: Vec<Level>,
}

impl Default for Grammar {
    /// A grammar that has only [`TerminalId::END`], [`TerminalId::ERROR`] and [`RuleId::ACCEPT`].
    fn default() -> Self {
        let mut grammar = Self {
            terminals: IdVec::new(),
            rules: IdVec::new(),
            productions: IdVec::new(),
            levels: Vec::new(),
        };
        grammar.add_terminal("$", Origin::GRAMMAR);
        grammar.add_terminal("error", Origin::GRAMMAR);
        let accept = grammar.add_rule("$accept", Origin::GRAMMAR);
        grammar.rules[accept].generated = true;
        grammar
    }
}

impl Grammar {
    pub fn add_terminal(&mut self, name: impl Into<String>, origin: Origin) -> TerminalId {
        self.terminals.push(Terminal { name: name.into(), precedence: None, origin })
    }

    pub fn add_rule(&mut self, name: impl Into<String>, origin: Origin) -> RuleId {
        let name = name.into();
        self.rules.push(Rule { name, productions: Vec::new(), generated: false, origin })
    }

    pub fn add_production(&mut self, production: Production) -> ProductionId {
        let rule = production.rule;
        let id = self.productions.push(production);
        self.rules[rule].productions.push(id);
        id
    }

    /// Adds a line of precedence that binds tighter than all before it.
    pub fn add_level(&mut self, level: Level) -> Precedence {
        let (number, associativity) = (self.levels.len() as u32 + 1, level.associativity);
        let precedence = Precedence { level: number, associativity };
        for member in &level.members {
            if let Member::Terminal(terminal) = *member {
                self.terminals[terminal].precedence = Some(precedence);
            }
        }
        self.levels.push(level);
        precedence
    }

    /// Gives a production the precedence of `terminal`.
    pub fn rank(&self, production: &mut Production, terminal: Option<TerminalId>) {
        production.ranked_by = terminal;
        production.precedence = terminal.and_then(|terminal| self.terminals[terminal].precedence);
    }

    /// Makes `rule` a start symbol. Call it after the last [`Self::add_production`], so that a
    /// production's id is its number in Bison and in textbooks, less one.
    pub fn add_start(&mut self, rule: RuleId) {
        let symbols = vec![Symbol::Rule(rule), Symbol::Terminal(TerminalId::END)];
        self.add_production(Production::new(RuleId::ACCEPT, symbols, self.rules[rule].origin));
    }

    /// The start symbols. The automaton starts the `n`th in its state `n`.
    pub fn starts(&self) -> impl Iterator<Item = RuleId> + '_ {
        let productions = self.rules[RuleId::ACCEPT].productions.iter();
        productions.filter_map(|&id| match self.productions[id].symbols[0] {
            Symbol::Rule(rule) => Some(rule),
            Symbol::Terminal(_) => None,
        })
    }

    pub fn empty_terminal_set(&self) -> TerminalSet {
        TerminalSet::new(self.terminals.len())
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => &self.terminals[terminal].name,
            Symbol::Rule(rule) => &self.rules[rule].name,
        }
    }

    fn names(&self, symbols: &[Symbol]) -> Vec<&str> {
        let mut names = Vec::new();
        for &symbol in symbols {
            names.push(self.name(symbol));
        }
        names
    }

    /// The symbols of a production's alternative, as they are written.
    pub fn written_symbols(&self, production: &Production) -> Vec<String> {
        if !production.written.is_empty() {
            return production.written.clone();
        }
        self.names(&production.symbols).into_iter().map(str::to_owned).collect()
    }

    /// The symbols after the `•`.
    pub fn rest(&self, item: Item) -> &[Symbol] {
        &self.productions[item.production].symbols[item.dot as usize..]
    }

    /// The symbol just after the `•`.
    pub fn next_symbol(&self, item: Item) -> Option<Symbol> {
        self.rest(item).first().copied()
    }

    /// Like `expr → expr • "+" term`.
    pub fn item_text(&self, item: Item) -> String {
        let production = &self.productions[item.production];
        let mut words = self.names(&production.symbols);
        words.insert(item.dot as usize, "•");
        format!("{} → {}", self.rules[production.rule].name, words.join(" "))
    }

    /// Like `expr → expr "+" term`, or `list → ε`.
    pub fn production_text(&self, id: ProductionId) -> String {
        let production = &self.productions[id];
        let words = self.names(&production.symbols);
        let body = if words.is_empty() { "ε".to_owned() } else { words.join(" ") };
        format!("{} → {body}", self.rules[production.rule].name)
    }
}
