//! Damaged grammars: no panic, and no loss beyond the damage.

use crate::{compile, compile_rules, messages};
use lr_core::diagnostic::Diagnostic;
use lr_tests::Rng;

/// With spaces between the tokens, so that each word can be damaged.
const SAMPLES: [&str; 2] = [
    r#"# [ conflicts ( shift_reduce = 0 ) ] # [ span ( at ) ] pub parser P < 'a , T : Copy > ( mut n : & 'a T ) where T : Send ;
    type Error = E ; type Location = u32 ;
    match Token < 'a > { # [ name ( "x" ) ] # [ insert ( 0 ) ] N ( n ) if n > 0 => N ( n : u8 ) , P => "+" , M => '-' , C => "," }
    precedence { left "+" '-' ; right NEG ; }
    pub e -> u8 { l : e op mut r : e => l + r , # [ prec ( NEG ) ] '-' s @ ( a , b ) : two < N > => { a } N }
    # [ inline ] op { "+" , '-' }
    two < X > -> ( X , X ) { X "," X , error => f :: < X , X > ( | a , b | at ) }"#,
    r#"# [ algorithm ( ielr ) ] # [ max_depth ( 9 ) ] parser P ;
    # [ derive ( Logos ) ] pub enum T < 'a > { # [ token ( "a" ) ] A , B ( u8 , & 'a str ) , C { c : u8 } , D = 1 }
    # [ name ( "s" ) ] pub s { # [ prefer_shift ( D ) ] "a" s ( D s ) ? , B list < ( B | C ) , "a" > C , C trailing < B + , C > B * }"#,
];

/// `words` as text, in which every bracket is matched.
fn balanced(words: &[&str]) -> String {
    let (mut text, mut open) = (String::new(), Vec::new());
    for &word in words {
        match word {
            "(" => open.push(")"),
            "[" => open.push("]"),
            "{" => open.push("}"),
            ")" | "]" | "}" => {
                text += open.pop().unwrap_or("");
                continue;
            }
            _ => {}
        }
        text += &format!(" {word} ");
    }
    text + &String::from_iter(open.into_iter().rev())
}

#[test]
fn no_damage_panics_or_goes_unreported() {
    let samples = SAMPLES.map(|sample| Vec::from_iter(sample.split_whitespace()));
    for sample in &samples {
        let compiled = compile(&balanced(sample));
        assert!(compiled.built.is_some(), "{:?}", messages(&compiled));
    }
    let mut vocabulary = samples.concat();
    vocabulary.extend([
        "_",
        "r#type",
        "self",
        "b'a'",
        "b\"\\xff\"",
        "c\"a\"",
        "1.5",
        "!",
        "$",
        "as",
        "<<",
    ]);
    let mut rng = Rng(3);
    for _ in 0..3000 {
        let mut words = samples[rng.below(2)].clone();
        for _ in 0..rng.pick(&[1, 1, 2, 3, 10]) {
            let at = rng.below(words.len());
            match rng.below(7) {
                0 | 1 => words.insert(at, rng.pick(&vocabulary)),
                2 | 3 if words.len() > 1 => drop(words.remove(at)),
                4 => words.truncate(at + 1),
                _ => words[at] = rng.pick(&vocabulary),
            }
        }
        let text = balanced(&words);
        let compiled = std::panic::catch_unwind(|| compile(&text)).expect(&text);
        let has_errors = compiled.diagnostics.iter().any(Diagnostic::is_error);
        assert_eq!(has_errors, compiled.built.is_none(), "{text}");
        if let (Some(code), Some(built)) = (&compiled.code, &compiled.built) {
            assert_eq!(code.recipes.len(), built.grammar.productions.len(), "{text}");
        }
    }
}

/// The action of each alternative, without spaces.
fn bodies(rules: &str) -> (Vec<String>, usize) {
    let compiled = compile_rules(rules);
    let actions = compiled.code.unwrap().actions.into_values();
    let bodies = actions.iter().map(|action| action.body.to_string().replace(' ', ""));
    (bodies.collect(), compiled.diagnostics.len())
}

#[test]
fn an_action_ends_at_its_own_comma() {
    let actions = [
        "|a, b| a < b",
        "move |a: Map<K, V>, (b, c)| -> R<A, B> { a }",
        "|| a || b",
        "a | b",
        "a < b",
        "a << b",
        "a > b",
        "f::<A, B>(x).g::<fn(A) -> B, C>()",
        "<A as B<C, D>>::x",
        "a + <<A as B<C, D>>::E as F<G, H>>::x",
        "x as T<A, B>",
        "x as *const a::T<A, B>",
        "x as usize <= y",
        "x as u8 + y < z",
        "if a < b { c } else if let S { d } = e { f } else { g }",
        "match x { A => 1, B => 2 }.f()?",
        "'a: loop { break 'a x }",
        "&raw mut x",
        "#[allow(x)] S { a, b }",
        "for x in 0..n { f(x) }",
        "x.await? < y",
        "x..",
    ];
    for action in actions {
        let expected = vec![action.replace(' ', ""), "b>c|d".to_owned()];
        assert_eq!(bodies(&format!("pub s {{ A => {action}, B => b > c | d }}")), (expected, 0));
    }
}

#[test]
fn a_block_needs_no_comma() {
    for block in ["{ a }", "if a { b } else { c }", "match a { }", "unsafe { a }", "'a: { b }"] {
        for next in ["B", "(B C)", "(a, b):B", "mut b:B", "#[span(at)] B", "", "at @ B"] {
            let expected = vec![block.replace(' ', ""), "next".to_owned()];
            assert_eq!(bodies(&format!("pub s {{ A => {block} {next} => next }}")), (expected, 0));
        }
    }
}

#[test]
fn a_forgotten_comma_is_one_error_and_loses_nothing() {
    for action in ["a + 1", "f(a)", "S { a }", "a?"] {
        for next in ["B", "b:B", "(a, b):B", "mut b:B", "#[span(at)] B", ""] {
            let expected = vec![action.replace(' ', ""), "next".to_owned()];
            assert_eq!(bodies(&format!("pub s {{ A => {action} {next} => next }}")), (expected, 1));
        }
    }
}

#[test]
fn a_broken_rule_is_one_error_and_loses_no_other() {
    let broken = [
        "b",
        "b ->",
        "b -> u8",
        "b -> Vec<u8 { B => 0 }",
        "b<X { B }",
        "b: B;",
        "b { }",
        "b { x: => 0 }",
        "b { list<B, => 0 }",
        "b { B = 0 }",
        "b { B };",
    ];
    for rule in broken {
        let text = format!("pub a {{ b c => first }} {rule} c -> u8 {{ C => last }}");
        assert_eq!(bodies(&text), (vec!["first".to_owned(), "last".to_owned()], 1), "{rule}");
    }
    // A missing action gets a body, in which an editor can complete.
    let kept = ["first", "{loop{}}", "last"].map(String::from).to_vec();
    assert_eq!(bodies("pub a { b c => first } b { B => } c -> u8 { C => last }"), (kept, 1));
}
