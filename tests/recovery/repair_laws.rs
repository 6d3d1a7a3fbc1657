//! What holds of `recover` for every grammar without `error`.

use crate::cases::{Case, productions, repaired};
use lr_core::grammar::TerminalId;
use lr_runtime::__private::parse;
use lr_runtime::ParseError;
use lr_tests::{Rng, STATEMENTS, damage, terminals};

/// Checks the laws on one input, and gives its errors.
pub fn check(case: &Case, input: &[TerminalId]) -> Vec<ParseError> {
    let context = || format!("{input:?} in {:?}", case.grammar);
    let mended = case.recover(input);
    let parsed =
        parse(case.loaded.logger(|_| {}), case.loaded.start, input.iter().copied(), |_| ());
    assert_eq!(mended.errors.first(), parsed.err().as_ref(), "{}", context());
    // Each token is read once, and so is the end.
    assert!(mended.reductions.iter().all(|reduction| reduction.1 <= input.len() + 1));
    if mended.errors.is_empty() {
        assert!(mended.has_value);
        assert_eq!(mended.reductions, case.reductions(input), "{}", context());
    }
    let with_repair = mended.errors.iter().take_while(|error| !error.repair().is_empty()).count();
    for count in 1..=with_repair {
        let (output, edited) = repaired(input, &mended.errors[..count]);
        let refused = case.refused(&output);
        assert!(refused.is_none_or(|at| at >= edited + 3), "{}", context());
        // The next error is the first that is left.
        let next = mended.errors.get(count).map(|error| input.len() - error.span().start);
        assert_eq!(refused.map(|at| output.len() - at), next, "{}", context());
        if next.is_none() {
            assert!(mended.has_value);
            assert_eq!(productions(&mended.reductions), productions(&case.reductions(&output)));
        }
    }
    mended.errors
}

#[test]
fn repairs_mend_the_input_and_actions_run_as_on_the_mended_input() {
    let (mut rng, mut valid, mut repairs) = (Rng(1), 0, 0);
    for _ in 0..400 {
        let case = Case::random(&mut rng);
        for _ in 0..8 {
            let mut input = case.sentence(&mut rng, 14);
            for _ in 0..rng.below(4) {
                input = damage(&mut rng, &case.grammar, &input);
            }
            let errors = check(&case, &input);
            valid += usize::from(errors.is_empty());
            repairs += errors.iter().filter(|error| !error.repair().is_empty()).count();
        }
    }
    assert!(valid > 500 && repairs > 1_500, "{valid} valid inputs, {repairs} repairs");
}

/// By brute force: for each way to get on track with `edits` more edits at `at` or after it, how
/// many tokens are left unparsed in the end.
fn leftovers(case: &Case, input: &[TerminalId], at: usize, edits: usize) -> Vec<usize> {
    let refused = case.refused(input);
    if edits == 0 {
        let on_track = refused.is_none_or(|refused| refused >= at + 3);
        let left = refused.map_or(0, |refused| input.len() + 1 - refused);
        return if on_track { vec![left] } else { Vec::new() };
    }
    let mut found = Vec::new();
    for at in at..=refused.unwrap_or(input.len()).min(at + 2) {
        let (before, after) = input.split_at(at);
        for terminal in case.terminals() {
            let longer = [before, &[terminal], after].concat();
            found.extend(leftovers(case, &longer, at + 1, edits - 1));
        }
        if let [_, rest @ ..] = after {
            found.extend(leftovers(case, &[before, rest].concat(), at, edits - 1));
        }
    }
    found
}

#[test]
fn a_repair_is_a_cheapest_and_of_those_gets_furthest() {
    let (mut rng, mut by_cost) = (Rng(2), [0; 4]);
    for round in 0..500 {
        let case = if round % 5 == 0 { Case::of(STATEMENTS) } else { Case::random(&mut rng) };
        let mut input = case.sentence(&mut rng, 20);
        for _ in 0..1 + rng.below(3) {
            input = damage(&mut rng, &case.grammar, &input);
        }
        let Some(at) = case.refused(&input) else { continue };
        let errors = case.recover(&input).errors;
        let cheapest = (1..=3).find_map(|cost| {
            leftovers(&case, &input, at, cost).into_iter().min().map(|left| (cost, left))
        });
        let cost = errors[0].repair().len();
        let Some(cheapest) = cheapest else {
            assert!(cost == 0 || cost > 3);
            continue;
        };
        let (output, _) = repaired(&input, &errors[..1]);
        let left = case.refused(&output).map_or(0, |refused| output.len() + 1 - refused);
        assert_eq!((cost, left), cheapest, "{input:?} in {:?}", case.grammar);
        by_cost[cost] += 1;
    }
    assert!(by_cost[1..].iter().all(|&count| count > 20), "{by_cost:?}");
}

#[test]
fn an_input_that_ends_deep_inside_is_closed() {
    let case = Case::of(STATEMENTS);
    let text = "try { do { ".repeat(100) + "id = " + &"id ( ( id + ".repeat(100);
    let errors = check(&case, &terminals(&case.grammar, &text));
    // `} finally { }` and `} while ( id ) .`, two brackets, and `id .`.
    assert_eq!((errors.len(), errors[0].repair().len()), (1, 100 * (4 + 6 + 2) + 2));
    assert!(errors[0].to_string().ends_with("and 1194 more"), "{}", errors[0]);
}

#[test]
fn errors_are_found_after_a_stretch_that_no_repair_mends() {
    let case = Case::of(STATEMENTS);
    let text = format!("{{ id = ( {} id = id . id = id id . }}", ", * while ".repeat(10));
    let input = terminals(&case.grammar, &text);
    let mended = case.recover(&input);
    let errors: Vec<_> = mended.errors.iter().map(|e| (e.span().start, e.repair().len())).collect();
    assert_eq!(errors, [(4, 0), (input.len() - 3, 1)]);
    assert!(mended.has_value);
}

#[test]
fn random_tokens_end_at_the_limit_on_errors() {
    let (case, mut rng) = (Case::of("s -> ε | s e . ; e -> e + n | n | ( e )"), Rng(3));
    let terminals = case.terminals();
    let input: Vec<_> = (0..1 << 20).map(|_| rng.pick(&terminals)).collect();
    let mended = case.recover(&input);
    let last = mended.errors.last().unwrap();
    assert!(matches!(last, ParseError::TooManyErrors { limit: 10_000, .. }), "{last}");
    assert_eq!((mended.errors.len(), mended.has_value), (10_001, false));
    assert!(mended.errors.is_sorted_by_key(|error| error.span().start));
}
