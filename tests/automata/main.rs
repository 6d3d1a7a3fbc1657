//! The automata of every algorithm, and what is said about their conflicts.

mod bison;
mod examples;
mod ielr;
mod limits;
mod lookaheads;
mod textbook;
