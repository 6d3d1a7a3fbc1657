//! As much of an editor as it takes to ask rust-analyzer about one file.

use serde_json::{Value, json};
use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};

/// Stands for the cursor in a text. It is not sent.
pub const CURSOR: char = '¦';

pub struct Editor {
    server: Child,
    replies: BufReader<ChildStdout>,
    uri: String,
    /// The file as the server has it.
    pub text: String,
    /// Numbers the requests and the versions of the file.
    count: u64,
}

impl Editor {
    /// Opens a new crate in `folder`, which uses the `lr-runtime` of the workspace at `root`.
    pub fn open(project: &Path, root: &Path, folder: &Path) -> Self {
        let runtime = root.join("lr-runtime");
        let manifest = format!(
            "[package]\nname = 'edited'\nedition = '2024'\n[workspace]\n\
             [dependencies]\nlr-runtime.path = {runtime:?}\n"
        );
        fs::create_dir_all(folder.join("src")).unwrap();
        fs::write(folder.join("Cargo.toml"), manifest).unwrap();
        fs::write(folder.join("src/lib.rs"), "").unwrap();
        fs::copy(root.join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();

        let found = Command::new("bash").arg(project.join(".ci/rust-analyzer")).output().unwrap();
        assert!(found.status.success(), "{}", String::from_utf8_lossy(&found.stderr));
        let mut command = Command::new(String::from_utf8(found.stdout).unwrap().trim());
        command.current_dir(folder).env("CARGO_TARGET_DIR", folder.join("target"));
        let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let replies = BufReader::new(server.stdout.take().unwrap());
        let uri = format!("file://{}/src/lib.rs", folder.display());
        let mut editor = Self { server, replies, uri, text: String::new(), count: 0 };

        editor.request(
            "initialize",
            json!({
                "rootUri": format!("file://{}", folder.display()),
                "capabilities": { "experimental": { "serverStatusNotification": true } },
                "initializationOptions": { "checkOnSave": false, "cachePriming": { "enable": false } },
            }),
        );
        editor.send(json!({ "method": "initialized", "params": {} }));
        while editor.receive()["params"]["quiescent"] != true {}
        let file = json!({ "uri": editor.uri, "languageId": "rust", "version": 0, "text": "" });
        editor
            .send(json!({ "method": "textDocument/didOpen", "params": { "textDocument": file } }));
        editor
    }

    /// Types `text`, and makes a request like `hover` at its cursor. `more` has further parameters.
    pub fn ask(&mut self, text: &str, method: &str, mut more: Value) -> Value {
        let before = text.split(CURSOR).next().unwrap();
        let column = before.rsplit('\n').next().unwrap().encode_utf16().count();
        if self.text != text.replace(CURSOR, "") {
            (self.text, self.count) = (text.replace(CURSOR, ""), self.count + 1);
            let params = json!({
                "textDocument": { "uri": self.uri, "version": self.count },
                "contentChanges": [{ "text": self.text }],
            });
            self.send(json!({ "method": "textDocument/didChange", "params": params }));
        }
        more["textDocument"] = json!({ "uri": self.uri });
        more["position"] = json!({ "line": before.matches('\n').count(), "character": column });
        self.request(&format!("textDocument/{method}"), more)
    }

    /// The names that are offered at the cursor, without keywords and snippets.
    pub fn complete(&mut self, text: &str) -> Vec<String> {
        let reply = self.ask(text, "completion", json!({}));
        let items = reply["items"].as_array().into_iter().flatten();
        let names = items.filter(|item| item["kind"] != 14 && item["kind"] != 15);
        names.map(|item| item["filterText"].as_str().unwrap().to_owned()).collect()
    }

    /// Gives the result, or the error if the server refuses.
    fn request(&mut self, method: &str, params: Value) -> Value {
        const CONTENT_MODIFIED: i32 = -32801;
        const SERVER_CANCELLED: i32 = -32802;
        loop {
            self.count += 1;
            self.send(json!({ "id": self.count, "method": method, "params": params }));
            let mut reply = self.receive();
            while reply["id"] != self.count || reply.get("method").is_some() {
                reply = self.receive();
            }
            let code = &reply["error"]["code"];
            if *code != CONTENT_MODIFIED && *code != SERVER_CANCELLED {
                return reply.get("error").unwrap_or(&reply["result"]).clone();
            }
        }
    }

    fn send(&mut self, mut message: Value) {
        message["jsonrpc"] = json!("2.0");
        let (body, input) = (message.to_string(), self.server.stdin.as_mut().unwrap());
        input
            .write_all(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes())
            .unwrap();
    }

    fn receive(&mut self) -> Value {
        let mut header = String::new();
        while !header.ends_with("\r\n\r\n") {
            assert!(self.replies.read_line(&mut header).unwrap() > 0, "the server has stopped");
        }
        let mut body = vec![0; header.split_whitespace().nth(1).unwrap().parse().unwrap()];
        self.replies.read_exact(&mut body).unwrap();
        serde_json::from_slice(&body).unwrap()
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}
