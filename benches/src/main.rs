//! Measures our parsers and builds beside the peers', in one run. From the project's root:
//!
//! `cargo run --release --manifest-path benches/Cargo.toml [SECTION...]`
//!
//! `docs/performance.md` says what it needs, and has the figures. The section `release` also needs the project's
//! Git history.

mod allocations;
mod builds;
mod conflicts;
mod editor;
mod examples;
mod glr;
mod large;
mod release;
mod scratch;
mod small;
mod text;
mod timing;

use std::process::ExitCode;

const SECTIONS: &[(&str, fn())] = &[
    // It comes first so that a run without `LR_LUA` stops at once.
    ("lua", lua::beside_descent),
    ("lua-text", || text::lua(&lua::texts())),
    ("json-text", text::json),
    ("json-values", text::json_values),
    ("line-ends", text::line_ends),
    ("conditions", text::hostile_conditions),
    ("python", python::beside_ruff),
    ("python-cuts", python::cuts),
    ("javascript", javascript::beside_oxc),
    ("trees", || trees::beside_tree_sitter(&lua::texts())),
    ("cuts", || trees::cuts(&lua::texts())),
    ("completion", || {
        trees::completion(&lua::texts());
        python::completion();
    }),
    ("race", small::race),
    ("flat", small::flat),
    ("tree", small::tree),
    ("unused", small::unused),
    ("wide", small::wide),
    ("tiny", small::tiny),
    ("growth", small::growth),
    ("glr", glr::beside_bison),
    ("readings", glr::open_readings),
    ("large", large::parsing),
    ("tables", large::tables),
    ("recovery", recovery::beside_lrpar),
    ("mistakes", mistakes::all),
    ("postgresql", builds::postgresql),
    ("calculator", builds::calculator),
    ("text-builds", builds::with_lexer),
    ("example-checks", examples::checks),
    ("sizes", examples::sizes),
    ("scaling", builds::scaling),
    ("conflicts", conflicts::in_builds),
    ("advice", conflicts::advice),
    ("examples", conflicts::in_the_cli),
    ("editor", editor::keystroke),
    ("release", release::beside_the_first),
];

fn main() -> ExitCode {
    let names: Vec<&str> = SECTIONS.iter().map(|section| section.0).collect();
    let asked: Vec<String> = std::env::args().skip(1).collect();
    if let Some(unknown) = asked.iter().find(|name| !names.contains(&name.as_str())) {
        eprintln!("there is no section `{unknown}`: the sections are {}", names.join(", "));
        return ExitCode::FAILURE;
    }
    for (name, section) in SECTIONS {
        if asked.is_empty() || asked.iter().any(|asked| asked == name) {
            section();
        }
    }
    ExitCode::SUCCESS
}
