//! Recovery in the shapes of real grammars.

use crate::cases::Case;
use crate::repair_laws::check;
use lr_tests::{Rng, Sentences, corpus_grammar, damage};

fn load(rng: &mut Rng, name: &str) -> Case {
    let built = corpus_grammar(name);
    Case::new(rng, built.grammar, built.table)
}

#[test]
#[ignore = "needs the corpus"]
fn java_with_one_token_damaged_nearly_always_gives_a_value_and_one_error() {
    let mut rng = Rng(7);
    let case = load(&mut rng, "java");
    let sentences = Sentences::new(&case.grammar);
    let (mut damages, mut values, mut errors) = (0, 0, 0);
    while damages < 1_000 {
        let sentence = sentences.random(&mut rng, 600);
        let input = damage(&mut rng, &case.grammar, &sentence);
        if sentence.len() >= 30 && case.refused(&input).is_some() {
            damages += 1;
            values += usize::from(case.recover(&input).has_value);
            errors += check(&case, &input).len();
        }
    }
    assert!(values >= 985 && errors <= 1_300, "{values} values, {errors} errors");
}

#[test]
#[ignore = "needs the corpus"]
fn truncated_sentences_give_a_value() {
    let mut rng = Rng(8);
    for name in ["java", "php", "glsl", "postgresql"] {
        let case = load(&mut rng, name);
        let sentences = Sentences::new(&case.grammar);
        for _ in 0..30 {
            let mut input = sentences.random(&mut rng, 600);
            input.truncate(rng.below(input.len() + 1));
            assert!(case.recover(&input).has_value, "{name}: {input:?}");
        }
    }
}
