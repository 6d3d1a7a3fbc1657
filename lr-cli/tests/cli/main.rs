//! Runs `cargo-lr` as a user does.

mod advice;
mod call;
mod cargo;
mod check;
mod dialects;
mod generate;
mod glr;
mod import;
mod lalrpop;
mod oracles;
mod patterns;
mod reading;
mod report;
mod states;
mod support;
mod text;
mod textbook;
mod ties;
mod trace;
mod tree;
