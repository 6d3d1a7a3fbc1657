use std::io::BufReader;
use std::process::{Child, ChildStdout, Command, Stdio};

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

const URI: &str = "file:///queries.sql";
const TABLES: &str = "-- Städte 🏙\r\ntable städte (名前, größe);\r\ntable people (id);\r\n";

/// The editor's side of the protocol. The server ends when this is dropped, as its input closes.
struct Editor {
    server: Child,
    output: BufReader<ChildStdout>,
}

impl Editor {
    fn start() -> Self {
        let mut command = Command::new(crate::example("lsp"));
        let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut editor = Self { output: BufReader::new(server.stdout.take().unwrap()), server };
        editor.request("initialize", json!({ "capabilities": {} }));
        editor.notify("initialized", json!({}));
        let file = json!({ "uri": URI, "languageId": "sql", "version": 0, "text": TABLES });
        editor.notify("textDocument/didOpen", json!({ "textDocument": file }));
        assert_eq!(editor.receive()["params"]["diagnostics"], json!([]));
        editor
    }

    fn send(&mut self, message: Message) {
        message.write(self.server.stdin.as_mut().unwrap()).unwrap();
    }

    fn receive(&mut self) -> Value {
        json!(Message::read(&mut self.output).unwrap().expect("the server is running"))
    }

    fn notify(&mut self, method: &str, params: Value) {
        self.send(Notification::new(method.to_owned(), params).into());
    }

    fn request(&mut self, method: &str, params: Value) -> Value {
        self.send(Request::new(1.into(), method.to_owned(), params).into());
        self.receive()
    }

    fn ask(&mut self, method: &str, mut params: Value) -> Value {
        params["textDocument"] = json!({ "uri": URI });
        let response = self.request(&format!("textDocument/{method}"), params);
        response.get("result").unwrap_or_else(|| panic!("{response}")).clone()
    }

    /// Puts `text` on line 3, below the tables, and gives the diagnostics.
    fn write(&mut self, text: &str) -> Value {
        let changes = json!([{ "text": format!("{TABLES}{text}") }]);
        let params =
            json!({ "textDocument": { "uri": URI, "version": 1 }, "contentChanges": changes });
        self.notify("textDocument/didChange", params);
        self.receive()["params"]["diagnostics"].take()
    }

    fn complete(&mut self, line: usize, character: usize) -> Value {
        self.ask("completion", json!({ "position": { "line": line, "character": character } }))
    }

    fn quit(mut self) {
        self.request("shutdown", Value::Null);
        self.notify("exit", Value::Null);
        assert!(self.server.wait().unwrap().success());
    }
}

fn range(start: usize, end: usize) -> Value {
    json!({ "start": { "line": 3, "character": start }, "end": { "line": 3, "character": end } })
}

fn each<'a>(list: &'a Value, key: &str) -> Vec<&'a str> {
    list.as_array().unwrap().iter().map(|item| item[key].as_str().unwrap()).collect()
}

#[test]
fn reports_a_mistake_and_fixes_it() {
    let mut editor = Editor::start();
    let diagnostics = editor.write("select größe from städte where '🏙' = 名前 ant größe > 1;");
    assert_eq!(diagnostics[0]["range"], range(41, 44));
    let context = json!({ "diagnostics": diagnostics });
    let fixes = editor.ask("codeAction", json!({ "range": range(42, 42), "context": context }));
    assert_eq!(each(&fixes, "title"), ["replace `ant` with `and`"]);
    assert_eq!(
        fixes[0]["edit"]["changes"][URI],
        json!([{ "range": range(41, 44), "newText": "and" }])
    );
    editor.quit();
}

#[test]
fn completes_what_can_stand_at_the_cursor() {
    let mut editor = Editor::start();
    for (marked, wanted) in [
        ("sel|", "table select"),
        ("select |", "名前 größe id"),
        ("select | from städte;", "名前 größe"),
        ("select id |", "from"),
        ("select id from |\nselect id from people;", "städte people"),
        ("select id from people where |", "id"),
        ("select 名前 from städte where '🏙' = grö|", "名前 größe"),
        ("select id from people where id = 'a |", ""),
        ("table |", ""),
        ("-- sel|", ""),
    ] {
        editor.write(&marked.replace('|', ""));
        let column = marked.split('|').next().unwrap().encode_utf16().count();
        assert_eq!(each(&editor.complete(3, column), "label").join(" "), wanted, "{marked}");
    }
    editor.write("select 名前 from stä");
    assert_eq!(editor.complete(3, 17)[0]["textEdit"]["range"], range(15, 18));
    editor.quit();
}

#[test]
fn outlines_and_highlights_half_typed_text() {
    let mut editor = Editor::start();
    editor.write("table pets (name,\nselect id from people;");
    let outline = editor.ask("documentSymbol", json!({}));
    assert_eq!(each(&outline, "name"), ["städte", "people", "pets", "select from people"]);
    assert_eq!(outline[0]["detail"], "-- Städte 🏙");
    assert_eq!(each(&outline[2]["children"], "name"), ["name"]);
    let tokens = editor.ask("semanticTokens/full", json!({}));
    let wanted = [[0, 0, 12, 5, 0], [1, 0, 5, 0, 0], [0, 6, 6, 1, 0], [0, 8, 2, 2, 0]];
    assert_eq!(json!(tokens["data"].as_array().unwrap()[..20]), json!(wanted.concat()));
    editor.quit();
}

#[test]
fn answers_at_each_keystroke() {
    let mut editor = Editor::start();
    let text = "select 名前, größe form städte where ('🏙' = $ or 1 <) ;; table (a b";
    for (end, _) in text.char_indices() {
        editor.write(&text[..end]);
        editor.complete(3, end);
        editor.ask("codeAction", json!({ "range": range(0, 0), "context": { "diagnostics": [] } }));
        editor.ask("documentSymbol", json!({}));
        editor.ask("semanticTokens/full", json!({}));
    }
    editor.quit();
}

#[test]
fn refuses_bad_requests_and_goes_on() {
    let mut editor = Editor::start();
    assert_eq!(editor.request("textDocument/hover", json!({}))["error"]["code"], -32601);
    assert_eq!(editor.request("textDocument/completion", json!([1]))["error"]["code"], -32602);
    let other = json!({ "textDocument": { "uri": "file:///other.sql" } });
    assert_eq!(editor.request("textDocument/documentSymbol", other)["error"]["code"], -32602);
    editor.notify("textDocument/didChange", json!({}));
    // Within a surrogate pair, and past the text.
    assert_eq!(editor.complete(0, 11), json!([]));
    assert_eq!(each(&editor.complete(99, 99), "label"), ["table", "select"]);
    editor.quit();
}
