//! What `#[glr]` costs where it is not reached, and where it is.

use crate::timing::{Entrant, compare};

pub fn beside_bison() {
    let tokens = glr::statements(1_000_000, 0);
    let entrants: [Entrant<'_, _>; 3] = [
        ("without a mark", Box::new(|| glr::unmarked(&tokens))),
        ("with a mark", Box::new(|| glr::marked(&tokens))),
        ("bison, %glr-parser", Box::new(|| glr::bison(&tokens))),
    ];
    compare("input that reaches no fork, ns per token", tokens.len(), &entrants);
    for percent in [10, 100] {
        let tokens = glr::statements(1_000_000, percent);
        let entrants: [Entrant<'_, _>; 2] = [
            ("ours", Box::new(|| glr::marked(&tokens))),
            ("bison, %glr-parser", Box::new(|| glr::bison(&tokens))),
        ];
        compare(
            &format!("a fork in {percent}% of the statements, ns per token"),
            tokens.len(),
            &entrants,
        );
    }
}
