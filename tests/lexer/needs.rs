//! The reference's table of what to write for each need. Each row's code stands here in a grammar.

use lr_runtime::grammar;

/// A test that the grammar takes the first texts and refuses the others.
macro_rules! need {
    ($name:ident, $good:expr, $bad:expr, $($grammar:tt)*) => {
        #[test]
        fn $name() {
            grammar! { parser Parser; $($grammar)* }
            for text in $good {
                assert_eq!(Parser::parse(text), Ok(()), "{text:?}");
            }
            for text in $bad {
                assert!(Parser::parse(text).is_err(), "{text:?}");
            }
        }
    };
}

fn nested(_: &str, rest: &str) -> Option<usize> {
    let (mut depth, mut at) = (1, 0);
    while depth > 0 {
        let change = match rest.as_bytes().get(at..at + 2)? {
            b"/*" => 1,
            b"*/" => -1,
            _ => 0,
        };
        (depth, at) = (depth + change, at + if change == 0 { 1 } else { 2 });
    }
    Some(at)
}

fn to_tag(opener: &str, rest: &str) -> Option<usize> {
    let last = format!("\n{}", &opener[2..]);
    Some(rest.find(&format!("{last}\n"))? + last.len())
}

#[rustfmt::skip]
mod rows {
    use super::{grammar, nested, to_tag};

    need!(statement_ends, ["a\nb; c"], ["a b"],
        #[line_end(";")] lexer &str { r"\s+" => _, r"[a-z]" => NAME } pub all { (NAME ";")* });
    need!(soft_keywords, ["as as as"], ["as to as"],
        lexer &str { " " => _, #[contextual] "as" => "as", r"[a-z]+" => NAME } pub cast { NAME "as" NAME });
    need!(generics, ["a<b<c>>", "1>>1"], ["1> >1"],
        lexer &str { " " => _, #[contextual] ">>" => ">>", r"[a-z]" => NAME }
        pub all { ty, "1" ">>" "1" } ty { NAME, NAME "<" ty ">" });
    need!(regex_literals, ["a / b / /c d/"], ["a /c d/"],
        lexer &str { " " => _, #[contextual] r"/[^/\n]+/" => REGEX, r"[a-z]" => NAME }
        pub quotient { list1<(NAME | REGEX), "/"> });
    need!(interpolation, ["' a {'b{c}'} '"], ["'{a b}'"],
        lexer &str { #[contextual] r"[^'{]+" => TEXT, " " => _, r"[a-z]" => NAME }
        pub value { NAME, "'" (TEXT | "{" value "}")* "'" });
    need!(nested_comments, ["/* /* */ b */a"], ["/* /* */a"],
        lexer &str { #[extend(nested)] "/*" => _ } pub all { "a" });
    need!(heredocs, ["<<END\na\nENDS\nEND\n;"], ["<<END\na\n;"],
        lexer &str { "\n" => _, #[extend(to_tag)] r"<<[A-Z]+" => HEREDOC } pub all { HEREDOC ";" });
    need!(significant_blanks, ["a[a]", "a [a;]"], ["a [a]"],
        lexer &str { " " => _, #[contextual] r"(?<!\s)\[" => INDEX } pub all { "a" INDEX "a" "]", "a" "[" "a" ";" "]" });
    need!(line_starts, ["#if\na#a"], ["a\n#a"],
        lexer &str { "\n" => _, r"^#.*" => DIRECTIVE } pub all { DIRECTIVE? "a" "#" "a" });
    need!(postfix_operators, ["a ++"], ["a\n++"],
        lexer &str { r"\s+" => _, #[same_line] "++" => POSTFIX } pub all { "a" POSTFIX });
    need!(floats, ["1.", "1..2"], ["1...2"],
        lexer &str { r"[0-9]+" => INT, r"[0-9]+\.(?![.\w])" => FLOAT } pub all { FLOAT, INT ".." INT });
    need!(comment_state, ["/* * */a/* */"], ["/* /* */ */a"],
        lexer &str { r"/\*(?s:.*?)\*/" => _ } pub all { "a" });
    need!(string_state, [r#""a\"b""#], [r#""a"b""#],
        lexer &str { r#""([^"\\]|\\.)*""# => STRING } pub all { STRING });
    need!(state_after_a_keyword, ["include <a.h> a<a>a"], ["include a"],
        lexer &str { " " => _, #[contextual] r"<[^>\n]+>" => PATH } pub all { "include" PATH "a" "<" "a" ">" "a" });
    need!(state_for_raw_text, ["a { b{{a}}{{a}} c\n"], ["a{{b}}"],
        lexer &str { #[contextual] r"([^{]|\{[^{])+" => RAW } pub all { (RAW | "{{" "a" "}}")* });
}

#[test]
fn each_row_of_the_table_is_tested() {
    let reference = include_str!("../../lr-runtime/src/grammar.md");
    let table = reference.split_once("| Need | Write |\n|---|---|\n").unwrap().1;
    let rows = Vec::from_iter(table.lines().take_while(|line| line.starts_with('|')));
    let tests = include_str!("needs.rs");
    assert_eq!(rows.len(), tests.matches("\n    need!(").count());
    for row in rows {
        let code = row.split_once(" | `").unwrap().1.split('`').next().unwrap();
        assert!(tests.contains(&code.replace(r"\|", "|")), "{row}");
    }
}
