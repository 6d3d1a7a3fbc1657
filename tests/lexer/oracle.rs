//! The lexer against the regex crate, which is asked about every prefix of the text.

use lr_core::lexer::StateId;
use lr_runtime::grammar;
use lr_tests::{LoadedLexer, Rng, compile};
use regex::bytes::Regex;

/// A regular expression that must match all of a text, or a lazy one that says where it ends.
struct Pattern {
    regex: Regex,
    is_literal: bool,
    is_lazy: bool,
}

impl Pattern {
    /// From `r"…"` or `"…"`, without escapes in the second.
    fn new(written: &str) -> Self {
        let (is_literal, inner) = (!written.starts_with('r'), written.trim_matches(['r', '#']));
        let inner = &inner[1..inner.len() - 1];
        let source = if is_literal { regex::escape(inner) } else { inner.to_owned() };
        let is_lazy = source.contains("*?") && !is_literal;
        let regex =
            Regex::new(&format!("^(?:{source}){}", if is_lazy { "" } else { "$" })).unwrap();
        Self { regex, is_literal, is_lazy }
    }

    fn longest(&self, text: &[u8]) -> Option<usize> {
        if self.is_lazy {
            return self.regex.find(text).map(|found| found.end());
        }
        (1..=text.len()).rev().find(|&end| self.regex.is_match(&text[..end]))
    }
}

/// Each token's arm and end, up to where nothing matches.
fn brute_force(patterns: &[Pattern], text: &[u8]) -> Vec<(usize, usize)> {
    let (mut tokens, mut at) = (Vec::new(), 0);
    loop {
        let matches = patterns.iter().enumerate().filter_map(|(arm, pattern)| {
            Some((pattern.longest(&text[at..])?, pattern.is_literal, std::cmp::Reverse(arm)))
        });
        let Some((length, _, arm)) = matches.max() else { return tokens };
        at += length;
        tokens.push((arm.0, at));
    }
}

fn random_regex(rng: &mut Rng, depth: usize) -> String {
    let part = |rng: &mut Rng| random_regex(rng, depth - 1);
    match if depth == 0 { 0 } else { rng.below(8) } {
        0 | 1 => rng
            .pick(&["a", "b", "é", ".", "[ab]", "[^a]", "[é-λ]", r"\p{Greek}", "(?i:A)", "𝄞"])
            .into(),
        2..=4 => part(rng) + &part(rng),
        5 => format!("({}|{})", part(rng), part(rng)),
        _ => format!("({}){}", part(rng), rng.pick(&["*", "+", "?", "{2}", "{1,3}", "{2,}"])),
    }
}

fn random_arms(rng: &mut Rng) -> Vec<String> {
    let count = 1 + rng.below(5);
    let arm = |_| match rng.below(6) {
        0 => format!("{:?}", rng.pick(&["a", "ab", "é", "aa", "bλ"])),
        1 => format!("r\"{}.*?{}\"", random_regex(rng, 0), random_regex(rng, 1)),
        _ => format!("r\"{}\"", random_regex(rng, 3)),
    };
    (0..count).map(arm).collect()
}

fn source(ty: &str, arms: &[String]) -> String {
    let arms: String =
        arms.iter().enumerate().map(|(arm, pattern)| format!("{pattern} => T{arm},")).collect();
    format!("#[allow(unused)] parser P; lexer {ty} {{ {arms} }} pub s {{ T0 }}")
}

#[test]
fn random_patterns_split_random_texts_as_brute_force_does() {
    let (mut rng, mut tokens) = (Rng(1), 0);
    for round in 0..300 {
        let (arms, is_bytes) = (random_arms(&mut rng), round % 3 == 0);
        let compiled = compile(&source(if is_bytes { "&[u8]" } else { "&str" }, &arms), None);
        let patterns: Vec<Pattern> = arms.iter().map(|arm| Pattern::new(arm)).collect();
        let Some(lexer) = LoadedLexer::new(&compiled) else {
            assert!(
                arms.iter().any(|arm| Pattern::new(&arm.replace("*?", "*")).regex.is_match(b"")),
                "{arms:?}"
            );
            continue;
        };
        for number in 0..12 {
            let mut pieces: Vec<&[u8]> =
                ["a", "a", "b", "A", "é", "λ", "𝄞", "\n"].map(str::as_bytes).into();
            pieces.extend(is_bytes.then_some(&b"\xce"[..]));
            // A long text of few characters makes scans that are long enough to be remembered.
            let (length, pieces) = if number == 0 && round % 10 == 1 {
                (200, &pieces[..3])
            } else {
                (10, &pieces[..])
            };
            let text: Vec<u8> = (0..length).flat_map(|_| rng.pick(pieces)).copied().collect();
            let found = lexer.tokens(&text);
            assert_eq!(found, brute_force(&patterns, &text), "{arms:?} on {}", text.escape_ascii());
            tokens += found.len();
        }
    }
    assert!(tokens > 2_500, "{tokens}");
}

