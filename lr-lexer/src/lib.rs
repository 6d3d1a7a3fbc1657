//! Takes the arms of a `lexer`; gives a minimal automaton that finds the longest match among them.
//!
//! | Stage | Gives |
//! |---|---|
//! | `pattern` | regex-syntax's tree of each pattern, or what is wrong with it |
//! | `conditions` | The same without `^`, `$`, `\b` and look-around, which become tests at its ends |
//! | `nfa` | One nondeterministic automaton of all patterns |
//! | `alphabet` | The classes of characters that no pattern tells apart |
//! | `subsets` | A deterministic automaton over those classes |
//! | `minimise` | The same with the fewest states: a [`Dfa`] |
//! | `traps` | Warnings of skipping arms that take text from tokens |
//! | [`pack`] | The bytes that a running lexer reads |
//! | [`shortcut`] | The common paths through the automaton, to be written out as code |

mod alphabet;
mod conditions;
mod dfa;
pub mod keywords;
pub mod limits;
mod minimise;
mod nfa;
pub mod pack;
mod pattern;
pub mod shortcut;
mod subsets;
mod traps;

pub use dfa::{Dfa, Rank, State, StateId, Test, TestKind, Tier, Trial};
pub use pattern::raw_string;

use alphabet::Alphabet;
use conditions::Condition;
use lr_tables::diagnostic::{Diagnostic, Origin};
use nfa::Nfa;

/// A lexer as it is written.
pub struct Lexer {
    /// Whether the lexer reads bytes, and not the characters of a `str`.
    pub is_bytes: bool,
    /// Whether it has `#[indent]`, and where its first `#[line_end]` is. With either, `.` does not match
    /// `\r`, which alone also ends a line.
    pub has_indent: bool,
    pub line_end: Option<Origin>,
    pub arms: Vec<Arm>,
    pub origin: Origin,
}

pub struct Arm {
    pub patterns: Vec<Pattern>,
    pub skips: bool,
    pub is_contextual: bool,
    pub is_on_same_line: bool,
    /// For helps: the terminal as a rule writes it, and whether the arm is made for a literal in a rule.
    pub terminal: String,
    pub is_implicit: bool,
    /// Turns off the warnings about the arm.
    pub allow_unused: bool,
    pub origin: Origin,
}

pub struct Pattern {
    pub text: Text,
    pub ignore_case: bool,
    pub origin: Origin,
}

#[derive(Clone)]
pub enum Text {
    Literal(Vec<u8>),
    Regex { source: String, is_unicode: bool },
}

/// All of a lexer's automata, which share their states.
pub struct Automaton {
    pub dfa: Dfa,
    /// The start state for all arms that are not contextual.
    pub start: StateId,
    /// For each arm, whether it skips its text.
    pub skips: Vec<bool>,
    /// For each arm, its text, if it matches only one.
    pub spellings: Vec<Option<Vec<u8>>>,
    /// The different tests at the front of the arms' patterns.
    pub fronts: Vec<Test>,
    pub contextual: Vec<Contextual>,
}

/// A contextual arm has a start of its own, so it costs nothing where the parser cannot take it.
pub struct Contextual {
    /// Its position in [`Lexer::arms`].
    pub arm: usize,
    pub start: StateId,
    /// The start state for the arms that compete with this one. It is like [`Automaton::start`], but
    /// without the skipping arms that are written below this one.
    pub rivals: StateId,
    /// If it is a keyword, the arms that match it too. It never cuts the front off a longer match of theirs.
    pub names: Vec<usize>,
}

