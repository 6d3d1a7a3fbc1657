//! The table of how many mistakes are reported well.

use crate::corpus::File;
use crate::kinds::KINDS;
use crate::languages::Language;
use crate::verdict::Verdict;
use crate::{cases, luac};

/// luac gets this many cases of each kind, as each starts a process.
const LUAC_SAMPLE: usize = 50;

pub fn print(language: &Language, files: &[File]) {
    let heads = ["cases", "one error", "on line", "luac", "brief", "offered", "restores"];
    line("kind", heads.map(String::from));
    let (mut all, mut all_of_luac) = (Vec::new(), Vec::new());
    for kind in &KINDS {
        let cases = cases::with_one(language, files, kind);
        let verdicts: Vec<Verdict> = cases
            .iter()
            .map(|case| Verdict::new(language, case, &(language.reports)(&case.text)))
            .collect();
        let sample = if language.name == "lua" { LUAC_SAMPLE } else { 0 };
        let of_luac: Vec<bool> = cases.iter().take(sample).filter_map(luac::on_line).collect();
        if !verdicts.is_empty() {
            row(kind.name, &verdicts, &of_luac);
        }
        all.extend(verdicts);
        all_of_luac.extend(of_luac);
    }
    row("all", &all, &all_of_luac);
    let cases = cases::with_five(language, files);
    let five = share(cases.iter().map(|case| (language.recover)(&case.text) == 5));
    println!("five mistakes give five errors: {five} of {} cases", cases.len());
}

fn row(name: &str, verdicts: &[Verdict], of_luac: &[bool]) {
    let of = |test: fn(&Verdict) -> Option<bool>| share(verdicts.iter().filter_map(test));
    let cells = [
        verdicts.len().to_string(),
        of(|verdict| Some(verdict.one_error)),
        of(|verdict| Some(verdict.on_line)),
        share(of_luac.iter().copied()),
        of(|verdict| Some(verdict.brief)),
        of(|verdict| Some(verdict.restores.is_some())),
        of(|verdict| verdict.restores),
    ];
    line(name, cells);
}

fn line(name: &str, cells: [String; 7]) {
    println!("{name:<15}{}", cells.map(|cell| format!("{cell:>10}")).concat());
}

fn share(outcomes: impl Iterator<Item = bool>) -> String {
    match outcomes.fold((0, 0), |(good, all), outcome| (good + u32::from(outcome), all + 1)) {
        (_, 0) => "-".to_owned(),
        (good, all) => format!("{:.1}%", 100.0 * f64::from(good) / f64::from(all)),
    }
}
