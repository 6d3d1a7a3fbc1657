//! What a `ParseError` holds and says.

use lr_runtime::{ParseError, grammar};

grammar! {
    parser Calc;
    type Error = String;

    match char {
        #[name("a number")] c @ '0'..='9' => NUM(c as i32 - 48: i32),
        '=' => "=", '-' => "-", '/' => "/", '(' => "(", ')' => ")", '\n' => "\n", '!' => "!",
    }

    precedence { nonassoc "="; left "-"; left "/"; right NEG; }

    pub expr -> i32 {
        l:expr "=" r:expr => i32::from(l == r),
        l:expr "-" r:expr => l - r,
        l:expr "/" r:expr => l.checked_div(r).ok_or("division by zero")?,
        #[prec(NEG)] "-" e:expr => -e,
        "(" expr ")",
        "!" error "!" => 0,
        NUM,
    }
    pub line -> i32 { expr "\n" }
}

fn message(text: &str) -> String {
    Calc::parse(text.chars()).unwrap_err().to_string()
}

#[test]
fn messages_name_what_came_and_what_could_have() {
    assert_eq!(message("1-/"), "unexpected `/` at 2..3, expected a number, `-`, `(` or `!`");
    assert_eq!(message("(1"), "unexpected end of input at 2..2, expected `=`, `-`, `/` or `)`");
    assert_eq!(message("12"), "unexpected number at 1..2, expected `=`, `-`, `/` or end of input");
    assert_eq!(message("(1\n"), "unexpected `\\n` at 2..3, expected `=`, `-`, `/` or `)`");
    assert_eq!(message("#"), "unexpected token at 0..1, expected a number, `-`, `(` or `!`");
    let error = Calc::parse_line("1\n1".chars()).unwrap_err();
    assert_eq!(error.message().to_string(), "unexpected number, expected end of input");
}

#[test]
fn found_and_expected_are_data() {
    let error = Calc::parse("1)".chars()).unwrap_err();
    let expected: Vec<_> = error.expected().iter().map(|t| (t.name(), t.is_end())).collect();
    assert_eq!(expected, [("=", false), ("-", false), ("/", false), ("end of input", true)]);
    assert_eq!(error.found().map(|found| found.name()), Some(")"));
    assert_eq!(Calc::parse("#".chars()).unwrap_err().found(), None);
    assert!(Calc::parse("".chars()).unwrap_err().found().unwrap().is_end());
}

#[test]
fn nonassoc_refuses_the_second_operator() {
    assert_eq!(Calc::parse("1=1".chars()), Ok(1));
    assert_eq!(message("1=2=3"), "unexpected `=` at 3..4, expected `-`, `/` or end of input");
}

#[test]
fn the_error_symbol_never_matches() {
    assert_eq!(message("!1!"), "unexpected number at 1..2");
    assert_eq!(message("!#!"), "unexpected token at 1..2");
}

#[test]
fn an_actions_error_comes_back_whole_with_its_span() {
    let error = Calc::parse("1-4/(0)-2".chars()).unwrap_err();
    assert_eq!(error.to_string(), "division by zero at 2..7");
    assert!(matches!(error, ParseError::Action { error, .. } if error == "division by zero"));
}

#[test]
fn a_wrong_token_is_blamed_before_an_action_that_it_set_off() {
    grammar! {
        parser Pair;
        type Error = &'static str;
        match char { 'a' => "a", 'b' => "b", 'c' => "c" }
        pub pair { "a" => return Err("alone"), "a" "b" }
        pub other { "c" }
    }
    assert_eq!(Pair::parse("a".chars()).unwrap_err().to_string(), "alone at 0..1");
    let error = Pair::parse("ac".chars()).unwrap_err();
    assert_eq!(error.to_string(), "unexpected `c` at 1..2, expected `b` or end of input");
}

#[test]
fn an_error_goes_into_a_box_even_if_the_lexers_is_a_unit() {
    fn run(text: String) -> Result<i32, Box<dyn std::error::Error + Send + Sync>> {
        Ok(Calc::parse(text.chars().map(|c| if c == '?' { Err(()) } else { Ok(c) }))?)
    }
    assert_eq!(run("1-?".into()).unwrap_err().to_string(), "invalid token at 2..3");
}

grammar! {
    parser Named;

    match char {
        'n' => NUM, 'x' => NAME, '+' => "+", '*' => "*", '(' => "(", ')' => ")", '&' => "&",
        'l' => "let", '=' => "=", ';' => ";", '{' => "{", '}' => "}", '?' => "?",
    }

    pub block { "{" statement* "}" }
    #[name("a statement")]
    statement { expr ";", "let" NAME "=" expr ";", "?" ty ";", "?" "?" either ";" }
    either { expr "=", ty "?" }
    #[name("an expression")]
    expr { expr "+" term, term }
    term { term "*" atom, atom }
    atom { NUM, NAME, "(" expr ")" }
    #[name("a type")]
    ty { NAME, "&" ty }
}

#[test]
fn a_named_rule_stands_for_its_terminals_only_where_it_is_awaited() {
    let expected = |text: &str| {
        let message = Named::parse(text.chars()).unwrap_err().message().to_string();
        message.split_once("expected end of input, expected ").unwrap().1.to_owned()
    };
    assert_eq!(expected("{"), "a statement or `}`");
    assert_eq!(expected("{n;"), "a statement or `}`");
    assert_eq!(expected("{lx="), "an expression");
    assert_eq!(expected("{n+"), "an expression");
    assert_eq!(expected("{n*("), "an expression");
    assert_eq!(expected("{l"), "NAME");
    assert_eq!(expected("{?&"), "a type");
    assert_eq!(expected("{??"), "an expression or a type");
    assert_eq!(Named::parse("{lx=".chars()).unwrap_err().expected().len(), 3);
}
