//! Each limit gives one error, which names it and the rule.

use crate::{compile, compile_rules, messages};

#[track_caller]
fn refused(rules: &str, message: &str) {
    let compiled = compile_rules(rules);
    assert_eq!(messages(&compiled), [message]);
    assert!(compiled.code.is_some() && compiled.built.is_none());
}

fn nested(open: &str, middle: &str, close: &str, depth: usize) -> String {
    format!("{}{middle}{}", open.repeat(depth), close.repeat(depth))
}

#[test]
fn a_template_without_end() {
    let deep = "template `t` nests deeper than the limit of 64";
    refused("pub s { t<A> } t<X> { X, B t<(X C)> }", deep);
    refused("pub s { t<A> } t<X> { X, B t<(X C)>, C t<(X D)>, D t<(X E)> }", deep);
    let long = "template `t` has arguments longer than the limit of 10000 bytes";
    refused("pub s { t<A> } t<X> { X, B t<(X X)> }", long);
}

#[test]
fn a_template_that_spreads() {
    let level = |n| format!("t{n}<X> {{ A t{0}<(X A)>, B t{0}<(X B)> }}", n + 1);
    let rules =
        format!("pub s {{ t0<A> }} {} t30<X> {{ X }}", String::from_iter((0..30).map(level)));
    let compiled = compile_rules(&rules);
    let [message] = messages(&compiled)[..] else { panic!("{:?}", messages(&compiled)) };
    assert!(message.starts_with("`t") && message.ends_with("limit of 15000 productions"));
}

#[test]
fn a_type_that_doubles() {
    let rules = format!("pub s {{ {} }} t<X> -> (X, X) {{ X X }}", nested("t<", "A", ">", 40));
    let message =
        "the type of template `t`, with its arguments, is longer than the limit of 10000 bytes";
    refused(&rules, message);
}

#[test]
fn inlining_that_explodes() {
    let rules = format!("pub s {{ {} }} #[inline] i {{ A, B, C }}", "i ".repeat(30));
    refused(&rules, "inlining takes this alternative of `s` over the limit of 1024 cases");

    let level = |n| format!("#[inline] i{n} {{ i{0} i{0} }}", n + 1);
    let rules = format!("pub s {{ i0 }} {} i40 {{ A }}", String::from_iter((0..40).map(level)));
    refused(&rules, "inlining into `i23` goes over the limit of 500000 symbols");
}

#[test]
fn options_that_must_all_be_written_out() {
    let rules = format!("pub s {{ {} }}", "(A B)? A C ".repeat(20));
    refused(&rules, "inlining into `s` goes over the limit of 30000 states");
}

#[test]
fn symbols_nested_absurdly() {
    let message = "symbols in `s` nest deeper than the limit of 64";
    for (open, close) in [("(", ")"), ("", "?"), ("list<", ", B>"), ("(", "+ B)*")] {
        refused(&format!("pub s {{ {} }}", nested(open, "A", close, 20_000)), message);
    }
    assert!(compile_rules(&format!("pub s {{ {} }}", nested("(B ", "A", ")", 64))).built.is_some());
}

#[test]
fn types_nested_absurdly() {
    let forms = [("&", ""), ("(", ",)"), ("Vec<", ">"), ("fn() -> ", ""), ("A<fn() -> B, ", ">")];
    for (open, close) in forms {
        let rule = |depth| format!("pub s -> {} {{ A => x }}", nested(open, "u8", close, depth));
        refused(&rule(20_000), "the type of `s` nests deeper than the limit of 32");
        assert!(compile_rules(&rule(8)).built.is_some(), "{open}");
        // Whatever is let through must not overflow syn's stack.
        (9..35).for_each(|depth| drop(compile_rules(&rule(depth))));
    }
    let header = format!("parser P<T: {}>;", nested("A<", "B", ">", 20_000));
    assert!(
        messages(&compile(&header))
            .contains(&"this list of generics nests deeper than the limit of 32")
    );
}

#[test]
fn actions_may_nest_without_limit() {
    let body = nested("(", "X::new(at)", ")", 20_000);
    let compiled = compile_rules(&format!("pub s {{ t<A> }} #[span(at)] t<X> {{ X => {body} }}"));
    assert_eq!(compiled.code.unwrap().actions.values()[0].inputs.len(), 1);
}

#[test]
fn too_much_of_the_plain_kind() {
    let message = "this alternative of `s` is over the limit of 1000 symbols";
    refused(&format!("pub s {{ {} }}", "A ".repeat(1001)), message);
    let message = "`s` takes the grammar over the limit of 15000 productions";
    refused(&format!("pub s {{ {} }}", "A,".repeat(15_001)), message);
    let arms = String::from_iter((0..8001).map(|n| format!("{n} => T{n},")));
    let compiled =
        compile(&format!("#[allow(unused)] parser P; match u16 {{ {arms} }} pub s {{ T0 }}"));
    assert_eq!(messages(&compiled), ["the grammar has over 8000 terminals, which is the limit"]);
}

/// This would take minutes if each of these cycles were looked for anew.
#[test]
fn many_rules_that_derive_only_themselves() {
    let rules = String::from_iter((0..14_000).map(|n| format!("r{n} {{ r{n} }}")));
    let compiled = compile_rules(&format!("pub s {{ A }} {rules}"));
    let messages = messages(&compiled);
    assert_eq!((messages.len(), messages[13_999]), (14_000, "`r13999` derives no sentence"));
}
