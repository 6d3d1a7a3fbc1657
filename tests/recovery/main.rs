//! `recover` and the push parser.

mod cascades;
mod cases;
mod corpus;
mod fixes;
mod foreseen;
mod guards;
mod hostile;
mod indented;
mod languages;
mod once;
mod push;
mod push_laws;
mod recover;
mod repair_first;
mod repair_laws;
mod text;
mod values;
mod yacc;
