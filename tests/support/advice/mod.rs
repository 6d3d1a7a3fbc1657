//! Takes precedence out of grammars, and has the advice on their conflicts put it back.

mod follow;
mod styles;

pub use follow::follow;
pub use styles::{STYLES, Style, file};

use crate::{compile, corpus_file};
use follow::is_precedence;
use lr_core::explain::{Dialect, Effort};
use lr_core::pipeline::Built;
use lr_core::table::ConflictCounts;

/// The most helps that are followed for one grammar.
const MAX_ROUNDS: usize = 100;

/// The file without each of its lines of precedence in turn, and then without all of them. The marks
/// that name what is gone go too.
pub fn without_precedence(file: &str) -> Vec<String> {
    let is_level = |line: &&str| is_precedence(line) && *line != "precedence {";
    let levels: Vec<&str> = file.lines().filter(is_level).collect();
    let all = (levels.len() > 1).then_some(&levels[..]);
    let without = |gone: &[&str]| {
        let kept = file.lines().filter(|line| !gone.contains(line));
        let mut text: String = kept.map(|line| format!("{line}\n")).collect();
        for name in gone.iter().flat_map(|line| line.trim_end_matches(';').split(' ').skip(1)) {
            text = text.replace(&format!("#[prec({name})] "), "");
            for end in ["\n", " {"] {
                text = text.replace(&format!(" %prec {name}{end}"), end);
            }
        }
        text.replace("precedence {\n}\n", "")
    };
    levels.chunks(1).chain(all).map(without).collect()
}

/// Follows the first help that has steps, until there is none. `helps` checks a file. Gives the last
/// file, and how many helps were followed.
pub fn follow_all(
    mut file: String,
    dialect: Dialect,
    mut helps: impl FnMut(&str) -> Vec<String>,
) -> (String, usize) {
    for round in 0..MAX_ROUNDS {
        // A mark for GLR keeps the conflicts, so it would hide that advice failed to remove them.
        let removes = |help: &&String| !help.contains("#[glr]") && !help.contains("%glr-parser");
        match helps(&file).iter().filter(removes).find_map(|help| follow(&file, dialect, help)) {
            Some(followed) => file = followed,
            None => return (file, round),
        }
    }
    (file, MAX_ROUNDS)
}

/// [`follow_all`] with the macro's errors. A help that leads to an error other than a conflict panics.
pub fn follow_in_macro(file: String) -> (Built, String, usize) {
    let mut built = None;
    let (file, rounds) = follow_all(file, Dialect::Macro, |file| {
        let compiled = compile(file, Some(Effort::Build));
        built = Some(compiled.built.unwrap_or_else(|| panic!("{:#?}", compiled.diagnostics)));
        let errors = compiled.diagnostics.into_iter().filter(|d| d.is_error());
        errors.flat_map(|error| error.helps).collect()
    });
    (built.expect("a first round"), file, rounds)
}

/// For a grammar of the corpus: in how many of the ways to take out precedence the advice leads to no
/// more conflicts than the grammar declares, and how many ways cause a further conflict at all.
pub fn mended_in_corpus(name: &str) -> (usize, usize) {
    let text = std::fs::read_to_string(corpus_file(&format!("{name}.rs"))).unwrap();
    let body = &text[text.find("pub parser").unwrap()..text.rfind('}').unwrap()];
    // The follower takes the first line that starts so for the start of the rules.
    let file: String =
        body.replacen("pub parser", "parser", 1).lines().map(|line| format!("{line}\n")).collect();
    let counts = |file: &str| compile(file, None).built.unwrap().table.conflict_counts();
    let declared = counts(&file);
    let is_within = |counts: ConflictCounts| {
        counts.shift_reduce <= declared.shift_reduce
            && counts.reduce_reduce <= declared.reduce_reduce
    };
    let mut damaged = without_precedence(&file);
    damaged.retain(|file| !is_within(counts(file)));
    let is_mended =
        |file: &&String| is_within(follow_in_macro(file.to_string()).0.table.conflict_counts());
    (damaged.iter().filter(is_mended).count(), damaged.len())
}
