//! Makes the Rust examples of the manual doctests. `tests/manual` sees that no page is left out.

#[doc = include_str!("../../README.md")]
struct Readme;

#[doc = include_str!("../../docs/conflicts.md")]
struct Conflicts;

#[doc = include_str!("../../docs/errors.md")]
struct Errors;

#[doc = include_str!("../../docs/from-lalrpop.md")]
struct FromLalrpop;

#[doc = include_str!("../../docs/from-yacc.md")]
struct FromYacc;

#[doc = include_str!("../../docs/tutorial.md")]
struct Tutorial;

#[doc = include_str!("../../docs/trees.md")]
struct Trees;
