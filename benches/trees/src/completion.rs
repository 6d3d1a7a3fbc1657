//! `expected_at` on real files, with and without a mistake on an earlier line.

use lr_runtime::rowan::Language;
use lr_runtime::{Terminal, Tree};
use lr_tests::Rng;
use std::collections::HashSet;
use std::time::Instant;

/// The tokens of each file at which it is asked.
const SAMPLE: usize = 30;

/// `after` gives what `parse` expects after a prefix, if it can tell.
pub fn complete<K: Language, X>(
    name: &str,
    texts: &[String],
    tree: &dyn Fn(&str) -> Tree<K, X>,
    after: &dyn Fn(&str) -> Option<Vec<Terminal>>,
) {
    let (rng, mut literals) = (&mut Rng(1), HashSet::new());
    let ([mut has, mut equal, mut damaged], mut seconds) = ([[0_u32; 2]; 3], [0.0; 2]);
    let count = |tally: &mut [u32; 2], is_good: bool| {
        *tally = [tally[0] + u32::from(is_good), tally[1] + 1]
    };
    for text in texts {
        let start = Instant::now();
        let whole = tree(text);
        seconds[0] += start.elapsed().as_secs_f64();
        let start = Instant::now();
        let _ = whole.expected_at(text.len());
        seconds[1] += start.elapsed().as_secs_f64();
        let tokens = whole.root().descendants_with_tokens().filter_map(|it| it.into_token());
        let tokens = tokens
            .filter(|it| !it.text().trim().is_empty() && format!("{:?}", it.kind()) != "Comment");
        let spans = Vec::from_iter(
            tokens.map(|it| usize::from(it.text_range().start())..it.text_range().end().into()),
        );
        // Straight after a word, the cursor is in that word.
        let is_apart = |at: &usize| {
            !text[..spans[*at].start].ends_with(|c: char| c.is_alphanumeric() || c == '_')
        };
        for at in Vec::from_iter(
            (0..SAMPLE.min(spans.len())).map(|_| rng.below(spans.len())).filter(is_apart),
        ) {
            let (offset, word) = (spans[at].start, &text[spans[at].clone()]);
            let terminals = whole.expected_at(offset).terminals().to_vec();
            literals.extend(terminals.iter().filter_map(|terminal| terminal.literal()));
            // The token's terminal is the one with its text, or else one without a text of its own.
            let is_own = |it: &&Terminal| {
                it.literal() == Some(word)
                    || !literals.contains(word) && it.literal().is_none() && !it.is_end()
            };
            let own = Vec::from_iter(terminals.iter().filter(is_own));
            count(&mut has, !own.is_empty());
            if let Some(expected) = after(&text[..offset]) {
                count(&mut equal, expected == terminals);
            }
            // One of the 200 tokens before is left out.
            let lost = spans[at.saturating_sub(1 + rng.below(200))].clone();
            let copy = [&text[..lost.start], &" ".repeat(lost.len()), &text[lost.end..]].concat();
            if text.get(lost.end..offset).is_some_and(|gap| gap.contains('\n'))
                && let broken = tree(&copy)
                && !broken.errors.is_empty()
            {
                let expected = broken.expected_at(offset);
                count(
                    &mut damaged,
                    !own.is_empty() && own.iter().all(|own| expected.terminals().contains(own)),
                );
            }
        }
    }
    let share = |[good, all]: [u32; 2]| {
        format!("{:.1}% of {all}", 100.0 * f64::from(good) / f64::from(all))
    };
    println!("\nCompletion in {name}: {} files", texts.len());
    println!("has the token's terminal: {}; equals `expected()`: {}", share(has), share(equal));
    println!("has it after a mistake on an earlier line: {}", share(damaged));
    println!("time at the end of the text, over that of `tree`: {:.2}", seconds[1] / seconds[0]);
}
