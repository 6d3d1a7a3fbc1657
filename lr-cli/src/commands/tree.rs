//! Prints the derivation and the parse tree at the end of a trace.

use crate::analysis::symbols_text;
use crate::terminal::{BOLD, DIM};
use lr_core::grammar::{Grammar, ProductionId, RuleId, Symbol};
use std::io::{self, Write};
use std::ops::Range;

/// Which rule of a sentential form is replaced next.
#[derive(Clone, Copy)]
pub enum Order {
    Leftmost,
    Rightmost,
}

struct Node {
    symbol: Symbol,
    children: Range<usize>,
}

/// `productions`, applied in `order`, must derive a sentence from `root`.
pub fn print(
    grammar: &Grammar,
    root: RuleId,
    productions: &[ProductionId],
    order: Order,
    out: &mut dyn Write,
) -> io::Result<()> {
    let title = match order {
        Order::Leftmost => "leftmost",
        Order::Rightmost => "rightmost",
    };
    writeln!(out, "\n{BOLD}{title} derivation{BOLD:#}\n  {}", grammar.rules[root].name)?;
    let mut nodes = vec![Node { symbol: Symbol::Rule(root), children: 0..0 }];
    let mut form = vec![0];
    for &id in productions {
        let is_rule = |&node: &usize| matches!(nodes[node].symbol, Symbol::Rule(_));
        let position = match order {
            Order::Leftmost => form.iter().position(is_rule),
            Order::Rightmost => form.iter().rposition(is_rule),
        };
        let position = position.expect("each production replaces a rule");
        let symbols = &grammar.productions[id].symbols;
        let children = nodes.len()..nodes.len() + symbols.len();
        nodes.extend(symbols.iter().map(|&symbol| Node { symbol, children: 0..0 }));
        nodes[form[position]].children = children.clone();
        form.splice(position..=position, children);
        let symbols: Vec<Symbol> = form.iter().map(|&node| nodes[node].symbol).collect();
        writeln!(out, "⇒ {}", symbols_text(grammar, &symbols))?;
    }
    writeln!(out, "\n{BOLD}parse tree{BOLD:#}")?;
    print_nodes(grammar, &nodes, out)
}

fn print_nodes(grammar: &Grammar, nodes: &[Node], out: &mut dyn Write) -> io::Result<()> {
    // Each node still to come: how much of `margin` is its parent's, and what it adds for its own
    // line and for those below.
    let (mut pending, mut margin) = (vec![(0, 0, "", "")], String::new());
    while let Some((node, inherited, branch, below)) = pending.pop() {
        let Node { symbol, children } = &nodes[node];
        margin.truncate(inherited);
        writeln!(out, "{DIM}{margin}{branch}{DIM:#}{}", grammar.name(*symbol))?;
        margin += below;
        if children.is_empty() && matches!(symbol, Symbol::Rule(_)) {
            writeln!(out, "{DIM}{margin}└─ {DIM:#}ε")?;
        }
        for child in children.clone().rev() {
            let (branch, below) =
                if child + 1 == children.end { ("└─ ", "   ") } else { ("├─ ", "│  ") };
            pending.push((child, margin.len(), branch, below));
        }
    }
    Ok(())
}
