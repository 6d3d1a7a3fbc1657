//! What `import` prints compiles, and parses as the original does.

use crate::support::{CALC_MLY, CALC_Y, MENHIR_MLY, checked, counts, printed, random_yacc, run};
use lr_tests::Rng;

/// The imports of two samples, compiled here.
#[deny(warnings)]
#[allow(dead_code)]
mod calc {
    include!("samples/calc.y.rs");
}
#[deny(warnings)]
#[allow(dead_code, clippy::enum_variant_names)]
mod awkward {
    include!("samples/awkward.y.rs");
}

const AWKWARD_Y: &str = include_str!("samples/awkward.y");

#[test]
fn the_compiled_imports_are_what_is_printed() {
    assert_eq!(printed(&["import"], "calc.y", CALC_Y), include_str!("samples/calc.y.rs"));
    assert_eq!(printed(&["import"], "awkward.y", AWKWARD_Y), include_str!("samples/awkward.y.rs"));
}

#[test]
fn the_compiled_imports_parse() {
    use calc::Token::{Less, NUM, Newline};
    assert_eq!(calc::Parser::parse([NUM, Less, NUM, Newline]), Ok(()));
    let error = calc::Parser::parse([NUM, Less, NUM, Less, NUM, Newline]).unwrap_err();
    assert_eq!(error.span().start, 3);
    use awkward::Token::{Plus, Plus_, Self_};
    assert_eq!(awkward::Parser::parse([Self_, Plus, Plus_]), Ok(()));
}

#[test]
fn an_import_has_the_counts_of_its_original_and_no_diagnostics() {
    for (name, text) in
        [("g.y", CALC_Y), ("g.y", AWKWARD_Y), ("g.mly", CALC_MLY), ("g.mly", MENHIR_MLY)]
    {
        let imported = checked(&[], "g.rs", printed(&["import"], name, text));
        assert_eq!(counts(&imported), counts(&checked(&[], name, text)));
        assert_eq!(imported["diagnostics"], serde_json::json!([]));
    }
}

#[test]
fn an_action_cannot_leave_its_comment() {
    let action =
        "{ \"*/\" \r} \u{202e}\u{2028}\u{c}\n/ doc\n! doc\n{ }".replacen('}', "{ }", 1) + " }";
    let imported = printed(&["import"], "g.y", format!("%token <a\n}}> A\n%%\ns: A {action}"));
    let code = imported.lines().map(|line| line.split("// ").next().unwrap().trim());
    assert!(String::from_iter(code).ends_with("pub enum Token {A,}pub s {A,}}"), "{imported}");
    assert!(imported.is_ascii() && imported.contains("\\u{202e}"), "{imported}");
}

fn tree(name: &str, text: &str, sentence: &str) -> String {
    let trace = printed(&["trace", sentence], name, text).replace("$@", "midrule_");
    trace.split_once("parse tree").unwrap().1.to_owned()
}

#[test]
fn scattered_alternatives_keep_winning_their_conflicts() {
    let scattered = "%token X\n%%\ns: a | b;\na: X X;\nb: X;\na: X;";
    let imported = printed(&["import"], "g.y", scattered);
    assert_eq!(tree("g.rs", &imported, "X"), "\ns\n└─ b\n   └─ X\n");

    let crossed = "%token X Y\n%%\ns: a | b;\na: X;\nb: X | Y;\na: Y;";
    assert!(
        run(&["import"], "g.y", crossed).err.contains("falls behind one that it conflicts with")
    );
}

#[test]
fn a_precedence_that_cannot_be_given_up_is_named() {
    let output = run(&["import"], "g.y", "%no-default-prec\n%left '+'\n%%\ne: e '+' e | 'n'");
    assert!(output.err.contains("this alternative has the precedence of its last terminal"));
    assert_eq!(counts(&checked(&[], "g.rs", &output.out)), [5, 0, 0]);
    assert_eq!(run(&["check"], "g.rs", output.out).status, 0);
}

#[test]
fn random_grammars_keep_their_counts_and_their_trees() {
    let (mut rng, mut compared) = (Rng(3), 0);
    for _ in 0..40 {
        let original = random_yacc(&mut rng);
        let imported = run(&["import"], "g.y", &original);
        if imported.status != 0 || imported.err.contains("in the import") {
            continue;
        }
        // The states, and the line that counts the conflicts.
        let size = |name, text| {
            let table = printed(&["table"], name, text);
            (
                table.matches('│').count(),
                table.lines().find(|l| l.contains("conflict")).map(str::to_owned),
            )
        };
        assert_eq!(size("g.rs", &imported.out), size("g.y", &original), "{original}");
        for sentence in run(&["generate", "--count", "3"], "g.y", &original).out.lines() {
            assert_eq!(
                tree("g.rs", &imported.out, sentence),
                tree("g.y", &original, sentence),
                "{original}"
            );
            compared += 1;
        }
    }
    assert!(compared > 40);
}

#[test]
fn an_import_with_other_conflicts_declares_its_own_and_says_so() {
    let text = "%left '+'\n%left '*'\n%left HIGH\n%%
        e: '+' e %prec NONE | '+' e %prec HIGH | e '*' 'n' | 'n';";
    let source = lr_cli::source::Source::decode("g.y", text.as_bytes());
    let rust = lr_cli::import::convert(&source, lr_cli::yacc::Format::Bison).rust.unwrap();
    assert!(rust.contains("#[conflicts(reduce_reduce = 1)]"), "{rust}");
    assert!(rust.contains("the import has other conflicts"), "{rust}");
}
