//! For each state, the shortest ways to finish the productions that are under way in it. Only a grammar
//! with `#[tree]` has them.

use super::{Reduction, Tables, long, record};

pub struct Exits {
    /// For each state, the offset in `records` at which its exits start. A last entry marks the end.
    pub starts: &'static [u8],
    /// Each exit is a reduction's record, then the number of its terminals, then the terminals.
    pub records: &'static [u8],
}

/// One way to finish a production.
pub(crate) struct Exit {
    /// The reduction, which pops only those symbols of the production that are already on the stack.
    pub(crate) reduction: Reduction,
    /// The shortest sequence of terminals that the remaining symbols derive.
    pub(crate) terminals: &'static [[u8; 2]],
}

impl Exits {
    #[inline]
    pub(crate) fn of(&self, tables: &Tables, state: u16) -> impl Iterator<Item = Exit> + use<> {
        let number = tables.state_number(state.into());
        let [start, end] =
            [number, number + 1].map(|number| long(record::<4>(self.starts, number), 0));
        let mut rest = &self.records[start..end];
        core::iter::from_fn(move || {
            let (reduction, after) = rest.split_first_chunk()?;
            let (&count, after) = after.split_first_chunk()?;
            let terminals;
            (terminals, rest) = after.split_at(2 * usize::from(u16::from_le_bytes(count)));
            Some(Exit { reduction: Reduction::new(reduction), terminals: terminals.as_chunks().0 })
        })
    }
}
