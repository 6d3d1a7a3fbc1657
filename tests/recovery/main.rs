//! `recover` and the push parser.

mod cases;
mod corpus;
mod push;
mod push_laws;
mod recover;
mod repair_laws;
mod values;
mod yacc;
