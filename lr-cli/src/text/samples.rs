//! Finds short, readable texts for a lexer's arms by a breadth-first search of its automaton.

use super::TextLexer;
use lr_core::lexer::{Dfa, StateId};
use std::collections::{BTreeMap, BTreeSet, VecDeque};

/// An arm needs several texts, because the first may merge with the next token or lose to another arm.
const MOST_PER_ARM: usize = 6;

/// The texts of each terminal, and of `SKIPPED`, the best first. An arm with `#[extend]` has none.
pub fn find(lexer: &TextLexer) -> BTreeMap<u16, Vec<Vec<u8>>> {
    let (automaton, dfa) = (&lexer.automaton, &lexer.automaton.dfa);
    let (letters, mut found) = (letters(dfa), vec![Vec::new(); lexer.tables.arms.len()]);
    for start in automaton.contextual.iter().map(|arm| arm.start).chain([automaton.start]) {
        let mut seen = BTreeSet::from([StateId::DEAD, start]);
        let mut queue = VecDeque::from([(start, Vec::new())]);
        while let Some((state, text)) = queue.pop_front() {
            for (class, letter) in &letters {
                let target = dfa.row(state)[*class];
                let longer = || [text.as_slice(), letter].concat();
                for arm in dfa.states[target].winners() {
                    if found[arm].len() < MOST_PER_ARM {
                        found[arm].push(longer());
                    }
                }
                if seen.insert(target) {
                    queue.push_back((target, longer()));
                }
            }
        }
    }
    let mut samples = BTreeMap::<_, Vec<_>>::new();
    for (arm, texts) in lexer.tables.arms.iter().zip(found).filter(|(arm, _)| !arm.is_extended) {
        samples.entry(arm.terminal).or_default().extend(texts);
    }
    samples
}

/// Pairs each class of characters with its most readable member, and lists the most readable first.
fn letters(dfa: &Dfa) -> Vec<(usize, Vec<u8>)> {
    let plain = ('a'..='z').chain('1'..='9').chain('A'..='Z').chain('!'..='~').chain([' ', '\n']);
    let runs = || dfa.runs.iter().map(|run| run.0);
    let visible = runs().filter(|&unit| char::from_u32(unit).is_some_and(char::is_alphanumeric));
    // A run may start among the surrogates, which end before U+E000.
    let units = plain.map(u32::from).chain(visible).chain(runs()).chain([0xe000]);
    let mut seen = BTreeSet::new();
    let letter = |unit| {
        let bytes = match dfa.is_bytes {
            true => vec![u8::try_from(unit).ok()?],
            false => char::from_u32(unit)?.to_string().into_bytes(),
        };
        let class = usize::from(dfa.class(unit));
        seen.insert(class).then_some((class, bytes))
    };
    units.filter_map(letter).collect()
}
