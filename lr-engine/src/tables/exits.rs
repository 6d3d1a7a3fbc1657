//! For each state, the shortest ways to finish the productions that are under way in it. Only a grammar
//! with `#[tree]` has them.

use super::{Reduction, Tables, long, record};

pub struct Exits {
    /// For each state, and one more: where its records start.
    pub starts: &'static [u8],
    /// Each is that of a reduction, the number of its terminals, and those.
    pub records: &'static [u8],
}

/// One way to finish a production.
pub(crate) struct Exit {
    /// It pops the production's symbols that are on the stack already.
    pub(crate) reduction: Reduction,
    /// The shortest text of the others.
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
