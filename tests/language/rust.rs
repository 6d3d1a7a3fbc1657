//! A grammar is ordinary Rust: generics, identifiers, scopes, macros and expressions.

use lr_runtime::grammar;
use std::collections::HashMap;

trait Builder {
    type Node;
    fn leaf(&mut self, c: char) -> Self::Node;
}

struct Upper;

impl Builder for Upper {
    type Node = String;
    fn leaf(&mut self, c: char) -> String {
        c.to_uppercase().collect()
    }
}

#[test]
fn generics_where_clauses_and_associated_types() {
    grammar! {
        parser Parser<'a, B, const N: usize>(builder: &'a mut B, padding: [char; N])
        where
            B: Builder,
            B::Node: Clone,
            for<'b> &'b B::Node: Sized;
        match char { c => CHAR(c: char) }
        pub s -> (Vec<B::Node>, [<B as Builder>::Node; N]) { all:leaf* => (all, padding.map(|c| builder.leaf(c))) }
        leaf -> B::Node { c:CHAR => builder.leaf(c) }
    }
    let (nodes, padding) = Parser::parse("ab".chars(), &mut Upper, ['z']).unwrap();
    assert_eq!((nodes.concat(), padding.concat()), ("AB".into(), "Z".into()));
}

#[test]
fn a_generic_that_no_rule_uses() {
    grammar! {
        parser Parser<'unused, T: Default + ToString, U: ?Sized>(_witness: Option<(&T, &U)>);
        match char { 'a' => "a" }
        pub s -> String { "a" => T::default().to_string() }
    }
    assert_eq!(Parser::parse("a".chars(), None::<(&u8, &str)>).unwrap(), "0");
}

#[test]
fn parameters_are_closures_and_trait_objects() {
    grammar! {
        parser Parser(double: impl Fn(u32) -> u32, sink: &mut dyn FnMut(u32), names: &HashMap<char, u32>);
        match char { c if names.contains_key(&c) => NAME(names[&c]: u32) }
        pub s { n:NAME => sink(double(n)) }
    }
    let mut got = 0;
    Parser::parse(['x'], |n| n * 2, &mut |n| got = n, &HashMap::from([('x', 21)])).unwrap();
    assert_eq!(got, 42);
}

#[test]
fn identifiers_are_raw_or_not_ascii() {
    grammar! {
        parser Größe(r#in: u8);
        enum Zeichen { Zahl(u8), #[token("→")] Pfeil }
        pub r#type -> u8 { r#fn:выражение "→" r#match<Zahl> => r#fn + r#in }
        pub выражение -> u8 { 数:r#Zahl => 数 * 2 }
        r#match<Ü> -> Ü { Ü }
    }
    assert_eq!(Größe::parse_type([Zeichen::Zahl(1), Zeichen::Pfeil, Zeichen::Zahl(0)], 5), Ok(7));
    assert_eq!(Größe::parse_выражение([Zeichen::Zahl(2)], 0), Ok(4));
}

grammar! {
    parser First;
    match char { 'a' => "a" }
    pub s -> u8 { "a" => 1 }
}

grammar! {
    parser Second;
    match char { 'a' => "a" }
    pub s -> u8 { "a" => First::parse(['a']).unwrap() + 1 }
}

#[test]
fn two_grammars_share_a_module() {
    assert_eq!((First::parse(['a']), Second::parse(['a'])), (Ok(1), Ok(2)));
}

#[test]
fn a_grammar_sees_the_items_of_its_function() {
    struct Local(u8);
    const SEVEN: u8 = 7;
    grammar! {
        parser Parser;
        match char { 'a' => "a" }
        pub s -> Local { "a" => Local(SEVEN) }
    }
    assert_eq!(Parser::parse(['a']).unwrap().0, 7);
}

#[test]
fn fragments_of_macro_rules() {
    macro_rules! summing {
        ($(#[$meta:meta])* $v:vis $name:ident<$l:lifetime>, $t:ty, $e:expr, $p:pat, $plus:literal, $b:block, $path:path) => {
            grammar! {
                $(#[$meta])*
                $v parser $name<$l>(unit: &$l $t);
                match Option<char> { $p => ONE($e: $t), Some('+') => $plus, None => NONE }
                pub sum -> $t { l:sum $plus r:term => l + r, term }
                term -> $t { ONE, NONE => $e * 10, NONE NONE => $b NONE ONE => $path(<$t>::clone(unit)) }
            }
        };
    }
    summing!(#[max_depth(50)] #[derive(Debug)] pub(crate) Loud<'x>, i64, 1 + 1, Some('1' | 'I'), "+", { 300 }, std::convert::identity);
    summing!(Quiet<'y>, std::primitive::u8, 3, Some('1'), '+', { 0 }, u8::from);
    let (one, plus) = (Some('1'), Some('+'));
    assert_eq!(Loud::parse([one, plus, None, plus, None, None, plus, None, one], &4000), Ok(4322));
    assert_eq!(Quiet::parse([one, plus, None], &0), Ok(33));
}

#[test]
fn actions_are_any_expression() {
    type Pick = Box<dyn Fn(u8, u8) -> u8>;
    grammar! {
        parser Parser;
        match u8 { 0 => A, 1 => B, 2 => C, 3 => D, n => N(n: u8) }
        pub s -> bool {
            A a:N b:N => a < b,
            B a:N b:N => a > b,
            C a:N b:N => HashMap::<u8, u8>::from([(a, b)]).len() < usize::from(<u8 as Ord>::max(a, b)),
            D f:max g:pick a:N => match f(a, 9) { 9 => g(a, 1) == 1, _ => false }
            a:N => if a < 5 { true } else { a as usize <= 6 }
        }
        max -> fn(u8, u8) -> u8 { => |a, b| a.max(b) }
        pick -> Pick { => Box::new(|_, b| b) as Box<dyn Fn(u8, u8) -> u8> }
    }
    let inputs: [&[u8]; 6] = [&[0, 4, 5], &[1, 4, 5], &[2, 4, 5], &[3, 4], &[6], &[7]];
    let parsed = inputs.map(|input| Parser::parse(input.iter().copied()).unwrap());
    assert_eq!(parsed, [true, false, true, true, true, false]);
}

#[test]
fn types_may_end_in_never_and_hold_any_constant() {
    grammar! {
        parser Parser;
        match u8 { 0 => A }
        pub s -> [u8; if cfg!(test) { [1, 2][1] } else { 0 }] { _stop:stop => [7; 2] }
        stop -> fn() -> ! { A => || panic!() }
    }
    assert_eq!(Parser::parse([0]), Ok([7; 2]));

    // Here syn has no more features than in a user's build.
    let compiled = crate::compile_rules("pub s -> A<{ let n = 1; n }> { A => a }");
    assert_eq!(crate::messages(&compiled), [""; 0]);
}
