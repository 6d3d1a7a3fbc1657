//! How long rust-analyzer takes to answer a keystroke in an action of the largest grammar.

#[allow(dead_code, reason = "the tests ask more")]
#[path = "../../tests/editor/client.rs"]
mod client;

use crate::release::{row, unpack};
use crate::scratch::{corpus_source, folder, project};
use client::{CURSOR, Editor};
use std::time::Instant;

pub fn keystroke() {
    let source = corpus_source("postgresql");
    let seconds = [("first", &*unpack()), ("now", project())].map(|(name, root)| {
        let mut editor = Editor::open(project(), root, &folder().join(format!("editor-{name}")));
        let mut times = ["l", "le", "len", "i", "in", "ins"].map(|typed| {
            let text = source.replace("log.push(960)", &format!("log.{typed}{CURSOR}()"));
            let start = Instant::now();
            assert!(editor.complete(&text).iter().any(|name| name == "insert"));
            start.elapsed().as_secs_f64()
        });
        // The first also loads the standard library.
        times[1..].sort_by(f64::total_cmp);
        times[3]
    });
    println!("\nrust-analyzer\n{:<44}{:>10}{:>10}{:>15}", "", "release", "now", "now/release");
    row("postgresql, a completion, median seconds", seconds, 2);
}
