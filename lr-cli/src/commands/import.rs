//! `import`: prints what [`crate::import`] makes of a file.

use crate::failure::Failure;
use crate::import;
use crate::load::{self, yacc_format};
use crate::terminal::{self, progress};
use std::io::Write;
use std::path::Path;

pub fn run(file: &Path, out: &mut dyn Write) -> Result<(), Failure> {
    let Some(format) = yacc_format(file) else {
        return Err(Failure::Call(format!("{} does not end in .y, .yy or .mly", file.display())));
    };
    let source = load::read(file)?;
    let task = format!("importing {}", source.path);
    let imported = progress::showing(&task, || import::convert(&source, format));
    terminal::diagnostics::print(&source, &imported.places, &imported.diagnostics);
    Ok(out.write_all(imported.rust.ok_or(Failure::Grammar)?.as_bytes())?)
}
