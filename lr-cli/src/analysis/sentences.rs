//! Makes sentences that the parser accepts: random ones, or a set that uses every production.
//!
//! Precedence and settled conflicts make a parser reject some of what its grammar derives, or parse
//! it another way. So each sentence is parsed, and only what the parser did counts.
//!
//! The length is chosen first, and is then divided among the symbols from the top down. For example,
//! with `E → E + T | T` and `T → id | ( E )`, and with each symbol's share in brackets:
//!
//! ```text
//! E[5]
//! E[1] + T[3]       `E + T` needs 3 terminals; the 2 spare ones happen to go to `T`
//! id + ( E[1] )
//! id + ( id )
//! ```
//!
//! To cover a production, its symbols are put in the shortest context of its rule. For `T → ( E )` that
//! context is `E → T`, which adds no terminal, so the first sentence tried is `( id )`.

use super::recogniser::Recogniser;
use crate::text::Writer;
use lr_core::automaton::StateId;
use lr_core::collections::{IdSet, IdVec};
use lr_core::grammar::{Grammar, Item, ProductionId, RuleId, Sets, Symbol, TerminalId};
use lr_core::pipeline::Built;
use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

/// The most terminals in a sentence.
pub const MAX_LENGTH: u32 = 100_000;

/// How many derivations are tried for one sentence.
pub const ATTEMPTS: u32 = 400;

/// The fewest and the most terminals that some symbols derive. Both counts saturate at `u32::MAX`.
#[derive(Clone, Copy)]
struct Lengths {
    least: u32,
    most: u32,
}

pub struct Generator<'a> {
    built: &'a Built,
    start: StateId,
    start_rule: RuleId,
    /// Present if the grammar has a lexer. A sentence then counts only if it can be written as text.
    writer: Option<&'a Writer<'a>>,
    /// For each rule, the productions that derive a sentence without `error`, which no input holds.
    usable: IdVec<RuleId, Vec<(ProductionId, Lengths)>>,
    lengths: IdVec<RuleId, Lengths>,
    /// Where each rule stands in the usable productions.
    uses: IdVec<RuleId, Vec<Item>>,
    /// The short sentences that were rejected. They are remembered because they are derived again and
    /// again, and parsing one may cost many reductions.
    rejected: HashSet<Vec<TerminalId>>,
    /// The state of a SplitMix64 (Steele, Lea and Flood, 2014). It is written out here so that no
    /// update of a library changes what a seed gives.
    random: u64,
}

/// What [`Generator::cover`] found.
pub struct Cover {
    pub sentences: Vec<Vec<TerminalId>>,
    /// The productions that the start symbol reaches without `error`, and that no sentence uses.
    pub missed: Vec<ProductionId>,
}

impl<'a> Generator<'a> {
    /// `None` if the start symbol has no sentence within [`MAX_LENGTH`].
    pub fn new(
        built: &'a Built,
        start: StateId,
        writer: Option<&'a Writer<'a>>,
        seed: u64,
    ) -> Option<Self> {
        let grammar = &built.grammar;
        let sets = Sets::new(&without_error(grammar));
        let least = |rule| sets.shortest[rule].map_or(u32::MAX, |shortest| shortest.length);
        let lengths =
            grammar.rules.ids().map(|rule| Lengths { least: least(rule), most: u32::MAX });
        let mut generator = Self {
            built,
            start,
            writer,
            start_rule: grammar.starts().nth(start.0 as usize)?,
            usable: IdVec::filled(Vec::new(), grammar.rules.len()),
            lengths: lengths.collect(),
            uses: IdVec::filled(Vec::new(), grammar.rules.len()),
            rejected: HashSet::new(),
            random: seed,
        };
        generator.measure(&sets.productive);
        (generator.lengths[generator.start_rule].least <= MAX_LENGTH).then_some(generator)
    }

    /// Fills in `uses` and `usable`, and lowers `most` for the rules that reach no recursion.
    fn measure(&mut self, productive: &IdSet<ProductionId>) {
        let grammar = &self.built.grammar;
        let usable = || super::productions(grammar).filter(|&id| productive.contains(id));
        let mut unmeasured = IdVec::filled(0_usize, grammar.rules.len());
        for production in usable() {
            for (dot, symbol) in (0..).zip(&grammar.productions[production].symbols) {
                if let Symbol::Rule(rule) = *symbol {
                    self.uses[rule].push(Item { production, dot });
                    unmeasured[grammar.productions[production].rule] += 1;
                }
            }
        }
        let mut ready: Vec<RuleId> = grammar.rules.ids().filter(|&r| unmeasured[r] == 0).collect();
        while let Some(rule) = ready.pop() {
            let own = grammar.rules[rule].productions.iter().filter(|&&id| productive.contains(id));
            let most = own.map(|&id| self.total(&grammar.productions[id].symbols).most).max();
            self.lengths[rule].most = most.unwrap_or(0);
            for item in &self.uses[rule] {
                let user = grammar.productions[item.production].rule;
                unmeasured[user] -= 1;
                ready.extend((unmeasured[user] == 0).then_some(user));
            }
        }
        for id in usable() {
            let lengths = self.total(&grammar.productions[id].symbols);
            self.usable[grammar.productions[id].rule].push((id, lengths));
        }
    }

