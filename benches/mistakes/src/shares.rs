//! The table of how many mistakes are reported well.

use crate::corpus::File;
use crate::languages::Language;
use crate::peers::Answer;
use crate::verdict::Verdict;
use crate::{cases, kinds};

/// A peer gets this many cases of each kind, as each may start a process or a long search.
const PEER_SAMPLE: usize = 50;

pub fn print(language: &Language, files: &[File]) {
    let peer = language.peer.as_ref().map_or("peer", |peer| peer.name);
    let heads = ["cases", "one error", peer, "on line", peer, "brief", "offered", "restores"];
    line("kind", heads.map(String::from));
    let (mut all, mut all_of_peer) = (Vec::new(), Vec::new());
    for kind in kinds::of(language) {
        let cases = cases::with_one(language, files, kind);
        let verdicts: Vec<Verdict> = cases
            .iter()
            .map(|case| Verdict::new(language, case, &(language.reports)(&case.text)))
            .collect();
        let ask = |case| (language.peer.as_ref()?.ask)(case);
        let of_peer: Vec<Answer> = cases.iter().take(PEER_SAMPLE).filter_map(ask).collect();
        if !verdicts.is_empty() {
            row(kind.name, &verdicts, &of_peer);
        }
        all.extend(verdicts);
        all_of_peer.extend(of_peer);
    }
    row("all", &all, &all_of_peer);
    let cases = cases::with_five(language, files);
    let five = share(cases.iter().map(|case| (language.recover)(&case.text) == 5));
    println!("five mistakes give five errors: {five} of {} cases", cases.len());
}

fn row(name: &str, verdicts: &[Verdict], of_peer: &[Answer]) {
    let of = |test: fn(&Verdict) -> Option<bool>| share(verdicts.iter().filter_map(test));
    let cells = [
        verdicts.len().to_string(),
        of(|verdict| Some(verdict.one_error)),
        share(of_peer.iter().filter_map(|answer| answer.one_error)),
        of(|verdict| Some(verdict.on_line)),
        share(of_peer.iter().map(|answer| answer.on_line)),
        of(|verdict| Some(verdict.brief)),
        of(|verdict| Some(verdict.restores.is_some())),
        of(|verdict| verdict.restores),
    ];
    line(name, cells);
}

fn line(name: &str, cells: [String; 8]) {
    println!("{name:<15}{}", cells.map(|cell| format!("{cell:>10}")).concat());
}

pub fn share(outcomes: impl Iterator<Item = bool>) -> String {
    match outcomes.fold((0, 0), |(good, all), outcome| (good + u32::from(outcome), all + 1)) {
        (_, 0) => "-".to_owned(),
        (good, all) => format!("{:.1}%", 100.0 * f64::from(good) / f64::from(all)),
    }
}
