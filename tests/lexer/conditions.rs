//! Conditions in patterns, against brute force: the regex crate matches each part on its own, at every place.

use lr_runtime::grammar;
use lr_tests::{LoadedLexer, Rng, compile};
use regex::Regex;
use std::cmp::Reverse;

/// A condition as it is written, and whether it holds between the text before it and the text after it.
type Condition = (&'static str, fn(&str, &str) -> bool);

fn is_word(character: Option<char>) -> bool {
    character.is_some_and(char::is_alphanumeric)
}

fn is_boundary(before: &str, after: &str) -> bool {
    is_word(before.chars().next_back()) != is_word(after.chars().next())
}

fn splits_break(before: &str, after: &str) -> bool {
    before.ends_with('\r') && after.starts_with('\n')
}

fn starts_line(before: &str, after: &str) -> bool {
    (before.is_empty() || before.ends_with(['\n', '\r'])) && !splits_break(before, after)
}

fn ends_line(before: &str, after: &str) -> bool {
    (after.is_empty() || after.starts_with(['\n', '\r'])) && !splits_break(before, after)
}

const FRONTS: &[Condition] = &[
    ("^", starts_line),
    (r"\b", is_boundary),
    ("(?<=a)", |before, _| before.ends_with('a')),
    ("(?<![bé])", |before, _| !before.ends_with(['b', 'é'])),
    ("(?<=^| )", |before, after| starts_line(before, after) || before.ends_with(' ')),
    ("(^|(?<=é))", |before, after| starts_line(before, after) || before.ends_with('é')),
];

const BACKS: &[Condition] = &[
    ("$", ends_line),
    (r"\b", is_boundary),
    (r"\B", |before, after| !is_boundary(before, after)),
    ("(?=ab)", |_, after| after.starts_with("ab")),
    ("(?![aé])", |_, after| !after.starts_with(['a', 'é'])),
    ("(?= {0,2}b)", |_, after| ["b", " b", "  b"].iter().any(|next| after.starts_with(next))),
    ("(?!b|$)", |before, after| !after.starts_with('b') && !ends_line(before, after)),
    (r"(?=a\b)", |_, after| after.strip_prefix('a').is_some_and(|rest| is_boundary("a", rest))),
];

/// The first four match one text, and the last two are lazy.
const BODIES: [&str; 12] = [
    "a",
    "ab",
    "é",
    " ",
    "a+",
    "[ab]+",
    "[aé]b*",
    "[^ ]+",
    r"[\r\n ]",
    "(?s:.)+",
    "(?s:.)+?",
    "a(?s:.)*?b",
];

struct Pattern {
    front: Option<Condition>,
    body: usize,
    back: Option<Condition>,
}

impl Pattern {
    fn written(&self) -> String {
        let [front, back] =
            [self.front, self.back].map(|condition| condition.map_or("", |it| it.0));
        format!("r\"{front}{}{back}\"", BODIES[self.body])
    }

    fn end(&self, bodies: &[Regex], text: &str, start: usize) -> Option<usize> {
        let holds = |condition: Option<Condition>, at| {
            condition.is_none_or(|it| it.1(&text[..at], &text[at..]))
        };
        let mut ends = (start + 1..=text.len()).filter(|&end| {
            text.is_char_boundary(end)
                && holds(self.back, end)
                && bodies[self.body].is_match(&text[start..end])
        });
        (if self.body >= 10 { ends.next() } else { ends.next_back() })
            .filter(|_| holds(self.front, start))
    }

    fn ranks_as_literal(&self) -> bool {
        self.body < 4 && (self.front.is_some() || self.back.is_some())
    }
}

#[test]
fn random_conditions_split_random_texts_as_brute_force_does() {
    let bodies = BODIES.map(|body| Regex::new(&format!("^(?:{body})$")).unwrap());
    let (mut rng, mut conditional) = (Rng(25), 0);
    for round in 0..150 {
        let mut patterns = Vec::from_iter((0..1 + rng.below(4)).map(|_| Pattern {
            front: (rng.below(2) == 0).then(|| rng.pick(FRONTS)),
            body: rng.below(BODIES.len()),
            back: (rng.below(3) > 0).then(|| rng.pick(BACKS)),
        }));
        patterns.push(Pattern { front: None, body: 10, back: None });
        let arms = String::from_iter(
            patterns.iter().enumerate().map(|(arm, it)| format!("{} => T{arm},", it.written())),
        );
        // Only a `str` has a cheap Unicode `\b`.
        let ty = if round % 2 == 0 && !arms.contains(r"\b") && !arms.contains(r"\B") {
            "&[u8]"
        } else {
            "&str"
        };
        let source = format!("#[allow(unused)] parser P; lexer {ty} {{ {arms} }} pub s {{ T0 }}");
        let lexer = LoadedLexer::new(&compile(&source, None)).expect(&arms);
        for number in 0..10 {
            // A long text makes scans that are long enough to be remembered.
            let (length, kinds) =
                if number == 0 && round % 5 == 0 { (220, 2 + round % 3) } else { (12, 7) };
            let text = String::from_iter(
                (0..length).map(|_| rng.pick(&["a", "b", "é", " ", "a", "\n", "\r"][..kinds])),
            );
            let (mut wanted, mut at) = (Vec::new(), 0);
            while at < text.len() {
                let matches = patterns.iter().enumerate().filter_map(|(arm, pattern)| {
                    Some((
                        pattern.end(&bodies, &text, at)?,
                        pattern.ranks_as_literal(),
                        Reverse(arm),
                    ))
                });
                let (end, _, Reverse(arm)) = matches.max().unwrap();
                conditional += usize::from(patterns[arm].front.or(patterns[arm].back).is_some());
                wanted.push((arm, end));
                at = end;
            }
            assert_eq!(lexer.tokens(text.as_bytes()), wanted, "{arms} on {text:?}");
        }
    }
    assert!(conditional > 1_500, "{conditional}");
}

#[test]
fn a_float_gives_way_to_a_range_and_a_method() {
    grammar! {
        parser Rust;
        lexer &str {
            " " => _,
            r"[0-9]+" => INT,
            r"[0-9]+\.[0-9]+" | r"[0-9]+\.(?![.\w])" => FLOAT,
            r"[a-z]+" => NAME,
        }
        pub expr -> char { FLOAT => 'f', INT ".." INT => 'r', INT "." NAME => 'm', FLOAT "." NAME => 'n' }
    }
    // The blanks let the generated shortcut run, which leaves the end of a text to the table.
    for padding in ["", "                    "] {
        let parsed = ["3.", "3.5", "1..2", "1.abs", "1.5.abs"]
            .map(|text| Rust::parse(&[text, padding].concat()));
        assert_eq!(parsed, ['f', 'f', 'r', 'm', 'n'].map(Ok));
    }
}

grammar! {
    #[tree]
    parser Calls;
    lexer &str {
        r"\s+" | r"^#.*" | r"/\*(?s:.*?)\*/" => _,
        #[contextual] r"(?<!\s)\[" => INDEX,
        #[contextual] #[same_line] "++" => POSTFIX,
        r"[a-z]+" => NAME,
        r"\]" => CLOSE,
    }
    pub all -> String { all:expr* => all.concat() }
    expr -> String { operand, "++" e:operand => e + "<" }
    operand -> String {
        NAME => "n".into(),
        "[" e:expr CLOSE => e + "l",
        a:operand INDEX e:expr CLOSE => a + &e + "i",
        a:operand POSTFIX => a + ">",
    }
}

#[test]
fn blanks_and_line_breaks_before_a_token_choose_its_terminal() {
    for (text, wanted) in [
        ("a[b]", "nni"),
        ("a [b]", "nnl"),
        ("a ++ b", "n>n"),
        ("a\n++ b", "nn<"),
        ("a /*\n*/ ++ b", "nn<"),
        ("\u{feff}# note\na\r# note\n", "n"),
    ] {
        assert_eq!(Calls::parse(text).as_deref(), Ok(wanted), "{text:?}");
        assert_eq!(Calls::tree(text).root().to_string(), text);
    }
    assert_eq!(
        Calls::parse("a # note").unwrap_err().to_string(),
        "invalid token at 2..3: stray `#`"
    );
}

#[test]
fn a_pattern_of_one_text_has_that_spelling_in_messages_and_repairs() {
    let text = "a[b";
    let error = Calls::recover(text).errors.remove(0);
    assert_eq!(
        error.to_string(),
        "unexpected end of input at 3..3, expected `[`, `++` or `]`; missing `]`"
    );
    assert_eq!(error.report(text).edits()[0].text, "]");
    assert_eq!(
        Vec::from_iter(error.expected().iter().map(|it| it.name())),
        ["INDEX", "POSTFIX", "CLOSE"]
    );
}

/// In quadratic time this would not end. Each scan reads to the end of the text, for a condition that fails.
#[test]
fn many_matches_whose_conditions_fail() {
    grammar! {
        parser Letters;
        lexer &str { r"[ab]+(?=c)" | r"(?<=a)[ab]+?c$" | r"^[ab]*c" => WORD, r"[ab]" => LETTER }
        pub count -> usize { => 0, n:count LETTER => n + 1, WORD => 0 }
    }
    assert_eq!(Letters::parse(&"ab".repeat(100_000)), Ok(200_000));
}
