//! The table as the searches see it: a graph that can be walked backwards, many states at a time.

use super::Subject;
use crate::automaton::{State, StateId, predecessors};
use crate::collections::{Interner, sort_distinct};
use crate::grammar::{Item, RuleId, TerminalSet};

/// The number of an ascending list of states or terminals. Equal lists have equal numbers.
pub(super) type Set = u32;

pub(super) const EMPTY: Set = 0;

/// The kinds of query whose results are cached.
enum Question {
    Back,
    Meet,
    Gotos,
    Lookaheads,
    First,
}

pub(super) struct Graph<'a> {
    pub subject: Subject<'a>,
    pub states: &'a [State],
    pub predecessors: Vec<Vec<u32>>,
    /// For each state, the fewest symbols that lead to it from a start state.
    pub distances: Box<[u32]>,
    /// The work of all searches so far. It stands in for the clock, so that output never varies.
    pub steps: usize,
    /// How often a search has left out an example for its length.
    pub pruned: usize,
    sets: Interner,
    questions: Interner,
    answers: Vec<Set>,
}

impl<'a> Graph<'a> {
    pub fn new(subject: Subject<'a>) -> Self {
        let states = subject.table.states.values();
        let mut distances = vec![u32::MAX; states.len()].into_boxed_slice();
        let mut order = Vec::new();
        for start in 0..subject.grammar.starts().count() {
            distances[start] = 0;
            order.push(start as u32);
        }
        let mut next = 0;
        while next < order.len() {
            let state = order[next] as usize;
            for target in states[state].successors() {
                if distances[target.0 as usize] == u32::MAX {
                    distances[target.0 as usize] = distances[state] + 1;
                    order.push(target.0);
                }
            }
            next += 1;
        }
        let (predecessors, mut sets) = (predecessors(states), Interner::default());
        sets.intern(&[]);
        let (questions, answers) = (Interner::default(), Vec::new());
        Self {
            subject,
            states,
            predecessors,
            distances,
            steps: 0,
            pruned: 0,
            sets,
            questions,
            answers,
        }
    }

    /// The states from a start state to `state`.
    pub fn shortest_path(&self, mut state: u32) -> Vec<u32> {
        let mut path = vec![state; self.distances[state as usize] as usize + 1];
        for distance in (0..path.len() - 1).rev() {
            for &before in &self.predecessors[state as usize] {
                if self.distances[before as usize] as usize == distance {
                    state = before;
                    break;
                }
            }
            path[distance] = state;
        }
        path
    }

    /// The items of `state` that wait for `rule`, with the `•` moved over it.
    pub fn parents(&self, state: u32, rule: RuleId) -> &'a [Item] {
        match self.states[state as usize].goto(rule) {
            Some(StateId(target)) => &self.states[target as usize].kernel,
            None => &[],
        }
    }

    pub fn set(&mut self, members: &[u32]) -> Set {
        self.steps += members.len() / 16;
        self.sets.intern(members).0 as Set
    }

    pub fn members(&self, set: Set) -> &[u32] {
        self.sets.key(set as usize)
    }

    fn recall(
        &mut self,
        question: Question,
        about: (u32, u32),
        answer: fn(&mut Self, u32, u32) -> Vec<u32>,
    ) -> Set {
        let (number, is_new) = self.questions.intern(&[question as u32, about.0, about.1]);
        if is_new {
            let members = answer(self, about.0, about.1);
            let set = self.set(&members);
            self.answers.push(set);
        }
        self.answers[number]
    }

    /// The states that have an edge into `states`.
    pub fn back(&mut self, states: Set) -> Set {
        self.recall(Question::Back, (states, 0), |graph, states, _| {
            let mut before = Vec::new();
            for &state in graph.members(states) {
                before.extend_from_slice(&graph.predecessors[state as usize]);
            }
            graph.steps += before.len() / 8;
            sort_distinct(&mut before);
            before
        })
    }

    /// The intersection.
    pub fn meet(&mut self, a: Set, b: Set) -> Set {
        if a == b {
            return a;
        }
        self.recall(Question::Meet, (a, b), |graph, a, b| {
            let (a, b) = (graph.members(a), graph.members(b));
            let (mut both, mut i, mut j) = (Vec::new(), 0, 0);
            while i < a.len() && j < b.len() {
                if a[i] == b[j] {
                    both.push(a[i]);
                }
                (i, j) = (i + (a[i] <= b[j]) as usize, j + (b[j] <= a[i]) as usize);
            }
            graph.steps += (i + j) / 64;
            both
        })
    }

    /// The gotos on `rule` from `states`, as a flat list of pairs: a target state, and then the
    /// [`Set`] of those `states` that lead to it.
    pub fn gotos(&mut self, states: Set, rule: RuleId) -> Vec<u32> {
        let list = self.recall(Question::Gotos, (states, rule.0), |graph, states, rule| {
            let (mut targets, mut sources) = (Vec::new(), Vec::<Vec<u32>>::new());
            for &state in graph.members(states) {
                let Some(StateId(target)) = graph.states[state as usize].goto(RuleId(rule)) else {
                    continue;
                };
                let known = targets.iter().position(|&known| known == target);
                if known.is_none() {
                    targets.push(target);
                    sources.push(Vec::new());
                }
                sources[known.unwrap_or(targets.len() - 1)].push(state);
            }
            graph.steps += graph.members(states).len() / 4;
            let mut list = Vec::new();
            for (index, &target) in targets.iter().enumerate() {
                list.extend_from_slice(&[target, graph.set(&sources[index])]);
            }
            list
        });
        self.members(list).to_vec()
    }

    /// The terminals on which `state` makes the reduction at this index.
    pub fn lookaheads(&mut self, state: u32, reduction: usize) -> Set {
        self.recall(Question::Lookaheads, (state, reduction as u32), |graph, state, reduction| {
            numbers(&graph.states[state as usize].reductions[reduction as usize].lookaheads)
        })
    }

    pub fn first(&mut self, rule: RuleId) -> Set {
        self.recall(Question::First, (rule.0, 0), |graph, rule, _| {
            numbers(&graph.subject.sets.first[RuleId(rule)])
        })
    }
}

fn numbers(terminals: &TerminalSet) -> Vec<u32> {
    let mut numbers = Vec::new();
    for terminal in terminals.iter() {
        numbers.push(terminal.0);
    }
    numbers
}
