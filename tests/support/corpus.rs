//! The shapes of real grammars, which live outside the project in the folder `LR_CORPUS`.

use lr_core::pipeline::Built;
use std::path::{Path, PathBuf};

/// A grammar of the corpus, with Bison 3.8.2's figures for it.
pub struct Shape {
    pub name: &'static str,
    pub lalr_states: usize,
    pub ielr_states: usize,
    pub shift_reduce: usize,
    pub reduce_reduce: usize,
}

const fn shape(name: &'static str, lalr: usize, ielr: usize, sr: usize, rr: usize) -> Shape {
    Shape { name, lalr_states: lalr, ielr_states: ielr, shift_reduce: sr, reduce_reduce: rr }
}

pub const CORPUS: [Shape; 7] = [
    shape("jq", 311, 311, 0, 0),
    shape("awk", 369, 402, 44, 85),
    shape("php", 918, 918, 2, 0),
    shape("java", 1147, 1147, 0, 0),
    shape("ruby", 1203, 1203, 10, 6),
    shape("glsl", 1011, 1011, 1, 0),
    shape("postgresql", 6517, 6518, 0, 0),
];

/// The path of a file like `java.y`. A relative `LR_CORPUS` starts at the workspace's root.
pub fn corpus_file(name: &str) -> PathBuf {
    let folder = std::env::var_os("LR_CORPUS").expect("set LR_CORPUS to the corpus's folder");
    Path::new(env!("CARGO_MANIFEST_DIR")).join(folder).join(name)
}

/// The grammar and LALR table of a file like `java.rs`.
pub fn corpus_grammar(name: &str) -> Built {
    let text = std::fs::read_to_string(corpus_file(&format!("{name}.rs"))).unwrap();
    let body = &text[text.find('{').unwrap() + 1..text.rfind('}').unwrap()];
    crate::compile(body, None).built.unwrap()
}
