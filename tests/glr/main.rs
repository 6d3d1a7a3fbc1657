//! `#[glr]`: real languages' hard places, the other features beside it, and a brute-force oracle.

mod expressions;
mod features;
mod languages;
mod oracle;
