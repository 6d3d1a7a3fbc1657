//! Grammars with a `lexer`, which take and give text.

use crate::report::browse;
use crate::support::{Folder, printed, run};
use serde_json::Value;

const BLOCKS: &str = r##"grammar! {
    parser Blocks;
    #[indent(NEWLINE, INDENT, DEDENT)]
    lexer &'src str {
        r"\s+" | r"#.*" => _,
        #[extend(comment)] "/*" => _,
        #[contextual] "let" => "let",
        r"\p{L}+" => NAME,
        r"'[^']*'" => STRING,
        #[contextual] r"[^`{]+" => PART,
    }
    pub file { statement+ => () }
    statement {
        "let" NAME "=" value NEWLINE => (),
        "if" value ":" NEWLINE INDENT statement+ DEDENT => (),
    }
    value { NAME => (), STRING => (), "(" value ")" => (), "`" PART "{" value "}" "`" => () }
}"##;

const GOOD: &str = "if é:\r\n\tlet let = (\n'x') # note\n\n\tlet b = \\\n` if {c}`";

const BAD: [(&str, &str); 6] = [
    ("let é = ?", "line 1, column 9: stray character `?`"),
    ("\nlet a = 'b", "line 2, column 9: unfinished STRING"),
    ("if a:\n    let a = b\n  let a = b", "line 3, column 3: the indentation matches no"),
    ("let /* a */", "line 1, column 5: `/*` needs the Rust code of #[extend]"),
    ("let a = b\nlet = ?", "\"=\" at line 2, column 5"),
    ("let a = (b", "input ends too soon"),
];

#[test]
fn trace_reads_text_and_places_its_errors() {
    let trace = printed(&["trace", GOOD], "g.rs", BLOCKS);
    assert!(trace.contains("NAME é") && trace.contains("NAME let"), "{trace}");
    for (text, message) in BAD {
        let output = run(&["trace", text], "g.rs", BLOCKS);
        assert!(output.status == 1 && output.err.contains(message), "{output:?}");
    }
}

#[test]
fn a_long_file_gives_its_last_moves_and_a_flat_tree() {
    let (folder, text) = (Folder::new(), "let a = b\n".repeat(5000));
    folder.write("g.rs", BLOCKS).write("good", &text).write("bad", text + "let =");
    let good = folder.run(&["trace", "--from-file", "good", "g.rs"]);
    assert_eq!((good.status, good.out.matches("NAME b").count()), (0, 5000), "{}", good.err);
    assert!(good.out.len() < 2_000_000);
    let bad = folder.run(&["trace", "--from-file", "bad", "g.rs"]);
    assert!(bad.err.contains("line 5001, column 5") && bad.out.lines().count() < 60);
    assert_eq!(folder.run(&["trace", "--from-file", "none", "g.rs"]).status, 2);
}

#[test]
fn generated_text_is_read_back() {
    for call in [&["generate"][..], &["generate", "--cover"]] {
        let texts = printed(call, "g.rs", BLOCKS);
        assert!(texts.contains(":\n    ") && texts.contains('`'), "{texts}");
        for text in texts.split_terminator("\n\n") {
            printed(&["trace", text], "g.rs", BLOCKS);
        }
    }
}

#[test]
fn check_shows_the_size_and_the_warnings_of_the_lexer() {
    let output = run(&["check"], "g.rs", BLOCKS.replace("=> NAME,", "=> NAME, r\"ab?\" => _,"));
    assert!(output.out.contains("  lexer    ") && output.err.contains("never"), "{output:?}");
}

#[test]
#[ignore = "needs chromium"]
fn the_stepper_reads_text_as_trace_does() {
    let generated = printed(&["generate"], "g.rs", BLOCKS);
    let good = Vec::from_iter(generated.split_terminator("\n\n").chain([GOOD]));
    let (texts, bad) = (Value::from(good.clone()), Value::from_iter(BAD.map(|case| case.0)));
    let page = printed(&["report", "-o", "-"], "g.rs", BLOCKS);
    let told = browse(&page, &format!("[{texts}.map(moveTexts), {bad}.map(verdict)]"));
    for (position, text) in good.iter().enumerate() {
        let trace = printed(&["trace", text], "g.rs", BLOCKS);
        let moves = trace.lines().skip(1).take_while(|line| !line.is_empty());
        let moves = Value::from_iter(moves.map(|line| line.rsplit("  ").next().unwrap()));
        assert_eq!(told[0][position], moves);
    }
    for (position, (_, message)) in BAD.iter().enumerate() {
        assert!(told[1][position].as_str().unwrap().contains(message), "{}", told[1]);
    }
}
