//! Takes the text of a LALRPOP file; gives a `grammar!` that builds the same values, or an error that
//! names place and cause.
//!
//! | Stage | Gives |
//! |---|---|
//! | `scan` | `Scanned`: tokens and comments |
//! | `parse` | `File`: the tree, which the next stages rewrite |
//! | `resolve` | Rules, terminals and parameters told apart |
//! | `tiers`, `conditions`, `prune` | No `#[precedence]`, no `if`, and nothing that cannot be used |
//! | `terminals`, `types` | An arm for each terminal, and a type for each rule |
//! | `groups`, `values` | Groups that `grammar!` can write, and the terminals that need a value |
//! | `actions` | `Actions`: bindings and code. With the rest, that is a `Translation`. |
//! | `write` | `Page`: the Rust text, and where in the file each part comes from |
//! | `judge` | What the macro's own pipeline makes of that, with places in the file |

mod actions;
mod code;
mod conditions;
mod cursor;
mod failures;
mod groups;
mod judge;
mod layout;
mod limits;
mod names;
mod parse;
mod parse_rules;
mod prune;
mod regexes;
mod remarks;
mod resolve;
mod scan;
mod shapes;
mod terminals;
mod tiers;
mod tree;
mod types;
mod values;
mod write;

use crate::log::Fault;
use crate::source::Source;
use actions::Actions;
pub use judge::convert;
pub(crate) use judge::load;
use remarks::Remarks;
use shapes::Shapes;
use std::collections::{HashMap, HashSet};
use tree::{File, Kind, Terminal};

/// All that the Rust file is written from.
struct Translation {
    file: File,
    /// How rules write each terminal.
    terminals: HashMap<Terminal, String>,
    /// The terminals that have a value.
    valued: HashSet<Terminal>,
    actions: Actions,
    remarks: Remarks,
}

fn translate(source: &Source) -> Result<Translation, Fault> {
    let (steps, mut remarks) = (&mut limits::Steps::default(), Remarks::default());
    let scanned = scan::tokens(&source.text, 0)?;
    // In a comment the encoding does not matter. In a terminal or an action it does.
    for token in scanned.tokens.iter().filter(|token| source.is_guessed(&token.place)) {
        let message = "this is not UTF-8, and is read as Windows-1252";
        remarks.add(&token.place, message, "if that is wrong, save the file as UTF-8");
    }
    let mut file = parse::file(&source.text, scanned)?;
    let namer = &mut resolve::names(&mut file)?;
    prune::unused_macros(&mut file);
    file.rules = tiers::expand(std::mem::take(&mut file.rules), namer, steps)?;
    conditions::expand(&mut file, namer, steps)?;
    prune::empty_rules(&mut file, steps)?;
    prune::unused_macros(&mut file);
    terminals::complete(&mut file, &mut remarks, steps)?;
    types::infer(&mut file, steps)?;
    remark_on_rules(&mut file, &mut remarks);
    let terminals = names::of_terminals(&file, namer);
    groups::lift(&mut file, namer, steps)?;
    let valued = values::demand(&mut file, namer, &mut remarks, steps)?;
    values::drop_unselected(&mut file, &valued, namer, steps)?;
    let shapes = Shapes::new(&file.rules, Some(valued.clone()), steps)?;
    actions::charge(&file, &shapes, steps)?;
    let actions = actions::translate(&file, &shapes, &terminals, &mut remarks);
    Ok(Translation { file, terminals, valued, actions, remarks })
}

fn remark_on_rules(file: &mut File, remarks: &mut Remarks) {
    // One copy of a macro may be omitted while another is not.
    let kept: HashSet<_> = file.rules.iter().map(|rule| rule.place.start).collect();
    file.omitted.retain(|rule| !kept.contains(&rule.place.start));
    file.omitted.sort_by_key(|rule| rule.place.start);
    file.omitted.dedup_by_key(|rule| rule.place.start);
    for rule in &file.omitted {
        let message = match rule.alternatives.is_empty() {
            true => "this rule can never match",
            false => "this macro is never used",
        };
        remarks.add(&rule.name_place, message, "the import has it only as a comment");
    }
    let mut symbols = file.rules.iter().flat_map(|rule| rule.all_symbols());
    if let Some(first) = symbols.find(|symbol| symbol.kind == Kind::Error) {
        let note = "that tries a small repair first and needs no `error`, so most such alternatives can go";
        remarks.add(&first.place, "`!` is now `error`, which matches only in `recover`", note);
    }
}
