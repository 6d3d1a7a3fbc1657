//! Conflicts that `#[glr]` or `%glr-parser` allows.

use crate::report::browse;
use crate::support::{
    Folder, as_rust, as_yacc, checked, counts, messages, output, printed, run, squeezed,
};
use lr_tests::Rng;
use serde_json::json;
use std::process::Command;

/// It is unambiguous, and needs two terminals of lookahead.
const TWO_AHEAD: &str = "s -> a x y | b x z ; a -> n ; b -> n";

/// `T ( x )` is a cast or a declaration.
const DECLARATIONS: &str = "%glr-parser\n%expect-rr 1\n%%
s: e ';' %dprec 1 | d ';' %dprec 2 ;
e: 'x' | 'T' '(' e ')' ;
d: 'T' v ;
v: 'x' | '(' v ')' ;";

fn marked(notation: &str) -> String {
    as_rust(notation).replace("parser G", "#[glr] #[allow(ambiguity)] parser G")
}

fn assert_has(text: &str, lines: &[&str]) {
    let squeezed = squeezed(text).join("\n");
    for line in lines {
        assert!(squeezed.contains(line), "`{line}` is not in:\n{text}");
    }
}

#[test]
fn each_view_shows_a_fork_as_allowed() {
    let text = marked(TWO_AHEAD);
    let view = |arguments: &[&str]| printed(arguments, "g.rs", &text);
    assert_has(
        &view(&["check"]),
        &["1 reduce/reduce conflict that #[glr] allows", "LALR(1) no, LR(1) no"],
    );
    assert_has(
        &view(&["states"]),
        &["#[glr] allows on x: reduce 3 or reduce 4; the parser follows each"],
    );
    assert_has(&view(&["table"]), &["r3|r4", "that #[glr] allows, marked with |"]);
    assert_has(&view(&["states", "--format", "dot"]), &["that #[glr] allows", "color=blue"]);
    let json = checked(&[], "g.rs", &text);
    assert_eq!((&json["reduce_reduce"], &json["glr_reduce_reduce"]), (&json!(1), &json!(1)));
}

#[test]
fn the_directive_changes_no_count_or_verdict_of_check() {
    for expect in ["", "%expect-rr 1", "%expect-rr 2"] {
        let json = |directive| {
            checked(&[], "g.y", format!("{directive}\n{expect}\n{}", as_yacc(TWO_AHEAD)))
        };
        let mut glr = json("%glr-parser");
        assert_eq!(std::mem::replace(&mut glr["glr_reduce_reduce"], json!(0)), 1);
        assert_eq!(glr, json(""));
    }
}

#[test]
fn a_trace_shows_where_readings_part_and_fail() {
    let trace = printed(&["trace", "n x z"], "g.rs", marked(TWO_AHEAD));
    assert_has(
        &trace,
        &[
            "x z $ part: reduce 3: a → n, or reduce 4: b → n",
            "z $ fails",
            "b → n (fork)",
            "⇒ b x z",
        ],
    );
    let rejected = run(&["trace", "n x n"], "g.rs", marked(TWO_AHEAD));
    assert_eq!(rejected.status, 1);
    assert_has(&rejected.err, &["unexpected n at terminal 3; expected y, z"]);
}

#[test]
fn the_higher_priority_wins_and_equal_ones_tie() {
    let trace = printed(&["trace", "T ( x ) ;"], "g.y", DECLARATIONS);
    assert_has(&trace, &["loses to s → d ';'", "by priority 1 to 2", "⇒ d ';'"]);
    let tied = run(&["trace", "T ( x ) ;"], "g.y", DECLARATIONS.replace("dprec 2", "dprec 1"));
    assert_eq!(tied.status, 1);
    assert_has(&tied.err, &["ambiguous at terminal 1", "s → e ';'", "s → d ';'"]);
}

#[test]
fn a_tie_outside_the_winning_tree_does_not_count() {
    let text = "%glr-parser\n%%\ns: e %dprec 1 | 'n' 'n' 'n' %dprec 2;\ne: e e | 'n';";
    assert_has(&printed(&["trace", "n n n"], "g.y", text), &["tie: e → e e", "⇒ 'n' 'n' 'n'"]);
    assert_eq!(run(&["trace", "n n n n"], "g.y", text).status, 1);
    let long = run(&["trace", &"n ".repeat(200)], "g.y", text);
    assert_has(&long.err, &["limit of 20000 moves"]);
}

