//! What recovery costs, as ratios within one run.

use crate::cases;
use crate::corpus::File;
use crate::languages::Language;
use crate::random::Random;
use std::hint::black_box;
use std::time::Instant;

const LONG_LINES: usize = 10_000;
/// Both are large, so that a fixed cost does not hide the growth.
const GARBAGE_TOKENS: [usize; 2] = [8_000, 32_000];

pub fn print(language: &Language, files: &[File]) {
    valid(language, files);
    ten_mistakes(language, files);
    garbage(language, files);
}

fn seconds<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    black_box(work());
    start.elapsed().as_secs_f64()
}

/// The least times to parse `valid` and to recover `text`. They take turns, so that a noisy machine slows
/// them alike.
fn parse_and_recover(language: &Language, valid: &str, text: &str, rounds: usize) -> [f64; 2] {
    (0..rounds).fold([f64::MAX; 2], |[parse, recover], _| {
        [
            parse.min(seconds(|| (language.parses)(valid))),
            recover.min(seconds(|| (language.recover)(text))),
        ]
    })
}

pub fn valid(language: &Language, files: &[File]) {
    let (mut parse, mut recover) = (0.0, 0.0);
    for File { name, text, .. } in files {
        assert_eq!((language.recover)(text), 0, "`recover` refuses {name}");
        let times = parse_and_recover(language, text, text, 5);
        (parse, recover) = (parse + times[0], recover + times[1]);
    }
    println!("valid input, recover over parse: {:.2}", recover / parse);
}

pub fn ten_mistakes(language: &Language, files: &[File]) {
    let random = &mut Random::named("ten");
    let (mut parts, mut lines) = (Vec::new(), 0);
    while lines < LONG_LINES {
        let file = &files[random.below(files.len())];
        lines += file.line_count();
        parts.push(file.text.trim_end());
    }
    let [before, between, after] = language.joints;
    let text = format!("{before}{}{after}", parts.join(between));
    assert!((language.parses)(&text), "the joined files should parse");
    let file = File::new(language, String::new(), text);
    let mut errors = Vec::new();
    let mut ratios: Vec<f64> = (0..5)
        .filter_map(|_| cases::with_several(language, &file, 10, random))
        .map(|case| {
            errors.push((language.recover)(&case.text));
            let [parse, recover] = parse_and_recover(language, &file.text, &case.text, 20);
            recover / parse
        })
        .collect();
    ratios.sort_by(f64::total_cmp);
    if let Some(worst) = ratios.last() {
        println!(
            "ten mistakes in {} lines, over a clean parse: median {:.1}, worst {worst:.1}; \
             errors {errors:?}",
            file.line_count(),
            ratios[ratios.len() / 2]
        );
    }
}

/// The garbage is the files' tokens in a random order, eight to a line.
fn garbage(language: &Language, files: &[File]) {
    let [small, large] = GARBAGE_TOKENS.map(|count| {
        let (random, mut text) = (&mut Random::named("garbage"), String::new());
        for index in 1..=count {
            let file = &files[random.below(files.len())];
            text += file.word(random.below(file.tokens.len()));
            text.push(if index % 8 == 0 { '\n' } else { ' ' });
        }
        let mut errors = 0;
        let each = seconds(|| errors = (language.recover)(&text)) / count as f64;
        println!("garbage of {count} tokens: {errors} errors, {:.2} µs a token", each * 1e6);
        each
    });
    println!("garbage, time for a token, large over small: {:.2}", large / small);
}
