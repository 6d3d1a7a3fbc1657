//! The HTML report. In the browser, `report.js` uses it as a reader would and tells what it saw.

use crate::support::{EXPRESSIONS, Folder, as_yacc, output, printed, squeezed};
use lr_tests::corpus_file;
use serde_json::{Value, json};
use std::process::Command;

const HOSTILE: &str = r#"%%
s: s "</script><img src=x onerror=document.title='broken'>" s | "<!--&lt;" ;"#;

fn page(name: &str, text: &str) -> String {
    printed(&["report", "-o", "-"], name, text)
}

#[test]
fn the_report_is_one_file_and_always_the_same() {
    let folder = Folder::new();
    assert_eq!(folder.write("g.y", HOSTILE).run(&["report", "g.y"]).status, 0);
    let written = std::fs::read_to_string(folder.0.join("lr-report.html")).unwrap();
    assert!(written == page("g.y", HOSTILE));
    assert_eq!(written.matches("</script>").count(), 2);
    assert!(!written.contains("<img") && !written.contains("<!--"));
    assert!(written.contains("default-src 'none'"));
}

/// Opens `page`, and gives the value of the JavaScript `call`.
fn browse(page: &str, call: &str) -> Value {
    let script = include_str!("report.js");
    let folder = Folder::new();
    folder.write("page.html", format!("{page}<script>{script}\ntell(() => {call});</script>"));
    let mut chromium = Command::new("chromium");
    chromium.args([
        "--headless",
        "--no-sandbox",
        "--disable-gpu",
        "--disable-background-networking",
    ]);
    chromium.args(["--user-data-dir=profile", "--window-size=1280,800", "--dump-dom", "page.html"]);
    let ran = output(chromium.current_dir(&folder.0));
    let told = ran.out.rsplit_once("<output>").and_then(|(_, rest)| rest.split_once("</output>"));
    let told = told.unwrap_or_else(|| panic!("the page told nothing: {}", ran.err)).0;
    let told: Value = serde_json::from_str(told).unwrap();
    assert_eq!(told["failure"], Value::Null);
    told["value"].clone()
}

/// The last column of each move of `trace`.
fn traced(text: &str, sentence: &str) -> Value {
    let trace = printed(&["trace", sentence], "g.y", text);
    let moves = trace.lines().skip(1).take_while(|line| !line.is_empty());
    moves.map(|line| line.rsplit("  ").next().unwrap()).collect()
}

#[test]
#[ignore = "needs chromium"]
fn a_small_grammar_shows_what_the_commands_print() {
    let text = as_yacc(EXPRESSIONS);
    let call = r#"({ rules: ruleNames(""), followed: followDiagram(), table: tableRows(),
        state: stateFacts("t * . f"), moves: moveTexts("id*id + id"), rejected: verdict("id )") })"#;
    let seen = browse(&page("g.y", &text), call);
    assert_eq!(seen["rules"], json!(["E", "T", "F"]));
    assert_eq!(seen["followed"], "T");
    let table = printed(&["table"], "g.y", &text).replace('│', "");
    let rows =
        Vec::from_iter(seen["table"].as_array().unwrap().iter().map(|row| row.as_str().unwrap()));
    assert_eq!(squeezed(&rows.join("\n")), squeezed(&table)[7..]);
    let state =
        json!({ "title": "State 8", "boxes": 12, "path": "T \"*\"", "shifts": "\"(\" 1 \"id\" 2" });
    assert_eq!(seen["state"], state);
    assert_eq!(seen["moves"], traced(&text, "id * id + id"));
    assert_eq!(seen["rejected"], "Unexpected \")\" at terminal 2. Next could be + *");
}

#[test]
#[ignore = "needs chromium"]
fn conflicts_have_their_trees_and_names_stay_text() {
    let seen = browse(&page("g.y", HOSTILE), "({ trees: conflictTrees(), tabs: everyTab() })");
    let name = "\"</script><img src=x onerror=document.title='broken'>\"";
    let leaves = format!("s {name} s • {name} s");
    assert_eq!(seen["trees"], json!([leaves, leaves]));
    for tab in seen["tabs"].as_array().unwrap() {
        assert!(tab["images"] == 0 && tab["text"].as_str().unwrap().contains(name), "{tab}");
    }
}

#[test]
#[ignore = "needs chromium and LR_CORPUS"]
fn postgresql_is_drawn_a_part_at_a_time() {
    let text = std::fs::read_to_string(corpus_file("postgresql.y")).unwrap();
    let sentences = printed(&["generate", "--length", "12"], "g.y", &text);
    let sentence = sentences.lines().max_by_key(|line| line.len()).unwrap();
    let page = page("g.y", &text);
    assert!(page.len() < 6_000_000);
    let call = format!(
        "({{ tabs: everyTab().map((tab) => tab.elements), state: stateFacts('6516'), moves: moveTexts({sentence:?}) }})"
    );
    let seen = browse(&page, &call);
    assert!(seen["tabs"].as_array().unwrap().iter().all(|count| count.as_u64().unwrap() < 30_000));
    assert_eq!(seen["state"]["title"], "State 6516");
    assert!((2..=17).contains(&seen["state"]["boxes"].as_u64().unwrap()));
    assert_eq!(seen["moves"], traced(&text, sentence));
}
