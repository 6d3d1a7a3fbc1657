//! `import`: prints what [`crate::import`] or [`crate::lalrpop`] makes of a file.

use crate::failure::Failure;
use crate::load::{self, is_lalrpop, yacc_format};
use crate::terminal::{self, progress};
use crate::{import, lalrpop};
use std::io::Write;
use std::path::Path;

pub fn run(file: &Path, out: &mut dyn Write) -> Result<(), Failure> {
    let format = yacc_format(file);
    if format.is_none() && !is_lalrpop(file) {
        return Err(Failure::Call(format!(
            "{} does not end in .lalrpop, .y, .yy or .mly",
            file.display()
        )));
    }
    let source = load::read(file)?;
    let task = format!("importing {}", source.path);
    let imported = progress::showing(&task, || match format {
        Some(format) => import::convert(&source, format),
        None => lalrpop::convert(&source),
    });
    terminal::diagnostics::print(&source, &imported.places, &imported.diagnostics);
    Ok(out.write_all(imported.rust.ok_or(Failure::Grammar)?.as_bytes())?)
}
