//! Text to a tree with the built-in lexer.

use crate::timing::{Entrant, best_of, compare};
use lr_tests::Rng;
use std::hint::black_box;
use std::time::{Duration, Instant};
use text::json::{combinators, handwritten, inputs, ours, value};

pub fn json() {
    let mut rng = Rng(1);
    let below = &mut |bound| rng.below(bound);
    for (name, text) in [("numbers", inputs::numbers(below)), ("strings", inputs::strings(below))] {
        assert!(ours::with_lexer(&text).is_some());
        let entrants: [Entrant<'_, _>; 7] = [
            ("ours, lexer", Box::new(|| ours::with_lexer(&text))),
            ("ours, logos", Box::new(|| ours::on_logos(&text))),
            ("handwritten, logos", Box::new(|| handwritten::parse(&text))),
            ("winnow", Box::new(|| combinators::winnow(&text))),
            ("chumsky", Box::new(|| combinators::chumsky(&text))),
            ("peg", Box::new(|| combinators::peg(&text))),
            ("ours, lexer, recover", Box::new(|| ours::recover_with_lexer(&text))),
        ];
        compare(&format!("JSON text of {name} to a tree, ns per byte"), text.len(), &entrants);
    }
}

/// The files in the folder `LR_NATIVEJSON`: canada.json and twitter.json of nativejson-benchmark.
pub fn json_values() {
    for text in lr_tests::texts_in("LR_NATIVEJSON", "json") {
        assert!(value::parse(&text).is_some());
        let entrants: [Entrant<'_, _>; 3] = [
            ("serde_json", Box::new(|| serde_json::from_str(&text).ok())),
            ("ours", Box::new(|| value::parse(&text))),
            ("ours, recover", Box::new(|| value::recover(&text))),
        ];
        let title = format!("{} bytes of JSON to a Value, ns per byte", text.len());
        compare(&title, text.len(), &entrants);
    }
}

pub fn lua(sources: &[Vec<u8>]) {
    use text::lua::{on_logos, recover_with_lexer, with_lexer};
    let parsers = [with_lexer, on_logos, recover_with_lexer];
    for source in sources {
        // The example's tree has no `PartialEq`, and `Debug` shows all of it.
        let trees = parsers.map(|parse| format!("{:?}", parse(source)));
        assert!(trees.iter().all(|tree| *tree == trees[1]), "{}", String::from_utf8_lossy(source));
    }
    // Each file's best round counts, which keeps the machine's noise out.
    let mut best = [(); 3].map(|()| vec![Duration::MAX; sources.len()]);
    for _ in 0..15 {
        for (parse, best) in parsers.iter().zip(&mut best) {
            for (source, best) in sources.iter().zip(best) {
                let start = Instant::now();
                let tree = black_box(parse(source));
                *best = start.elapsed().min(*best);
                drop(tree);
            }
        }
    }
    let bytes: usize = sources.iter().map(Vec::len).sum();
    let times = best.map(|best| best.iter().sum::<Duration>().as_nanos() as f64 / bytes as f64);
    println!(
        "\nLua text to a typed tree: {} files\n{:<24}{:>14}{:>9}",
        sources.len(),
        "",
        "ns per byte",
        "x lexer"
    );
    for (name, time) in ["parse, lexer", "parse, logos", "recover, lexer"].iter().zip(times) {
        println!("{name:<24}{time:>14.2}{:>9.2}", time / times[0]);
    }
}

/// The same statements with their semicolons left to `#[line_end]`, and written for a grammar without it.
pub fn line_ends() {
    use text::lines::{After, IfNeeded, Possible, Written, program};
    let mut rng = Rng(1);
    let written = program(&mut |bound| rng.below(bound));
    let bare = written.replace(';', "");
    let entrants: [Entrant<'_, _>; 4] = [
        ("semicolons written", Box::new(|| Written::parse(&written).unwrap())),
        ("after(…)", Box::new(|| After::parse(&bare).unwrap())),
        ("if_needed", Box::new(|| IfNeeded::parse(&bare).unwrap())),
        ("wherever possible", Box::new(|| Possible::parse(&bare).unwrap())),
    ];
    compare("Statements to a tree, ns per byte", written.len(), &entrants);
}

/// Every scan reads to the end of the text, for a condition that fails.
pub fn hostile_conditions() {
    let [small, large] = [100_000, 1_000_000].map(|pairs| {
        let text = "ab".repeat(pairs);
        best_of(3, || assert_eq!(text::lines::Hostile::parse(&text), Ok(text.len())))
    });
    println!("\nConditions on hostile text, time at ten times the size: {:.1}", large / small);
}
