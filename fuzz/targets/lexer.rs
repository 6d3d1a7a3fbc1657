//! Patterns, one on each line, then an empty line and a text. The regex crate judges the tokens.

#![no_main]

use lr_tests::LoadedLexer;
use regex::Regex;

/// Each token's arm and end, by trying every pattern on every prefix.
fn brute_force(patterns: &[Regex], text: &str) -> Vec<(usize, usize)> {
    let (mut tokens, mut start) = (Vec::new(), 0);
    while let Some((arm, end)) = (start + 1..=text.len()).rev().find_map(|end| {
        let prefix = text.get(start..end)?;
        Some((patterns.iter().position(|pattern| pattern.is_match(prefix))?, end))
    }) {
        tokens.push((arm, end));
        start = end;
    }
    tokens
}

libfuzzer_sys::fuzz_target!(|input: &str| {
    let Some((patterns, text)) = input.split_once("\n\n") else { return };
    if patterns.contains("\"#") || patterns.contains('\r') || text.starts_with('\u{feff}') {
        return;
    }
    let arms: String = patterns.lines().map(|line| format!("r#\"{line}\"# => T,")).collect();
    let grammar = format!("parser P; lexer &'src str {{ {arms} }} pub all {{ T* }}");
    let Some((compiled, _)) = lr_fuzz::expand(&grammar) else { return };
    let Some(lexer) = LoadedLexer::new(&compiled) else { return };
    let tokens = lexer.tokens(text.as_bytes());
    assert!(tokens.is_sorted_by(|a, b| a.1 < b.1));
    assert!(tokens.iter().all(|token| text.is_char_boundary(token.1)));

    // A lazy pattern does not take its longest match. It has a `?`, as has the flag `(?U)`.
    // Nor can a prefix alone be judged by a pattern that looks around.
    let plain = patterns.replace("[^", "[");
    if !["?", "^", "$", r"\b", r"\B", r"\A", r"\z", r"\<", r"\>"]
        .iter()
        .any(|mark| plain.contains(mark))
        && text.len() <= 64
    {
        let whole = patterns.lines().map(|line| Regex::new(&format!("^(?:{line})$")));
        if let Ok(whole) = whole.collect::<Result<Vec<_>, _>>() {
            assert_eq!(tokens, brute_force(&whole, text));
        }
    }
});
