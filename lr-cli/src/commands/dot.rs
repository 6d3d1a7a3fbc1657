//! `states --format dot`: the automaton for Graphviz.

use super::states::Listing;
use crate::analysis::{conflicts_of, transitions};
use crate::failure::Failure;
use crate::load::Loaded;
use std::io::Write;

pub fn print(loaded: &Loaded, picked: &[u32], out: &mut dyn Write) -> Result<(), Failure> {
    let built = loaded.require()?;
    let listing = Listing::new(built, picked)?;
    writeln!(out, "digraph \"{}\" {{", escaped(&loaded.name))?;
    writeln!(out, "  rankdir=LR")?;
    writeln!(out, "  node [shape=box, fontname=monospace]\n  edge [fontname=monospace]")?;
    for &id in &listing.states {
        let state = &built.table.states[id];
        let mut label = format!("{}\\n", id.0);
        for (item, lookaheads) in listing.items(id) {
            label += &escaped(format!("{item}  {lookaheads}").trim_end());
            label += "\\l";
        }
        let forks = built.table.forks_of(id);
        for fork in forks {
            let name = escaped(&built.grammar.terminals[fork.terminal].name);
            label += &format!("conflict on {name} that #[glr] allows\\l");
        }
        let conflict = match (conflicts_of(&built.table, id), forks) {
            ([], []) => "",
            ([], _) => ", color=blue",
            _ => ", color=red",
        };
        let accepts = if state.accepts { ", peripheries=2" } else { "" };
        writeln!(out, "  {} [label=\"{label}\"{conflict}{accepts}]", id.0)?;
        for (symbol, target) in transitions(state) {
            let name = escaped(built.grammar.name(symbol));
            writeln!(out, "  {} -> {} [label=\"{name}\"]", id.0, target.0)?;
        }
    }
    Ok(writeln!(out, "}}")?)
}

/// Graphviz expands both backslash sequences and HTML entities in a quoted string.
fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
