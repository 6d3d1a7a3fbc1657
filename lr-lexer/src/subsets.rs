//! Makes the automaton deterministic, by the subset construction: a state is the set of nodes at
//! which the patterns can be after some text.
//!
//! A state accepts the lowest [`crate::Rank`] among the patterns that have matched in it. With
//! `[a-z]+` as arm 0 and `"if"` as arm 1, where "letter" is the node that reads `[a-z]`:
//!
//! ```text
//! text       nodes of [a-z]+    nodes of "if"    accepts
//! (empty)    letter             before i         nothing
//! i          letter, match      before f         arm 0
//! if         letter, match      match            arm 1, as a literal beats a regular expression
//! x, ifx     letter, match      none             arm 0
//! ```
//!
//! The nodes of a lazy pattern are kept in the order of their preference, and those after its match
//! are dropped. So `/\*.*?\*/` stops at the first `*/`, as it does in the `regex` crate. If a condition
//! follows, they can be dropped only once it is known to hold: see [`Trial::then`].

use crate::alphabet::Alphabet;
use crate::limits::{MAX_CELLS, MAX_STATES, MAX_STEPS};
use crate::nfa::{Nfa, Node, NodeId, Source};
use crate::{Dfa, Lexer, Rank, State, StateId, Tier, Trial};
use lr_tables::collections::{Id, IdVec, Interner};
use lr_tables::diagnostic::Diagnostic;

pub(crate) struct Subsets {
    pub dfa: Dfa,
    /// One for each choice of arms.
    pub starts: Vec<StateId>,
    /// The state and the class by which each state was first reached, on a shortest text.
    parents: IdVec<StateId, Option<(StateId, u16)>>,
    /// For each arm, the first state in which it matches, whether or not it wins there.
    first_matches: Vec<Option<StateId>>,
    /// The patterns that match in each state, by their positions in the [`Nfa`].
    matches: IdVec<StateId, Vec<usize>>,
}

struct Builder<'a> {
    nfa: &'a Nfa,
    skips: &'a [bool],
    result: Subsets,
    /// Numbers the states by their nodes.
    sets: Interner,
    /// Caches the state that is the closure of each single node. Most transitions lead to just one
    /// node, such as the loop of a name.
    of_node: IdVec<NodeId, Option<StateId>>,
    /// For each node, the number of the last closure that reached it, so that no marks need clearing.
    visited: IdVec<NodeId, usize>,
    closures: usize,
    steps: usize,
}

/// Builds the automaton, with a start state for each of `choices`. A choice has a flag for each arm
/// that the start state is to recognise.
pub(crate) fn determinise(
    nfa: &Nfa,
    alphabet: Alphabet,
    choices: &[Vec<bool>],
    skips: &[bool],
) -> Result<Subsets, Diagnostic> {
    let Alphabet { runs, classes, of_set } = alphabet;
    let dfa = Dfa {
        is_bytes: nfa.is_bytes,
        runs,
        classes,
        states: IdVec::new(),
        targets: Vec::new(),
        looks: Vec::new(),
    };
    let first_matches = vec![None; choices[0].len()];
    let mut builder = Builder {
        nfa,
        skips,
        result: Subsets {
            dfa,
            starts: Vec::new(),
            parents: IdVec::new(),
            first_matches,
            matches: IdVec::new(),
        },
        sets: Interner::default(),
        of_node: IdVec::filled(None, nfa.nodes.len()),
        visited: IdVec::filled(0, nfa.nodes.len()),
        closures: 0,
        steps: 0,
    };
    builder.state(&[], None);
    for (number, choice) in choices.iter().enumerate() {
        let chosen = nfa.patterns.iter().filter(|pattern| choice[pattern.rank.arm]);
        let start = match choices[..number].iter().position(|earlier| earlier == choice) {
            Some(earlier) => builder.result.starts[earlier],
            None => builder.state(&Vec::from_iter(chosen.map(|pattern| pattern.start)), None),
        };
        builder.result.starts.push(start);
    }

    let (mut moves, mut done): (Vec<Vec<NodeId>>, _) = (vec![Vec::new(); classes], 0);
    while done < builder.sets.len() {
        for &node in builder.sets.key(done) {
            let Node::Step(edges) = &nfa.nodes[NodeId(node)] else { continue };
            for &(set, target) in edges {
                builder.steps += of_set[set].len();
                for &class in &of_set[set] {
                    moves[usize::from(class)].push(target);
                }
            }
        }
        for (class, nodes) in moves.iter_mut().enumerate() {
            let parent = Some((StateId::new(done), class as u16));
            let target = match nodes[..] {
                [] => StateId::DEAD,
                [node] => {
                    let target =
                        builder.of_node[node].unwrap_or_else(|| builder.state(nodes, parent));
                    *builder.of_node[node].insert(target)
                }
                _ => builder.state(nodes, parent),
            };
            builder.result.dfa.targets.push(target);
            nodes.clear();
        }
        builder.check_limits()?;
        done += 1;
    }
    Ok(builder.result)
}

