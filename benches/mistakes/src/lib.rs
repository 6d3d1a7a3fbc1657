//! Puts the mistakes that people make into real files, and judges the reports of them.
//!
//! `LR_LUA`, `LR_JSON`, `LR_CLIKE` and `LR_PYTHON` name folders of `*.lua`, `*.json`, `*.js` and
//! `*.py` files. The benchmark has its own scanner and reads only the public reports, so it knows
//! nothing of how recovery works.
//!
//! `LR_GO`, `LR_SQL` and `LR_PASCAL` name folders of `*.go`, `*.sql` and `*.pp` files, which
//! `benches/fetch-mistakes` makes.

mod cases;
mod corpus;
mod failures;
mod kinds;
mod languages;
#[path = "../../../examples/lua/literals.rs"]
mod literals;
mod peers;
mod random;
mod real;
mod scanner;
mod shares;
#[allow(dead_code, reason = "the example's entry point is not used")]
#[path = "../../../examples/lua/syntax.rs"]
mod syntax;
mod times;
#[path = "../../../examples/lua/tree.rs"]
mod tree;
mod verdict;

use languages::{LANGUAGES, Language};

/// Prints the figures of every language that has files.
pub fn all() {
    if let Err(problem) = real::print(1) {
        eprintln!("real mistakes are left out: {problem}");
    }
    for language in LANGUAGES {
        if let Err(problem) = figures(language) {
            eprintln!("{} is left out: {problem}", language.name);
        }
    }
}

/// Prints one language's figures, or its failing cases of one kind, of `all` or of `five`. With
/// `ten` or `valid` it only times ten mistakes or valid input, which suits a profiler.
pub fn one(language: &str, kind: Option<&str>) -> Result<(), String> {
    match (language, kind) {
        ("real", None) => return real::print(1),
        ("real", Some("fitted")) => return real::print(0),
        ("real", Some(_)) => return real::show(),
        _ => {}
    }
    let Some(language) = LANGUAGES.iter().find(|known| known.name == language) else {
        let names = LANGUAGES.map(|known| known.name).join(", ");
        return Err(format!("there is no language `{language}`: the languages are {names}"));
    };
    let Some(kind) = kind else { return figures(language) };
    let known = kinds::of(language);
    let kinds: Vec<_> = known.iter().filter(|known| kind == "all" || known.name == kind).collect();
    if kinds.is_empty() && !matches!(kind, "five" | "ten" | "valid") {
        let names = Vec::from_iter(known.iter().map(|known| known.name)).join(", ");
        return Err(format!(
            "there is no kind `{kind}`: the kinds are {names}, all, five, ten and valid"
        ));
    }
    let files = corpus::load(language)?;
    if kind == "ten" {
        times::ten_mistakes(language, &files);
        return Ok(());
    } else if kind == "valid" {
        times::valid(language, &files);
        return Ok(());
    }
    // A closed pipe only means that the reader has seen enough.
    let _ = match kind {
        "five" => failures::of_several(language, &cases::with_five(language, &files)),
        _ => kinds.into_iter().try_for_each(|kind| {
            failures::of_single(language, &cases::with_one(language, &files, kind))
        }),
    };
    Ok(())
}

fn figures(language: &Language) -> Result<(), String> {
    let files = corpus::load(language)?;
    println!("\nMistakes in {}: {} files", language.name, files.len());
    shares::print(language, &files);
    times::print(language, &files);
    Ok(())
}
