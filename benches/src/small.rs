//! Parsing with small grammars.

use crate::allocations;
use crate::timing::{Entrant, best_of, compare};
use race::parsers::{self, ENTRANTS, Prepare, bison, ours};
use race::work::{Parsed, SyntaxError, expr, json};
use race::{tree, wide};
use std::hint::black_box;

pub const SEED: u64 = 1;
pub const TOKENS: usize = 1_000_000;

type Pick<T, V> = fn(&parsers::Entrant) -> Prepare<T, V>;

/// Every generator's parser, once it has shown that it refuses an input that is cut short.
fn field<T, V>(tokens: &[T], pick: Pick<T, V>) -> Vec<Entrant<'_, Parsed<V>>> {
    for entrant in ENTRANTS {
        assert!(pick(entrant)(tokens)().is_ok(), "{}", entrant.name);
        assert!(pick(entrant)(&tokens[..tokens.len() - 1])().is_err(), "{}", entrant.name);
    }
    ENTRANTS.iter().map(|entrant| (entrant.name, pick(entrant)(tokens))).collect()
}

pub fn race() {
    const AFAR: &str = "ours, from another crate";
    let tokens = expr::generate(SEED, TOKENS);
    let mut entrants = field(&tokens, |entrant| entrant.expr);
    entrants.insert(
        1,
        (AFAR, Box::new(|| ours::Expr::parse(tokens.iter().copied()).or(Err(SyntaxError)))),
    );
    compare("expr, ns per token", tokens.len(), &entrants);

    let tokens = json::generate(SEED, TOKENS);
    let mut entrants = field(&tokens, |entrant| entrant.json);
    entrants.insert(
        1,
        (AFAR, Box::new(|| ours::Json::parse(tokens.iter().copied()).or(Err(SyntaxError)))),
    );
    compare("json, ns per token", tokens.len(), &entrants);
}

pub fn flat() {
    let tokens = expr::generate(SEED, TOKENS);
    let entrants = [("ours", ours::flat(&tokens)), ("bison", bison::flat(&tokens))];
    compare("expr written flat, with precedence, ns per token", tokens.len(), &entrants);
}

pub fn tree() {
    let tokens = json::generate(SEED, TOKENS / 4);
    let text = tree::text(&tokens);
    assert!(tree::ours(&text).is_ok());
    let entrants: [Entrant<'_, _>; 3] = [
        ("ours", Box::new(|| tree::ours(&text))),
        ("handwritten", Box::new(|| tree::handwritten(&text))),
        ("lalrpop_table", Box::new(|| tree::lalrpop_table(&text))),
    ];
    compare("JSON text to an owned tree, ns per token", tokens.len(), &entrants);
}

pub fn unused() {
    padding("expr", &expr::generate(SEED, TOKENS), ours::expr, ours::padded_expr);
    padding("json", &json::generate(SEED, TOKENS), ours::json, ours::padded_json);
}

fn padding<T, V: PartialEq + std::fmt::Debug>(
    workload: &str,
    tokens: &[T],
    plain: Prepare<T, V>,
    padded: Prepare<T, V>,
) {
    assert!(plain(tokens)().is_ok());
    let entrants = [("plain", plain(tokens)), ("24 unused alternatives", padded(tokens))];
    compare(&format!("{workload} in a larger grammar, ns per token"), tokens.len(), &entrants);
}

pub fn wide() {
    let large = [json::Token::Colon, json::Token::Num(1)];
    assert!(matches!(wide::wide(&large), Ok(wide::Node::Large(_))));
    let tokens = json::generate(SEED, TOKENS / 4);
    // The narrow grammar has no way to build the large type, so this input never does.
    assert!(wide::narrow(&tokens).is_ok());
    let entrants: [Entrant<'_, _>; 2] = [
        ("plain", Box::new(|| wide::narrow(&tokens))),
        ("an unused 400-byte type", Box::new(|| wide::wide(&tokens))),
    ];
    compare("JSON tokens to a tree, ns per token", tokens.len(), &entrants);
}

pub fn tiny() {
    {
        use expr::Token::*;
        let tokens = [Num(1), Plus, Num(2), Star, LParen, Num(3), Minus, Num(4), RParen, Semi];
        repeat("expr", field(&tokens, |entrant| entrant.expr));
    }
    use json::Token::*;
    let tokens =
        [LBrace, Str(1), Colon, LBracket, Num(2), Comma, LBracket, RBracket, RBracket, RBrace];
    repeat("json", field(&tokens, |entrant| entrant.json));
}

fn repeat<V: PartialEq + std::fmt::Debug>(workload: &str, entrants: Vec<Entrant<'_, V>>) {
    const TIMES: usize = 20_000;
    let allocations = allocations::of(|| drop(entrants[0].1())).allocations;
    let repeated = entrants.iter().map(|(name, parse)| -> Entrant<'_, _> {
        (name, Box::new(move || (0..TIMES).fold(None, |_, _| Some(black_box(parse)()))))
    });
    compare(
        &format!("ten tokens of {workload}, ns per parse"),
        TIMES,
        &repeated.collect::<Vec<_>>(),
    );
    println!("our allocations per parse: {allocations}");
}

pub fn growth() {
    use json::Token::{LBracket, RBracket};
    println!("\njson as it grows\n{:<24}{:>14}{:>14}", "", "ns per token", "heap bytes");
    let row = |label: String, tokens: Vec<json::Token>| {
        let parse = ours::json(&tokens);
        let time = best_of(9, || assert!(parse().is_ok())) * 1e9 / tokens.len() as f64;
        let heap = allocations::of(|| assert!(parse().is_ok())).peak_bytes;
        println!("{label:<24}{time:>14.2}{heap:>14}");
    };
    for length in [100_000, 1_000_000, 10_000_000] {
        row(format!("{length} tokens"), json::generate(SEED, length));
    }
    for depth in [10_000, 100_000, 1_000_000] {
        row(format!("{depth} deep"), [vec![LBracket; depth], vec![RBracket; depth]].concat());
    }
}
