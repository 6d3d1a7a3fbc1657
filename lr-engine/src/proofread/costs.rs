//! The costs that several kinds of repair share. `oddness` rates single edits on the same scale.

/// The cost of an error, and the lower cost of one that counts as a part of the previous mistake.
pub(super) const ERROR: u32 = 100;
pub(super) const FOLLOW_UP: u32 = 60;

/// The cost of a line whose indentation contradicts the parse. An obvious contradiction, such as a
/// closer that is not aligned with its opener, costs twice as much.
pub(super) const MISALIGNED: u32 = 20;

/// The cost of each token that is dropped unread.
pub(super) const SKIPPED: u32 = 25;

/// The base oddness of a repair with many edits. Such a repair adds `INSERTED` for each insertion, and
/// `EATEN_LINE` for each later line that it deletes from.
pub(super) const LONG_REPAIR: u32 = 18;
pub(super) const INSERTED: u32 = 8;
pub(super) const EATEN_LINE: u32 = 100;

/// Every kind of edit is tried up to this many tokens before the refused one. Further back, only
/// misspellings and edits at the ends of lines are tried.
pub(super) const NEAR: usize = 6;
