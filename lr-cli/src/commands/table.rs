//! `table`: ACTION and GOTO, or the predictive table, as textbooks print them.

use crate::analysis::ll1::Predictions;
use crate::analysis::{
    columns, conflicts_of, conflicts_text, forks_text, number, productions, rules, symbols_text,
};
use crate::terminal::grid::{self, Cell};
use crate::terminal::{BAD, counted};
use lr_core::automaton::StateId;
use lr_core::collections::IdVec;
use lr_core::grammar::{RuleId, TerminalId};
use lr_core::pipeline::Built;
use lr_core::table::Table;
use std::io::{self, Write};

pub fn print(built: &Built, out: &mut dyn Write) -> io::Result<()> {
    let Built { grammar, table, .. } = built;
    let width = grammar.productions.len().to_string().len();
    for id in productions(grammar) {
        writeln!(out, "{:width$}  {}", number(id), grammar.production_text(id))?;
    }
    writeln!(out)?;
    let terminals = columns(grammar);
    let mut header = vec!["state"];
    header.extend(terminals.iter().map(|&id| grammar.terminals[id].name.as_str()));
    header.extend(rules(grammar).map(|id| grammar.rules[id].name.as_str()));
    let rows = table.states.ids().map(|id| {
        let mut actions = actions(table, id, grammar.terminals.len());
        let mut gotos = IdVec::<RuleId, Cell>::filled(Cell::default(), grammar.rules.len());
        for &(rule, target) in &table.states[id].gotos {
            gotos[rule].text = target.0.to_string();
        }
        let actions = terminals.iter().map(|&terminal| std::mem::take(&mut actions[terminal]));
        let gotos = gotos.into_values().into_iter().skip(1);
        [id.0.to_string().into()].into_iter().chain(actions).chain(gotos).collect()
    });
    grid::print(out, &header, &[1, 1 + terminals.len()], rows)?;
    if !table.conflicts.is_empty() {
        let conflicts = conflicts_text(table);
        writeln!(
            out,
            "\n{BAD}{conflicts}{BAD:#}, marked with /. The parser takes the first entry."
        )?;
    }
    if !table.forks.is_empty() {
        writeln!(out, "\n{}, marked with |. The parser follows every entry.", forks_text(table))?;
    }
    Ok(())
}

/// One row of ACTION.
fn actions(table: &Table, id: StateId, terminals: usize) -> IdVec<TerminalId, Cell> {
    let (state, mut cells) = (&table.states[id], IdVec::filled(Cell::default(), terminals));
    let mut add = |terminal: TerminalId, entry: &str| {
        let text: &mut String = &mut cells[terminal].text;
        text.push_str(if text.is_empty() { "" } else { "/" });
        text.push_str(entry);
    };
    table.rows[id].errors.iter().for_each(|&terminal| add(terminal, "err"));
    if state.accepts {
        add(TerminalId::END, "acc");
    }
    state.shifts.iter().for_each(|&(terminal, target)| add(terminal, &format!("s{}", target.0)));
    for reduction in &state.reductions {
        let entry = format!("r{}", number(reduction.production));
        reduction.lookaheads.iter().for_each(|terminal| add(terminal, &entry));
    }
    for conflict in conflicts_of(table, id) {
        cells[conflict.terminal].style = BAD;
    }
    for fork in table.forks_of(id) {
        let cell = &mut cells[fork.terminal];
        cell.text = cell.text.replace('/', "|");
    }
    cells
}

pub fn print_predictive(
    Built { grammar, sets, .. }: &Built,
    out: &mut dyn Write,
) -> io::Result<()> {
    let (predictions, terminals) = (Predictions::new(grammar, sets), columns(grammar));
    let mut header = vec!["rule"];
    header.extend(terminals.iter().map(|&id| grammar.terminals[id].name.as_str()));
    let rows = rules(grammar).map(|rule| {
        let cells = terminals.iter().map(|&terminal| {
            let entries = predictions.entries(rule, terminal);
            let bodies =
                entries.iter().map(|&id| symbols_text(grammar, &grammar.productions[id].symbols));
            let text = bodies.collect::<Vec<_>>().join(" / ");
            if entries.len() > 1 { Cell::styled(text, BAD) } else { text.into() }
        });
        [grammar.rules[rule].name.as_str().into()].into_iter().chain(cells).collect()
    });
    // An entry has spaces in it, so a vertical line must separate every two columns.
    grid::print(out, &header, &Vec::from_iter(1..header.len()), rows)?;
    if let cells @ 1.. = predictions.double_entries() {
        let cells = counted(cells, "cell");
        writeln!(out, "\n{BAD}{cells} with more than one entry{BAD:#}, marked with /.")?;
    }
    Ok(())
}
