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

/// In a long input, a rule that nests in itself more often than this is printed as one list.
const LONGEST_CHAIN: usize = 8;

/// `productions`, applied in `order`, must derive a sentence from `root`. `words` has the text of each
/// terminal, if there is one. The derivation is left out for a long input, as its size is quadratic.
pub fn print(
    grammar: &Grammar,
    root: RuleId,
    productions: &[ProductionId],
    order: Order,
    words: &[&[u8]],
    is_long: bool,
    out: &mut dyn Write,
) -> io::Result<()> {
    let title = match order {
        Order::Leftmost => "leftmost",
        Order::Rightmost => "rightmost",
    };
    if !is_long {
        writeln!(out, "\n{BOLD}{title} derivation{BOLD:#}\n  {}", grammar.rules[root].name)?;
    }
    let mut nodes = vec![Node { symbol: Symbol::Rule(root), children: 0..0 }];
    // The rules that are still to be replaced, with the next on top.
    let (mut form, mut open) = (vec![0], vec![0]);
    for &id in productions {
        let parent = open.pop().expect("each production replaces a rule");
        let symbols = &grammar.productions[id].symbols;
        let children = nodes.len()..nodes.len() + symbols.len();
        nodes.extend(symbols.iter().map(|&symbol| Node { symbol, children: 0..0 }));
        nodes[parent].children = children.clone();
        let rules = children.clone().filter(|&node| matches!(nodes[node].symbol, Symbol::Rule(_)));
        match order {
            Order::Leftmost => open.extend(rules.rev()),
            Order::Rightmost => open.extend(rules),
        }
        if !is_long {
            let position = form.iter().position(|&node| node == parent).expect("it is in the form");
            form.splice(position..=position, children);
            let symbols: Vec<Symbol> = form.iter().map(|&node| nodes[node].symbol).collect();
            writeln!(out, "⇒ {}", symbols_text(grammar, &symbols))?;
        }
    }
    writeln!(out, "\n{BOLD}parse tree{BOLD:#}")?;
    print_nodes(grammar, &nodes, words, is_long, out)
}

/// Flattens a recursive list. If `node`'s rule nests in itself more than `LONGEST_CHAIN` times, returns
/// the other children of all those nested nodes, in the order of the input.
fn flattened(nodes: &[Node], mut node: usize) -> Option<Vec<usize>> {
    let (mut before, mut after, mut depth) = (Vec::new(), Vec::new(), 0);
    let symbol = nodes[node].symbol;
    while let Some(inner) = nodes[node].children.clone().find(|&n| nodes[n].symbol == symbol) {
        before.extend(nodes[node].children.start..inner);
        after.extend((inner + 1..nodes[node].children.end).rev());
        (node, depth) = (inner, depth + 1);
    }
    before.extend(nodes[node].children.clone().chain(after.into_iter().rev()));
    (depth > LONGEST_CHAIN).then_some(before)
}

fn print_nodes(
    grammar: &Grammar,
    nodes: &[Node],
    words: &[&[u8]],
    is_long: bool,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut words = words.iter();
    // Each entry of `pending` has a node, the length of its parent's margin, the branch to draw on its
    // own line, and what it adds to the margin of its descendants.
    let (mut pending, mut margin) = (vec![(0, 0, "", "")], String::new());
    while let Some((node, inherited, branch, below)) = pending.pop() {
        let Node { symbol, children } = &nodes[node];
        margin.truncate(inherited);
        let (name, flat) =
            (grammar.name(*symbol), is_long.then(|| flattened(nodes, node)).flatten());
        write!(out, "{DIM}{margin}{branch}{DIM:#}{name}")?;
        // A literal's name is its text already.
        if matches!(symbol, Symbol::Terminal(_))
            && let Some(word) =
                words.next().filter(|word| !word.is_empty() && !name.ends_with(['"', '\'']))
        {
            let escape =
                |c: char| if c.is_control() { c.escape_debug().collect() } else { c.to_string() };
            write!(
                out,
                " {}",
                String::from_iter(String::from_utf8_lossy(word).chars().map(escape))
            )?;
        }
        writeln!(out, "{}", if flat.is_some() { " (flattened)" } else { "" })?;
        margin += below;
        if children.is_empty() && matches!(symbol, Symbol::Rule(_)) {
            writeln!(out, "{DIM}{margin}└─ {DIM:#}ε")?;
        }
        let children = flat.unwrap_or_else(|| children.clone().collect());
        for &child in children.iter().rev() {
            let (branch, below) = if children.last() == Some(&child) {
                ("└─ ", "   ")
            } else {
                ("├─ ", "│  ")
            };
            pending.push((child, margin.len(), branch, below));
        }
    }
    Ok(())
}