#[test]
fn hidden_left_recursion_gets_an_empty_rule_for_each_round() {
    let text = marked("s -> a s b | x ; a -> ε");
    assert_has(&printed(&["trace", "x b b"], "g.rs", text), &["⇒ a a x b b"]);
}

const CONTEXTUAL: &str = r#"grammar! {
    #[glr] parser G;
    lexer &'src str { " " => _, #[contextual] "of" => "of", r"[a-z]+" => NAME, }
    pub s { a "," NAME "." => (), b "," "of" "!" => () }
    a { "(" => () }
    b { "(" => () }
}"#;

#[test]
fn a_contextual_arm_matches_if_any_reading_takes_it() {
    assert_has(&printed(&["trace", "(, of!"], "g.rs", CONTEXTUAL), &["⇒ b , of !"]);
    assert_has(&printed(&["trace", "(, on."], "g.rs", CONTEXTUAL), &["⇒ a , NAME ."]);
    assert_has(&run(&["trace", "(, ?"], "g.rs", CONTEXTUAL).err, &["column 4: stray character"]);
}

#[test]
fn generate_covers_every_reading() {
    let cover = run(&["generate", "--cover"], "g.rs", marked(TWO_AHEAD));
    assert_eq!((cover.out.as_str(), cover.err.as_str()), ("n x y\nn x z\n", ""));
}

#[test]
fn an_import_has_the_marks_and_names_merge() {
    let imported = run(&["import"], "g.y", DECLARATIONS.replace("'T' v", "'T' v %merge <pick>"));
    assert_has(&imported.err, &["`%merge` is not supported"]);
    let lines = [
        "#[glr]\n#[allow(ambiguity)]\npub parser",
        "#[priority(2)] d ;",
        "T v,\n// Not supported: %merge <pick>",
    ];
    assert_has(&imported.out, &lines);
    assert!(!imported.out.contains("conflicts"), "{}", imported.out);
    let json = checked(&[], "g.rs", &imported.out);
    assert_eq!(messages(&json), [""; 0]);
    assert_eq!(counts(&json), counts(&checked(&[], "g.y", DECLARATIONS)));
    assert_has(&printed(&["trace", "T ( x ) ;"], "g.rs", &imported.out), &["⇒ d ;"]);

    let unneeded = printed(&["import"], "g.y", "%glr-parser\n%%\ns: 'x' %dprec 1");
    assert_eq!(messages(&checked(&[], "g.rs", unneeded)), [""; 0]);
}

/// Rules are `A` to `C`, and terminals `x` and `y`. Each rule has three alternatives.
type Rules = [[String; 3]; 3];

fn random_rules(rng: &mut Rng) -> Rules {
    let mut body =
        |_| String::from_iter((0..rng.below(4)).map(|_| b"ABCxyxy"[rng.below(7)] as char));
    [(); 3].map(|()| [(); 3].map(&mut body))
}

/// `after` gives what follows the alternative with each number, from 1.
fn rules_text(rules: &Rules, mut after: impl FnMut(usize) -> String) -> String {
    let mut text = "%%\n".to_owned();
    for (at, body) in rules.iter().flatten().enumerate() {
        let word = |c: char| if c.is_lowercase() { format!(" '{c}'") } else { format!(" {c}") };
        let symbols = String::from_iter(body.chars().map(word));
        text += &format!("{}:{symbols} {};\n", ["A", "B", "C"][at / 3], after(at + 1));
    }
    text
}

const INPUTS: [&str; 9] = ["", "x", "y", "xx", "xy", "yx", "xyx", "yyx", "xxyy"];

fn spaced(input: &str) -> String {
    String::from_iter(input.chars().flat_map(|c| [c, ' ']))
}

/// How many trees `A` has over `input`, up to 2, as a fixed point over all stretches.
fn trees(rules: &Rules, input: &[u8]) -> usize {
    let ends = input.len() + 1;
    let mut known = vec![vec![vec![0; ends]; ends]; 3];
    loop {
        let before = known.clone();
        for (rule, from) in (0..3).flat_map(|rule| (0..ends).map(move |from| (rule, from))) {
            let ways = |symbol: u8, at: usize, to: usize| match symbol {
                b'A'..=b'C' => before[usize::from(symbol - b'A')][at][to],
                _ => usize::from(to == at + 1 && input[at] == symbol),
            };
            let reached = rules[rule].each_ref().map(|body| {
                let start = Vec::from_iter((0..ends).map(|at| usize::from(at == from)));
                body.bytes().fold(start, |sofar, symbol| {
                    let sum = |to| (0..=to).map(|at| sofar[at] * ways(symbol, at, to)).sum();
                    (0..ends).map(sum).collect()
                })
            });
            known[rule][from] =
                (0..ends).map(|to| reached.iter().map(|r| r[to]).sum::<usize>().min(2)).collect();
        }
        if known == before {
            return known[0][0][ends - 1];
        }
    }
}

