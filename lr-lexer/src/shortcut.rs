//! The common paths through the automaton, as a tree that the macro writes out as code.
//!
//! A table takes two dependent loads for each byte. Code can take a loop sixteen bytes at a time, and
//! need not walk through the keywords at all. For `"if"`, `[a-z]+`, `"<"` and `"<="`:
//!
//! ```text
//! match next byte
//!     a..z  => take the run of a..z, and look it up among the keywords
//!     '<'   => match next byte { '=' => "<=", else => "<" }
//!     else  => give up
//! ```
//!
//! The code gives up wherever it is not sure: at most characters outside ASCII, where it would have to
//! back up to an earlier match, where a match has conditions, and where the tree was cut off for size. The table then reads that
//! token, so the table alone defines the lexer.

use crate::keywords::{Keywords, MAX_KEYWORDS, MAX_LENGTH};
use crate::{Automaton, Dfa, StateId};
use lr_tables::collections::Id;
use std::collections::BTreeMap;

/// The most steps in the whole tree, and in the branch of one first byte. These limits bound the time
/// to optimise the code.
const MAX_STEPS: usize = 250;
const MAX_STEPS_PER_BRANCH: usize = 40;
const MAX_DEPTH: usize = 10;

/// Bytes, in ascending order.
pub type Bytes = Vec<u8>;

pub struct Step {
    pub state: StateId,
    /// The bytes on which the state loops to itself. They are consumed before a branch is chosen.
    pub run: Bytes,
    pub branches: Vec<(Bytes, Next)>,
    /// The arm that has matched if no branch has the next byte.
    pub accepts: Option<usize>,
}

pub enum Next {
    Step(Step),
    /// Jumps back to the step for this state, further up the tree.
    Back(StateId),
    Word(Word),
    GiveUp,
}

/// A run of bytes that is a keyword, or else a match of one arm.
pub struct Word {
    pub run: Bytes,
    /// The bytes that may continue a token after the run, as `"` does after the `r` of a raw string.
    /// The code gives up if one of them follows.
    pub unsure: Bytes,
    pub arm: usize,
    pub keywords: Keywords,
}

/// The blanks between tokens, which are the commonest match. They get a test of their own before the
/// branch on a token's first byte, so that they do not cost a second such branch.
pub struct Blanks {
    /// The bytes that start them, and those that continue them.
    pub first: Bytes,
    pub run: Bytes,
    /// The bytes after which the match may go on, as a Unicode space does. Those blanks are left to the
    /// tree.
    pub unsure: Bytes,
    pub arm: usize,
}

/// The match that a space starts in the tree `root`, if it is skipped. With `stops_at_breaks`, blanks that
/// reach a line break are unsure.
pub fn blanks(automaton: &Automaton, root: &Step, stops_at_breaks: bool) -> Option<Blanks> {
    let (first, Next::Step(step)) = root.branches.iter().find(|branch| branch.0.contains(&b' '))?
    else {
        return None;
    };
    let arm = step.accepts.filter(|&arm| automaton.skips[arm])?;
    let is_plain = |byte: &u8| !(stops_at_breaks && matches!(byte, b'\r' | b'\n'));
    let (run, mut unsure): (Bytes, Bytes) = step.run.iter().copied().partition(is_plain);
    unsure.extend(step.branches.iter().flat_map(|branch| &branch.0));
    unsure.sort_unstable();
    Some(Blanks { first: first.iter().copied().filter(is_plain).collect(), run, unsure, arm })
}

struct Planner<'a> {
    dfa: &'a Dfa,
    /// The class of each byte that is a whole unit: all 256 in a lexer of bytes, and else ASCII.
    classes: Vec<usize>,
    /// The classes of the characters outside ASCII.
    wide: Vec<usize>,
    /// The steps from the root to here.
    path: Vec<StateId>,
    steps_left: usize,
}

