//! The present code beside the first release.

use crate::builds::{CHECK, RELEASE};
use crate::scratch::{Package, corpus_source, cost, folder, program, project};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const COMMIT: &str = "b1b7f06";

pub fn beside_the_first() {
    let first = unpack();
    race(&first);

    println!(
        "\nbuilds beside the first release\n{:<44}{:>10}{:>10}{:>15}",
        "", "release", "now", "now/release"
    );
    let dependency = format!("lr-runtime.path = {:?}", first.join("lr-runtime"));
    let packages = [Package::new("first", &dependency), Package::with_ours()];
    let source = program(&corpus_source("postgresql"));
    for (arguments, rounds) in [(CHECK, 3), (&["build"], 2), (RELEASE, 2)] {
        let seconds = packages.each_ref().map(|package| {
            let cost = package.build(&source, arguments, rounds);
            assert!(cost.success, "{}", cost.stderr);
            cost.seconds
        });
        row(&format!("postgresql, cargo {}, seconds", arguments.join(" ")), seconds, 2);
    }
    row("the Lua example, stripped, bytes", [&first, project()].map(lua_size), 0);
}

pub fn row(label: &str, [first, now]: [f64; 2], decimals: usize) {
    println!("{label:<44}{first:>10.decimals$}{now:>10.decimals$}{:>15.2}", now / first);
}

fn succeed(command: &mut Command) {
    let cost = cost(command);
    assert!(cost.success, "{command:?}: {}", cost.stderr);
}

/// The root of the first release's workspace.
pub fn unpack() -> PathBuf {
    let (root, archive) = (folder().join(COMMIT), folder().join("release.tar"));
    fs::create_dir_all(&root).unwrap();
    let mut git = Command::new("git");
    succeed(git.args(["archive", COMMIT, "--output"]).arg(&archive).current_dir(project()));
    succeed(Command::new("tar").arg("-xf").arg(&archive).current_dir(&root));
    // One lock file cannot hold two local packages of the same name and version.
    let manifest = root.join("Cargo.toml");
    fs::write(&manifest, fs::read_to_string(&manifest).unwrap().replace("0.1.0\"", "0.0.1\""))
        .unwrap();
    root
}

/// One program has the race's grammars on both runtimes, so that their rounds can be interleaved.
fn race(first: &Path) {
    let dependencies = format!(
        "lr-runtime.path = {:?}\nfirst_runtime = {{ package = \"lr-runtime\", path = {:?} }}",
        project().join("lr-runtime"),
        first.join("lr-runtime")
    );
    let now = include_str!("../race/src/parsers/ours.rs");
    let first = now.replace("lr_runtime::", "first_runtime::");
    assert!(first != now, "the grammars no longer name their runtime");
    let (work, timing) = ("benches/race/src/work/mod.rs", "benches/src/timing.rs");
    let (work, timing) = (project().join(work), project().join(timing));
    let (seed, tokens) = (crate::small::SEED, crate::small::TOKENS);
    let races = ["expr", "json"].map(|name| {
        format!(
            "let tokens = work::{name}::generate({seed}, {tokens});
            let entrants = [(\"release\", first::{name}(&tokens)), (\"now\", now::{name}(&tokens))];
            assert!(entrants[0].1().is_ok());
            timing::compare(\"{name} beside the first release, ns per token\", tokens.len(), &entrants);"
        )
    });
    Package::new("both", &dependencies).run(&format!(
        "#![allow(unused)]
        #[path = {work:?}] mod work;
        #[path = {timing:?}] mod timing;
        type Run<'a, V> = Box<dyn Fn() -> work::Parsed<V> + 'a>;
        mod first {{\n{first}}}
        mod now {{\n{now}}}
        fn main() {{ {} }}",
        races.concat()
    ));
}

/// Both workspaces build into one folder, which saves compiling their dependencies twice.
fn lua_size(root: &Path) -> f64 {
    let (mut cargo, target) = (Command::new(env!("CARGO")), folder().join("lua"));
    cargo.args(RELEASE).args(["--example", "lua", "--config", "profile.release.strip=true"]);
    succeed(cargo.arg("--target-dir").arg(&target).current_dir(root));
    fs::metadata(target.join("release/examples/lua")).unwrap().len() as f64
}
