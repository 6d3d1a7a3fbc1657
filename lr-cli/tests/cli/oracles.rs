//! The readers against Bison, ocamlyacc and Menhir, and the imports against rustc.

use crate::support::{
    CALC_MLY, CALC_Y, Folder, MENHIR_MLY, checked, counts, output, printed, random_yacc, run,
};
use lr_tests::{CORPUS, Rng, Scratch, Shape, corpus_file};
use std::fs;
use std::path::PathBuf;
use std::process::Command;

/// Each grammar of the corpus, with its LALR states and its conflicts.
fn corpus() -> [(&'static str, [u64; 3]); 7] {
    CORPUS.map(|Shape { name, lalr_states, shift_reduce, reduce_reduce, .. }| {
        (name, [lalr_states, shift_reduce, reduce_reduce].map(|count| count as u64))
    })
}

/// The number before `words` in each of their places in `text`, summed.
fn sum_before(text: &str, words: &str) -> u64 {
    let number = |(at, _)| text[..at].split_whitespace().last()?.parse::<u64>().ok();
    text.match_indices(words).filter_map(number).sum()
}

/// The counts, by way of `table`, which looks for no examples.
fn tabled(name: &str, text: &[u8]) -> Option<[u64; 3]> {
    let output = run(&["table"], name, text);
    let states = output.out.lines().filter(|line| line.contains('│')).count().checked_sub(1)?;
    let last = output.out.lines().last()?;
    Some([states as u64, sum_before(last, "shift/reduce"), sum_before(last, "reduce/reduce")])
}

/// The counts of a `grammar!`, which must pass `check`.
fn summarised(text: &[u8]) -> [u64; 3] {
    let summary = printed(&["check"], "g.rs", text);
    [" states", "shift/reduce", "reduce/reduce"].map(|words| sum_before(&summary, words))
}

fn bisons_counts(text: &[u8]) -> [u64; 3] {
    let folder = Folder::new();
    folder.write("g.y", text);
    let arguments = ["--report=state", "--report-file=report", "g.y"];
    let ran = output(Command::new("bison").args(arguments).current_dir(&folder.0));
    let report = fs::read_to_string(folder.0.join("report")).unwrap_or_else(|_| panic!("{ran:?}"));
    let is_heading =
        |line: &&str| line.strip_prefix("State ").is_some_and(|n| n.parse::<u32>().is_ok());
    let states = report.lines().filter(is_heading).count() as u64 - 1;
    [states, sum_before(&report, "shift/reduce"), sum_before(&report, "reduce/reduce")]
}

fn bisons_examples() -> Vec<Vec<u8>> {
    let (mut pending, mut files) =
        (vec![PathBuf::from("/usr/share/doc/bison/examples")], Vec::new());
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|extension| extension == "y" || extension == "yy") {
            files.push(fs::read(path).unwrap());
        }
    }
    assert!(files.len() >= 10, "the examples of Debian's bison package are not installed");
    files
}

#[test]
#[ignore = "needs LR_CORPUS"]
fn the_corpus_has_bisons_counts() {
    for (name, expected) in corpus() {
        let read = |extension| fs::read(corpus_file(&format!("{name}.{extension}"))).unwrap();
        assert_eq!(counts(&checked(&[], "g.y", read("y"))), expected, "{name}.y");
        assert_eq!(summarised(&read("rs")), expected, "{name}.rs");
    }
}

#[test]
#[ignore = "needs bison"]
fn bisons_examples_and_random_grammars_have_bisons_counts() {
    let mut rng = Rng(5);
    let random = (0..60).map(|_| random_yacc(&mut rng).into_bytes());
    let acyclic = random.filter(|text| tabled("g.y", text).is_some());
    let files = Vec::from_iter(bisons_examples().into_iter().chain([CALC_Y.into()]).chain(acyclic));
    assert!(files.len() > 45);
    for text in files {
        assert_eq!(
            tabled("g.y", &text),
            Some(bisons_counts(&text)),
            "{}",
            String::from_utf8_lossy(&text)
        );
    }
}

#[test]
#[ignore = "needs ocamlyacc and menhir"]
fn mly_files_have_the_counts_of_ocamlyacc_and_menhir() {
    let ambiguous = CALC_MLY.replace("%left TIMES", "");
    for text in [CALC_MLY, &ambiguous] {
        let folder = Folder::new();
        folder.write("g.mly", text);
        let ran = output(Command::new("ocamlyacc").args(["-v", "g.mly"]).current_dir(&folder.0));
        let report = fs::read_to_string(folder.0.join("g.output")).unwrap();
        // ocamlyacc has two states of its own, to choose the start symbol and to accept.
        let expected =
            [sum_before(&report, " states") - 2, sum_before(&ran.err, "shift/reduce"), 0];
        assert_eq!(counts(&checked(&[], "g.mly", text)), expected);
    }
    for text in [CALC_MLY, MENHIR_MLY] {
        let folder = Folder::new();
        folder.write("g.mly", text);
        let arguments =
            ["--table", "--lalr", "--log-grammar", "1", "--log-automaton", "1", "g.mly"];
        let log = output(Command::new("menhir").args(arguments).current_dir(&folder.0)).err;
        let ours = checked(&["--algorithm", "lalr"], "g.mly", text);
        let states = log.lines().find(|line| line.contains("an LR(1) automaton")).expect(&log);
        assert_eq!(counts(&ours), [sum_before(states, " states"), 0, 0], "{log}");
        assert_eq!(ours["productions"], sum_before(&log, " productions."));
    }
}

#[test]
#[ignore = "needs bison and LR_CORPUS"]
fn every_import_compiles_and_has_the_counts_of_its_original() {
    let read = |name| fs::read(corpus_file(&format!("{name}.y"))).unwrap();
    let small = bisons_examples().into_iter().map(|text| ("g.y", text));
    let small = small.chain([CALC_MLY, MENHIR_MLY].map(|text| ("g.mly", text.into())));
    let small = small.map(|(name, text)| (tabled(name, &text).unwrap(), name, text));
    let corpus = corpus().map(|(name, expected)| (expected, "g.y", read(name)));
    let mut library = String::new();
    for (number, (expected, name, text)) in small.chain(corpus).enumerate() {
        let imported = printed(&["import"], name, &text);
        assert_eq!(summarised(imported.as_bytes()), expected);
        library += &format!("pub mod import_{number} {{\n{imported}}}\n");
    }

    let built =
        Scratch::library(env!("CARGO_TARGET_TMPDIR"), "imports").cargo(&["check"], &library);
    assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
}