pub fn plan(Automaton { dfa, start, .. }: &Automaton) -> Step {
    let narrow = if dfa.is_bytes { 256 } else { 128 };
    let classes = (0..narrow).map(|byte| dfa.class(byte).into()).collect();
    let mut wide =
        Vec::from_iter(dfa.runs.iter().filter(|run| run.0 >= narrow).map(|run| usize::from(run.1)));
    wide.sort_unstable();
    wide.dedup();
    let mut planner = Planner { dfa, classes, wide, path: Vec::new(), steps_left: 0 };

    let (mut firsts, mut branches) = (planner.edges(*start), Vec::new());
    firsts.retain(|first| first.1.is_some());
    if let Some((bytes, word)) = planner.word(&firsts) {
        firsts.retain(|first| !bytes.contains(&first.0[0]));
        branches.push((bytes, Next::Word(word)));
    }
    let mut total_left = MAX_STEPS;
    for (bytes, target) in firsts {
        let allowed = total_left.min(MAX_STEPS_PER_BRANCH);
        planner.steps_left = allowed;
        branches.push((bytes, planner.next(target)));
        total_left -= allowed - planner.steps_left;
    }
    Step { state: *start, run: Vec::new(), branches, accepts: None }
}

impl Planner<'_> {
    /// Where all characters outside ASCII lead, if that is one state.
    fn wide_target(&self, state: StateId) -> Option<StateId> {
        let row = self.dfa.row(state);
        let first = row[*self.wide.first()?];
        self.wide.iter().all(|&class| row[class] == first).then_some(first)
    }

    /// The state that `byte` leads to, or `None` if one byte is not enough to know. For a byte outside
    /// ASCII it is enough if all such characters lead to one state that loops on them all, because
    /// that loop also consumes the character's remaining bytes.
    fn target(&self, state: StateId, byte: u8) -> Option<StateId> {
        match self.classes.get(usize::from(byte)) {
            Some(&class) => Some(self.dfa.row(state)[class]),
            None => {
                self.wide_target(state).filter(|&target| self.wide_target(target) == Some(target))
            }
        }
    }

    /// The bytes that do not end the token, grouped by their [`Self::target`].
    fn edges(&self, state: StateId) -> Vec<(Bytes, Option<StateId>)> {
        let (mut edges, wide): (Vec<(Bytes, _)>, _) = (Vec::new(), self.target(state, u8::MAX));
        for byte in 0..=u8::MAX {
            let target = if usize::from(byte) < self.classes.len() {
                self.target(state, byte)
            } else {
                wide
            };
            match edges.iter_mut().find(|edge| edge.1 == target) {
                Some(edge) => edge.0.push(byte),
                None if target != Some(StateId::DEAD) => edges.push((vec![byte], target)),
                None => {}
            }
        }
        edges
    }

    fn next(&mut self, target: Option<StateId>) -> Next {
        let Some(state) = target else { return Next::GiveUp };
        if self.dfa.states[state].trials.iter().any(|trial| trial.then.is_some()) {
            return Next::GiveUp;
        } else if self.path.contains(&state) {
            return Next::Back(state);
        } else if self.edges(state).is_empty() {
            return Next::Step(Step {
                state,
                run: Vec::new(),
                branches: Vec::new(),
                accepts: self.arm(state),
            });
        } else if self.steps_left == 0 || self.path.len() == MAX_DEPTH {
            return Next::GiveUp;
        }
        self.steps_left -= 1;
        self.path.push(state);
        let (mut run, mut branches, mut edges) = (Vec::new(), Vec::new(), self.edges(state));
        // Spend the limited steps first on the edges that have the most bytes.
        edges.sort_by_key(|edge| usize::MAX - edge.0.len());
        for (bytes, target) in edges {
            if target == Some(state) {
                run = bytes;
            } else {
                branches.push((bytes, self.next(target)));
            }
        }
        self.path.pop();
        Next::Step(Step { state, run, branches, accepts: self.arm(state) })
    }

    fn arm(&self, state: StateId) -> Option<usize> {
        let state = &self.dfa.states[state];
        state.accepts.filter(|_| state.trials.is_empty()).map(|rank| rank.arm)
    }

    /// Plans the branch for names and keywords, and returns it with the first bytes that take it. The
    /// state for names is guessed: of the states that accept and loop on `z`, it is the one that the
    /// most first letters reach after one more `z`.
    fn word(&self, firsts: &[(Bytes, Option<StateId>)]) -> Option<(Bytes, Word)> {
        let mut votes = BTreeMap::<StateId, usize>::new();
        for (bytes, target) in firsts {
            let second = self.target((*target)?, b'z')?;
            if self.arm((*target)?).is_some()
                && self.arm(second).is_some()
                && self.target(second, b'z') == Some(second)
            {
                *votes.entry(second).or_default() +=
                    bytes.iter().filter(|b| b.is_ascii_alphabetic()).count();
            }
        }
        let name = votes.into_iter().max_by_key(|vote| vote.1)?.0;
        let run = self.edges(name).into_iter().find(|edge| edge.1 == Some(name))?.0;
        // A word is looked up as a number, which a NUL at its end would not change.
        if run[0] == 0 {
            return None;
        }
        let mut trie = Trie {
            name,
            run,
            unsure: [false; 256],
            keywords: Vec::new(),
            edges: BTreeMap::new(),
            visits: 0,
        };
        let mut bytes = Vec::new();
        self.note_unsure(name, &mut trie);
        for (first, target) in firsts {
            let (known, unsure) = (trie.keywords.len(), trie.unsure);
            if first.iter().all(|&byte| {
                target.is_some_and(|state| self.walk(state, &mut vec![byte], &mut trie))
            }) {
                bytes.extend(first);
            } else {
                trie.keywords.truncate(known);
                trie.edges.clear();
                trie.unsure = unsure;
            }
        }
        bytes.sort_unstable();
        let unsure = (0..=u8::MAX).filter(|&byte| trie.unsure[usize::from(byte)]).collect();
        let keywords =
            Keywords::new(&trie.keywords).filter(|keywords| !keywords.words.is_empty())?;
        Some((bytes, Word { run: trie.run, unsure, arm: self.arm(name)?, keywords }))
    }

    /// Whether every byte of the run has a transition from `state`, so that a name cannot end inside a
    /// run. If so, records the state's edges in `trie`, and marks the other bytes that continue the
    /// token as unsure.
    fn note_unsure(&self, state: StateId, trie: &mut Trie) -> bool {
        let edges = self.edges(state);
        let in_run = |byte: &u8| trie.run.binary_search(byte).is_ok();
        let sure = edges.iter().filter(|edge| edge.1.is_some()).flat_map(|edge| &edge.0);
        if sure.filter(|byte| in_run(byte)).count() < trie.run.len() {
            return false;
        }
        let mut onward = Vec::new();
        for (bytes, target) in &edges {
            for &byte in bytes {
                match *target {
                    _ if !in_run(&byte) => trie.unsure[usize::from(byte)] = true,
                    Some(target) if target != trie.name => onward.push((byte, target)),
                    _ => {}
                }
            }
        }
        trie.edges.insert(state.index(), onward);
        true
    }

    /// Collects the keywords that start with `word`, which leads to `state`. Returns `false` unless
    /// every extension of `word` by bytes of the run is a match too, and all but a limited number are
    /// names.
    fn walk(&self, state: StateId, word: &mut Vec<u8>, trie: &mut Trie) -> bool {
        let Some(arm) = self.arm(state) else { return false };
        if state == trie.name {
            return true;
        }
        trie.visits += 1;
        if word.len() > MAX_LENGTH
            || trie.keywords.len() == MAX_KEYWORDS
            || trie.visits > 10 * MAX_KEYWORDS
            || !trie.edges.contains_key(&state.index()) && !self.note_unsure(state, trie)
        {
            return false;
        }
        if Some(arm) != self.arm(trie.name) {
            trie.keywords.push((word.clone(), arm));
        }
        trie.edges[&state.index()].clone().into_iter().all(|(byte, target)| {
            word.push(byte);
            let is_word = self.walk(target, word, trie);
            word.pop();
            is_word
        })
    }
}

/// What has been found out about the states between the start state and the state for names.
struct Trie {
    name: StateId,
    run: Bytes,
    unsure: [bool; 256],
    keywords: Vec<(Vec<u8>, usize)>,
    /// For each state, the bytes of the run that lead to another state than `name`.
    edges: BTreeMap<usize, Vec<(u8, StateId)>>,
    visits: usize,
}
