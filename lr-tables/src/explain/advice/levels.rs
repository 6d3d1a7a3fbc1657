//! A grammar's precedence declarations, one line for each level, while a remedy adds to them.

use super::habits::Habit;
use super::names;
use crate::grammar::{Associativity, Grammar, Level, Member};

#[derive(Clone)]
struct Line {
    level: Level,
    /// The usual rank of the line's operators, as in [`Habit::rank`], if that is known.
    rank: Option<usize>,
    /// Whether new operators of that rank may join the line.
    is_open: bool,
}

#[derive(Clone)]
pub(super) struct Levels(Vec<Line>);

impl Levels {
    pub(super) fn new(grammar: &Grammar) -> Self {
        let mut lines = Vec::new();
        for level in &grammar.levels {
            lines.push(Line { level: level.clone(), rank: None, is_open: false });
        }
        Self(lines)
    }

    pub(super) fn finish(self) -> Vec<Level> {
        let mut levels = Vec::new();
        for line in self.0 {
            levels.push(line.level);
        }
        levels
    }

    /// Records that one of the user's levels has an operator with this habit. The level takes the rank
    /// of the first such operator, unless that was a guess and a later one is not.
    pub(super) fn learn(&mut self, level: u32, habit: Habit) {
        let line = &mut self.0[level as usize - 1];
        if line.rank.is_none() || !line.is_open && !habit.is_guess {
            (line.rank, line.is_open) = (Some(habit.rank), !habit.is_guess);
        }
    }

    pub(super) fn position(&self, member: &Member) -> Option<usize> {
        self.0.iter().position(|line| line.level.members.contains(member))
    }

    /// The rank of the member's line: `None` if no line has the member, `Some(None)` if the rank is
    /// unknown.
    pub(super) fn rank_of(&self, member: &Member) -> Option<Option<usize>> {
        Some(self.0[self.position(member)?].rank)
    }

    /// Gives the member's line an associativity, if it has none.
    pub(super) fn associate(&mut self, member: &Member, associativity: Associativity) {
        if let Some(at) = self.position(member)
            && self.0[at].level.associativity == Associativity::Unspecified
        {
            self.0[at].level.associativity = associativity;
        }
    }

    pub(super) fn add(&mut self, member: Member, habit: Habit) {
        let at = self.line_for(habit);
        self.0[at].level.members.push(member.clone());
        self.associate(&member, habit.associativity);
    }

    /// A name to use in `#[prec]` for an alternative with this habit. If the habit's line has no name
    /// yet, one is made from `stem`.
    pub(super) fn name_for(&mut self, grammar: &Grammar, stem: &str, habit: Habit) -> Member {
        let at = self.line_for(habit);
        let members = &self.0[at].level.members;
        if let Some(name) = members.iter().find(|member| matches!(member, Member::Name(_))) {
            return name.clone();
        }
        let name = self.fresh_name(grammar, stem);
        self.0[at].level.members.push(name.clone());
        name
    }

    pub(super) fn fresh_name(&self, grammar: &Grammar, stem: &str) -> Member {
        let is_free = |name: &str| self.position(&Member::Name(name.to_owned())).is_none();
        Member::Name(names::fresh_name(grammar, stem, &is_free))
    }

    /// Adds a line that has no rank, and takes no further members.
    pub(super) fn insert(&mut self, at: usize, level: Level) {
        self.0.insert(at, Line { level, rank: None, is_open: false });
    }

    /// The index of the open line with this rank. If there is none, one is inserted where the fewest
    /// other lines are out of order with it.
    fn line_for(&mut self, Habit { rank, associativity, .. }: Habit) -> usize {
        if let Some(at) = self.0.iter().position(|line| line.is_open && line.rank == Some(rank)) {
            return at;
        }
        let (mut best, mut fewest, mut disorder) = (0, 0, 0);
        for (index, line) in self.0.iter().enumerate() {
            disorder += line.rank.map_or(0, |other| if other <= rank { -1 } else { 1 });
            if disorder <= fewest {
                (best, fewest) = (index + 1, disorder);
            }
        }
        let level = Level { associativity, members: Vec::new() };
        self.0.insert(best, Line { level, rank: Some(rank), is_open: true });
        best
    }
}
