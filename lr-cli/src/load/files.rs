//! Finds the files that the command line selects, and reads them.

use super::cargo;
use crate::args::Input;
use crate::failure::Failure;
use crate::source::Source;
use crate::yacc::Format;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

/// The limit on a file's size. For scale, PostgreSQL's grammar with all its actions has half a
/// megabyte.
const MAX_MEGABYTES: usize = 32;

pub fn yacc_format(path: &Path) -> Option<Format> {
    match extension(path).as_str() {
        "y" | "yy" | "ypp" | "yxx" | "y++" | "yacc" | "bison" => Some(Format::Bison),
        "mly" => Some(Format::Ocamlyacc),
        _ => None,
    }
}

pub fn is_lalrpop(path: &Path) -> bool {
    extension(path) == "lalrpop"
}

fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}

pub fn read(path: &Path) -> Result<Source, Failure> {
    let (mut bytes, most) = (Vec::new(), MAX_MEGABYTES << 20);
    fs::File::open(path)
        .and_then(|file| file.take(most as u64 + 1).read_to_end(&mut bytes))
        .map_err(|error| unreadable(path, &error))?;
    let name = path.display().to_string();
    if bytes.len() > most {
        return Err(Failure::Call(format!("{name} is over the limit of {MAX_MEGABYTES} MiB")));
    }
    Ok(Source::decode(name, &bytes))
}

/// The files that are `named`, with the Rust files of those that are folders. With none named, the
/// Rust files of the chosen packages, or else of the current one.
pub fn list(Input { files: named, packages, .. }: &Input) -> Result<Vec<PathBuf>, Failure> {
    if packages.are_chosen() {
        let mut files = Vec::new();
        for folder in cargo::folders(packages)? {
            files.extend(rust_files(&folder)?);
        }
        files.sort();
        files.dedup();
        return Ok(files);
    }
    if named.is_empty() {
        return rust_files(&package_root()?);
    }
    let mut files = Vec::new();
    for path in named {
        if fs::metadata(path).map_err(|error| unreadable(path, &error))?.is_dir() {
            files.extend(rust_files(path)?);
        } else if may_have_grammar(path) {
            files.push(path.clone());
        } else {
            let path = path.display();
            return Err(Failure::Call(format!(
                "{path} does not end in .rs, .lalrpop, .y, .yy or .mly"
            )));
        }
    }
    Ok(files)
}

/// The folder of the nearest `Cargo.toml`, as a relative path so that messages stay short.
fn package_root() -> Result<PathBuf, Failure> {
    let current = env::current_dir().map_err(|error| unreadable(Path::new("."), &error))?;
    match current.ancestors().position(|folder| folder.join("Cargo.toml").is_file()) {
        Some(0) => Ok(".".into()),
        Some(steps) => Ok(std::iter::repeat_n("..", steps).collect()),
        None => Err(Failure::Call("name a file: there is no Cargo.toml here or above".to_owned())),
    }
}

/// Lists the Rust files under `root`. It skips hidden folders, links to folders and Cargo's output. If
/// `root` is a package it also skips nested packages, so only a virtual workspace gives all members'
/// files.
fn rust_files(root: &Path) -> Result<Vec<PathBuf>, Failure> {
    let manifest = fs::read_to_string(root.join("Cargo.toml")).unwrap_or_default();
    let is_package = manifest.lines().any(|line| line.trim().starts_with("[package]"));
    let (mut files, mut folders) = (Vec::new(), vec![root.to_owned()]);
    while let Some(folder) = folders.pop() {
        let failed = |error| unreadable(&folder, &error);
        for entry in fs::read_dir(&folder).map_err(failed)? {
            let entry = entry.map_err(failed)?;
            let path = entry.path();
            if entry.file_name().as_encoded_bytes().starts_with(b".") {
                continue;
            }
            if entry.file_type().map_err(failed)?.is_dir() {
                let is_output = path == root.join("target") || path.join("CACHEDIR.TAG").exists();
                let is_foreign = is_package && path.join("Cargo.toml").exists();
                folders.extend((!is_output && !is_foreign).then_some(path));
            } else if extension(&path) == "rs" && path.is_file() {
                files.push(path.strip_prefix(".").unwrap_or(&path).to_owned());
            }
        }
    }
    files.sort();
    Ok(files)
}

fn unreadable(path: &Path, error: &io::Error) -> Failure {
    Failure::Call(format!("cannot read {}: {error}", path.display()))
}

/// Whether the file's name is of a kind from which grammars are read.
pub fn may_have_grammar(path: &Path) -> bool {
    extension(path) == "rs" || yacc_format(path).is_some() || is_lalrpop(path)
}