impl Builder<'_> {
    /// The state that has the `nodes`, and all that they reach without reading.
    fn state(&mut self, nodes: &[NodeId], parent: Option<(StateId, u16)>) -> StateId {
        let (nfa, set) = (self.nfa, self.closure(nodes));
        let (number, is_new) = self.sets.intern(&set);
        let id = StateId::new(number);
        if !is_new {
            return id;
        }
        let (mut state, mut matches) = (State::default(), Vec::new());
        for (position, node) in set.iter().copied().map(NodeId).enumerate() {
            let pattern = &nfa.patterns[nfa.owners[node]];
            let rank = pattern.rank;
            if let Node::Match = nfa.nodes[node] {
                if pattern.front.is_empty() && pattern.back.is_empty() {
                    state.accepts = Some(state.accepts.map_or(rank, |best| best.min(rank)));
                }
                matches.push(position);
                self.result.first_matches[rank.arm].get_or_insert(id);
            } else if rank.tier == Tier::Regex && parent.is_some() {
                state.begun.get_or_insert(rank.arm);
                state.is_in_comment |=
                    pattern.front.is_empty() && self.skips.get(rank.arm) == Some(&true);
            }
        }
        if !matches.is_empty() {
            (state.begun, state.is_in_comment) = (None, false);
        }
        let (accepts, owner) = (state.accepts, |node: u32| nfa.owners[NodeId(node)]);
        self.result.dfa.states.push(state);
        self.result.parents.push(parent);
        self.result.matches.push(matches.iter().map(|&at| owner(set[at])).collect());
        let mut trials = Vec::new();
        for at in matches {
            let Source { rank, is_lazy, ref front, ref back, .. } = nfa.patterns[owner(set[at])];
            // The limit on states also ends this recursion, and is reported by the caller.
            let then = (is_lazy && !back.is_empty() && self.sets.len() <= MAX_STATES).then(|| {
                let others = set[at..].iter().filter(|&&node| owner(node) != owner(set[at]));
                self.state(
                    &Vec::from_iter(set[..at].iter().chain(others).copied().map(NodeId)),
                    parent,
                )
            });
            if then.is_some()
                || front.len() + back.len() > 0 && accepts.is_none_or(|best| rank < best)
            {
                trials.push(Trial { rank, front: front.clone(), back: back.clone(), then });
            }
        }
        trials.sort_unstable();
        self.result.dfa.states[id].trials = trials;
        id
    }

    /// The ε-closure of `nodes`, without the `Split` nodes. The nodes of one pattern stay together,
    /// and the patterns stay in their order.
    fn closure(&mut self, nodes: &[NodeId]) -> Vec<u32> {
        let (nfa, mut set) = (self.nfa, Vec::new());
        self.closures += 1;
        for own in nodes.chunk_by(|&a, &b| nfa.owners[a] == nfa.owners[b]) {
            let (Source { is_lazy, back, .. }, first) =
                (&nfa.patterns[nfa.owners[own[0]]], set.len());
            let mut pending = own.to_vec();
            pending.reverse();
            while let Some(node) = pending.pop() {
                self.steps += 8;
                if std::mem::replace(&mut self.visited[node], self.closures) == self.closures {
                    continue;
                }
                match &nfa.nodes[node] {
                    Node::Split(targets) => pending.extend(targets.iter().rev()),
                    Node::Match if *is_lazy && back.is_empty() => {
                        set.push(node.0);
                        break;
                    }
                    _ => set.push(node.0),
                }
            }
            if !is_lazy {
                set[first..].sort_unstable();
            }
        }
        set
    }

    /// Checks the limits on the automaton's size. An error blames the pattern with the most nodes in
    /// the newest state.
    fn check_limits(&self) -> Result<(), Diagnostic> {
        let (nfa, states) = (self.nfa, self.sets.len());
        let limit = if states > MAX_STATES {
            format!("{MAX_STATES} states")
        } else if states * self.result.dfa.classes > MAX_CELLS && states > 1 {
            format!("{MAX_CELLS} cells")
        } else if self.steps > MAX_STEPS {
            format!("{MAX_STEPS} steps to build it")
        } else {
            return Ok(());
        };
        let owner = |&node: &u32| nfa.owners[NodeId(node)];
        let parts = self.sets.key(states - 1).chunk_by(|a, b| owner(a) == owner(b));
        let culprit = parts.max_by_key(|part| part.len()).map_or(0, |part| owner(&part[0]));
        let message =
            format!("with this pattern, the lexer's automaton passes the limit of {limit}");
        Err(Diagnostic::error(nfa.patterns[culprit].origin, message)
            .help("match more loosely, without large counts, and check the rest in the value"))
    }
}

