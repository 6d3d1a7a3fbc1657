//! What a user sees in an editor, asked of rust-analyzer through the language server protocol.

mod client;

use client::{CURSOR, Editor};
use serde_json::{Value, json};
use std::path::Path;

const SOURCE: &str = r#"
lr_runtime::grammar! {
    #[span(whole)]
    pub parser Calc(depths: &mut Vec<u8>);
    match char {
        /// A name of one letter.
        letter @ 'a'..='z' => WORD(letter.to_string(): String),
        /// Takes away.
        '-' => "-",
        '(' => OPEN,
        ')' => CLOSE,
    }
    precedence {
        left "-";
        /// Binds tightest.
        right NEGATION;
    }
    /// A whole expression.
    pub expr -> usize {
        name:WORD => name.len(),
        l:expr "-" r:expr => l - r,
        #[prec(NEGATION)] "-" inner:expr => inner,
        wrapped<expr>,
    }
    wrapped<T> -> T { OPEN T CLOSE }
}

lr_runtime::grammar! {
    pub parser Words;
    type Error = String;
    pub enum Token<'a> { /** Some text. */ Text(&'a str), #[token(",")] Comma }
    pub words -> Vec<&'a str> { all:list1<Text, ","> => all, Comma => Vec::new() }
}

pub fn run() {
    let _ = Calc::parse("a".chars(), &mut Vec::new());
    let _ = Words::start().push(Token::Text("a"));
}
"#;

/// The source with `old` replaced, which must be there once.
fn with(old: &str, new: &str) -> String {
    assert_eq!(SOURCE.matches(old).count(), 1, "{old}");
    SOURCE.replace(old, new)
}

fn at(place: &str) -> String {
    with(&place.replace(CURSOR, ""), place)
}

/// The line on which each of the `places` starts, with a cursor at that start.
fn lines(places: &Value) -> Vec<String> {
    let line = |place: &Value| {
        let number = |key: &str| place["range"]["start"][key].as_u64().unwrap() as usize;
        let mut line = SOURCE.lines().nth(number("line")).unwrap().to_owned();
        line.insert(number("character"), CURSOR);
        line.trim().to_owned()
    };
    places.as_array().unwrap_or_else(|| panic!("{places}")).iter().map(line).collect()
}

fn definitions(editor: &mut Editor) {
    for (place, wanted) in [
        ("\" r:e¦xpr", "pub ¦expr -> usize {"),
        ("name:W¦ORD", "=> ¦WORD("),
        ("l:expr \"¦-\"", "'-' => ¦\"-\","),
        ("left \"¦-\"", "'-' => ¦\"-\","),
        ("prec(N¦EGATION", "right ¦NEGATION;"),
        ("w¦rapped<expr>", "¦wrapped<T>"),
        ("<T¦ext,", "¦Text(&'a str)"),
        ("Text, \"¦,\">", "] ¦Comma }"),
    ] {
        let found = lines(&editor.ask(&at(place), "definition", json!({})));
        assert!(found.len() == 1 && found[0].contains(wanted), "{place}: {found:?}");
    }
}

fn references_and_renaming(editor: &mut Editor) {
    for (place, count) in [
        ("pub e¦xpr", 5),
        ("\" r:e¦xpr", 5),
        ("name:W¦ORD", 2),
        ("right N¦EGATION", 2),
        ("<T¦ext,", 3),
        ("Token::T¦ext", 3),
    ] {
        let context = json!({ "context": { "includeDeclaration": true } });
        let found = lines(&editor.ask(&at(place), "references", context));
        assert_eq!(found.len(), count, "{place}: {found:?}");
        let renamed = editor.ask(&at(place), "rename", json!({ "newName": "other" }));
        let edits = &renamed["documentChanges"][0]["edits"];
        assert!(edits.is_array(), "{place}: {renamed}");
        assert!(edits.as_array().unwrap().iter().all(|edit| edit["newText"] == "other"), "{edits}");
        assert!(found.iter().all(|line| lines(edits).contains(line)), "{place}: {edits}");
        assert_eq!(lines(edits).len(), count, "{place}: {edits}");
    }
    // The editor cannot find a literal's uses, so it must not rename the definition alone.
    let renamed = editor.ask(&at("l:expr \"¦-\""), "rename", json!({ "newName": "other" }));
    assert!(renamed.get("documentChanges").is_none(), "{renamed}");
}

