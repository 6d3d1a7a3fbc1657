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
    value { NAME => (), STRING => (), "(" (value | "do" NEWLINE INDENT statement+ DEDENT) ")" => (), "`" PART "{" value "}" "`" => () }
}"##;

const GOOD: &str = "if é:\r\n\tlet let = (\n'x') # note\n\tlet c = (do\n\t\tlet d = e\n\t )\n\n\tlet b = \\\n` if {c}`";

const BAD: [(&str, &str); 7] = [
    ("if a:\n\tlet a = b\n        let a = b", "line 3, column 9: the indentation mixes tabs"),
    ("let é = ?", "line 1, column 9: stray character `?`"),
    ("\nlet a = 'b", "line 2, column 9: unfinished STRING"),
    ("if a:\n    let a = b\n  let a = b", "line 3, column 3: the indentation matches no"),
    ("let /* a */", "line 1, column 5: `/*` needs the Rust code of #[extend]"),
    ("let a = b\nlet = ?", "\"=\" at line 2, column 5"),
    ("let a = (b", "input ends too soon"),
];

const LINES: &str = r##"grammar! {
    parser Lines;
    #[line_end(BREAK, after("return"))]
    #[line_end(";", if_needed, before("}"))]
    lexer &'src str {
        r"\s+" | r"^#.*" | r"/\*(?s:.*?)\*/" => _,
        #[contextual] r"(?<!\s)\[" => INDEX,
        #[contextual] #[same_line] "++" => POSTFIX,
        #[contextual] "as" => "as",
        #[contextual] r"[A-Z]+" => UNIT,
        r"[a-z$]+" => NAME,
        r"[0-9]+\b" | r"[0-9]+\.(?![.\w])" | r"<.*?(?=;|$)" => ATOM,
        r"'([^'\\]|\\n)*'" => STRING,
    }
    pub file { statement* }
    statement { value ";", "return" BREAK, "{" file "}", "++" NAME ";" }
    value { NAME, ATOM, STRING, "[" "]", value INDEX "]", value POSTFIX, value ".." ATOM, value "/" UNIT, value "as" NAME }
}"##;

const GOOD_LINES: &str =
    "# note\na[]\n[] as b\n++c /* \n */ 1..2 ++; 3.\r\n{ return\n <a b; '\\n' / KM }";

const BAD_LINES: [(&str, &str); 5] = [
    ("a\n/* b", "line 2, column 1: unfinished skipped text"),
    ("'a\\d'", "line 1, column 3: invalid `\\d` in STRING"),
    ("a as$b", "NAME at line 1, column 3"),
    ("a\nKM", "UNIT at line 2, column 1"),
    ("a # b", "line 1, column 3: stray character `#`"),
];

type Language = (&'static str, &'static str, &'static [(&'static str, &'static str)]);

const LANGUAGES: [Language; 2] = [(BLOCKS, GOOD, &BAD), (LINES, GOOD_LINES, &BAD_LINES)];

#[test]
fn trace_reads_text_and_places_its_errors() {
    let trace = printed(&["trace", GOOD], "g.rs", BLOCKS);
    assert!(trace.contains("NAME é") && trace.contains("NAME let"), "{trace}");
    for (grammar, good, bad) in LANGUAGES {
        printed(&["trace", good], "g.rs", grammar);
        for (text, message) in bad {
            let output = run(&["trace", text], "g.rs", grammar);
            assert!(output.status == 1 && output.err.contains(message), "{output:?}");
        }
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
fn every_production_has_a_text_with_conditions_and_line_ends() {
    let output = run(&["generate", "--cover"], "g.rs", LINES);
    assert!(
        output.status == 0 && output.err.is_empty() && output.out.contains("return\n"),
        "{output:?}"
    );
}

#[test]
fn check_shows_the_size_and_the_warnings_of_the_lexer() {
    let output = run(&["check"], "g.rs", BLOCKS.replace("=> NAME,", "=> NAME, r\"ab?\" => _,"));
    assert!(output.out.contains("  lexer    ") && output.err.contains("never"), "{output:?}");
}

#[test]
#[ignore = "needs chromium"]
fn the_stepper_reads_text_as_trace_does() {
    LANGUAGES.into_iter().for_each(step_through);
}

fn step_through((grammar, good, bad): Language) {
    let generated = printed(&["generate"], "g.rs", grammar);
    let good = Vec::from_iter(generated.split_terminator("\n\n").chain([good]));
    let (texts, wrong) =
        (Value::from(good.clone()), Value::from_iter(bad.iter().map(|case| case.0)));
    let page = printed(&["report", "-o", "-"], "g.rs", grammar);
    let told = browse(&page, &format!("[{texts}.map(moveTexts), {wrong}.map(verdict)]"));
    for (position, text) in good.iter().enumerate() {
        let trace = printed(&["trace", text], "g.rs", grammar);
        let moves = trace.lines().skip(1).take_while(|line| !line.is_empty());
        let moves = Value::from_iter(moves.map(|line| line.rsplit("  ").next().unwrap()));
        assert_eq!(told[0][position], moves);
    }
    for (position, (_, message)) in bad.iter().enumerate() {
        assert!(told[1][position].as_str().unwrap().contains(message), "{}", told[1]);
    }
}
