//! Draws derivations as brackets under their symbols, in the order in which they are reduced.
//!
//! ```text
//!         e "+" e • "*" e
//! reduce  └─ e ─┘
//!         └───── e ─────┘
//! shift         └── e ──┘
//!         └───── e ─────┘
//! ```

use super::text::{WIDTH, pad, width};
use super::{Derivation, Step};
use crate::grammar::{Grammar, RuleId};

/// The columns for "reduce" and "shift".
const MARGIN: usize = 8;
/// The most brackets for one derivation.
const MAX_ROWS: usize = 8;

/// The nodes that cover the same leaves.
struct Bracket {
    /// `first` and `last` are positions among the leaves, counting the `•` as one. If the bracket is
    /// `empty`, both are the position of the next leaf.
    first: usize,
    last: usize,
    empty: bool,
    at_dot: bool,
    /// Innermost first.
    rules: Vec<RuleId>,
}

/// The leaves that `derivations` share, then the brackets of each, headed by its action.
pub(super) fn draw(grammar: &Grammar, derivations: &[Derivation], actions: &[&str]) -> Vec<String> {
    let mut words = Vec::new();
    let leaves = derivations[0].leaves();
    for leaf in &leaves {
        words.push(leaf.map_or("•", |symbol| grammar.name(symbol)));
    }
    let dot = leaves.iter().position(Option::is_none).unwrap_or(0);
    let mut trees = Vec::new();
    for derivation in derivations {
        trees.push(brackets(grammar, derivation, dot));
    }
    let (mut line, mut columns) = lay_out(&words, &vec![true; words.len()]);
    // If the line is too long, first elide the symbols inside brackets, and then those far from the
    // `•`.
    let mut reach = words.len().min(WIDTH / 2);
    while width(&line) > WIDTH - 2 && reach > 0 {
        let mut kept = vec![false; words.len() + 1];
        for tree in &trees {
            for bracket in tree {
                (kept[bracket.first], kept[bracket.last]) = (true, true);
            }
        }
        for (leaf, kept) in kept.iter_mut().enumerate() {
            *kept = leaf.abs_diff(dot) <= 1 || *kept && leaf.abs_diff(dot) <= reach;
        }
        (line, columns) = lay_out(&words, &kept);
        reach -= 1;
    }
    let mut lines = vec![line];
    for (side, tree) in trees.iter().enumerate() {
        for (number, bracket) in tree.iter().enumerate() {
            let mut line = if number == 0 { actions[side].to_owned() } else { String::new() };
            if tree.len() <= MAX_ROWS || number < MAX_ROWS - 2 || number + 1 == tree.len() {
                row(grammar, bracket, &columns, &mut line);
            } else if number == MAX_ROWS - 2 {
                pad(&mut line, MARGIN);
                line += &format!("… {} more", tree.len() - MAX_ROWS + 1);
            } else {
                continue;
            }
            lines.push(line);
        }
    }
    lines
}

/// The line, with `…` for the words that are not kept, and where each word starts and ends in it.
fn lay_out(words: &[&str], kept: &[bool]) -> (String, Vec<(usize, usize)>) {
    let (mut line, mut columns) = (" ".repeat(MARGIN - 1), Vec::new());
    let (mut start, mut end) = (0, MARGIN - 1);
    for (index, &word) in words.iter().enumerate() {
        if kept[index] || index == 0 || kept[index - 1] {
            let word = if kept[index] { word } else { "…" };
            line.push(' ');
            line += word;
            (start, end) = (end + 1, end + 1 + width(word));
        }
        columns.push((start, end));
    }
    columns.push((end + 1, end + 1));
    (line, columns)
}

fn brackets(grammar: &Grammar, derivation: &Derivation, dot: usize) -> Vec<Bracket> {
    let (mut brackets, mut open, mut next): (Vec<Bracket>, _, _) = (Vec::new(), Vec::new(), 0);
    let mut just_closed = false;
    for &step in &derivation.steps {
        match step {
            Step::Open(production) => open.push((grammar.productions[production].rule, next)),
            Step::Leaf(_) | Step::Dot => next += 1,
            Step::Close => {
                let (rule, mut first) = open.pop().expect("an open node");
                first += usize::from(first == dot);
                let end = next - usize::from(next == dot + 1);
                let empty = first >= end;
                let (first, last) = if empty { (end, end) } else { (first, end - 1) };
                match brackets.last_mut() {
                    Some(_) if rule == RuleId::ACCEPT => {}
                    Some(inner)
                        if just_closed
                            && (inner.first, inner.last, inner.empty) == (first, last, empty) =>
                    {
                        inner.rules.push(rule);
                    }
                    _ => brackets.push(Bracket {
                        first,
                        last,
                        empty,
                        at_dot: end == dot,
                        rules: vec![rule],
                    }),
                }
            }
        }
        just_closed = matches!(step, Step::Close);
    }
    brackets
}

fn row(grammar: &Grammar, bracket: &Bracket, columns: &[(usize, usize)], line: &mut String) {
    let name = |index: usize| &grammar.rules[bracket.rules[index]].name;
    let mut label = match bracket.rules.len() {
        1 => name(0).clone(),
        2 => format!("{} → {}", name(1), name(0)),
        count => format!("{} → … → {}", name(count - 1), name(0)),
    };
    let (mut start, end) = (columns[bracket.first].0, columns[bracket.last].1);
    let mut span = end - start;
    if bracket.empty {
        // Under the `•`, or else under the gap where the rule stands.
        (start, span) = (start - usize::from(!bracket.at_dot), 1);
        label += " → ε";
    }
    let inside = width(&label) + 4 <= span;
    let shape = if inside {
        let dashes = span - width(&label) - 4;
        format!("└{} {label} {}┘", "─".repeat(dashes / 2), "─".repeat(dashes - dashes / 2))
    } else if span == 1 {
        "╵".to_owned()
    } else {
        format!("└{}┘", "─".repeat(span - 2))
    };
    let fits_after = start + span + 1 + width(&label) <= WIDTH - 2;
    if !inside && !fits_after && start > MARGIN + width(&label) {
        pad(line, start - 1 - width(&label));
        *line += &format!("{label} {shape}");
        return;
    }
    pad(line, start);
    *line += &shape;
    if !inside {
        *line += &format!(" {}", if fits_after { &label } else { name(0) });
    }
}
