use crate::run;
use lr_tests::Rng;
use serde_json::Value;
use std::process::Command;

/// Asserts that the example reads `bytes` as serde_json does, and tells whether they are JSON.
fn agrees(bytes: &[u8]) -> bool {
    let ours =
        run("json", &[], bytes).ok().map(|line| serde_json::from_str::<Value>(&line).unwrap());
    assert_eq!(ours, serde_json::from_slice(bytes).ok(), "{}", String::from_utf8_lossy(bytes));
    ours.is_some()
}

#[test]
fn agrees_with_serde_json_on_cargo_metadata() {
    let metadata =
        Command::new(env!("CARGO")).args(["metadata", "--format-version=1", "--no-deps"]).output();
    let metadata = metadata.unwrap().stdout;
    assert!(metadata.len() > 5_000 && agrees(&metadata));
}

#[test]
fn agrees_with_serde_json_on_damaged_text() {
    let sample =
        r#"{"a": [1, -0.5e+3, true, null, {}], "é\n\u00e9\ud83d\ude00\/": [[], "\\", false]}"#;
    let (mut rng, mut valid) = (Rng(1), 0);
    for _ in 0..300 {
        let mut bytes = sample.as_bytes().to_vec();
        let (at, byte) = (rng.below(bytes.len()), rng.pick(b" \t\n\"\\,:[]{}0+-.u\xff"));
        match rng.below(3) {
            0 => bytes.insert(at, byte),
            1 => drop(bytes.remove(at)),
            _ => bytes[at] = byte,
        }
        valid += usize::from(agrees(&bytes));
    }
    assert!((30..270).contains(&valid));
}

#[test]
fn errors_have_line_and_column() {
    let error = |bytes| run("json", &[], bytes).unwrap_err();
    let wanted =
        "error: expected a value, found `]`\n --> <stdin>:2:7\n  |\n2 |  \"é\", ]\n  |       ^\n";
    assert_eq!(error("[1,\r\n \"é\", ]".as_bytes()), wanted);
    assert!(
        error(b"{\n\"a\\x\": 1}").starts_with("error: unknown escape `\\x`\n --> <stdin>:2:1\n")
    );
    assert!(error(b"[\n\"caf\xe9\"]").starts_with("error: not valid UTF-8\n --> <stdin>:2:1\n"));
    assert!(error(b"[1,\n \"a]").starts_with("error: unfinished string\n --> <stdin>:2:2\n"));
    assert!(error(&[b'['; 50_000]).contains("nested too deeply"));
    assert!(run("json", &["no-such.json"], b"").unwrap_err().starts_with("error: no-such.json: "));
}

#[test]
fn byte_order_marks_are_read() {
    for bytes in [&b"\xef\xbb\xbf[1]"[..], b"\xff\xfe[\x001\x00]\x00", b"\xfe\xff\x00[\x001\x00]"] {
        assert_eq!(run("json", &[], bytes).unwrap(), "[1]\n");
    }
}

#[test]
fn the_formatter_prints_its_text_or_reports() {
    assert_eq!(run("jsonc", &[], b"[1,// one\r\n2]").unwrap(), "[\n  1, // one\n  2\n]\n");
    assert!(run("jsonc", &[], b"[1 2]").unwrap_err().starts_with("error: expected `,`, found `2`"));
    assert!(run("jsonc", &[], b"[\xff]").unwrap_err().contains("UTF-8"));
}
