//! `recover` and the push parser.

mod cascades;
mod cases;
mod corpus;
mod foreseen;
mod indented;
mod languages;
mod pure;
mod push;
mod push_laws;
mod recover;
mod repair_first;
mod repair_laws;
mod text;
mod values;
mod yacc;