/// Adds errors and warnings to `diagnostics`, and gives `None` after an error.
pub fn build(lexer: &Lexer, diagnostics: &mut Vec<Diagnostic>) -> Option<Automaton> {
    let nfa = read(lexer, diagnostics)?;
    // Each start state recognises a subset of the arms, given as a flag for each arm. What the conditions look
    // for comes after the lexer's own arms.
    let (count, all) = (lexer.arms.len(), lexer.arms.len() + nfa.looks.len());
    let only = |own: usize| Vec::from_iter((0..all).map(|position| position == own));
    let rivals_of = |own: usize| {
        let competes =
            |(position, arm): (usize, &Arm)| !(arm.is_contextual || arm.skips && position > own);
        Vec::from_iter(lexer.arms.iter().enumerate().map(competes).chain(vec![false; all - count]))
    };
    let contextual_arms = Vec::from_iter((0..count).filter(|&arm| lexer.arms[arm].is_contextual));
    if let Some(&excess) = contextual_arms.get(limits::MAX_CONTEXTUAL) {
        let message =
            format!("this passes the limit of {} contextual arms", limits::MAX_CONTEXTUAL);
        diagnostics.push(Diagnostic::error(lexer.arms[excess].origin, message));
        return None;
    }
    let mut choices = vec![rivals_of(count)];
    choices.extend(contextual_arms.iter().flat_map(|&own| [only(own), rivals_of(own)]));
    choices.extend((count..all).map(only));
    let skips = Vec::from_iter(lexer.arms.iter().map(|arm| arm.skips));
    let built = Alphabet::new(&nfa, lexer.origin)
        .and_then(|alphabet| subsets::determinise(&nfa, alphabet, &choices, &skips));
    let subsets = built.map_err(|error| diagnostics.push(error)).ok()?;
    let samples = subsets.samples(count);
    diagnostics.extend(subsets.arms_that_never_win(lexer, &samples));

    diagnostics.extend(traps::find(lexer, &nfa, &subsets, &contextual_arms, &samples));
    let names = Vec::from_iter(contextual_arms.iter().map(|&arm| {
        let own = nfa.patterns.iter().filter(|pattern| pattern.rank.arm == arm);
        let texts = own.filter_map(|pattern| str::from_utf8(pattern.only_text.as_ref()?).ok());
        let words = texts.filter(|text| text.contains(char::is_alphabetic));
        let matches =
            words.flat_map(|word| subsets.matching(subsets.starts[0], &subsets.dfa.units(word)));
        Vec::from_iter(matches.map(|&at| nfa.patterns[at].rank.arm))
    }));

    let (mut dfa, starts) = minimise::minimise(subsets.dfa, &subsets.starts);
    dfa.looks = starts[starts.len() - nfa.looks.len()..].to_vec();
    let contextual = (contextual_arms.into_iter().zip(names).zip(starts[1..].chunks(2)))
        .map(|((arm, names), pair)| Contextual { arm, start: pair[0], rivals: pair[1], names })
        .collect();
    let spellings = nfa.spellings();
    Some(Automaton { dfa, start: starts[0], skips, spellings, fronts: nfa.fronts(), contextual })
}

/// Reads all patterns into one automaton.
fn read(lexer: &Lexer, diagnostics: &mut Vec<Diagnostic>) -> Option<Nfa> {
    let (mut nfa, mut is_sound) = (Nfa::new(lexer.is_bytes, lexer.arms.len()), true);
    for (position, arm) in lexer.arms.iter().enumerate() {
        for pattern in &arm.patterns {
            let added = pattern::read(pattern, lexer, diagnostics).and_then(|branches| {
                let only_text = pattern::only_text(pattern, lexer, &branches);
                branches.into_iter().try_for_each(|mut branch| {
                    branch.front.extend(arm.is_on_same_line.then_some(Condition::SameLine));
                    let tier = match pattern.text {
                        _ if only_text.is_some() && branch.has_conditions() => Tier::Conditional,
                        Text::Literal(_) => Tier::Literal,
                        Text::Regex { .. } => Tier::Regex,
                    };
                    nfa.add(
                        &branch,
                        Rank { tier, arm: position },
                        only_text.clone(),
                        pattern.origin,
                    )
                })
            });
            is_sound &= added.map_err(|error| diagnostics.push(error)).is_ok();
            if nfa.is_full() {
                return None;
            }
        }
    }
    if nfa.fronts().len() > limits::MAX_FRONTS {
        let message = format!(
            "this lexer passes the limit of {} different conditions at the front of its patterns",
            limits::MAX_FRONTS
        );
        diagnostics.push(Diagnostic::error(lexer.origin, message));
        return None;
    }
    is_sound.then_some(nfa)
}