fn hovers(editor: &mut Editor) {
    for (place, wanted) in [
        ("\" r:e¦xpr", ["expr: usize", "A whole expression."]),
        ("name:W¦ORD", ["WORD: String", "A name of one letter."]),
        ("l:expr \"¦-\"", ["terminal", "Takes away."]),
        ("prec(N¦EGATION", ["PrecedenceLevel", "Binds tightest."]),
        ("<T¦ext,", ["&'a str", "Some text."]),
        ("=> i¦nner", ["inner", "usize"]),
        ("Calc::p¦arse", ["tokens: impl", "usize"]),
        (".p¦ush(", ["token: impl", "usize"]),
    ] {
        let hover = editor.ask(&at(place), "hover", json!({}))["contents"].to_string();
        assert!(wanted.iter().all(|part| hover.contains(part)), "{place}: {hover}");
        assert!(!hover.contains("__") && !hover.contains("primitive"), "{place}: {hover}");
    }
}

fn completions(editor: &mut Editor) {
    let symbols = ["CLOSE", "NEGATION", "OPEN", "WORD", "expr", "wrapped"];
    for typed in ["OPEN ex¦,", "OPEN expr¦,", "OPEN ¦,", "OPEN x:e¦ => 0,", "OPEN (CLOSE W¦)?,"]
    {
        let mut offered = editor.complete(&with("wrapped<expr>,", typed));
        offered.sort();
        assert_eq!(offered, symbols, "{typed}");
    }
    for (old, typed, wanted) in [
        ("name.len(),", "name.¦,", "push_str"),
        ("name.len(),", "name.pu¦,", "push_str"),
        ("name.len(),", "{ name.¦ }", "push_str"),
        ("name.len(),", "¦,", "name"),
        ("name.len(),", "de¦,", "depths"),
        ("name.len(),", "wh¦,", "whole"),
        ("=> inner,", "=> inner.¦,", "pow"),
        ("=> all,", "=> all.¦,", "dedup"),
        ("letter.to_string()", "letter.¦", "is_alphabetic"),
        ("let _ = Calc::", "let _ = Ca¦; Calc::", "Calc"),
        ("let _ = Calc::", "let _ = Calc::¦; Calc::", "recover"),
    ] {
        let offered = editor.complete(&with(old, typed));
        assert!(offered.iter().any(|name| name == wanted), "{typed}: {offered:?}");
        let is_ours = |name: &&String| name.starts_with("__") || name.starts_with("action");
        assert_eq!(offered.iter().find(is_ours), None, "{typed}");
        assert_eq!(wanted == "pow", offered.iter().any(|name| name == "pow"), "{typed}");
    }
}

/// So many actions fill several functions, and those without values are not closures.
fn many_actions(editor: &mut Editor) {
    let source = |place: usize, typed: &str| {
        let action = |number| if number == place { typed } else { "log.clear()" };
        let alternatives = (0..70).map(|n| format!("{}=> {},\n", "A ".repeat(n + 1), action(n)));
        format!(
            "lr_runtime::grammar! {{ parser Many(log: &mut Vec<u8>); match u8 {{ 0 => A }}
             pub all {{ {} }} }}",
            String::from_iter(alternatives)
        )
    };
    for place in [0, 31, 32, 69] {
        for typed in ["log.¦", "log.de¦()", "{ if log.is_empty() { return; } log.¦ }"] {
            let offered = editor.complete(&source(place, typed));
            assert!(offered.iter().any(|name| name == "dedup"), "{place}, {typed}: {offered:?}");
        }
    }
    let reply = editor.ask(&source(40, "if log.is_empty() { return; }"), "diagnostic", json!({}));
    assert_eq!(reply["items"], json!([]));
}

fn diagnostics(editor: &mut Editor) {
    let mut messages = |text: &str| -> Vec<String> {
        let reply = editor.ask(text, "diagnostic", json!({}));
        let items = reply["items"].as_array().unwrap().iter();
        items.map(|item| item["message"].as_str().unwrap().to_owned()).collect()
    };
    assert_eq!(messages(SOURCE), [""; 0]);
    assert_eq!(messages(&with("l:expr", "l:exprr")).len(), 1);
    let conflict = messages(&with("left \"-\";", "")).concat();
    assert!(
        conflict.contains("expr → expr \"-\" expr •\n") && !conflict.contains(":1"),
        "{conflict}"
    );
}

/// One test, as the server takes long to start.
#[test]
#[ignore = "needs Debian's rust-analyzer"]
fn in_rust_analyzer() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut editor =
        Editor::open(root, root, &Path::new(env!("CARGO_TARGET_TMPDIR")).join("editor"));
    let parts: [fn(&mut Editor); 6] =
        [definitions, references_and_renaming, hovers, completions, many_actions, diagnostics];
    let mut fails = |part: &fn(&mut Editor)| {
        std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| part(&mut editor))).is_err()
    };
    assert_eq!(parts.iter().filter(|part| fails(part)).count(), 0, "parts have failed");
}
