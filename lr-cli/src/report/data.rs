//! The JSON behind the report. `page/model.js` declares its types.

use super::diagrams;
use crate::analysis::classes::Classes;
use crate::analysis::lookaheads::ItemLookaheads;
use crate::analysis::sentences::Generator;
use crate::analysis::{
    self, algorithm_title, conflicts_and_forks_text, conflicts_of, decision_text,
};
use crate::load::Loaded;
use crate::terminal::diagnostics::plain;
use crate::terminal::progress;
use crate::text::Writer;
use lr_core::automaton::StateId;
use lr_core::collections::IdVec;
use lr_core::explain::{Cause, Derivation, Step};
use lr_core::grammar::{Grammar, Item, ProductionId, Symbol, TerminalId, TerminalSet};
use lr_core::pipeline::Built;
use lr_core::table::Action;
use serde_json::{Value, json};
use std::collections::{BTreeMap, HashMap};

/// The most examples that are drawn for one cause of conflicts.
const MOST_EXAMPLES: usize = 12;

/// Each distinct set of terminals is stored once: a large grammar has few, and uses each often.
#[derive(Default)]
struct SetPool {
    numbers: HashMap<TerminalSet, usize>,
    hex: Vec<String>,
}

impl SetPool {
    fn add(&mut self, set: TerminalSet) -> usize {
        *self.numbers.entry(set).or_insert_with_key(|set| {
            let digits = set.words().iter().rev().map(|word| format!("{word:016x}"));
            self.hex.push(digits.collect::<String>().trim_start_matches('0').to_owned());
            self.hex.len() - 1
        })
    }
}

pub fn json(loaded: &Loaded, built: &Built) -> Value {
    let explanation = loaded.explain(built);
    progress::showing("writing the report", || {
        let grammar = &built.grammar;
        let classes = Classes::new(built, loaded.dialect);
        let warnings = loaded.diagnostics.iter().chain(&classes.warnings);
        let (vocabulary, usual) = (loaded.vocabulary(built), usual_targets(built));
        let writer = loaded.lexer.as_ref().map(|lexer| Writer::new(lexer, built));
        let sample = |start| {
            let start = StateId(start as u32);
            let mut generator = Generator::new(built, start, writer.as_ref(), 1)?;
            let sentences = (0..20).filter_map(|_| generator.sentence(7));
            let sentence = sentences.max_by_key(Vec::len)?;
            match &writer {
                Some(writer) => String::from_utf8(writer.write(start, &sentence)?).ok(),
                None => Some(vocabulary.write(&sentence)),
            }
        };
        let mut pool = SetPool::default();
        let productions = grammar.productions.values().iter().map(|production| {
            let symbols = production.symbols.iter().map(|&symbol| code(grammar, symbol));
            json!({ "rule": production.rule.0, "symbols": symbols.collect::<Value>() })
        });
        json!({
            "name": loaded.name,
            "file": loaded.source.path,
            "algorithm": algorithm_title(built.algorithm),
            "conflicts": conflicts_and_forks_text(&built.table, ""),
            "classes": each(&classes.all, |class| json!([class.title, class.membership.text()])),
            "terminals": each(grammar.terminals.values(), |terminal| json!(terminal.name)),
            "columns": each(analysis::columns(grammar), |terminal| json!(terminal.0)),
            "lexer": loaded.lexer.as_ref().map(super::lexer::json),
            "words": vocabulary.words.values(),
            "meanings": each(&vocabulary.meanings, |(word, terminal)| json!([word, terminal.0])),
            "starts": each(grammar.starts().enumerate(), |(state, rule)| {
                json!({ "rule": rule.0, "sample": sample(state).unwrap_or_default() })
            }),
            "rules": rules(loaded, built, &mut pool),
            "productions": productions.collect::<Value>(),
            "states": states(built, &usual, &mut pool),
            "usualTargets": each(usual.values(), |target| json!(target.0)),
            "sets": pool.hex,
            "causes": each(&explanation.causes, |found| cause(loaded, built, found)),
            "warnings": each(warnings, |w| json!(plain(&loaded.source, &loaded.places, w))),
        })
    })
}

fn each<T>(items: impl IntoIterator<Item = T>, convert: impl FnMut(T) -> Value) -> Value {
    items.into_iter().map(convert).collect()
}

/// Symbols are numbered terminals first.
fn code(grammar: &Grammar, symbol: Symbol) -> u32 {
    match symbol {
        Symbol::Terminal(terminal) => terminal.0,
        Symbol::Rule(rule) => grammar.terminals.len() as u32 + rule.0,
    }
}

fn rules(loaded: &Loaded, Built { grammar, sets, .. }: &Built, pool: &mut SetPool) -> Value {
    let follow = sets.follow(grammar);
    each(grammar.rules.iter(), |(id, rule)| {
        let productions = rule.productions.iter().filter(|&&id| sets.productive.contains(id));
        json!({
            "name": rule.name,
            "line": loaded.source.line(loaded.places[rule.origin].start),
            "generated": rule.generated,
            "nullable": sets.nullable.contains(id),
            "first": pool.add(sets.first[id].clone()),
            "follow": pool.add(follow[id].clone()),
            "productions": each(productions, |production| json!(production.0)),
            "diagram": diagrams::svg(grammar, id),
        })
    })
}

