//! The packed tables and the driver behind `parse`.

mod corpus;
mod errors;
mod inputs;
mod memory;
mod packing;
