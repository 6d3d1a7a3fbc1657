//! The packed tables and the driver behind `parse`.

mod packing;
