//! The Python example on the files in the folder `LR_PYTHON`.

#[path = "../../../examples/python/checks.rs"]
mod checks;
#[path = "../../../examples/python/literals.rs"]
mod literals;
#[path = "../../../examples/python/syntax.rs"]
mod syntax;
#[path = "../../../examples/python/tree.rs"]
mod tree;

use checks::Checks;
use lr_tests::{best_times, texts_in};
use rustpython_parser::Mode;
use syntax::{Python, PythonKind};

pub fn parses(text: &str) -> bool {
    Python::parse(text, &mut Checks::new(text)).is_ok()
}

/// Text to a tree, and dropping that, on the files that the first three entrants all take.
pub fn beside_ruff() {
    let mut texts = texts_in("LR_PYTHON", "py");
    let found = texts.len();
    texts.retain(|text| {
        Python::parse(text, &mut Checks::new(text)).is_ok()
            && ruff_python_parser::parse_module(text).is_ok()
            && rustpython_parser::parse(text, Mode::Module, "").is_ok()
    });
    let mut sitter = tree_sitter::Parser::new();
    sitter.set_language(&tree_sitter_python::LANGUAGE.into()).unwrap();
    let times = best_times(
        &texts,
        [
            &mut |text| drop(ruff_python_parser::parse_module(text)),
            &mut |text| drop(Python::parse(text, &mut Checks::new(text))),
            &mut |text| drop(Python::recover(text, &mut Checks::new(text))),
            &mut |text| drop(Python::tree(text, &mut Checks::new(text))),
            &mut |text| drop(rustpython_parser::parse(text, Mode::Module, "")),
            &mut |text| drop(sitter.parse(text, None)),
        ],
    );
    let bytes: usize = texts.iter().map(String::len).sum();
    println!("\nPython text to a tree: {} of {found} files, {bytes} bytes", texts.len());
    println!("{:<24}{:>14}{:>9}", "", "ns per byte", "x ruff");
    for (name, time) in
        ["ruff", "parse", "recover", "tree", "rustpython", "tree-sitter"].iter().zip(times)
    {
        println!("{name:<24}{:>14.2}{:>9.2}", time * 1e9 / bytes as f64, time / times[0]);
    }
}

pub fn cuts() {
    let parse = |text: &str| Python::tree(text, &mut Checks::new(text));
    let mut texts = texts_in("LR_PYTHON", "py");
    texts.retain(|text| text.len() < 12_000 && parse(text).errors.is_empty());
    trees::cut_items("Python functions and classes", &texts, PythonKind::Definition, &|text| {
        parse(text).root()
    });
}

pub fn completion() {
    let mut texts = lr_tests::texts_in("LR_PYTHON", "py");
    texts.retain(|text| text.len() < 40_000 && Python::parse(text, &mut Checks::new(text)).is_ok());
    // No rule takes a string that is never closed, so the error there lists all that could come.
    trees::complete(
        "Python",
        &texts,
        &|text| Python::tree(text, &mut Checks::new(text)),
        &|prefix| {
            let text = format!("{prefix}r'''");
            let error = Python::parse(&text, &mut Checks::new(&text)).err()?;
            (error.span().start == prefix.len()).then(|| error.expected().to_vec())
        },
    );
}