    /// A sentence of up to `length` terminals, or a shortest sentence if all are longer. `None` if the
    /// parser rejected every attempt.
    pub fn sentence(&mut self, length: u32) -> Option<Vec<TerminalId>> {
        let mut room = length.saturating_sub(self.lengths[self.start_rule].least);
        (1..=ATTEMPTS).find_map(|attempt| {
            let spare = self.below(room + 1);
            let sentence = self.derive(&[Symbol::Rule(self.start_rule)], spare);
            // The longer a sentence, the likelier that it holds something that the parser rejects.
            room -= if attempt.is_multiple_of(10) && room > 30 { room / 2 } else { 0 };
            self.parse(&sentence).map(|_| sentence)
        })
    }

    /// A sentence of the grammar, up to `spare` terminals longer than its shortest. The parser may reject it.
    pub fn derived(&mut self, spare: u32) -> Vec<TerminalId> {
        self.derive(&[Symbol::Rule(self.start_rule)], spare)
    }

    pub fn cover(&mut self) -> Cover {
        let grammar = &self.built.grammar;
        let contexts = self.contexts();
        let mut covered = IdSet::new(grammar.productions.len());
        let (mut sentences, mut wanted) = (Vec::new(), Vec::new());
        for rule in grammar.rules.ids().filter(|&rule| contexts[rule].is_some()) {
            wanted.extend(self.usable[rule].iter().map(|usable| usable.0));
        }
        wanted.sort();
        for &production in &wanted {
            // The first attempt is the shortest sentence. Later ones stray further from it.
            for attempt in 0..ATTEMPTS {
                if covered.contains(production) {
                    break;
                }
                let detours = self.below(attempt.min(8) + 1);
                let Some(form) = self.form_around(production, detours, &contexts) else { break };
                let spare = self.below(attempt.min(8) + 1);
                let sentence = self.derive(&form, spare);
                let reduced = self.parse(&sentence);
                if let Some(reduced) = reduced.filter(|reduced| reduced.contains(&production)) {
                    for id in reduced {
                        covered.insert(id);
                    }
                    sentences.push(sentence);
                }
            }
        }
        wanted.retain(|&id| !covered.contains(id));
        Cover { sentences, missed: wanted }
    }

    fn parse(&mut self, sentence: &[TerminalId]) -> Option<Vec<ProductionId>> {
        if self.rejected.contains(sentence) {
            return None;
        }
        let reduced = Recogniser::new(self.built, self.start).parse(sentence).filter(|_| {
            self.writer.is_none_or(|writer| writer.write(self.start, sentence).is_some())
        });
        self.rejected.extend((reduced.is_none() && sentence.len() < 8).then(|| sentence.to_vec()));
        reduced
    }

    /// Finds, by Dijkstra's algorithm, the use of each rule that has the fewest terminals around it in
    /// a sentence. The entry is `Some(None)` for the start symbol, and `None` for an unreachable rule.
    fn contexts(&self) -> IdVec<RuleId, Option<Option<Item>>> {
        let grammar = &self.built.grammar;
        let mut contexts = IdVec::filled(None, grammar.rules.len());
        let mut queue = BinaryHeap::from([Reverse((0_u32, self.start_rule, None))]);
        while let Some(Reverse((around, rule, item))) = queue.pop() {
            if contexts[rule].is_some() {
                continue;
            }
            contexts[rule] = Some(item);
            for &(production, lengths) in &self.usable[rule] {
                for (dot, symbol) in (0..).zip(&grammar.productions[production].symbols) {
                    if let Symbol::Rule(next) = *symbol {
                        let around =
                            around.saturating_add(lengths.least - self.lengths[next].least);
                        queue.push(Reverse((around, next, Some(Item { production, dot }))));
                    }
                }
            }
        }
        contexts
    }

