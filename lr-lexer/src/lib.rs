//! Takes the arms of a `lexer`; gives a minimal automaton that finds the longest match among them.
//!
//! | Stage | Gives |
//! |---|---|
//! | `pattern` | regex-syntax's tree of each pattern, or what is wrong with it |
//! | `nfa` | One nondeterministic automaton of all patterns |
//! | `alphabet` | The classes of characters that no pattern tells apart |
//! | `subsets` | A deterministic automaton over those classes |
//! | `minimise` | The same with the fewest states: a [`Dfa`] |
//! | [`pack`] | The bytes that a running lexer reads |
//! | [`shortcut`] | The common paths through the automaton, to be written out as code |

mod alphabet;
mod dfa;
pub mod keywords;
pub mod limits;
mod minimise;
mod nfa;
pub mod pack;
mod pattern;
pub mod shortcut;
mod subsets;

pub use dfa::{Dfa, Rank, State, StateId};

use alphabet::Alphabet;
use lr_tables::diagnostic::{Diagnostic, Origin};
use nfa::Nfa;

/// A lexer as it is written.
pub struct Lexer {
    /// Whether the lexer reads bytes, and not the characters of a `str`.
    pub is_bytes: bool,
    /// Whether line ends matter, as with `#[indent]`. Then `.` does not match `\r`, which alone also
    /// ends a line.
    pub has_lines: bool,
    pub arms: Vec<Arm>,
    pub origin: Origin,
}

pub struct Arm {
    pub patterns: Vec<Pattern>,
    pub skips: bool,
    pub is_contextual: bool,
    /// Turns off the warning for an arm that can never win.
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
}

/// Adds errors and warnings to `diagnostics`, and gives `None` after an error.
pub fn build(lexer: &Lexer, diagnostics: &mut Vec<Diagnostic>) -> Option<Automaton> {
    let (mut nfa, mut is_sound) = (Nfa::new(lexer.is_bytes), true);
    for (position, arm) in lexer.arms.iter().enumerate() {
        for pattern in &arm.patterns {
            let rank = Rank { is_regex: matches!(pattern.text, Text::Regex { .. }), arm: position };
            let added = pattern::read(pattern, lexer, diagnostics)
                .and_then(|tree| nfa.add(&tree, rank, pattern.origin));
            is_sound &= added.map_err(|error| diagnostics.push(error)).is_ok();
            if nfa.is_full() {
                return None;
            }
        }
    }
    if !is_sound {
        return None;
    }

    // Each start state recognises a subset of the arms, given as a flag for each arm.
    let choose = |is_chosen: &dyn Fn(usize, &Arm) -> bool| -> Vec<bool> {
        lexer.arms.iter().enumerate().map(|(position, arm)| is_chosen(position, arm)).collect()
    };
    let (mut choices, mut contextual_arms) =
        (vec![choose(&|_, arm| !arm.is_contextual)], Vec::new());
    for (own, arm) in lexer.arms.iter().enumerate().filter(|(_, arm)| arm.is_contextual) {
        if contextual_arms.len() == limits::MAX_CONTEXTUAL {
            let message =
                format!("this passes the limit of {} contextual arms", limits::MAX_CONTEXTUAL);
            diagnostics.push(Diagnostic::error(arm.origin, message));
            return None;
        }
        contextual_arms.push(own);
        choices.push(choose(&|position, _| position == own));
        choices.push(choose(&|position, arm| !(arm.is_contextual || arm.skips && position > own)));
    }
    let built = Alphabet::new(&nfa, lexer.origin)
        .and_then(|alphabet| subsets::determinise(&nfa, alphabet, &choices));
    let subsets = built.map_err(|error| diagnostics.push(error)).ok()?;
    diagnostics.extend(subsets.arms_that_never_win(lexer));

    let (dfa, starts) = minimise::minimise(subsets.dfa, &subsets.starts);
    let contextual = (contextual_arms.into_iter().zip(starts[1..].chunks(2)))
        .map(|(arm, pair)| Contextual { arm, start: pair[0], rivals: pair[1] })
        .collect();
    let automaton = Automaton {
        dfa,
        start: starts[0],
        skips: lexer.arms.iter().map(|arm| arm.skips).collect(),
        contextual,
    };
    diagnostics.extend(lost_blanks(lexer, &automaton));
    Some(automaton)
}

/// Warns of each contextual arm that matches a space which an arm above it would skip. The text of an
/// interpolated string would silently lose its blanks.
fn lost_blanks(lexer: &Lexer, Automaton { dfa, contextual, .. }: &Automaton) -> Vec<Diagnostic> {
    let on_space =
        |start: StateId| dfa.states[dfa.row(start)[usize::from(dfa.class(b' '.into()))]].accepts;
    let mut warnings = Vec::new();
    for Contextual { arm, start, rivals } in contextual {
        if let (Some(own), Some(rival)) = (on_space(*start), on_space(*rivals))
            && rival < own
            && lexer.arms[rival.arm].skips
            && !lexer.arms[*arm].allow_unused
        {
            let message = "this arm loses the blanks that an arm above it skips";
            let help =
                "move it above the arms that skip: only those below it do not compete with it";
            warnings.push(Diagnostic::warning(lexer.arms[*arm].origin, message).help(help));
        }
    }
    warnings
}
