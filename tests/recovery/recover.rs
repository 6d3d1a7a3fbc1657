//! `recover` as its users see it.

use logos::Logos;
use lr_runtime::{Edit, ParseError, Span, grammar};
use std::cell::Cell;

#[derive(Logos)]
#[logos(skip r"\s+")]
pub enum Token<'src> {
    #[regex("[0-9]+", |l| l.slice().parse().ok())]
    Number(i64),
    #[regex("[a-z]+")]
    Word(&'src str),
    #[regex(r"[-+*/=,;()\[\]{}@]", |l| l.slice().chars().next())]
    Mark(char),
}

grammar! {
    parser Script;

    type Error = &'static str;

    match Token<'src> {
        #[name("a number")] #[insert(0)] Token::Number(n) => NUM(n: i64),
        Token::Word("let") => "let",
        #[name("a name")] Token::Word(word) => NAME(word: &'src str),
        Token::Mark('+') => "+",
        Token::Mark('/') => "/",
        Token::Mark('=') => "=",
        Token::Mark(',') => ",",
        Token::Mark(';') => ";",
        Token::Mark('(') => "(",
        Token::Mark(')') => ")",
        Token::Mark('[') => "[",
        Token::Mark(']') => "]",
    }

    precedence {
        left "+";
        left "/";
    }

    pub script -> Vec<(&'src str, i64)> { binding* }

    binding -> (&'src str, i64) { "let" NAME "=" expr ";" }

    pub expr -> i64 {
        l:expr "+" r:expr => l + r,
        l:expr "/" r:expr => l.checked_div(r).ok_or("division by zero")?,
        "(" expr ")",
        "[" items:list<expr, ","> "]" => items.len() as i64,
        NUM,
    }
}

fn messages<X: std::fmt::Debug, A: std::fmt::Display>(
    errors: &[ParseError<usize, X, A>],
) -> Vec<String> {
    errors.iter().map(ToString::to_string).collect()
}

#[test]
fn a_message_ends_with_the_repair_that_a_person_would_make() {
    for (text, value, advice) in [
        ("(1 + 2", 3, "missing `)`"),
        ("((1 + 2", 3, "missing `)` `)`"),
        ("(1 + 2))", 3, "remove `)`"),
        ("1 + + 2", 3, "remove `+`"),
        ("[1, 2,, 3]", 3, "remove `,`"),
        ("[1, 2 3]", 3, "missing `,`"),
        ("(1 + 2]", 3, "replace `]` with `)`"),
        ("1 +", 1, "missing a number"),
        ("((1 +", 1, "missing a number and `)` `)`"),
        ("(x + 1)", 1, "replace the name with a number"),
        ("(1 + + 2", 3, "remove `+`; after the number, missing `)`"),
    ] {
        let recovered = Script::recover_expr(Token::lexer(text).spanned());
        let [message] = &messages(&recovered.errors)[..] else { panic!("{recovered:?}") };
        assert_eq!(message.split_once("; ").unwrap().1, advice, "{text}");
        assert_eq!(recovered.value, Some(value), "{text}");
    }
}

#[test]
fn each_error_of_a_file_is_found_and_the_rest_is_kept() {
    let text = "let a = (1 + 2; let b = 3 let c = = 4; let d = 5;";
    let recovered = Script::recover(Token::lexer(text).spanned());
    assert_eq!(recovered.value.unwrap(), [("a", 3), ("b", 3), ("c", 4), ("d", 5)]);
    assert_eq!(
        messages(&recovered.errors),
        [
            "unexpected `;` at 14..15, expected `+`, `/` or `)`; missing `)`",
            "unexpected `let` at 26..29, expected `+`, `/` or `;`; missing `;`",
            "unexpected `=` at 34..35, expected a number, `(` or `[`; remove `=`",
        ]
    );
    let first = Script::parse(Token::lexer(text).spanned()).unwrap_err();
    assert_eq!((&first, first.repair()), (&recovered.errors[0], &[][..]));
}

#[test]
fn a_repair_is_data_that_can_mend_the_text() {
    let text = "let a = [1, 2) ; let b = 3  let c = 4";
    let recovered = Script::recover(Token::lexer(text).spanned());
    let mut mended = text.to_owned();
    for edit in recovered.errors.iter().flat_map(ParseError::repair).rev() {
        match *edit {
            Edit::Insert { terminal, at, .. } => mended.insert_str(at, terminal.name()),
            Edit::Delete { span, .. } => mended.replace_range(span.start..span.end, ""),
            _ => unreachable!(),
        }
    }
    assert_eq!(mended, "let a = [1, 2] ; let b = 3;  let c = 4;");
}

#[test]
fn a_terminal_with_a_value_is_not_made_up_without_insert() {
    let recovered = Script::recover(Token::lexer("let a = 1; let = 2; let c = 3; let").spanned());
    assert_eq!(recovered.value.unwrap(), [("a", 1), ("c", 3)]);
    let edits = recovered.errors.iter().flat_map(ParseError::repair);
    assert!(edits.clone().all(|edit| matches!(edit, Edit::Delete { .. })), "{edits:?}");
    assert_eq!(recovered.errors.len(), 2);
}

#[test]
fn lexer_errors_and_strange_tokens_are_recorded_and_skipped() {
    let recovered = Script::recover_expr(Token::lexer("(1 + + ? 2 @ + 3)").spanned());
    assert_eq!(recovered.value, Some(6));
    assert_eq!(
        messages(&recovered.errors),
        [
            "unexpected `+` at 5..6, expected a number, `(` or `[`; remove `+`",
            "invalid token at 7..8",
            "unexpected token at 11..12, expected `+`, `/` or `)`; remove it",
        ]
    );
}

#[test]
fn a_lexer_that_fails_for_ever_is_left() {
    let tokens = [Ok(Token::Mark('+'))].into_iter().chain(std::iter::repeat_with(|| Err("bad")));
    let recovered = Script::recover_expr(tokens);
    assert_eq!(recovered.value, None);
    assert_eq!(recovered.errors[10_000].to_string(), "stopped at 10000..10001 after 10000 errors");
}

#[test]
fn a_failed_action_ends_the_parse_and_earlier_errors_are_kept() {
    let text = "let a = 1 let b = 2 / 0; let let";
    let recovered = Script::recover(Token::lexer(text).spanned());
    assert_eq!((recovered.value, recovered.errors.len()), (None, 2));
    assert_eq!(recovered.errors[1].to_string(), "division by zero at 18..23");
}

grammar! {
    #[max_depth(20)]
    parser Lines;

    match char {
        'x' => "x",
        '(' => "(",
        ')' => ")",
        ';' => ";",
    }

    pub lines -> Vec<Option<Span>> { line* }

    line -> Option<Span> {
        nest ";" => None,
        at:error ";" => Some(at),
    }

    nest { "x", "(" nest ")" }
}

#[test]
fn error_has_the_span_of_what_it_replaced() {
    let lines = |text: &str| {
        let recovered = Lines::recover(text.chars());
        let value = recovered.value.unwrap().into_iter();
        let spans: Vec<_> = value.map(|line| line.map(|span| span.start..span.end)).collect();
        (spans, recovered.errors.iter().map(|error| error.span().start).collect::<Vec<_>>())
    };
    assert_eq!(lines("x;((xx))x;x;"), (vec![None, Some(2..9), None], vec![5]));
    assert_eq!(lines("x;(x;"), (vec![None, Some(2..4)], vec![4]));
    assert_eq!(lines("x;));"), (vec![None, Some(2..4)], vec![2]));
    assert_eq!(lines("x;;"), (vec![None, Some(2..2)], vec![2]));
    // The second error comes before three terminals are shifted, and the third after.
    assert_eq!(lines(");x);x;);").1, [0, 7]);
    // What was skipped up to the end is finished without another word.
    assert_eq!(lines("x;)x"), (vec![None, Some(2..4)], vec![2]));
    // An input that is only cut short is repaired.
    assert_eq!(lines("x;(x"), (vec![None, None], vec![4]));
}

#[test]
fn the_limit_on_depth_ends_the_parse() {
    let text = "(".repeat(30);
    let recovered = Lines::recover(text.chars());
    assert_eq!(recovered.errors, [Lines::parse(text.chars()).unwrap_err()]);
    assert!(matches!(recovered.errors[0], ParseError::TooDeep { .. }) && recovered.value.is_none());
}

grammar! {
    parser Types(types: &mut Vec<char>);

    match char {
        '!' => "typedef",
        '(' => "(",
        ')' => ")",
        ';' => ";",
        c if types.contains(&c) => TYPE(c: char),
        c => NAME(c: char),
    }

    pub items -> Vec<String> { item* }

    item -> String {
        "typedef" name:NAME ";" => { types.push(name); format!("type {name}") }
        ty:TYPE name:NAME ";" => format!("{name}: {ty}"),
        name:NAME "(" ")" ";" => format!("call {name}"),
    }
}

#[test]
fn a_token_that_was_read_ahead_is_classified_when_its_turn_comes() {
    // The search sees `t` while it is still a name.
    let recovered = Types::recover("f(;!t;tv;".chars(), &mut Vec::new());
    assert_eq!(recovered.value.unwrap(), ["call f", "type t", "v: t"]);
    assert_eq!(recovered.errors.len(), 1);
}

#[test]
fn a_repair_reads_ahead_only_until_it_is_decided() {
    let (text, read) = (format!("let a = (1; {}", "let b = 2; ".repeat(100)), Cell::new(0));
    let failing = text.replacen("2;", "2 / 0;", 1);
    let tokens = Token::lexer(&failing).inspect(|_| read.set(read.get() + 1));
    assert_eq!(Script::recover(tokens).errors.len(), 2);
    // The failed action stops it at the `0`, and nothing later has been read.
    assert_eq!(read.get(), 12);
}

grammar! {
    parser Chain;

    match u8 {
        0 => A,
        1 => B,
        2 => C,
    }

    pub chain -> usize {
        A rest:chain => rest + 1,
        B C => 0,
        => 0,
    }
}

/// Each wrong token is refused only at the bottom of the stack. This would take hours if each went
/// there.
#[test]
fn a_deep_stack_is_not_walked_again_for_each_error() {
    let tokens = std::iter::repeat_n(0, 300_000).chain([2, 0, 0, 0].repeat(9_000));
    let recovered = Chain::recover(tokens);
    assert_eq!((recovered.value, recovered.errors.len()), (Some(327_000), 9_000));

    let mut parser = Chain::start();
    for _ in 0..300_000 {
        parser.push(0).unwrap();
        assert!(!parser.accepts(&2));
    }
    assert_eq!(parser.finish(), Ok(300_000));
}

#[test]
fn a_value_is_inserted_rather_than_a_keyword_that_fits_as_well() {
    grammar! {
        parser Query;
        match char {
            'k' => "key",
            's' => "select",
            'f' => "from",
            #[name("a name")] #[insert('?')] c => NAME(c: char),
        }
        pub query -> (char, char) { "select" name "from" name }
        name -> char { "key" => 'k', NAME }
    }
    assert_eq!(Query::recover("sfa".chars()).value, Some(('?', 'a')));
}
