//! `states`: each item set with its lookaheads, its actions, and what precedence decided.

use crate::analysis::lookaheads::ItemLookaheads;
use crate::analysis::{self, glr, names, number};
use crate::failure::Failure;
use crate::terminal::{BAD, BOLD, DIM, abridged, counted, progress};
use lr_core::automaton::StateId;
use lr_core::grammar::{Grammar, Item, ProductionId, TerminalSet};
use lr_core::pipeline::Built;
use lr_core::table::{Action, Conflict};
use std::io::{self, Write};
use unicode_width::UnicodeWidthStr;

/// The most predicted items and lookaheads that are listed without `--state`. Listed in full,
/// PostgreSQL's states would take gigabytes.
const MOST_PREDICTED: usize = 40;
const MOST_LOOKAHEADS: usize = 16;

/// The states that a call shows, and the text of their items.
pub struct Listing<'a> {
    built: &'a Built,
    lookaheads: Option<ItemLookaheads<'a>>,
    pub states: Vec<StateId>,
    in_full: bool,
}

impl<'a> Listing<'a> {
    pub fn new(built: &'a Built, picked: &[u32]) -> Result<Self, Failure> {
        let count = built.table.states.len();
        if let Some(state) = picked.iter().find(|&&state| state as usize >= count) {
            let last = count - 1;
            return Err(Failure::Call(format!("there is no state {state}; the last is {last}")));
        }
        let in_full = !picked.is_empty();
        let states = match in_full {
            true => picked.iter().map(|&state| StateId(state)).collect(),
            false => built.table.states.ids().collect(),
        };
        let lookaheads = progress::showing("finding lookaheads", || ItemLookaheads::new(built));
        Ok(Self { built, lookaheads, states, in_full })
    }

    /// Each item of a state, the kernel first, with its lookaheads in brackets if it has any.
    pub fn items(&self, id: StateId) -> Vec<(String, String)> {
        let Built { grammar, sets, table, .. } = self.built;
        let state = &table.states[id];
        let mut items = state.items(grammar, sets);
        let predicted = items.len() - state.kernel.len();
        let cut = !self.in_full && predicted > MOST_PREDICTED;
        items.truncate(if cut { state.kernel.len() } else { items.len() });
        let line = |&item: &Item| {
            let set = self.lookaheads.as_ref().map(|all| all.of(id, item));
            let set = set.filter(|set| !set.is_empty()).map(|set| format!("[{}]", self.list(&set)));
            (grammar.item_text(item), set.unwrap_or_default())
        };
        let rest =
            cut.then(|| (format!("and {}", counted(predicted, "predicted item")), String::new()));
        items.iter().map(line).chain(rest).collect()
    }

    fn list(&self, set: &TerminalSet) -> String {
        let most = if self.in_full { usize::MAX } else { MOST_LOOKAHEADS };
        abridged(names(&self.built.grammar, set), ", ", most)
    }
}

pub fn print(built: &Built, picked: &[u32], out: &mut dyn Write) -> Result<(), Failure> {
    let listing = Listing::new(built, picked)?;
    let used = analysis::used_terminals(&built.grammar);
    for (position, &id) in listing.states.iter().enumerate() {
        writeln!(out, "{}{BOLD}state {}{BOLD:#}", if position == 0 { "" } else { "\n" }, id.0)?;
        print_pairs(&listing.items(id), out)?;
        writeln!(out)?;
        print_pairs(&actions(&listing, id, &used), out)?;
        for decision in &built.table.rows[id].decisions {
            let text = analysis::decision_text(&built.grammar, decision);
            writeln!(out, "  {DIM}settled on {text}{DIM:#}")?;
        }
        for conflict in analysis::conflicts_of(&built.table, id) {
            writeln!(out, "  {BAD}conflict{BAD:#} on {}", conflict_text(built, conflict))?;
        }
        for fork in built.table.forks_of(id) {
            writeln!(
                out,
                "  {BOLD}conflict that #[glr] allows{BOLD:#} on {}",
                fork_text(built, fork)
            )?;
        }
    }
    Ok(())
}

fn print_pairs(pairs: &[(String, String)], out: &mut dyn Write) -> io::Result<()> {
    let widths = pairs.iter().filter(|pair| !pair.1.is_empty()).map(|pair| pair.0.width());
    let column = widths.filter(|&width| width <= 60).max().unwrap_or(0);
    for (left, right) in pairs {
        let padding = if right.is_empty() { 0 } else { column.saturating_sub(left.width()) + 2 };
        writeln!(out, "  {left}{:padding$}{right}", "")?;
    }
    Ok(())
}

fn actions(listing: &Listing<'_>, id: StateId, used: &TerminalSet) -> Vec<(String, String)> {
    let Built { grammar, table, .. } = listing.built;
    let state = &table.states[id];
    let mut actions = Vec::from_iter(state.accepts.then(|| ("$".to_owned(), "accept".to_owned())));
    for &(terminal, target) in &state.shifts {
        actions.push((grammar.terminals[terminal].name.clone(), format!("shift {}", target.0)));
    }
    for reduction in &state.reductions {
        let mut lookaheads = reduction.lookaheads.clone();
        lookaheads.intersect_with(used);
        if !lookaheads.is_empty() {
            actions.push((listing.list(&lookaheads), reduce_text(grammar, reduction.production)));
        }
    }
    for &(rule, target) in &state.gotos {
        actions.push((grammar.rules[rule].name.clone(), format!("goto {}", target.0)));
    }
    actions
}

fn fork_text(built: &Built, fork: &Conflict) -> String {
    let actions = glr::actions(&built.table, fork.state, fork.terminal);
    if actions.len() == 1 {
        return conflict_text(built, fork);
    }
    let text = |action| match action {
        Action::Reduce(production) => format!("reduce {}", number(production)),
        Action::Accept => "accept".to_owned(),
        Action::Shift(_) | Action::Error => "shift".to_owned(),
    };
    let actions = Vec::from_iter(actions.into_iter().map(text)).join(" or ");
    format!("{}: {actions}; the parser follows each", built.grammar.terminals[fork.terminal].name)
}

pub fn reduce_text(grammar: &Grammar, production: ProductionId) -> String {
    format!("reduce {}: {}", number(production), grammar.production_text(production))
}

fn conflict_text(Built { grammar, table, .. }: &Built, conflict: &Conflict) -> String {
    let shift = conflict.shift.then(|| "shift".to_owned());
    let reductions = conflict.reductions.iter().map(|&id| format!("reduce {}", number(id)));
    let choices: Vec<String> = shift.into_iter().chain(reductions).collect();
    let taken = match table.action(conflict.state, conflict.terminal) {
        Action::Shift(_) => "shifts".to_owned(),
        Action::Reduce(production) => format!("reduces {}", number(production)),
        Action::Accept => "accepts".to_owned(),
        Action::Error => "reports an error".to_owned(),
    };
    let terminal = &grammar.terminals[conflict.terminal].name;
    format!("{terminal}: {}; the parser {taken}", choices.join(" or "))
}