impl Subsets {
    /// For each arm that can win, a shortest text on which it does.
    pub fn samples(&self, arms: usize) -> Vec<Option<Vec<u32>>> {
        let mut samples = vec![None; arms];
        for (id, state) in self.dfa.states.iter() {
            for arm in state.winners().filter(|&arm| arm < arms) {
                samples[arm].get_or_insert_with(|| self.text_to(id));
            }
        }
        samples
    }

    /// The patterns that match all of the text from `start`, by their positions in the [`Nfa`].
    pub fn matching(&self, start: StateId, text: &[u32]) -> &[usize] {
        &self.matches[self.dfa.after(start, text)]
    }

    pub fn arms_that_never_win(
        &self,
        lexer: &Lexer,
        samples: &[Option<Vec<u32>>],
    ) -> Vec<Diagnostic> {
        let mut warnings = Vec::new();
        for (position, arm) in lexer.arms.iter().enumerate() {
            if samples[position].is_none()
                && !arm.allow_unused
                && let Some(state) = self.first_matches[position]
                && let Some(Rank { tier, arm: winner }) = self.dfa.states[state].accepts
            {
                let text = self.dfa.quoted(&self.text_to(state));
                let (reason, help) = if winner > position || tier != Tier::Regex {
                    (
                        "a literal beats a regular expression, and then the earlier arm wins",
                        "remove one of the two",
                    )
                } else {
                    (
                        "at equal length the earlier arm wins",
                        "to let it win wherever both match, move it above the other",
                    )
                };
                let message = "this arm can never win: other arms take every text that it matches";
                let mut warning = Diagnostic::warning(arm.origin, message)
                    .label(lexer.arms[winner].origin, format!("this one takes {text}"))
                    .note(format!("it loses {text}, for one: {reason}"));
                if !arm.skips && !lexer.arms[winner].skips {
                    warning = warning.help(
                        "if the two stand in different places, mark this one `#[contextual]`",
                    );
                }
                warnings.push(warning.help(help));
            }
        }
        warnings
    }

    /// A shortest text that leads to the state. It has visible characters where it can.
    fn text_to(&self, mut state: StateId) -> Vec<u32> {
        let (dfa, mut units) = (&self.dfa, Vec::new());
        while let Some((parent, class)) = self.parents[state] {
            let leads_here = |&unit: &u32| dfa.row(parent)[usize::from(dfa.class(unit))] == state;
            let visible = (b'a'..=b'~').chain(b'!'..b'a').map(u32::from).find(leads_here);
            units.extend(visible.or(dfa.runs.iter().find(|run| run.1 == class).map(|run| run.0)));
            state = parent;
        }
        units.reverse();
        units
    }
}
