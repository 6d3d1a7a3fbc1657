//! Throwaway packages, and the cost of running Cargo or Bison.

use crate::timing::best_of;
use lr_tests::corpus_file;
use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;
use wait4::Wait4;

pub fn project() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("the project's root")
}

pub fn folder() -> PathBuf {
    let folder = project().join("benches/target/scratch");
    fs::create_dir_all(&folder).unwrap();
    folder
}

pub struct Cost {
    pub seconds: f64,
    /// Of the largest process. A child starts as large as this one, so it is an upper bound.
    pub mebibytes: u64,
    pub success: bool,
    pub stderr: String,
}

pub fn cost(command: &mut Command) -> Cost {
    let (start, mut stderr) = (Instant::now(), String::new());
    let mut child = command.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
    child.stderr.take().unwrap().read_to_string(&mut stderr).unwrap();
    let ended = child.wait4().unwrap();
    let (seconds, mebibytes) = (start.elapsed().as_secs_f64(), ended.rusage.maxrss >> 20);
    Cost { seconds, mebibytes, success: ended.status.success(), stderr }
}

/// How long Bison takes to write its parser for a grammar of the corpus.
pub fn bison_time(name: &str) -> f64 {
    let mut bison = Command::new("bison");
    bison.arg("-o").arg(folder().join("bison.c")).arg(corpus_file(&format!("{name}.y")));
    best_of(3, || assert!(cost(&mut bison).success))
}

/// A program, built with Cargo's default profiles.
pub struct Package(PathBuf);

impl Package {
    pub fn with_ours() -> Self {
        Self::new("ours", &format!("lr-runtime.path = {:?}", project().join("lr-runtime")))
    }

    pub fn write(&self, path: &str, text: &str) {
        fs::write(self.0.join(path), text).unwrap();
    }

    pub fn new(name: &str, dependencies: &str) -> Self {
        let package = Self(folder().join(name));
        let manifest = format!(
            "[package]\nname = \"scratch\"\nedition = \"2024\"\n[workspace]\n[dependencies]\n{dependencies}\n"
        );
        fs::create_dir_all(package.0.join("src")).unwrap();
        fs::write(package.0.join("Cargo.toml"), manifest).unwrap();
        fs::write(package.0.join("src/main.rs"), "fn main() {}").unwrap();
        assert!(package.cargo(&["fetch"]).success);
        package
    }

    /// The best of `rounds` builds of `source` from nothing, with its dependencies already built.
    pub fn build(&self, source: &str, arguments: &[&str], rounds: usize) -> Cost {
        fs::write(self.0.join("src/main.rs"), "fn main() {}").unwrap();
        assert!(self.cargo(arguments).success);
        self.best(source, arguments, rounds, "target/debug/incremental")
    }

    /// The best of `rounds` debug builds of `source` and all its dependencies. None is incremental: Cargo
    /// would build our crates so only because they come by a path here, and never builds a peer's so.
    pub fn clean_build(&self, source: &str, rounds: usize) -> Cost {
        self.best(source, &["build", "--config=build.incremental=false"], rounds, "target")
    }

    /// Builds `source` in release mode, and runs it with our standard output.
    pub fn run(&self, source: &str) {
        assert!(Command::new(self.release(source)).status().unwrap().success());
    }

    /// The size in bytes of the release build of `source`.
    pub fn release_size(&self, source: &str) -> u64 {
        fs::metadata(self.release(source)).unwrap().len()
    }

    fn release(&self, source: &str) -> PathBuf {
        self.write("src/main.rs", source);
        let build = self.cargo(&["build", "--release"]);
        assert!(build.success, "{}", build.stderr);
        self.0.join("target/release/scratch")
    }

    /// The best of `rounds` runs of Cargo, before each of which the folder `cache` is removed.
    pub fn best(&self, source: &str, arguments: &[&str], rounds: usize, cache: &str) -> Cost {
        let costs = (0..rounds).map(|_| {
            let _ = fs::remove_dir_all(self.0.join(cache));
            fs::write(self.0.join("src/main.rs"), source).unwrap();
            self.cargo(arguments)
        });
        costs.min_by(|a, b| a.seconds.total_cmp(&b.seconds)).expect("a round")
    }

    pub fn cargo(&self, arguments: &[&str]) -> Cost {
        let mut cargo = Command::new(env!("CARGO"));
        cost(
            cargo
                .args(arguments)
                .arg("--quiet")
                .env("CARGO_TARGET_DIR", "target")
                .current_dir(&self.0),
        )
    }
}

/// A program that calls the parser of `grammar`, which has the form of the corpus's files.
pub fn program(grammar: &str) -> String {
    format!(
        "#![allow(deprecated)]\n{grammar}\nfn main() {{
            let (tokens, mut log) = (std::env::args().map(|word| word.len() as u16), Vec::new());
            println!(\"{{:?}} {{log:?}}\", Parser::parse(tokens, &mut log));
        }}"
    )
}

pub fn corpus_source(name: &str) -> String {
    fs::read_to_string(corpus_file(&format!("{name}.rs"))).unwrap()
}
