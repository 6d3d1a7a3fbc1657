//! `#[glr]`: real languages' hard places, the other features beside it, and a brute-force oracle.

mod brute_force;
mod features;
mod languages;
mod oracle;
