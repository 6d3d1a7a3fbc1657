//! Typed ids, and the flat containers indexed by them. None has an order that depends on a hash.

mod bits;
mod closure;
mod ids;
mod interner;
mod sort;

pub use crate::id;
pub use bits::{BitMatrix, IdSet};
pub use closure::close_over;
pub use ids::{Id, IdVec};
pub use interner::Interner;
pub use sort::{sort, sort_distinct};
