//! `Tree::expected_at`.

use crate::cuts::LUA;
use crate::spelt::Spelt;
use crate::syntax::{Lua, Token};
use logos::Logos;
use lr_runtime::{grammar, with_text};

grammar! {
    #[tree]
    parser Sql;

    #[line_end(";", after(NAME))]
    lexer &'src str {
        r"\s+" | r"--.*" | r"/\*(?s:.*?)\*/" => _,
        r"[a-zé]+" => NAME,
        r"'[^'\n]*'" => STRING,
    }

    pub file { (query ";")* }
    query { "select" list1<value, ","> "from" table ("where" value)? }
    value { column, STRING, "(" query ")" }
    table { NAME }
    #[inline]
    #[node(Column)]
    column { NAME }
}

/// The word, the terminals and the nodes at the `|`.
fn at(marked: &str) -> String {
    let text = marked.replace('|', "");
    let expected = Sql::tree(&text).expected_at(marked.find('|').unwrap());
    let names = Vec::from_iter(expected.terminals().iter().map(|terminal| terminal.name()));
    format!(
        "{}: {} {:?}",
        &text[expected.span().start..expected.span().end],
        names.join(" "),
        expected.nodes()
    )
}

#[test]
fn it_tells_a_table_from_a_column() {
    assert_eq!(at("select a from |"), ": NAME [Table]");
    assert_eq!(at("select a, |from t"), ": NAME STRING ( [Value, Column]");
    assert_eq!(at("select a from t\n|"), ": select end of input [Query]");
    assert_eq!(at("select a from t |\nselect b from u"), ": ; where []");
}

#[test]
fn the_word_at_the_cursor_is_replaced() {
    assert_eq!(at("select a fr|"), "fr: , from []");
    assert_eq!(at("select a from ta|blé"), "tablé: NAME [Table]");
    assert_eq!(at("select (|"), ": select [Query]");
    assert_eq!(at("select (sel|)"), "sel: select [Query]");
}

#[test]
fn earlier_mistakes_are_repaired() {
    assert_eq!(at("select a b from |"), ": NAME [Table]");
    assert_eq!(at("select a from t select c from |"), ": NAME [Table]");
    assert_eq!(at("select a, from |"), ": NAME [Table]");
    assert_eq!(at("select a form t|"), "t: NAME [Table]");
    assert_eq!(at("select from t\nselect $ a from |\nselect b from u"), ": NAME [Table]");
}

#[test]
fn nothing_is_expected_within_a_comment_or_a_string() {
    for marked in [
        "select -- a|",
        "select -- src/|",
        "select -- a |\nb",
        "select /* | */",
        "select 'a|b'",
        "select 'a|",
    ] {
        assert_eq!(at(marked), ":  []", "{marked}");
    }
    assert_eq!(at("select 'a'|"), ": , from []");
    assert_eq!(at("select a from /* c */|"), ": NAME [Table]");
    assert_eq!(at("select a, -- c\n|"), ": NAME STRING ( [Value, Column]");
}

#[test]
fn a_block_starts_at_its_first_blank_line() {
    let text = "if a:\n  ";
    assert!(
        Spelt::tree(text)
            .expected_at(text.len())
            .terminals()
            .iter()
            .any(|it| it.literal() == Some("if"))
    );
}

#[test]
fn it_equals_what_a_parse_of_the_prefix_expects() {
    let tree = Lua::tree(with_text(LUA, Token::lexer(LUA.as_bytes()).spanned()));
    let mut compared = 0;
    for (_, span) in Token::lexer(LUA.as_bytes()).spanned() {
        let is_word = LUA[span.clone()].starts_with(char::is_alphabetic);
        if let Err(error) = Lua::parse(Token::lexer(&LUA.as_bytes()[..span.start]).spanned())
            && (is_word || !LUA[..span.start].ends_with(char::is_alphanumeric))
        {
            let offset = if is_word { span.end } else { span.start };
            assert_eq!(tree.expected_at(offset).terminals(), error.expected(), "{span:?}");
            compared += 1;
        }
    }
    assert!(compared > 100);
}

#[test]
fn any_offset_in_any_text_has_an_answer_near_it() {
    let rng = &mut lr_tests::Rng(1);
    for _ in 0..60 {
        let pieces =
            ["a", "é ", "if ", ":\n ", "\n", "(", ")", "#", "'", "§", ",", "=", "!", "\u{feff}"];
        let text = String::from_iter((0..rng.below(14)).map(|_| rng.pick(&pieces)));
        let tree = Spelt::tree(&text);
        for offset in (0..text.len() + 2).chain([usize::MAX]) {
            let span = tree.expected_at(offset).span();
            assert!(
                span.start <= offset && text.get(span.start..span.end).is_some(),
                "{text:?} {offset}"
            );
        }
    }
}
