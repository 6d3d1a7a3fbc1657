//! Crates that a test writes and runs Cargo on, for what only a user's own build can show.

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

/// A crate of one file that depends on `lr-runtime`.
pub struct Scratch<'a> {
    /// The test's `CARGO_TARGET_TMPDIR`. All crates there share their built dependencies.
    pub folder: &'a str,
    pub name: &'a str,
    pub edition: &'a str,
    /// What the crate calls `lr-runtime`.
    pub runtime: &'a str,
    /// Whether `lr-runtime` has its default features.
    pub default_features: bool,
    /// `lib.rs` or `main.rs`.
    pub file: &'a str,
    /// The rest of its manifest.
    pub profile: &'a str,
}

impl<'a> Scratch<'a> {
    pub fn library(folder: &'a str, name: &'a str) -> Self {
        Self {
            folder,
            name,
            edition: "2024",
            runtime: "lr-runtime",
            default_features: true,
            file: "lib.rs",
            profile: "",
        }
    }

    /// Writes the crate with this `source`, and runs Cargo in it.
    pub fn cargo(&self, arguments: &[&str], source: &str) -> Output {
        let Self { name, edition, runtime, default_features, profile, .. } = self;
        let (root, scratch) =
            (Path::new(env!("CARGO_MANIFEST_DIR")), Path::new(self.folder).join("scratch"));
        let manifest = format!(
            "[package]\nname = '{name}'\nedition = '{edition}'\n[workspace]\n\
             [dependencies]\n{runtime} = {{ package = 'lr-runtime', path = {:?}, \
             default-features = {default_features} }}\n\
             [profile.dev]\ndebug = false\n{profile}",
            root.join("lr-runtime")
        );
        let folder = scratch.join(name);
        fs::create_dir_all(folder.join("src")).unwrap();
        fs::write(folder.join("Cargo.toml"), manifest).unwrap();
        fs::write(folder.join("src").join(self.file), source).unwrap();
        fs::copy(root.join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(arguments).args(["--quiet", "--offline"]).current_dir(folder);
        cargo.env("CARGO_TARGET_DIR", scratch.join("target")).output().unwrap()
    }
}
