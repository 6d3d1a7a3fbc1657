//! Files as people save them, and as they get them wrong.

use crate::support::{
    CALC_MLY, CALC_RS, CALC_Y, MENHIR_MLY, checked, counts, messages, printed, run, squeezed,
};
use lr_cli::import::convert;
use lr_cli::source::Source;
use lr_cli::yacc::Format;
use lr_tests::Rng;

fn productions(name: &str, text: &str) -> Vec<String> {
    let table = squeezed(&printed(&["table"], name, text));
    table.iter().map_while(|line| Some(line.split_once(' ')?.1.to_owned())).collect()
}

#[test]
fn bison_productions_are_numbered_as_bison_numbers_them() {
    let expected = "\
        expr → expr '+' expr\nexpr → expr '-' expr\nexpr → expr '<' expr\nexpr → expr ** expr
        expr → '-' expr\nexpr → number\nexpr → NAME
        program → ε\nprogram → program if.stmt '\\n'
        if.stmt → if expr then if.stmt\nif.stmt → if expr then if.stmt else if.stmt
        $@1 → ε\nif.stmt → type $@1 '{' program '}'\nif.stmt → error\nif.stmt → expr
        type → 't'";
    assert_eq!(productions("g.y", CALC_Y), squeezed(expected));
    assert_eq!(messages(&checked(&[], "g.y", CALC_Y)), [""; 0]);
}

#[test]
fn a_leading_bar_follows_an_empty_alternative_only_in_yacc() {
    let text = "%token A\n%start s\n%%\ns: | A {}";
    assert_eq!(productions("g.y", text), ["s → ε", "s → A"]);
    assert_eq!(productions("g.mly", text), ["s → A"]);
    assert_eq!(productions("g.mly", CALC_MLY).len(), 11);
}

#[test]
fn braces_in_the_newer_literals_of_cpp_and_ocaml_do_not_count() {
    let cpp = r#"%token A %% s: A { f(1'000, '}', R"x(")}")x"); } | A A"#;
    assert_eq!(productions("g.y", cpp), ["s → A", "s → A A"]);
    let ocaml = r#"%token A %% s: A { f {|}|} {x|"|}|x} {%e x|}|x} (* {|*)}|} *) } | A A {}"#;
    assert_eq!(productions("g.mly", ocaml), ["s → A", "s → A A"]);
}

#[test]
fn menhirs_rules_are_expanded() {
    let text = "%token A B\n%start <unit> s\n%%
        s: x = two(A) either? {}\ntwo(X): X; X {}\n%inline either: A {} | B+ {}";
    let expected = "\
        s → two(A) option(either)\ntwo(A) → A A
        option(either) → ε\noption(either) → A\noption(either) → nonempty_list(B)
        nonempty_list(B) → B\nnonempty_list(B) → B nonempty_list(B)";
    assert_eq!(productions("g.mly", text), squeezed(expected));
    let menhir = checked(&[], "g.mly", MENHIR_MLY);
    assert_eq!(messages(&menhir), ["9: `%on_error_reduce` is ignored"]);
    assert_eq!(menhir["algorithm"], "ielr");
}

