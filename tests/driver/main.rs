//! The packed tables and the driver behind `parse`.

mod corpus;
mod errors;
mod generated;
mod inputs;
mod memory;
mod packing;
mod program;
mod values;
