//! `recover` and the push parser.

mod cases;
mod corpus;
mod push_laws;
mod repair_laws;
mod yacc;