/// Moore's way: states differ if they accept differently, or lead to states that differ.
#[test]
fn no_two_states_are_alike() {
    let mut rng = Rng(2);
    for _ in 0..100 {
        let code = compile(&source("&str", &random_arms(&mut rng)), None).code.unwrap();
        let Some(dfa) = code.lexer.unwrap().automaton.map(|automaton| automaton.dfa) else {
            continue;
        };
        let states = dfa.states.values();
        let mut blocks: Vec<usize> =
            states.iter().map(|a| states.iter().position(|b| a == b).unwrap()).collect();
        loop {
            let block = |state: &StateId| blocks[state.0 as usize];
            let keys: Vec<(usize, Vec<usize>)> = dfa
                .states
                .ids()
                .map(|id| (block(&id), dfa.row(id).iter().map(block).collect()))
                .collect();
            let finer: Vec<usize> =
                keys.iter().map(|a| keys.iter().position(|b| a == b).unwrap()).collect();
            if std::mem::replace(&mut blocks, finer) == blocks {
                break;
            }
        }
        assert_eq!(blocks, Vec::from_iter(0..states.len()));
    }
}

/// Compiles a lexer, so that its shortcut runs too, and compares it on random texts of the `pieces`. The
/// patterns in the first list are skipped.
macro_rules! compiled {
    ($name:ident, [$($skipped:tt),*], [$($pattern:tt),*], $pieces:expr) => {
        #[test]
        fn $name() {
            grammar! {
                parser Parser(seen: &mut Vec<(&'static str, usize)>);
                lexer &str { $($skipped => _,)* $($pattern => ANY(stringify!($pattern): &'static str),)* }
                pub all { one* }
                one { at @ arm:ANY => seen.push((arm, at.end)) }
            }
            let skipped: &[&str] = &[$(stringify!($skipped)),*];
            let (arms, mut rng) = ([$(stringify!($skipped),)* $(stringify!($pattern)),*], Rng(3));
            let patterns = arms.map(Pattern::new);
            for _ in 0..150 {
                let (text, mut seen): (String, _) = ((0..24).map(|_| rng.pick(&$pieces)).collect(), Vec::new());
                let _ = Parser::parse(&text, &mut seen);
                let wanted = brute_force(&patterns, text.as_bytes());
                let kept = wanted.iter().filter(|token| token.0 >= skipped.len());
                assert_eq!(seen, Vec::from_iter(kept.map(|&(arm, end)| (arms[arm], end))), "{text:?}");
            }
        }
    };
}

compiled!(
    the_shortcut_of_a_language_like_python,
    [],
    [
        r"\s+",
        r"#.*",
        r"[a-zA-Z_]\w*",
        "if",
        "in",
        "import",
        "a_keyword_of_15",
        r"[0-9]+(\.[0-9]+)?(e[0-9]+)?",
        ".",
        "...",
        r"(rb|b)?'([^'\\\n]|\\.)*'",
        r"(?s)."
    ],
    [
        "if",
        "i",
        "n",
        "mport",
        "a_keyword_of_15",
        " ",
        " ",
        "\n",
        "#",
        "1",
        "e",
        ".",
        "..",
        "'",
        "'",
        "b",
        "rb",
        "\\",
        "é"
    ]
);

compiled!(
    the_shortcut_of_a_language_like_c,
    [],
    [
        r" +",
        r"/\*.*?\*/",
        r"//[^\n]*",
        r"[a-z][a-z0-9]*",
        r"(?i)do",
        "for",
        "format",
        "/",
        "*",
        "/=",
        r"<[^>]*>",
        r"(?s)."
    ],
    ["/*", "*/", "/", "*", "=", " ", " ", "\n", "for", "mat", "do", "D", "O", "1", "<", ">", "λ"]
);

// A Unicode space goes on with blanks, though on its own it starts a longer token.
compiled!(
    skipped_blanks_end_where_the_table_ends_them,
    [r"\s+", r"#.*"],
    [r"[a-z]+", "if", r"\x{a0}a+", r"[\x01\x1f]", r"(?s)."],
    [" ", " ", "                 ", "\n", "\t", "\u{a0}", "\u{1}", "\u{1f}", "a", "if", "#", "é"]
);

compiled!(
    blanks_that_can_start_a_token_are_not_skipped,
    [r"[ \t]", r"\n +"],
    [r"  +x", r"\n", r"[!#%&*+\-/<>@^|~]+", r"(?s)."],
    [" ", " ", "\t", "\n", "x", "!", "#", "$", "-", "~", "|", "}", "@", "`", "^"]
);

compiled!(
    keywords_that_share_their_first_eight_bytes_are_told_apart,
    [r" +"],
    [r"[A-Za-z_][A-Za-z0-9_]*", "in", "instance", "instanceof", "instances", "function", r"(?s)."],
    [" ", " ", " ", "in", "instance", "instance", "of", "s", "function", "Z", "@", "[", "`", "{"]
);

compiled!(
    a_name_that_starts_with_a_long_keyword_is_a_name,
    [r" +"],
    [r"\$?[a-z]+", "function", "synchronized", r"(?s)."],
    [" ", " ", "function", "synchron", "ized", "izer", "s", "$"]
);
