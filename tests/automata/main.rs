//! The automata of every algorithm, and what is said about their conflicts.

mod advice;
mod bison;
mod corpus;
mod examples;
mod glr;
mod ielr;
mod limits;
mod lookaheads;
mod precedence;
mod source;
mod textbook;
mod ties;