/// For each terminal, the state that it is most often shifted to. A state's data lists only the shifts
/// that go elsewhere.
fn usual_targets(Built { grammar, table, .. }: &Built) -> IdVec<TerminalId, StateId> {
    let mut usual = IdVec::filled(StateId(0), grammar.terminals.len());
    let mut entered = IdVec::filled(0_u32, table.states.len());
    for &(terminal, target) in table.states.values().iter().flat_map(|state| &state.shifts) {
        entered[target] += 1;
        if entered[target] > entered[usual[terminal]] {
            usual[terminal] = target;
        }
    }
    usual
}

/// An action without the target of a shift, so that all the shifts of a state are one entry.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Verb {
    Shift,
    Accept,
    Reduce(ProductionId),
    Error,
}

/// Actions of one state, each with the terminals that it is for.
type Entries = BTreeMap<Verb, TerminalSet>;

/// A row of ACTION with its conflicts already settled, so that the page need not know how to settle
/// them.
fn decided(Built { grammar, table, .. }: &Built, id: StateId) -> Entries {
    let mut entries = Entries::new();
    for terminal in grammar.terminals.ids() {
        let verb = match table.action(id, terminal) {
            Action::Shift(_) => Verb::Shift,
            Action::Accept => Verb::Accept,
            Action::Reduce(production) => Verb::Reduce(production),
            // The page writes out the errors of `nonassoc`, and leaves the others blank.
            Action::Error if table.rows[id].errors.contains(&terminal) => Verb::Error,
            Action::Error => continue,
        };
        entries.entry(verb).or_insert_with(|| grammar.empty_terminal_set()).insert(terminal);
    }
    entries
}

/// The reductions that lost to another action, with the terminals on which they lost. These cannot be
/// taken from the table's conflicts, which leave out a reduction that lost only to `nonassoc`.
fn overruled(Built { grammar, table, .. }: &Built, id: StateId) -> Entries {
    let mut entries = Entries::new();
    for reduction in &table.states[id].reductions {
        let (own, verb) =
            (Action::Reduce(reduction.production), Verb::Reduce(reduction.production));
        for terminal in reduction.lookaheads.iter().filter(|&t| table.action(id, t) != own) {
            entries.entry(verb).or_insert_with(|| grammar.empty_terminal_set()).insert(terminal);
        }
    }
    entries
}

fn packed(entries: Entries, pool: &mut SetPool) -> Value {
    each(entries, |(verb, terminals)| {
        let verb = match verb {
            Verb::Shift => json!("shift"),
            Verb::Accept => json!("accept"),
            Verb::Reduce(production) => json!(production.0),
            Verb::Error => json!("error"),
        };
        json!([verb, pool.add(terminals)])
    })
}

fn states(built: &Built, usual: &IdVec<TerminalId, StateId>, pool: &mut SetPool) -> Value {
    let Built { grammar, table, .. } = built;
    let lookaheads = ItemLookaheads::new(built);
    each(table.states.iter(), |(id, state)| {
        let mut lookahead = |item| lookaheads.as_ref().map(|all| pool.add(all.of(id, item)));
        let kernel =
            each(&state.kernel, |&item| json!([item.production.0, item.dot, lookahead(item)]));
        let gotos = each(&state.gotos, |&(rule, target)| {
            let item = Item { production: grammar.rules[rule].productions[0], dot: 0 };
            json!([rule.0, target.0, lookahead(item)])
        });
        let unusual = state.shifts.iter().filter(|&&(terminal, target)| usual[terminal] != target);
        json!([
            kernel,
            packed(decided(built, id), pool),
            packed(overruled(built, id), pool),
            each(unusual, |(terminal, target)| json!([terminal.0, target.0])),
            gotos,
            each(&table.rows[id].decisions, |decision| json!(decision_text(grammar, decision))),
            each(conflicts_of(table, id), |conflict| json!(conflict.terminal.0)),
            each(table.forks_of(id), |fork| json!(fork.terminal.0)),
        ])
    })
}

fn cause(loaded: &Loaded, Built { grammar, table, .. }: &Built, cause: &Cause) -> Value {
    let mut states: Vec<u32> =
        cause.conflicts.iter().map(|&at| table.conflicts[at].state.0).collect();
    states.sort_unstable();
    states.dedup();
    let examples = cause.clashes.iter().filter_map(|clash| Some((clash, clash.example.as_ref()?)));
    json!({
        "message": cause.diagnostic.message,
        "text": plain(&loaded.source, &loaded.places, &cause.diagnostic),
        "states": states,
        "examples": each(examples.take(MOST_EXAMPLES), |(clash, example)| json!({
            "state": clash.state.0,
            "reduce": clash.reduce.0,
            "rival": [clash.rival.production.0, clash.rival.dot],
            "unifying": example.unifying,
            "trees": each(&example.derivations, |derivation| steps(grammar, derivation)),
        })),
    })
}

fn steps(grammar: &Grammar, derivation: &Derivation) -> Value {
    each(&derivation.steps, |step| match *step {
        Step::Open(id) => json!([code(grammar, Symbol::Rule(grammar.productions[id].rule))]),
        Step::Leaf(symbol) => json!(code(grammar, symbol)),
        Step::Close => json!("close"),
        Step::Dot => json!("dot"),
    })
}
