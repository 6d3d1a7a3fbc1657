//! Runs the automaton ahead of a parser, without changing it and without running actions.
//!
//! A scout's stacks share the parser's own, so each costs only the states that it adds.

use crate::tables::Tables;
use alloc::vec::Vec;

/// A long run of reductions looks for a shortcut each time it has popped this many states.
const STRETCH: usize = 16;

/// In place of a terminal, asks for the reductions that need none.
const UNREAD: u16 = u16::MAX;

/// A stack of states that the parser might come to have.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    /// What is beneath the top: that many of the parser's states or, past their number, a link.
    pub(crate) stack: usize,
    pub(crate) top: u16,
}

/// A state that the parser's stack does not have there.
#[derive(Clone, Copy)]
struct Link {
    /// The state, and what is beneath it.
    place: Place,
    height: usize,
    hash: u64,
}

/// What scouts keep from one trip to the next.
#[derive(Default)]
pub(crate) struct Notes {
    links: Vec<Link>,
    /// For each stretch of the parser's stack, by [`key`]: where a run of reductions that came
    /// there ended. Without them, each question could cost a whole right-recursive list.
    shortcuts: Vec<Vec<(u64, Place)>>,
    /// The sum of [`Scout::steps`] over all trips.
    pub(crate) steps: u64,
}

impl Notes {
    /// The parser has popped all but `depth` states.
    #[inline]
    pub(crate) fn forget_above(&mut self, depth: usize) {
        self.shortcuts.truncate(depth / STRETCH);
    }
}

fn key(place: Place, terminal: u16) -> u64 {
    ((place.stack % STRETCH) as u64) << 32 | u64::from(place.top) << 16 | u64::from(terminal)
}

/// Adds `word` to a hash.
#[inline]
pub(crate) fn mix(hash: u64, word: u64) -> u64 {
    let mixed = (hash ^ word).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (mixed ^ mixed >> 32).wrapping_mul(0xbf58_476d_1ce4_e5b9).rotate_left(29)
}

pub(crate) struct Scout<'a> {
    pub(crate) tables: &'a Tables,
    pub(crate) beneath: &'a [u16],
    /// Where the parser is.
    pub(crate) home: Place,
    /// How many moves this scout has looked up.
    pub(crate) steps: usize,
    notes: &'a mut Notes,
}

impl<'a> Scout<'a> {
    #[inline]
    pub(crate) fn new(
        tables: &'a Tables,
        beneath: &'a [u16],
        top: u16,
        notes: &'a mut Notes,
    ) -> Self {
        notes.links.clear();
        Self { tables, beneath, home: Place { stack: beneath.len(), top }, steps: 0, notes }
    }

    /// Whether `terminal` would be shifted at `from`, or accepted as the end.
    #[inline]
    pub(crate) fn accepts(&mut self, from: Place, terminal: u16) -> bool {
        self.follow(from, terminal, &mut |_| {})
    }

    /// As [`Self::accepts`], and tells `visit` of the states that look at the terminal.
    #[inline]
    pub(crate) fn follow(
        &mut self,
        from: Place,
        terminal: u16,
        visit: &mut dyn FnMut(u16),
    ) -> bool {
        let links = self.notes.links.len();
        let (_, code) = self.approach(from, terminal, visit);
        self.notes.links.truncate(links);
        code != self.tables.error
    }

    /// Where the parser would next wait for a token, if it takes this one.
    #[inline]
    pub(crate) fn shift(&mut self, from: Place, terminal: u16) -> Option<Place> {
        let (tables, links) = (self.tables, self.notes.links.len());
        let (place, code) = self.approach(from, terminal, &mut |_| {});
        if code == tables.error {
            self.notes.links.truncate(links);
            return None;
        } else if code > tables.error {
            return Some(place);
        }
        let place = Place { stack: self.push(place), top: code };
        if code < tables.eager {
            return Some(place);
        }
        let (place, code) = self.approach(place, UNREAD, &mut |_| {});
        (code != tables.error).then_some(place)
    }

