//! One mistake does not set off errors in the good input after it.

use lr_runtime::{Span, grammar};

grammar! {
    parser Plain;
    match char { '=' => "=", ';' => ";", c @ 'a'..='z' => KEY(c: char), c => DIGIT(c: char) }
    pub all -> Vec<(char, char)> { (KEY "=" DIGIT ";")* }
}

grammar! {
    parser Inserting;
    match char { '=' => "=", ';' => ";", c @ 'a'..='z' => KEY(c: char), #[insert('0')] c => DIGIT(c: char) }
    pub all -> Vec<(char, char)> { (KEY "=" DIGIT ";")* }
}

grammar! {
    parser Catching;
    match char { '=' => "=", ';' => ";", 'a'..='z' => KEY, _ => DIGIT }
    pub all -> Vec<Option<Span>> { entry* }
    entry -> Option<Span> { KEY "=" DIGIT ";" => None, at:error ";" => Some(at) }
}

fn lex(text: &str) -> impl Iterator<Item = (Result<char, ()>, std::ops::Range<usize>)> {
    text.char_indices().map(|(at, c)| (if c == '$' { Err(()) } else { Ok(c) }, at..at + 1))
}

#[test]
fn a_bad_token_stands_for_the_terminal_that_was_wanted() {
    let plain = Plain::recover(lex("p=$;q=2;"));
    assert_eq!((plain.value.unwrap(), plain.errors.len()), (vec![('q', '2')], 1));
    let inserted = Inserting::recover(lex("p=$;q=2;"));
    assert_eq!((inserted.value.unwrap(), inserted.errors.len()), (vec![('p', '0'), ('q', '2')], 1));
}

#[test]
fn error_covers_a_bad_token() {
    let recovered = Catching::recover(lex("p=$;q=2;"));
    assert_eq!(recovered.value.unwrap(), [Some(Span { start: 0, end: 3 }), None]);
    assert_eq!(recovered.errors.len(), 1);
}

#[test]
fn a_later_mistake_is_still_reported() {
    assert_eq!(Inserting::recover(lex("p=$1;q=;")).errors.len(), 2);
}

grammar! {
    parser Functions;
    match char { 'f' => "f", '(' => "(", ')' => ")", '{' => "{", '}' => "}", ';' => ";", _ => NAME }
    pub file { function* }
    function { "f" NAME "(" ")" "{" statement* "}" }
    statement { NAME ";", "f" "(" ")" "{" statement* "}" }
}

#[test]
fn a_forgotten_closer_is_not_reported_for_each_later_item() {
    let errors = Functions::recover("fa(){x;fb(){x;}fc(){x;}fd(){x;}".chars()).errors;
    let found: Vec<_> = errors.iter().map(|e| (e.span().start, e.repair().len())).collect();
    assert_eq!(found, [(8, 1), (31, 3)]);
}

#[test]
fn the_same_errors_are_all_kept_if_the_closer_comes() {
    assert_eq!(Functions::recover("fa(){x;fb(){x;}fc(){x;}fd(){x;}}".chars()).errors.len(), 3);
}
