//! `tree`: the lossless tree of a file, and its errors.

use crate::args::Input;
use crate::failure::Failure;
use crate::load::{self, start_state};
use crate::lossless::TreeParser;
use crate::{terminal, text};
use lr_core::limits::MAX_CODES;
use std::io::Write;
use std::path::Path;

pub fn run(
    path: &Path,
    input: &Input,
    start: Option<&str>,
    out: &mut dyn Write,
) -> Result<(), Failure> {
    let shown = path.display();
    let is_rust = |path: &Path| path.extension().is_some_and(|extension| extension == "rs");
    if let [other] = &input.files[..]
        && is_rust(path)
        && other.is_file()
        && !is_rust(other)
    {
        let call = format!("tree {} {shown}", other.display());
        return Err(Failure::Call(format!("the file to parse comes first: `{call}`")));
    }
    let loaded = load::one_with_tree(input)?;
    let built = loaded.require()?;
    let with_tree = loaded.code.as_ref().and_then(|code| Some((code, code.tree.as_ref()?)));
    let (Some(lexer), Some((code, tree))) = (&loaded.lexer, with_tree) else {
        return Err(Failure::Call(format!(
            "`tree` needs a grammar with a `lexer`: the tokens of {} come from code that \
             `cargo lr` cannot run",
            loaded.title()
        )));
    };
    let entry = start_state(built, start)?.0 as usize;
    let bytes =
        std::fs::read(path).map_err(|e| Failure::Call(format!("cannot read {shown}: {e}")))?;
    let fail = |message: String| {
        terminal::error(&message);
        Failure::Grammar
    };
    let parser = TreeParser::new(built, code, tree, lexer).map_err(|_| {
        fail(format!("the parser's states and reductions pass the limit of {MAX_CODES} codes"))
    })?;
    let tree = parser
        .parse(entry, &bytes)
        .map_err(|(at, cause)| fail(format!("{shown}, {}: {cause}", text::place(&bytes, at))))?;
    let printed = write!(out, "{:#?}", tree.root()).and_then(|()| out.flush());
    for error in &tree.errors {
        terminal::say(&format!("{}\n", error.report(&bytes).path(&shown).colored()));
    }
    // The errors decide the exit status even if the output was closed before the tree was printed.
    if tree.errors.is_empty() { Ok(printed?) } else { Err(Failure::Grammar) }
}
