//! On any input the tree's text is the input, and on valid input its nodes are the derivation's.

use crate::spelt::Spelt;
use crate::{bracketed, lua};
use lr_runtime::rowan::{Language, SyntaxNode};
use lr_runtime::{grammar, with_text};
use lr_tests::Rng;

fn statements(rng: &mut Rng, indent: &str, text: &mut String) {
    for _ in 0..1 + rng.below(3) {
        let expr = |rng: &mut Rng| rng.pick(&["a", "é + b", "( a+ # c\n b) +as", "((b))"]);
        *text += &match rng.below(if indent.len() < 3 { 5 } else { 4 }) {
            0 => format!("{indent}a , b = {}\n", expr(rng)),
            1 => format!("{indent}a, {} as b # c\n", expr(rng)),
            2 => format!("\n# d\n{indent}{}\r\n", expr(rng)),
            3 => format!("{indent}b,a\n"),
            _ => {
                *text += &format!("{indent}if {}:\n", expr(rng));
                statements(rng, &format!("{indent} "), text);
                continue;
            }
        };
    }
}

fn damaged(rng: &mut Rng, text: &str, pieces: &[&str]) -> String {
    let mut characters = Vec::from_iter(text.chars().map(String::from));
    for _ in 0..rng.pick(&[1, 1, 2, 5, 30]) {
        let at = rng.below(characters.len());
        let end = characters.len().min(at + rng.pick(&[0, 1, 1, 9]));
        characters.splice(at..end, [rng.pick(pieces).to_owned()]);
    }
    characters.concat()
}

fn assert_lossless<K: Language>(root: &SyntaxNode<K>, text: &str) {
    assert_eq!(root.to_string(), text);
    for node in root.descendants().skip(1) {
        for end in [node.first_child_or_token(), node.last_child_or_token()].into_iter().flatten() {
            assert!(
                !["Whitespace", "Comment"].contains(&&*format!("{:?}", end.kind())),
                "{}",
                bracketed(root)
            );
        }
    }
}

#[test]
fn the_nodes_are_the_derivation() {
    for seed in 0..300 {
        let (rng, mut text) = (&mut Rng(seed), String::new());
        statements(rng, "", &mut text);
        let tree = Spelt::tree(&text);
        assert_lossless(&tree.root(), &text);
        let mut spelt = bracketed(&tree.root());
        for skipped in ["# c", "# d", " ", "\r", "\n", "<INDENT>", "<DEDENT>"] {
            spelt = spelt.replace(skipped, "");
        }
        assert_eq!((Ok(spelt), tree.errors), (Spelt::parse(&text), vec![]), "{text}");
    }
}

#[test]
fn the_text_is_the_input() {
    let pieces = [
        "",
        "",
        "(",
        ")",
        "\n",
        " ",
        "if ",
        ":",
        ",",
        "=",
        "!",
        "§",
        "#",
        "\\",
        "\r",
        "\t",
        &"(".repeat(70),
    ];
    for seed in 0..1_000 {
        let (rng, mut text) = (&mut Rng(seed), String::new());
        statements(rng, "", &mut text);
        let text = damaged(rng, &text, &pieces);
        let tree = Spelt::tree(&text);
        assert_lossless(&tree.root(), &text);
        assert_eq!(tree.errors.is_empty(), Spelt::parse(&text).is_ok(), "{text}");
    }
}

#[test]
fn so_it_is_with_the_tokens_of_another_lexer() {
    let pieces = ["", "", "(", "}", "\n", " end ", "\"", "--[[", "é", "function", "0x"];
    for seed in 0..60 {
        let text = damaged(&mut Rng(seed), &crate::cuts::LUA[..600], &pieces);
        assert_lossless(&lua(&text), &text);
    }
}

grammar! {
    #[tree]
    parser Letters;

    match u8 { b'a' => "a" }

    pub all { "a"* }
}

#[test]
fn wrong_spans_and_bytes_that_are_not_utf8_lose_nothing() {
    for seed in 0..200 {
        let (rng, text) = (&mut Rng(seed), b"a \xc3\xa9a \xff a");
        let tokens = Vec::from_iter(
            (0..rng.below(6)).map(|_| (rng.pick(b"aab"), rng.below(12)..rng.below(12))),
        );
        assert_eq!(Letters::tree(with_text(text, tokens)).root().to_string(), "a éa ? a");
    }
}
