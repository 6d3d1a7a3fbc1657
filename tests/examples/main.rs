//! The examples run as their users run them.

mod calc;
mod javascript;
mod json;
mod lsp;
mod lua;
mod python;

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::sync::OnceLock;

/// Builds the examples, as `cargo test --test examples` does not, and gives the path of one.
fn example(name: &str) -> PathBuf {
    static MESSAGES: OnceLock<String> = OnceLock::new();
    let messages = MESSAGES.get_or_init(|| {
        let arguments = ["build", "--examples", "--message-format=json"];
        String::from_utf8(Command::new(env!("CARGO")).args(arguments).output().unwrap().stdout)
            .unwrap()
    });
    let mut messages =
        messages.lines().map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap());
    let built = messages.find(|m| m["target"]["name"] == name && m["executable"].is_string());
    built.expect("the example builds")["executable"].as_str().unwrap().into()
}

/// Gives standard output if the example succeeds, and else standard error.
fn run(name: &str, arguments: &[&str], input: &[u8]) -> Result<String, String> {
    let mut command = Command::new(example(name));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    match output.status.code() {
        Some(0) => Ok(String::from_utf8(output.stdout).unwrap()),
        Some(1) => Err(String::from_utf8(output.stderr).unwrap()),
        _ => panic!("{output:?}"),
    }
}
