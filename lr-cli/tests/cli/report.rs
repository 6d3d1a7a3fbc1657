//! The HTML report. In the browser, `report.js` uses it as a reader would and tells what it saw.

use crate::support::{EXPRESSIONS, Folder, as_yacc, output, printed, squeezed};
use lr_cli::source::Source;
use lr_cli::yacc::{self, Format};
use lr_core::automaton::{Algorithm, Automaton};
use lr_core::grammar::Sets;
use lr_core::table::{Action, Table};
use lr_tests::corpus_file;
use serde_json::{Value, json};
use std::process::Command;

const HOSTILE: &str = r#"%%
s: s "</script><img src=x onerror=document.title='broken'>" s | "<!--&lt;" ;"#;

/// It has shift/reduce and reduce/reduce conflicts, errors of `nonassoc` with and without a
/// reduction left in the cell, and a terminal that no rule uses.
const CONTESTED: &str = "%token UNUSED\n%nonassoc '<'\n%%
s: e | 'x' c '<' 'n' ;
e: e '<' e | e '+' e | a | b | 'x' 'y' ;
a: 'n' ;
b: 'n' ;
c: 'z' %prec '<' | d | 'z' '<' ;
d: 'z' ;";

/// LR(0) reduces even on the terminal that no rule uses.
const ALGORITHMS: [(&str, Algorithm); 2] = [("lalr", Algorithm::Lalr), ("lr0", Algorithm::Lr0)];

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

/// The page of [`CONTESTED`], and `Table::action` for each state and terminal, as the page's
/// `kind` and `to`.
fn contested((name, algorithm): (&str, Algorithm)) -> (String, Value) {
    let source = Source::decode("g.y", CONTESTED.as_bytes());
    let grammar = yacc::read(&source, Format::Bison).grammar.unwrap().grammar;
    let automaton = Automaton::new(&grammar, &Sets::new(&grammar), algorithm).ok().unwrap();
    let table = Table::new(&grammar, automaton);
    let counts = table.conflict_counts();
    assert!(counts.shift_reduce > 0 && counts.reduce_reduce > 0);
    assert!(table.rows.iter().any(|(id, row)| {
        let reductions = &table.states[id].reductions;
        row.errors.iter().any(|&t| reductions.iter().any(|r| r.lookaheads.contains(t)))
    }));
    let rows = table.states.ids().map(|id| {
        Value::from_iter(grammar.terminals.ids().map(|terminal| match table.action(id, terminal) {
            Action::Shift(target) => json!(["shift", target.0]),
            Action::Reduce(production) => json!(["reduce", production.0]),
            Action::Accept => json!(["accept", 0]),
            Action::Error => json!(["error", 0]),
        }))
    });
    (printed(&["report", "-o", "-", "--algorithm", name], "g.y", CONTESTED), rows.collect())
}

#[test]
fn the_data_gives_each_cell_only_the_action_of_the_table() {
    for (page, expected) in ALGORITHMS.map(contested) {
        let data = page.split_once(r#"id="data">"#).unwrap().1.split_once("</script>").unwrap().0;
        let data: Value = serde_json::from_str(data).unwrap();
        let list = |value: &Value| value.as_array().unwrap().clone();
        let cell = |state: &Value, terminal: usize| {
            let mut entries = list(&state[1]);
            entries.retain(|entry| {
                let hex = data["sets"][entry[1].as_u64().unwrap() as usize].as_str().unwrap();
                u64::from_str_radix(hex, 16).unwrap() >> terminal & 1 == 1
            });
            assert!(entries.len() <= 1, "the page is left to choose among {entries:?}");
            match entries.first().map_or(json!("error"), |entry| entry[0].clone()) {
                Value::Number(production) => json!(["reduce", production]),
                verb if verb == "shift" => {
                    let unusual = list(&state[3]).into_iter().find(|shift| shift[0] == terminal);
                    json!([
                        verb,
                        unusual.as_ref().map_or(&data["usualTargets"][terminal], |s| &s[1])
                    ])
                }
                verb => json!([verb, 0]),
            }
        };
        let terminals = list(&data["terminals"]).len();
        let row = |state: &Value| Value::from_iter((0..terminals).map(|t| cell(state, t)));
        assert_eq!(Value::from_iter(list(&data["states"]).iter().map(row)), expected);
    }
}

/// Opens `page`, and gives the value of the JavaScript `call`.
pub fn browse(page: &str, call: &str) -> Value {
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
fn the_stepper_moves_as_the_table_does_and_the_losers_are_shown() {
    // No input reaches every cell, so the stepper is put in each state by itself.
    let call =
        "({ table: tableRows(), moves: STATES.map((_, state) => DATA.terminals.map((_, t) => {
        const { kind, to } = parse({ state, top: null }, [t])[0].action;
        return [kind, to];
    })) })";
    for algorithm in ALGORITHMS {
        let (page, expected) = contested(algorithm);
        let seen = browse(&page, call);
        assert_eq!(seen["moves"], expected);
        let table = printed(&["table", "--algorithm", algorithm.0], "g.y", CONTESTED);
        let table = table.split("\n\n").nth(1).unwrap().replace('│', "");
        let rows = seen["table"].as_array().unwrap().iter().map(|row| row.as_str().unwrap());
        assert_eq!(squeezed(&Vec::from_iter(rows).join("\n")), squeezed(&table));
    }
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
