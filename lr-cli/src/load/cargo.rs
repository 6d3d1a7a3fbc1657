//! Asks cargo which packages the command line selects, and under which names a package uses
//! `lr-runtime`.

use crate::args::Packages;
use crate::failure::Failure;
use crate::terminal::{abridged, warning};
use serde_json::Value;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// The folders of the chosen packages.
pub fn folders(chosen: &Packages) -> Result<Vec<PathBuf>, Failure> {
    let metadata = metadata(chosen.manifest_path.as_deref()).map_err(Failure::Call)?;
    let members = list(&metadata["packages"]);
    let is_unknown = |spec: &&String| !members.iter().any(|member| is_named(member, spec));
    if let Some(spec) = chosen.package.iter().find(is_unknown) {
        let names = members.iter().map(|member| format!("`{}`", text(&member["name"])));
        let names = abridged(names, ", ", 20);
        return Err(Failure::Call(format!(
            "no package matches `{spec}`; the workspace has {names}"
        )));
    }
    // As in cargo, this is only a warning, so a script still works after an excluded package is
    // removed.
    for spec in chosen.exclude.iter().filter(is_unknown) {
        warning(&format!("no package matches the excluded `{spec}`"));
    }
    let is_chosen = |member: &&Value| match &chosen.package[..] {
        _ if chosen.workspace => !chosen.exclude.iter().any(|spec| is_named(member, spec)),
        [] => list(&metadata["workspace_default_members"]).contains(&member["id"]),
        specs => specs.iter().any(|spec| is_named(member, spec)),
    };
    let manifests = members.iter().filter(is_chosen).map(|member| text(&member["manifest_path"]));
    Ok(manifests.filter_map(|manifest| Path::new(manifest).parent()).map(shortened).collect())
}

/// The names by which the package of `file` knows `lr-runtime`, or `None` if cargo cannot tell.
pub fn runtime_names(file: &Path) -> Option<Vec<String>> {
    let file = fs::canonicalize(file).ok()?;
    let manifest =
        file.ancestors().map(|folder| folder.join("Cargo.toml")).find(|path| path.is_file())?;
    let metadata = metadata(Some(&manifest)).ok()?;
    let is_own = |member: &&Value| {
        fs::canonicalize(text(&member["manifest_path"])).is_ok_and(|path| path == manifest)
    };
    let dependencies = list(&list(&metadata["packages"]).iter().find(is_own)?["dependencies"]);
    let ours = dependencies.iter().filter(|dependency| dependency["name"] == "lr-runtime");
    Some(
        ours.map(|ours| ours["rename"].as_str().unwrap_or("lr-runtime").replace('-', "_"))
            .collect(),
    )
}

/// Runs `cargo metadata`. With `--no-deps` it resolves nothing, so it needs no network and writes no
/// lock file.
fn metadata(manifest: Option<&Path>) -> Result<Value, String> {
    let mut cargo = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    cargo.args(["metadata", "--no-deps", "--offline", "--format-version=1", "--color=never"]);
    if let Some(manifest) = manifest {
        cargo.arg("--manifest-path").arg(manifest);
    }
    let output = cargo.output().map_err(|error| format!("cannot run cargo: {error}"))?;
    if !output.status.success() {
        let said = String::from_utf8_lossy(&output.stderr);
        return Err(said.trim().trim_start_matches("error: ").to_owned());
    }
    serde_json::from_slice(&output.stdout)
        .map_err(|error| format!("cannot read what `cargo metadata` printed: {error}"))
}

/// Whether `spec` selects `member`. It is a package's id, or a name that may have the wildcards `*` and
/// `?` and may be followed by `@` and the start of a version.
fn is_named(member: &Value, spec: &str) -> bool {
    let (pattern, wanted) = spec.split_once('@').unwrap_or((spec, ""));
    let version = text(&member["version"]);
    let fits = wanted.is_empty() || version == wanted || version.starts_with(&format!("{wanted}."));
    member["id"] == spec || fits && matches(pattern, text(&member["name"]))
}

fn matches(pattern: &str, name: &str) -> bool {
    let name = Vec::from_iter(name.chars());
    // These are the lengths of the name's prefixes that the pattern so far can match.
    let mut ends = vec![0];
    for wanted in pattern.chars() {
        ends = match (wanted, ends.first()) {
            ('*', Some(&shortest)) => (shortest..=name.len()).collect(),
            _ => {
                let fits =
                    |&end: &usize| name.get(end).is_some_and(|&c| wanted == '?' || c == wanted);
                ends.into_iter().filter(fits).map(|end| end + 1).collect()
            }
        };
    }
    ends.contains(&name.len())
}

/// Makes `folder` relative to the current folder, to keep messages short, unless the two have only the
/// root in common.
fn shortened(folder: &Path) -> PathBuf {
    let current = env::current_dir().unwrap_or_default();
    let bases = current.ancestors().filter(|base| base.parent().is_some()).enumerate();
    let mut relative = bases.filter_map(|(steps, base)| {
        let up = if steps == 0 { ".".into() } else { PathBuf::from_iter(vec![".."; steps]) };
        Some(up.join(folder.strip_prefix(base).ok()?))
    });
    relative.next().unwrap_or_else(|| folder.to_owned())
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}
