//! The entrants. To add one, write a module with `expr` and `json` functions
//! (`lalrpop_table.rs` is the shortest example) and name it in the list below.

use crate::work::{Parsed, expr, json};

/// One parse of a prepared input. Only calls of this closure are timed.
pub type Run<'a, V> = Box<dyn Fn() -> Parsed<V> + 'a>;

/// Does any untimed set-up, such as converting to a generator's own token type.
pub type Prepare<T, V> = for<'a> fn(&'a [T]) -> Run<'a, V>;

pub struct Entrant {
    pub name: &'static str,
    pub expr: Prepare<expr::Token, expr::Value>,
    pub json: Prepare<json::Token, json::Value>,
}

macro_rules! entrants {
    ($($module:ident,)*) => {
        $(pub mod $module;)*

        /// The first is the baseline that the others are compared with.
        pub const ENTRANTS: &[Entrant] = &[$(Entrant {
            name: stringify!($module),
            expr: $module::expr,
            json: $module::json,
        }),*];
    };
}

entrants! {
    ours,
    handwritten,
    climbing,
    bison,
    lalrpop_table,
    lalrpop_ascent,
    pomelo,
    rusty_lr,
}
