//! The shapes of real grammars, against Bison's figures for them.

use crate::examples::explain;
use crate::ielr::acts_alike;
use crate::source::{assert_fits, prose};
use crate::textbook::figures;
use lr_core::automaton::{Algorithm, Automaton, TooLarge};
use lr_core::explain::{Dialect, Effort};
use lr_core::pipeline::Built;
use lr_tests::{CORPUS, corpus_grammar, table};

#[test]
#[ignore = "needs the corpus"]
fn states_and_conflicts_are_bisons() {
    for shape in CORPUS {
        let grammar = corpus_grammar(shape.name).grammar;
        let expected = (shape.lalr_states, shape.shift_reduce, shape.reduce_reduce);
        assert_eq!(figures(&grammar, Algorithm::Lalr), expected, "{}", shape.name);
        let states = table(&grammar, Algorithm::Ielr).states.len();
        assert!(states.abs_diff(shape.ielr_states) * 50 <= shape.ielr_states, "{states}");
    }
}

#[test]
#[ignore = "needs the corpus"]
fn canonical_lr1_has_bisons_states_and_ielr_acts_alike() {
    for (name, states) in [("jq", 3723), ("awk", 6593)] {
        let grammar = corpus_grammar(name).grammar;
        let canonical = table(&grammar, Algorithm::Lr1);
        assert_eq!(canonical.states.len(), states);
        assert!(acts_alike(&grammar, &canonical, &table(&grammar, Algorithm::Ielr)), "{name}");
    }
}

#[test]
#[ignore = "needs the corpus"]
fn canonical_lr1_is_refused_for_postgresql() {
    let Built { grammar, sets, .. } = corpus_grammar("postgresql");
    assert_eq!(Automaton::new(&grammar, &sets, Algorithm::Lr1).err(), Some(TooLarge::STATES));
}

#[test]
#[ignore = "needs the corpus"]
fn every_cause_has_an_example_in_a_build() {
    for name in ["awk", "php", "ruby", "glsl"] {
        let explanation =
            explain(&corpus_grammar(name).grammar, Algorithm::Lalr, Effort::Build, Dialect::Macro);
        for cause in explanation.causes.iter().take(10) {
            assert!(cause.clashes[0].example.is_some(), "{name}");
            assert_fits(&cause.diagnostic);
        }
        if let "php" | "glsl" = name {
            let [error] = &explanation.diagnostics(None)[..] else { panic!("{name}") };
            assert!(
                error.message.contains("is ambiguous") && prose(error).contains("dangling else")
            );
        }
    }
}

#[test]
#[ignore = "needs the corpus"]
fn more_examples_unify_than_bisons() {
    // Bison unifies 7, 0, 0 and 1 of these.
    for (name, least, all) in [("awk", 55, 58), ("php", 2, 2), ("ruby", 9, 11), ("glsl", 1, 1)] {
        let explanation = explain(
            &corpus_grammar(name).grammar,
            Algorithm::Lalr,
            Effort::Thorough,
            Dialect::Macro,
        );
        let (unifying, clashes) = explanation.unifying();
        assert!(unifying >= least && clashes == all, "{name}: {unifying} of {clashes}");
    }
}
