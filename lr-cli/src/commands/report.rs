//! `report`: writes the page that [`crate::report`] makes.

use crate::failure::Failure;
use crate::load::Loaded;
use crate::{report, terminal};
use std::io::Write;
use std::path::Path;

pub fn run(loaded: &Loaded, output: &Path, out: &mut dyn Write) -> Result<(), Failure> {
    let path = output.display();
    // `report -o grammar.y` is an easy slip.
    if crate::load::may_have_grammar(output) {
        return Err(Failure::Call(format!("{path} is the name of a grammar, not of a report")));
    }
    let page = report::page(loaded, loaded.require()?);
    if output == Path::new("-") {
        return Ok(out.write_all(page.as_bytes())?);
    }
    std::fs::write(output, page).map_err(|e| Failure::Call(format!("cannot write {path}: {e}")))?;
    if !terminal::is_quiet() {
        terminal::say(&format!("wrote {path}"));
    }
    Ok(())
}
