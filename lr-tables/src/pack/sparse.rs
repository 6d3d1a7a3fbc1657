//! The layout for large grammars. A state has a default action, and shares a *template* with similar
//! states: a dense row of actions, unrelated to the templates of the grammar language. Only the cells
//! in which the state differs from its template go in the comb. A rule has a default goto, and its
//! other gotos go in the comb.

use super::comb::{Comb, Tooth};
use super::encoding::{Codes, DEFAULT, Gotos, Layout, bytes};
use super::fuse::{Fused, Node};
use crate::collections::{Id, IdVec};
use crate::grammar::{Grammar, RuleId};

/// A row with fewer actions than this is not compared with the templates.
const MIN_SHARED: usize = 12;

/// The most templates, which keeps the search for the nearest one linear in the table.
const MAX_TEMPLATES: usize = 200;

/// A row stores its template's offset in units of this many cells. An index would have to be
/// multiplied by the width at run time.
const TEMPLATE_UNIT: usize = 4;

pub(super) fn pack(
    grammar: &Grammar,
    fused: &Fused,
    codes: Codes,
) -> (Layout, IdVec<RuleId, Gotos>) {
    let width = grammar.terminals.len() + 1;
    let mut templates = Templates::new(width.next_multiple_of(TEMPLATE_UNIT));
    let mut comb = Comb::default();
    let rows: Vec<(usize, usize)> = (fused.nodes.values().iter())
        .map(|node| {
            let (template, teeth) = templates.share(node, codes);
            (template * templates.width / TEMPLATE_UNIT, comb.add(&teeth, width))
        })
        .collect();

    let mut columns: IdVec<RuleId, Vec<(u16, u16)>> =
        IdVec::filled(Vec::new(), grammar.rules.len());
    for (id, node) in fused.nodes.iter() {
        for &(rule, step) in &node.gotos {
            columns[rule].push((id.0 as u16, codes.of(step)));
        }
    }
    let mut votes = vec![0; codes.reduce.into()];
    let columns: Vec<(u16, usize)> = (columns.values().iter())
        .map(|column| {
            let default = most_common(column, &mut votes);
            let others = column.iter().filter(|goto| goto.1 != default);
            let teeth: Vec<Tooth> = others.map(|&(state, code)| Tooth::new(state, code)).collect();
            (default, comb.add(&teeth, column.last().map_or(0, |last| usize::from(last.0) + 1)))
        })
        .collect();

    let (comb, bases) = comb.pack();
    let mut records = Vec::new();
    for (node, (template, vector)) in fused.nodes.values().iter().zip(rows) {
        let (base, default) = (bases[vector], codes.of(node.default));
        records.extend_from_slice(&[base as u16, (base >> 16) as u16, template as u16, default]);
    }
    let gotos = columns.iter().map(|&(default, vector)| Gotos { place: bases[vector], default });
    let (rows, templates) = (bytes(&records), bytes(&templates.cells));
    (Layout::Sparse { rows, templates, comb: bytes(&comb) }, gotos.collect())
}

/// The most frequent code in `column`. `votes` is scratch space, which is all zero before and after.
fn most_common(column: &[(u16, u16)], votes: &mut [u32]) -> u16 {
    let mut best = (0, DEFAULT);
    for &(_, code) in column {
        votes[usize::from(code)] += 1;
        if votes[usize::from(code)] > best.0 {
            best = (votes[usize::from(code)], code);
        }
    }
    for &(_, code) in column {
        votes[usize::from(code)] = 0;
    }
    best.1
}

struct Templates {
    width: usize,
    /// The cells of all templates, one template after another. The first template is empty.
    cells: Vec<u16>,
    /// How many actions each template has.
    sizes: Vec<usize>,
    /// The actions of the node that is being packed, as a dense row.
    row: Box<[u16]>,
}

impl Templates {
    fn new(width: usize) -> Self {
        let row: Box<[u16]> = vec![DEFAULT; width].into();
        Self { width, cells: row.to_vec(), sizes: vec![0], row }
    }

    /// Chooses or adds a template for the node. Returns its index, and the comb entries for the cells
    /// in which the node differs from it.
    fn share(&mut self, node: &Node, codes: Codes) -> (usize, Vec<Tooth>) {
        let (actions, mut i) = (node.actions.as_slice(), 0);
        if actions.len() < MIN_SHARED {
            return (
                0,
                actions.iter().map(|&(t, step)| Tooth::new(t.0 as u16, codes.of(step))).collect(),
            );
        }
        self.row.fill(DEFAULT);
        while i < actions.len() {
            self.row[actions[i].0.0 as usize] = codes.of(actions[i].1);
            i += 1;
        }
        let (nearest, differences) = self.nearest(node);
        // A row with many differences becomes a template itself: a comb entry takes twice the room of
        // a cell, and later rows are likely to resemble this one.
        if differences >= MIN_SHARED.max(self.width / 16)
            && self.sizes.len() < MAX_TEMPLATES
            && self.cells.len() / TEMPLATE_UNIT < DEFAULT.into()
        {
            self.cells.extend_from_slice(&self.row);
            self.sizes.push(actions.len());
            return (self.sizes.len() - 1, Vec::new());
        }
        let (template, row) = (&self.cells[nearest * self.width..], &*self.row);
        let (mut teeth, mut column) = (Vec::new(), 0);
        while teeth.len() < differences {
            if row[column] != template[column] {
                teeth.push(Tooth::new(column as u16, row[column]));
            }
            column += 1;
        }
        (nearest, teeth)
    }

    /// The template that differs least from `self.row`, and in how many cells it differs.
    fn nearest(&self, node: &Node) -> (usize, usize) {
        let (actions, row) = (node.actions.as_slice(), &*self.row);
        let mut best = (0, actions.len());
        // Two rows differ in at least as many cells as their sizes do. So try the templates of the
        // closest size first, and drop those that cannot beat the best so far.
        let mut order: Vec<usize> = (1..self.sizes.len()).collect();
        order.retain(|&template| self.sizes[template].abs_diff(actions.len()) < best.1);
        while let Some(at) =
            (0..order.len()).min_by_key(|&at| self.sizes[order[at]].abs_diff(actions.len()))
        {
            let template = order.swap_remove(at);
            let cells = &self.cells[template * self.width..];
            let (mut differences, mut met, mut i) = (0, 0, 0);
            while i < actions.len() && differences < best.1 {
                let column = actions[i].0.index();
                differences += (cells[column] != row[column]) as usize;
                met += (cells[column] != DEFAULT) as usize;
                i += 1;
            }
            differences += self.sizes[template] - met;
            if differences < best.1 {
                best = (template, differences);
                order.retain(|&other| self.sizes[other].abs_diff(actions.len()) < differences);
            }
        }
        best
    }
}