    /// Builds a sentential form whose derivation uses `production`. It climbs from the production's
    /// rule to the start symbol, first through `detours` random uses and then by the shortest way.
    /// `None` if the form would be too long.
    fn form_around(
        &mut self,
        production: ProductionId,
        mut detours: u32,
        contexts: &IdVec<RuleId, Option<Option<Item>>>,
    ) -> Option<Vec<Symbol>> {
        let productions = &self.built.grammar.productions;
        let (mut left, mut right) = (Vec::new(), productions[production].symbols.clone());
        let mut rule = productions[production].rule;
        loop {
            let mut step = contexts[rule]?;
            if detours > 0 && !self.uses[rule].is_empty() {
                detours -= 1;
                let pick = self.below(self.uses[rule].len() as u32);
                let detour = self.uses[rule][pick as usize];
                if contexts[productions[detour.production].rule].is_some() {
                    step = Some(detour);
                }
            }
            let Some(Item { production, dot }) = step else { break };
            let symbols = &productions[production].symbols;
            left.extend(symbols[..dot as usize].iter().rev());
            right.extend(&symbols[dot as usize + 1..]);
            rule = productions[production].rule;
        }
        let form: Vec<Symbol> = left.into_iter().rev().chain(right).collect();
        (self.total(&form).least <= MAX_LENGTH).then_some(form)
    }

    /// Derives from `form` a sentence up to `spare` terminals longer than its shortest. Each symbol
    /// gets its share of the length beforehand, so that the last has the same chance as the first.
    /// It ends because no rule derives just itself: each round of a recursion leaves less room.
    fn derive(&mut self, form: &[Symbol], spare: u32) -> Vec<TerminalId> {
        let (mut sentence, mut pending) = (Vec::new(), Vec::new());
        self.share(form, spare, &mut pending);
        while let Some((symbol, room)) = pending.pop() {
            match symbol {
                Symbol::Terminal(terminal) => sentence.push(terminal),
                Symbol::Rule(_) if room == 0 => {}
                Symbol::Rule(rule) => {
                    let (id, lengths) = self.choose(rule, room);
                    let symbols = &self.built.grammar.productions[id].symbols;
                    self.share(symbols, room - lengths.least, &mut pending);
                }
            }
        }
        sentence
    }

    /// Picks a production that can derive at most `room` terminals. It usually picks one that can also
    /// derive as many as `room`, if there is one.
    fn choose(&mut self, rule: RuleId, room: u32) -> (ProductionId, Lengths) {
        let mut choices = self.usable[rule].clone();
        choices.retain(|(_, lengths)| lengths.least <= room);
        if choices.iter().any(|(_, lengths)| lengths.most >= room) && self.below(8 + room) > 0 {
            choices.retain(|(_, lengths)| lengths.most >= room);
        }
        choices[self.below(choices.len() as u32) as usize]
    }

    /// Pushes `symbols`, last first, each with its least length and a random share of `spare`.
    fn share(&mut self, symbols: &[Symbol], mut spare: u32, pending: &mut Vec<(Symbol, u32)>) {
        let base = pending.len();
        let mut growing = Vec::new();
        for &symbol in symbols.iter().rev() {
            let Lengths { least, most } = self.total(&[symbol]);
            growing.extend((most > least).then_some((pending.len() - base, most - least)));
            pending.push((symbol, least));
        }
        while !growing.is_empty() && spare > 0 {
            let (position, growth) = growing.swap_remove(self.below(growing.len() as u32) as usize);
            let others = growing.iter().fold(0_u32, |sum, other| sum.saturating_add(other.1));
            let share = self.below(spare + 1).max(spare.saturating_sub(others)).min(growth);
            pending[base + position].1 += share;
            spare -= share;
        }
    }

    fn total(&self, symbols: &[Symbol]) -> Lengths {
        symbols.iter().fold(Lengths { least: 0, most: 0 }, |sum, symbol| {
            let Lengths { least, most } = match *symbol {
                Symbol::Terminal(_) => Lengths { least: 1, most: 1 },
                Symbol::Rule(rule) => self.lengths[rule],
            };
            Lengths { least: sum.least.saturating_add(least), most: sum.most.saturating_add(most) }
        })
    }

    fn below(&mut self, bound: u32) -> u32 {
        self.random = self.random.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mut mixed = self.random;
        mixed = (mixed ^ mixed >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ mixed >> 31) % u64::from(bound)) as u32
    }
}

/// `grammar`, with a rule that derives nothing in place of `error`.
fn without_error(grammar: &Grammar) -> Grammar {
    let mut grammar = grammar.clone();
    let nothing = Symbol::Rule(grammar.add_rule("", grammar.rules[RuleId::ACCEPT].origin));
    for symbol in grammar.productions.values_mut().iter_mut().flat_map(|p| &mut p.symbols) {
        if *symbol == Symbol::Terminal(TerminalId::ERROR) {
            *symbol = nothing;
        }
    }
    grammar
}