#[test]
fn every_encoding_and_line_end_gives_the_same_result() {
    for (name, text) in [("g.y", CALC_Y), ("g.mly", CALC_MLY), ("g.rs", CALC_RS)] {
        // Without one level there are conflicts, whose reports have lines and columns.
        let text = format!("/* déjà */ {text}").replace("//!", "//").replace("%left TIMES", "");
        let text = text.replace("%right \"**\"", "").replace("left \"*\";", "");
        let marked = format!("\u{feff}{text}");
        let variants = [
            marked.clone().into_bytes(),
            text.replace('\n', "\r\n").into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            format!("{text}\x1a").into_bytes(),
            text.chars().map(|c| u8::try_from(c).unwrap()).collect(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        ];
        let clean = run(&["check"], name, &text);
        assert!(clean.err.contains("conflict"), "{}", clean.err);
        for bytes in variants {
            assert_eq!(run(&["check"], name, bytes), clean);
        }
    }
}

#[test]
fn what_changes_the_meaning_is_honoured_or_named() {
    let sums = "%left '+'\n%%\ne: e '+' e | 'n'";
    assert_eq!(counts(&checked(&[], "g.y", sums)), [5, 0, 0]);
    assert_eq!(counts(&checked(&[], "g.y", format!("%no-default-prec\n{sums}"))), [5, 1, 0]);
    assert_eq!(
        checked(&[], "g.y", format!("%define lr.type {{canonical-lr}}\n{sums}"))["algorithm"],
        "lr1"
    );
    let warnings: [(&[u8], &str); 11] = [
        (b"%glr-parser\n%%\ns: 'x' %dprec 65536", "3: this `%dprec` is lowered"),
        (b"%skeleton \"glr.cc\"\n%%\ns: 'x' %dprec 1 | 'y'", "3: an alternative without `%dprec`"),
        (b"%%\ns: 'x' %dprec 1", "2: `%dprec` is ignored without `%glr-parser`"),
        (b"%%\ns: 'x' %merge <f>", "2: `%merge` is not supported"),
        (b"%%\ns: %?{ ok } 'x'", "2: a predicate `%?{…}` is not supported"),
        (b"%lfet 'x'\n%%\ns: 'x'", "1: the unknown directive `%lfet` is ignored"),
        (b"%define lr.keep-unreachable-state\n%%\ns: 'x'", "1: `lr.keep-unreachable-state` is"),
        (b"%token EOF 0\n%%\ns: 'x' EOF", "3: a rule uses `EOF`, the end of the input"),
        (b"%%\ns: 'x' %prec P", "2: `P` has no precedence"),
        (b"%%\ns: 'x' | t\nt: t 'x'", "3: `t` derives no sentence"),
        (b"%%\ns: \"\x80\xe9\"", "2: this is not UTF-8, and is read as Windows-1252: \"€é\""),
    ];
    for (text, warning) in warnings {
        let grammar = checked(&[], "g.y", text);
        assert!(
            matches!(&messages(&grammar)[..], [only] if only.starts_with(warning)),
            "{grammar:#}"
        );
        assert_eq!(grammar["diagnostics"][0]["severity"], "warning");
        let imported = printed(&["import"], "g.y", text);
        assert!(imported.contains(&format!("// Line {warning}")), "{imported}");
    }
}

#[test]
fn a_mistake_gets_its_line_and_cause() {
    let deep = format!("%%\ns: {}", "f(".repeat(100_000));
    let wide = format!("%token A\n%%\ns: {} {{}}", "ioption(A) ".repeat(40));
    let long = format!("%%\ns: {}", "'x' ".repeat(1001));
    let nested = format!("grammar! {{\n{}{} }}", "(".repeat(100_000), ")".repeat(100_000));
    let (bars, name) =
        (format!("%%\ns: {}", "|".repeat(500_000)), format!("%%\n{}:", "s".repeat(501)));
    let mistakes = [
        ("g.y", "", "1: expected `%%` and rules, found the end of the grammar"),
        ("g.y", "%%\n%%\ns: 'x'", "1: expected a rule, found the end of the grammar"),
        ("g.y", "%token A\ns: A", "2: this rule stands among the declarations"),
        ("g.y", "%%\ns: 'x' { if (a) {\n}", "2: this `{` is never closed"),
        ("g.y", "%%\ns: 'x' { } }", "2: unexpected character `}`"),
        ("g.y", "%%\ns: 'x' {\n\"a\n }", "3: this string is never closed"),
        ("g.y", "%{\n%%\ns: 'x'", "1: this `%{` has no `%}`"),
        ("g.y", "%%\ns: 'x' /* a", "2: this comment is never closed"),
        ("g.y", "%token <a A\n%%", "1: this `<` is never closed"),
        ("g.y", "%%\ns: 'x\n'", "2: this quote is not closed on its line"),
        ("g.y", "%%\ns: '\\q'", "2: this literal has an escape that C does not know"),
        ("g.y", "%%\ns: ‘x’", "2: unexpected character `‘`"),
        ("g.y", "%%\ns 'x'", "2: expected `:` after the rule's name, found `'x'`"),
        ("g.y", "%%\ns: %empty 'x'", "2: `%empty` in an alternative that has symbols"),
        ("g.y", "%%\ns: t", "2: `t` has no rules, and is not declared as a token"),
        ("g.y", "%%\ns: 'x' %prec s", "2: `%prec` needs a token, and `s` is a rule"),
        ("g.y", "%start t\n%%\ns: 'x'", "1: the start symbol `t` has no rules"),
        ("g.y", "%left A\n%right A\n%%\ns: A", "2: `A` is given a precedence twice"),
        ("g.y", "%%\ns: s 'x'", "2: `s` derives no sentence"),
        ("g.y", "%%\ns: s | 'x'", "2: `s` derives itself"),
        ("g.y", &long, "2: this alternative of `s` is over the limit of 1000 symbols"),
        ("g.y", &bars, "2: the file is over the limit of 500000 tokens"),
        ("g.y", &name, "2: this name is over the limit of 500 bytes"),
        ("g.mly", "%%\ns: { (* a }", "2: this comment is never closed"),
        ("g.mly", "%token A\n%%\ns: pair(A) {}", "3: `pair` takes 2 arguments, not 1"),
        ("g.mly", "%token A %start s\n%%\ns: f(A) {}", "3: `f` is not a rule that takes arguments"),
        (
            "g.mly",
            "%%\ns: f(s) {}\nf(X): f(f(X)) {}",
            "3: the arguments of `f` grow over the limit of 2000 bytes",
        ),
        (
            "g.mly",
            "%%\ns: t {}\n%inline t: t {}",
            "3: the inline rule `t` holds itself, or nests deeper than the limit of 100",
        ),
        ("g.mly", &deep, "2: this nests deeper than the limit of 40"),
        ("g.mly", &wide, "3: this takes the grammar over the limit of 15000 productions"),
        ("g.rs", "grammar! {\n\"a", "2: this is not Rust"),
        ("g.rs", &nested, "2: brackets nest deeper than the limit of 256"),
    ];
    for (name, text, cause) in mistakes {
        let found = messages(&checked(&[], name, text));
        assert!(matches!(&found[..], [only] if only.starts_with(cause)), "{cause}: {found:?}");
        assert_eq!(run(&["check"], name, text).status, 1);
    }
}

#[test]
fn pasted_colour_codes_and_symbols_are_named() {
    for (name, text, help) in [
        ("g.y", "\x1b[32m%%\ns: 'x'", "colour code"),
        ("g.rs", "// é\n\x1b[32m grammar! {}", "colour code"),
        ("g.y", "%%\ns€: 'x'", "names are written in ASCII"),
    ] {
        let said = run(&["check"], name, text).err;
        assert!(said.contains(help), "{said}");
    }
}

#[test]
fn no_mangled_file_makes_a_reader_panic() {
    let mut rng = Rng(1);
    let mut converted = 0;
    for round in 0..1500 {
        let samples = [
            (CALC_Y, Format::Bison),
            (CALC_MLY, Format::Ocamlyacc),
            (MENHIR_MLY, Format::Ocamlyacc),
        ];
        let (sample, format) = samples[round % 3];
        let mut bytes = sample.as_bytes().to_vec();
        for _ in 0..1 + rng.below(3) {
            let (at, from) = (rng.below(bytes.len() + 1), rng.below(sample.len() - 12));
            let end = (at + rng.below(12)).min(bytes.len());
            match rng.below(8) {
                0 => bytes.truncate(at),
                1 => bytes.insert(at, rng.below(256) as u8),
                _ => drop(bytes.splice(at..end, sample.bytes().skip(from).take(rng.below(12)))),
            }
        }
        let source = Source::decode("g", &bytes);
        let imported = convert(&source, format);
        assert_eq!(imported.rust.is_none(), imported.diagnostics.iter().any(|d| d.is_error()));
        assert!(
            imported.places.values().iter().all(|place| source.text.get(place.clone()).is_some())
        );
        converted += usize::from(imported.rust.is_some());
    }
    assert!(converted > 100);
}