    /// Makes the reductions that `terminal` causes. Gives where they lead, and the action there.
    pub(crate) fn approach(
        &mut self,
        mut place: Place,
        terminal: u16,
        visit: &mut dyn FnMut(u16),
    ) -> (Place, u16) {
        let tables = self.tables;
        // A stack that grows by more than there are states will grow for ever: settled conflicts
        // can cause that.
        let ceiling = self.height(place) + usize::from(tables.states);
        // The first stretch is often all there is, and not worth a note.
        let mut floor = (self.height(place) / STRETCH).saturating_sub(1) * STRETCH;
        let (mut passed, mut stretches, mut lowest) = (Vec::new(), 0_usize, place);
        let code = loop {
            self.steps += 1;
            self.notes.steps += 1;
            if place.top < tables.eager {
                if terminal == UNREAD {
                    break place.top;
                }
                visit(place.top);
            }
            let code = tables.action_after_goto(place.top, terminal);
            if code < tables.reduce || code >= tables.error {
                break code;
            }
            place = self.reduce(place, code - tables.reduce);
            if place.stack > self.beneath.len() {
                if self.height(place) > ceiling {
                    break tables.error;
                }
                continue;
            }
            if place.stack < floor {
                // Notes at doubling distances are few, and the parser must pop about as many
                // states as it then takes to reach the next.
                stretches += 1;
                match self.shortcut(place, terminal) {
                    Some(end) => place = end,
                    None if stretches.is_power_of_two() => passed.push(place),
                    None => {}
                }
                floor = place.stack / STRETCH * STRETCH;
            }
            // A note must not lead up the stack, to states that may be popped before it is.
            if place.stack <= lowest.stack {
                lowest = place;
            }
        };
        for start in passed {
            self.note(start, terminal, lowest);
        }
        (place, code)
    }

    fn shortcut(&self, from: Place, terminal: u16) -> Option<Place> {
        let known = self.notes.shortcuts.get(from.stack / STRETCH)?;
        Some(known[find(known, key(from, terminal)).ok()?].1)
    }

    fn note(&mut self, from: Place, terminal: u16, to: Place) {
        let (shortcuts, key) = (&mut self.notes.shortcuts, key(from, terminal));
        while shortcuts.len() <= from.stack / STRETCH {
            shortcuts.push(Vec::new());
        }
        let known = &mut shortcuts[from.stack / STRETCH];
        if let Err(at) = find(known, key) {
            known.insert(at, (key, to));
        }
    }

    #[inline]
    fn reduce(&mut self, place: Place, number: u16) -> Place {
        let reduction = self.tables.reduction(number);
        let mut stack = place.stack;
        if reduction.length == 0 {
            stack = self.push(Place { stack, top: reduction.uncovered(place.top) });
        }
        let mut left = reduction.length.saturating_sub(1);
        while left > 0 && stack > self.beneath.len() {
            (stack, left) = (self.pop(stack).stack, left - 1);
        }
        stack -= left;
        Place { stack, top: self.tables.goto(self.pop(stack).top, reduction) }
    }

    /// The stack that has all of `place`, to put a new top on.
    #[inline]
    fn push(&mut self, place: Place) -> usize {
        if self.beneath.get(place.stack) == Some(&place.top) {
            return place.stack + 1;
        }
        let link = Link { place, height: self.height(place) + 1, hash: self.hash(place) };
        self.notes.links.push(link);
        self.beneath.len() + self.notes.links.len()
    }

    /// The inverse of [`Self::push`].
    #[inline]
    pub(crate) fn pop(&self, stack: usize) -> Place {
        match self.link(stack) {
            Some(link) => link.place,
            None => Place { stack: stack - 1, top: self.beneath[stack - 1] },
        }
    }

    /// How many states are beneath the top.
    #[inline]
    pub(crate) fn height(&self, place: Place) -> usize {
        match self.link(place.stack) {
            Some(link) => link.height,
            None => place.stack,
        }
    }

    /// Places with the same states have the same hash, however they were reached.
    #[inline]
    pub(crate) fn hash(&self, place: Place) -> u64 {
        let beneath = match self.link(place.stack) {
            Some(link) => link.hash,
            None => (place.stack as u64) << 16,
        };
        mix(beneath, place.top.into())
    }

    #[inline]
    fn link(&self, stack: usize) -> Option<&Link> {
        let own = self.beneath.len();
        if stack > own { Some(&self.notes.links[stack - own - 1]) } else { None }
    }
}

fn find(shortcuts: &[(u64, Place)], key: u64) -> Result<usize, usize> {
    shortcuts.binary_search_by(|shortcut| shortcut.0.cmp(&key))
}
