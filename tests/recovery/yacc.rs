//! `error` alternatives, against yacc's algorithm on the plain table.

use crate::cases::{Case, productions};
use lr_core::automaton::StateId;
use lr_core::grammar::{ProductionId, TerminalId};
use lr_core::table::Action;
use lr_tests::{Rng, damage};

/// The reductions and the positions of the reported errors, unless yacc gives up.
fn yacc(case: &Case, input: &[TerminalId]) -> Option<(Vec<ProductionId>, Vec<usize>)> {
    let Case { grammar, table, identities, .. } = case;
    let (mut reductions, mut errors) = (Vec::new(), Vec::new());
    let (mut stack, mut position, mut quiet) = (vec![StateId(0)], 0, 0_u8);
    loop {
        let terminal = input.get(position).copied().unwrap_or(TerminalId::END);
        match table.action_or_default(*stack.last()?, terminal) {
            Action::Accept => return Some((reductions, errors)),
            Action::Shift(target) => {
                stack.push(target);
                (position, quiet) = (position + 1, quiet.saturating_sub(1));
            }
            Action::Reduce(id) => {
                let production = &grammar.productions[id];
                stack.truncate(stack.len() - production.symbols.len());
                stack.push(table.states[*stack.last()?].goto(production.rule)?);
                reductions.extend((!identities.contains(id)).then_some(id));
            }
            Action::Error => {
                match quiet {
                    0 => errors.push(position),
                    3 if terminal == TerminalId::END => return None,
                    3 => position += 1,
                    _ => {}
                }
                quiet = 3;
                while table.states[*stack.last()?].shift(TerminalId::ERROR).is_none() {
                    stack.pop();
                }
                stack.extend(table.states[*stack.last()?].shift(TerminalId::ERROR));
            }
        }
    }
}

#[test]
fn error_alternatives_act_as_in_yacc() {
    let case = Case::of(
        "%left + ; %right else ; block -> ε | block stmt ; \
         stmt -> id = e . | { block } | if e { block } | if e { block } else { block } | error . ; \
         e -> e + e | atom ; atom -> id | ( e ) | ( error ) | id [ list ] | id [ error ] ; \
         list -> e | list , e",
    );
    let (mut rng, mut caught) = (Rng(6), 0);
    for _ in 0..2_000 {
        let mut input = case.sentence(&mut rng, 60);
        for _ in 0..1 + rng.below(4) {
            input = damage(&mut rng, &case.grammar, &input);
        }
        let mended = case.recover(&input);
        // Where yacc gives up, the input is repaired.
        assert!(mended.has_value, "{input:?}");
        if let Some((reductions, errors)) = yacc(&case, &input) {
            let positions: Vec<_> = mended.errors.iter().map(|error| error.span().start).collect();
            assert_eq!((productions(&mended.reductions), &positions), (reductions, &errors));
            assert!(mended.errors.iter().all(|error| error.repair().is_empty()));
            caught += errors.len();
        }
    }
    assert!(caught > 300, "{caught}");
}
