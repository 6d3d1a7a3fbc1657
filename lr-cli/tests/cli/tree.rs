//! `tree`, judged by what the same grammar gives when it is compiled.

use crate::support::{CALC_Y, Folder, Output, as_rust};
use lr_runtime::rowan::Language;
use lr_runtime::{LexError, Tree, grammar};
use lr_tests::Rng;

include!("samples/blocks.rs");
const BLOCKS: &str = include_str!("samples/blocks.rs");
const PROGRAM: &str = "a, b = ( a+ # c\n 12) +as\nif é:\n a, b as c\r\n if 1:\n  b\nb,a\n";

fn tree(grammar: &str, text: impl AsRef<[u8]>, options: &[&str]) -> Output {
    let folder = Folder::new();
    folder.write("g.rs", grammar).write("input", text);
    folder.run(&[&["tree", "input", "g.rs"], options].concat())
}

fn expected<K: Language>(tree: Tree<K, LexError>, text: &(impl ?Sized + AsRef<[u8]>)) -> Output {
    let reports =
        tree.errors.iter().map(|error| format!("{}\n\n", error.report(text).path("input")));
    let status = i32::from(!tree.errors.is_empty());
    Output { status, out: format!("{:#?}", tree.root()), err: reports.collect() }
}

#[test]
fn a_valid_text_has_the_compiled_tree_with_or_without_the_attribute() {
    let compiled = expected(Blocks::tree(PROGRAM), PROGRAM);
    assert_eq!(compiled.status, 0);
    assert_eq!(tree(BLOCKS, PROGRAM, &[]), compiled);
    assert_eq!(tree(&BLOCKS.replace("#[tree]", ""), PROGRAM, &[]), compiled);
    assert_eq!(
        tree(BLOCKS, "a+1", &["--start", "expr"]),
        expected(Blocks::tree_expr("a+1"), "a+1")
    );
}

#[test]
fn a_damaged_text_has_the_compiled_tree_and_errors() {
    let pieces = ["", "", "(", ")", "\n", " ", "if ", ":", ",", "=", "\n!", "§", &"(".repeat(70)];
    let mut broken = 0;
    for seed in 0..100 {
        let (rng, mut parts) = (&mut Rng(seed), Vec::from_iter(PROGRAM.chars().map(String::from)));
        for _ in 0..rng.pick(&[1, 2, 6]) {
            let at = rng.below(parts.len());
            parts[at] = rng.pick(&pieces).to_owned();
        }
        let text = parts.concat();
        let compiled = expected(Blocks::tree(&text), &text);
        assert_eq!(tree(BLOCKS, &text, &[]), compiled, "{text:?}");
        broken += compiled.status;
    }
    assert!(broken > 50, "{broken}");
}

#[test]
fn so_it_is_for_bytes_and_without_forks_or_spans() {
    macro_rules! with_source {
        ($($body:tt)*) => {
            grammar! { $($body)* }
            const SOURCE: &str = stringify!(grammar! { $($body)* });
        };
    }
    with_source! {
        #[tree]
        parser Lists;
        lexer &'src [u8] { " " => _, br"[\x80-\xff]+" => HIGH }
        pub item { HIGH, "[" list<item, ","> "]" => () }
    }
    let whole = b"[\xff, [[], \xc3\xa9] ,[\x80]] x";
    for text in (0..=whole.len()).flat_map(|cut| [&whole[..cut], &whole[cut..]]) {
        assert_eq!(tree(SOURCE, text, &[]), expected(Lists::tree(text), text));
    }
}

#[track_caller]
fn assert_refused(output: Output, status: i32, cause: &str) {
    assert!(
        output.status == status && output.out.is_empty() && output.err.contains(cause),
        "{output:?}"
    );
}

#[test]
fn what_needs_a_compile_is_refused() {
    let comments = r#"grammar! {
        parser G;
        lexer &'src str { #[extend(|_, rest| rest.find('!'))] "/*" => _ }
        pub all { "a"* => () }
    }"#;
    assert_eq!(tree(comments, "a", &[]).out, "All@0..1\n  A_KW@0..1 \"a\"\n");
    let cause = "input, line 1, column 2: `/*` needs the Rust code of #[extend]";
    assert_refused(tree(comments, "a/*!a", &[]), 1, cause);

    let cause = "needs a grammar with a `lexer`";
    assert_refused(tree(&as_rust("s -> a"), "a", &[]), 2, cause);
    assert_refused(Folder::new().write("g.y", CALC_Y).run(&["tree", "input", "g.y"]), 2, cause);
}

#[test]
fn other_faults_are_named() {
    assert_refused(tree(BLOCKS, b"a\xff", &[]), 1, "column 2: the text is not UTF-8");
    let clashing = r#"grammar! { parser G; lexer &'src str { " " => _, "a" => LT_MINUS } pub s { "<-" "<" "-" LT_MINUS } }"#;
    assert_refused(tree(clashing, "<-< -a", &[]), 1, "both called `LT_MINUS`");
    let mended = clashing.replace("=> _", r#"=> _, #[node(Arrow)] "<-" => "<-""#);
    assert!(tree(&mended, "<-< -a", &[]).out.contains("Arrow@0..2"));

    let folder = Folder::new();
    folder.write("g.rs", BLOCKS).write("input", "");
    assert_refused(folder.run(&["tree", "absent", "g.rs"]), 2, "cannot read absent");
    assert_refused(folder.run(&["tree", "g.rs", "input"]), 2, "comes first: `tree input g.rs`");
}
