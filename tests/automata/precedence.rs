//! Grammars lose their precedence, and get it back by following the helps to the letter.

use lr_core::automaton::StateId;
use lr_core::explain::Dialect;
use lr_core::grammar::TerminalId;
use lr_core::pipeline::Built;
use lr_core::table::Action;
use lr_tests::advice::{STYLES, follow_in_macro, mended_in_corpus, without_precedence};
use lr_tests::{Rng, Sentences, compile};

/// The input with brackets around each phrase of several terminals, or `None` if it is refused.
pub fn bracketed(Built { grammar, table, .. }: &Built, input: &[&str]) -> Option<String> {
    let terminal =
        |name: &str| grammar.terminals.ids().find(|&id| grammar.terminals[id].name == name);
    let (mut stack, mut rest) = (vec![(StateId(0), String::new())], input);
    loop {
        let next = rest.first().map_or(Some(TerminalId::END), |name| terminal(name))?;
        match table.action(stack[stack.len() - 1].0, next) {
            Action::Shift(target) => {
                stack.push((target, rest[0].trim_matches('"').to_owned()));
                rest = &rest[1..];
            }
            Action::Reduce(id) => {
                let production = &grammar.productions[id];
                let popped = stack.split_off(stack.len() - production.symbols.len());
                let parts: Vec<String> = popped
                    .into_iter()
                    .map(|entry| entry.1)
                    .filter(|text| !text.is_empty())
                    .collect();
                let text = if parts.len() > 1 {
                    format!("⟨{}⟩", parts.join(" "))
                } else {
                    parts.concat()
                };
                stack.push((table.states[stack[stack.len() - 1].0].goto(production.rule)?, text));
            }
            Action::Accept => return stack.pop().map(|entry| entry.1),
            Action::Error => return None,
        }
    }
}

#[test]
fn a_dozen_styles_build_again_and_parse_as_they_did() {
    let (mut advised, mut compared) = (0, 0);
    for style in STYLES {
        let file = style.file(Dialect::Macro);
        let original = compile(&file, None).built.expect(style.name);
        assert!(original.table.conflicts.is_empty(), "{}", style.name);
        let (sentences, mut rng) = (Sentences::new(&original.grammar), Rng(1));
        let name = |&id: &TerminalId| original.grammar.terminals[id].name.as_str();
        let samples =
            (0..400).map(|n| sentences.random(&mut rng, 2 + n % 6).iter().map(name).collect());
        let samples: Vec<Vec<&str>> = samples.collect();
        for damaged in without_precedence(&file) {
            let (built, mended, rounds) = follow_in_macro(damaged);
            assert!(built.table.conflicts.is_empty(), "{mended}");
            // Some lines can go without a conflict, and so without advice.
            advised += usize::from(rounds > 0);
            for sample in samples.iter().filter(|_| style.is_well_known && rounds > 0) {
                if let Some(wanted) = bracketed(&original, sample) {
                    assert_eq!(bracketed(&built, sample), Some(wanted), "{mended}");
                    compared += 1;
                }
            }
        }
    }
    println!("{advised} grammars were advised, and {compared} parses compared");
    assert!(advised > 100 && compared > 30_000);
}

#[test]
#[ignore = "needs the corpus"]
fn the_smaller_grammars_of_the_corpus_build_again() {
    for name in ["jq", "php"] {
        let (mended, all) = mended_in_corpus(name);
        assert!(mended == all && all > 10, "{name}: {mended} of {all}");
    }
}
