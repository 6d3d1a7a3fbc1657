//! Takes the files and options of a call; gives each grammar in them, built as far as it can be.

mod cargo;
mod files;
mod imports;
mod invocations;
mod loaded;
mod rust;
mod vocabulary;
mod yacc;

pub use files::{is_lalrpop, may_have_grammar, read, yacc_format};
pub use loaded::Loaded;
pub use rust::load as load_rust;
pub use vocabulary::Vocabulary;
pub use yacc::build as build_yacc;

use crate::args::Input;
use crate::failure::Failure;
use crate::lalrpop;
use crate::terminal::{abridged, progress};
use lr_core::automaton::StateId;
use lr_core::pipeline::Built;
use std::cell::OnceCell;
use std::rc::Rc;

/// Loads every grammar that `input` selects. It is an error if there is none.
pub fn all(input: &Input) -> Result<Vec<Loaded>, Failure> {
    find(input, false)
}

fn find(input: &Input, with_tree: bool) -> Result<Vec<Loaded>, Failure> {
    let (mut grammars, mut passed_over) = (Vec::new(), Vec::new());
    let mut wanted = |name: &str| {
        let wanted = input.parser.as_ref().is_none_or(|parser| parser == name);
        passed_over.extend((!wanted).then(|| format!("`{name}`")));
        wanted
    };
    for path in files::list(input)? {
        let source = Rc::new(read(&path)?);
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        let algorithm = input.lr_algorithm();
        progress::showing(&format!("building {}", source.path), || match yacc_format(&path) {
            Some(_) if !wanted(&stem) => {}
            Some(format) => grammars.push(yacc::load(&stem, &source, format, algorithm)),
            None if is_lalrpop(&path) => {
                grammars.extend(
                    wanted(&stem).then(|| lalrpop::load(&stem, &source, algorithm, with_tree)),
                );
            }
            None => {
                let names = OnceCell::new();
                let names = || names.get_or_init(|| cargo::runtime_names(&path)).clone();
                grammars.extend(rust::load(
                    &stem,
                    &source,
                    algorithm,
                    with_tree,
                    &names,
                    &mut wanted,
                ));
            }
        });
    }
    if grammars.is_empty() {
        return Err(Failure::Call(match &input.parser {
            Some(name) if !passed_over.is_empty() => {
                format!("no grammar is named `{name}`; found {}", abridged(passed_over, ", ", 20))
            }
            _ if input.packages.are_chosen() => "the chosen packages have no `grammar!`".to_owned(),
            _ if input.files.is_empty() => "the current package has no `grammar!`".to_owned(),
            _ => {
                let files = input.files.iter().map(|file| file.display().to_string());
                format!("found no `grammar!` in {}", abridged(files, ", ", 5))
            }
        }));
    }
    grammars.iter_mut().for_each(Loaded::make_names_printable);
    Ok(grammars)
}

/// Loads the grammar for a command that needs exactly one.
pub fn one(input: &Input) -> Result<Loaded, Failure> {
    only(all(input)?)
}

/// Like `one`, but a grammar with a `lexer` is read as if it had `#[tree]`.
pub fn one_with_tree(input: &Input) -> Result<Loaded, Failure> {
    only(find(input, true)?)
}

fn only(grammars: Vec<Loaded>) -> Result<Loaded, Failure> {
    match <[Loaded; 1]>::try_from(grammars) {
        Ok([grammar]) => Ok(grammar),
        Err(several) => Err(Failure::Call(format!(
            "there are {} grammars; pick one by its file or with `--parser NAME`:\n  {}",
            several.len(),
            abridged(several.iter().map(Loaded::title), "\n  ", 20)
        ))),
    }
}

/// The state in which a parse of the start symbol `name`, or of the first, begins.
pub fn start_state(built: &Built, name: Option<&str>) -> Result<StateId, Failure> {
    let Some(name) = name else { return Ok(StateId(0)) };
    let names = || built.grammar.starts().map(|rule| &built.grammar.rules[rule].name);
    names().position(|start| start == name).map(|at| StateId(at as u32)).ok_or_else(|| {
        let starts = abridged(names().map(|start| format!("`{start}`")), ", ", 20);
        Failure::Call(format!("`{name}` is not a start symbol; the grammar has {starts}"))
    })
}
