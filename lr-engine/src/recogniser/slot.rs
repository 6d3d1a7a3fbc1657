//! An entry of the parser's stack of states, which the driver writes and the recogniser reads.

/// A state on the parser's stack, with a bit that the memo sets once it has seen the slot.
///
/// A push writes a slot with the bit clear. So everything beneath the highest marked slot is unchanged
/// since the memo last looked, and the driver needs no code to keep track of changes.
#[derive(Clone, Copy, Default)]
pub(crate) struct Slot(u32);

impl Slot {
    const KNOWN: u32 = 1 << 16;

    #[inline(always)]
    pub(crate) fn new(state: u16) -> Self {
        Self(state.into())
    }

    #[inline(always)]
    pub(crate) fn state(self) -> u16 {
        self.0 as u16
    }

    /// Whether the memo has seen the slot.
    #[inline(always)]
    pub(super) fn is_known(self) -> bool {
        self.0 & Self::KNOWN != 0
    }

    #[inline(always)]
    pub(super) fn mark_known(&mut self) {
        self.0 |= Self::KNOWN;
    }
}
