//! What `#[glr]` costs where it is not reached, and where it is.

use crate::allocations;
use crate::timing::{Entrant, best_of, compare};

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

/// A list of names may be targets or values, so two readings stay open to its end. One of numbers has one reading.
pub fn open_readings() {
    let [names, numbers] = ["a,", "1,"].map(|item| {
        let text = format!("x = [{}]\n", item.repeat(1_000_000));
        let parse = || assert!(python::parses(&text));
        (best_of(5, parse), allocations::of(parse).peak_bytes as f64)
    });
    println!(
        "\nA Python list of a million names, over one of numbers: time {:.1}, memory {:.1}",
        names.0 / numbers.0,
        names.1 / numbers.1
    );
}
