//! On seeded random grammars, each method of a typed node gives what the binding of its name gets in an action.

use lr_core::grammar::Symbol;
use lr_tests::{Rng, Scratch, Sentences, compile, damage};
use std::fmt::Write;

const RULES: usize = 4;
const PLACES: usize = 4;

/// An action and a node are both written like `r1(x0:a3,b7, x2:…)`. Each token has its own number.
const PRELUDE: &str = r#"
#![allow(warnings)]
use lr_runtime::rowan::{Language, NodeOrToken, SyntaxNode, SyntaxToken, ast::AstNode};
trait Flat { fn flat(self) -> String; }
impl Flat for String { fn flat(self) -> String { self + "," } }
impl<T: Flat> Flat for Option<T> { fn flat(self) -> String { self.map(T::flat).unwrap_or_default() } }
impl<T: Flat> Flat for Vec<T> { fn flat(self) -> String { self.into_iter().map(T::flat).collect() } }
fn field(name: &str, all: String) -> String { if all.is_empty() { all } else { format!("{name}:{all} ") } }
/// A token that a repair has inserted is written as one that could stand there.
fn spelt<K: Language>(token: &SyntaxToken<K>) -> String {
    match (token.text(), &*format!("{:?}", token.kind())) {
        ("", "COMMA") => ",".into(),
        ("", "BANG") => "!".into(),
        ("", kind) => kind.to_lowercase() + "0",
        (text, _) => text.into(),
    }
}
macro_rules! check { ($inputs:expr) => {
    trait Untyped { fn show(&self) -> String; }
    impl Untyped for SyntaxToken<PKind> { fn show(&self) -> String { spelt(self) } }
    impl Untyped for SyntaxNode<PKind> { fn show(&self) -> String { show(self.clone()) } }
    impl Untyped for lr_runtime::rowan::SyntaxElement<PKind> {
        fn show(&self) -> String { self.as_token().map_or_else(|| self.as_node().unwrap().show(), spelt) }
    }
    trait Typed: AstNode<Language = PKind> { fn show(&self) -> String { self.syntax().show() } }
    impl<T: AstNode<Language = PKind>> Typed for T {}
    pub fn check() {
        for input in $inputs {
            let root = P::tree(input).root();
            let tokens = root.descendants_with_tokens().filter_map(|it| it.into_token());
            let kept = tokens.filter(|it| it.parent_ancestors().all(|it| it.kind() != PKind::Error));
            if let Ok(value) = P::parse(&String::from_iter(kept.map(|it| spelt(&it) + " "))) {
                assert_eq!(show(root), value, "{} on {input}", module_path!());
                println!("{}", P::parse(input).is_ok());
            }
        }
    }
} }
"#;

/// The inside of a `grammar!`, and the body of a function that writes a node.
fn random_source(rng: &mut Rng) -> (String, String) {
    let arms = ["a", "b", "c", "d", "e"]
        .map(|it| format!("t @ r\"{it}[0-9]+\" => {}(t.to_owned(): String),", it.to_uppercase()));
    let mut source = format!(
        "#[tree(nodes = ast)] #[allow(unused)] parser P; lexer &str {{ \" \" => _, {} }}",
        arms.concat()
    );
    let mut show = String::new();
    source += "pub top -> String { #[node(Top)] x0:r0 => format!(\"top({})\", field(\"x0\", x0.flat())) }";
    for rule in 0..RULES {
        let (mut bound, is_inline) = ([false; PLACES], rule == RULES - 1 && rng.percent(50));
        write!(
            source,
            "{} #[node(R{rule})] r{rule} -> String {{",
            if is_inline { "#[inline]" } else { "" }
        )
        .unwrap();
        if rule + 1 < RULES && rng.percent(40) {
            write!(source, "r{},", rule + 1).unwrap();
        }
        for _ in 0..1 + rng.below(2) {
            let (mut fields, count) = (String::new(), 2 + rng.below(PLACES - 1));
            for (place, is_bound) in bound.iter_mut().enumerate().take(count) {
                let item = match rng.below(RULES) {
                    used if !is_inline && place > 0 && rng.percent(45) => format!("r{used}"),
                    _ => rng.pick(&["A", "B", "C", "D", "E"]).to_owned(),
                };
                let form = rng.pick(&[
                    "@",
                    "@",
                    "@",
                    "@?",
                    "@*",
                    "(\"!\" @)?",
                    "(@ \"!\")+",
                    "trailing<@, \",\">",
                ]);
                if rng.percent(75) {
                    write!(source, " x{place}:").unwrap();
                    write!(fields, " + &field(\"x{place}\", x{place}.flat())").unwrap();
                    *is_bound = true;
                }
                write!(source, " {}", form.replace('@', &item)).unwrap();
            }
            write!(source, " => \"r{rule}(\".to_owned(){fields} + \")\",").unwrap();
        }
        source += "}";
        let fields = (0..PLACES).filter(|&place| bound[place]).map(|place| {
            format!(" + &field(\"x{place}\", it.x{place}().into_iter().map(|it| it.show() + \",\").collect())")
        });
        write!(show, "if let Some(it) = ast::R{rule}::cast(node.clone()) {{ return \"r{rule}(\".to_owned(){} + \")\"; }}", String::from_iter(fields)).unwrap();
    }
    (source, show + "format!(\"top(x0:{}, )\", ast::Top::cast(node).unwrap().x0().unwrap().show())")
}

#[test]
#[ignore = "slow: builds a program"]
fn each_method_gives_what_its_binding_gets_also_after_a_repair() {
    let (mut program, mut calls, rng) = (PRELUDE.to_owned(), Vec::new(), &mut Rng(1));
    while calls.len() < 16 {
        let (source, show) = random_source(rng);
        let compiled = compile(&source, None);
        let is_sound = |built: &&lr_core::pipeline::Built| {
            built.table.conflicts.is_empty() && built.table.states.len() > 25
        };
        let Some(built) = compiled.built.as_ref().filter(is_sound) else { continue };
        let inputs = Vec::from_iter((0..40).map(|round| {
            let mut input = Sentences::new(&built.grammar).random(rng, round);
            if round % 2 == 1 {
                input = damage(rng, &built.grammar, &input);
            }
            String::from_iter(input.iter().zip(1..).map(|(&id, number)| {
                match built.grammar.name(Symbol::Terminal(id)) {
                    literal if literal.starts_with('"') => literal.replace('"', " "),
                    name => format!("{}{number} ", name.to_lowercase()),
                }
            }))
        }));
        let module = format!("g{}", calls.len());
        writeln!(
            program,
            "mod {module} {{ use super::*; lr_runtime::grammar! {{ {source} }} \
             fn show(node: SyntaxNode<PKind>) -> String {{ {show} }} check!({inputs:?}); }}"
        )
        .unwrap();
        calls.push(module + "::check();");
    }
    let scratch =
        Scratch { file: "main.rs", ..Scratch::library(env!("CARGO_TARGET_TMPDIR"), "bindings") };
    let output = scratch.cargo(
        &["run", "--features=lr-runtime/rowan"],
        &format!("{program} fn main() {{ {} }}", calls.concat()),
    );
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let counts = ["true", "false"]
        .map(|is_valid| String::from_utf8_lossy(&output.stdout).matches(is_valid).count());
    assert!(counts[0] > 300 && counts[1] > 150, "{counts:?}");
}