#[test]
fn random_grammars_agree_with_counting_the_trees() {
    let (mut rng, mut seen) = (Rng(1), [0; 3]);
    for _ in 0..120 {
        let rules = random_rules(&mut rng);
        let text = format!("%glr-parser\n{}", rules_text(&rules, |_| String::new()));
        let folder = Folder::new();
        if folder.write("g.y", &text).run(&["sets", "g.y"]).status != 0 {
            continue;
        }
        for input in INPUTS {
            let trace = folder.run(&["trace", &spaced(input), "g.y"]);
            let found = match trace.status {
                0 => 1,
                1 if trace.err.contains("is ambiguous") => 2,
                1 | 2 => 0,
                _ => panic!("{trace:?}"),
            };
            assert_eq!(found, trees(&rules, input.as_bytes()), "`{input}` in {text}{trace:?}");
            seen[found] += 1;
        }
    }
    assert!(seen.iter().all(|&count| count >= 20), "{seen:?}");
}

const PROLOGUE: &str = r#"%glr-parser
%{
#include <stdio.h>
static const char *rest;
static int yylex(void) { return *rest ? *rest++ : 0; }
static void yyerror(const char *message) { printf("%s", message); }
%}
"#;

#[test]
#[ignore = "needs bison and cc"]
fn the_winner_reduces_as_bisons_does() {
    let (mut rng, mut winners) = (Rng(2), 0);
    for _ in 0..40 {
        // Bison's parser does not end on hidden left recursion, so no alternative is empty.
        let rules = random_rules(&mut rng)
            .map(|rule| rule.map(|b| if b.is_empty() { "x".into() } else { b }));
        let body = rules_text(&rules, |n| format!("%dprec {} {{ printf(\"{n} \"); }}", n % 3 + 1));
        let text = format!(
            "{PROLOGUE}{body}%%\nint main(int n, char **v) {{ rest = v[1]; return yyparse(); }}\n"
        );
        let folder = Folder::new();
        if folder.write("g.y", &text).run(&["sets", "g.y"]).status != 0 {
            continue;
        }
        for (program, arguments) in [("bison", ["-o", "g.c", "g.y"]), ("cc", ["-o", "g", "g.c"])] {
            let ran = output(Command::new(program).args(arguments).current_dir(&folder.0));
            assert_eq!(ran.status, 0, "{ran:?}");
        }
        for input in INPUTS {
            let theirs = output(Command::new(folder.0.join("g")).arg(input));
            let ours = folder.run(&["trace", &spaced(input), "g.y"]);
            assert_eq!(
                ours.status == 0,
                theirs.status == 0,
                "`{input}` in {body}{ours:?}{theirs:?}"
            );
            if ours.status == 0 {
                let moves = ours.out.lines().skip_while(|line| !line.starts_with("move"));
                let reduced =
                    moves.filter_map(|line| Some(line.split_once("reduce ")?.1.split_once(':')?.0));
                assert_eq!(
                    Vec::from_iter(reduced).join(" "),
                    theirs.out.trim(),
                    "`{input}` in {body}"
                );
                winners += usize::from(ours.out.contains("loses to"));
            }
        }
    }
    assert!(winners >= 10, "{winners}");
}

#[test]
#[ignore = "needs chromium"]
fn the_stepper_lets_the_reader_choose_a_reading() {
    let page = printed(&["report", "-o", "-"], "g.rs", CONTEXTUAL);
    let call = r#"({ tabs: everyTab().map((tab) => tab.text).join(), table: tableRows().join(),
        first: verdict("(, of!"), fork: (press("2"), fact("Fork")),
        second: (press('reduce b → "("'), texts(".status")[0]) })"#;
    let seen = browse(&page, call);
    let text = |key| seen[key].as_str().unwrap_or_else(|| panic!("{seen}"));
    assert_has(text("tabs"), &["Conflicts that #[glr] allows in state"]);
    assert_has(text("table"), &["r3|r4"]);
    assert_has(text("first"), &["Unexpected !", "one reading of several"]);
    assert_has(text("fork"), &["follows several readings"]);
    assert_has(text("second"), &["Accepted."]);
}
