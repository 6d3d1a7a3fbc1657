//! Damaged files that `parse` refuses.

use crate::corpus::{File, line_of};
use crate::kinds::{self, Kind, Mistake, Site};
use crate::languages::Language;
use crate::random::Random;
use std::ops::Range;

const CASES: usize = 200;
const CASES_OF_FIVE: usize = 100;
/// In a file of this many lines, five mistakes are at least fifteen lines apart.
const LINES_FOR_FIVE: usize = 150;

pub struct Case<'a> {
    pub file: &'a File,
    pub text: String,
    /// For each mistake it has the kind and the lines that a report may name, its own first.
    pub mistakes: Vec<(&'static str, Vec<usize>)>,
}

impl<'a> Case<'a> {
    /// The mistakes are in the order of the text.
    fn new(file: &'a File, made: &[(&'static str, Mistake)]) -> Self {
        let mut text = file.text.clone();
        for (_, mistake) in made.iter().rev() {
            text.replace_range(mistake.span.clone(), &mistake.text);
        }
        let line = |&place: &usize| {
            let before = made
                .iter()
                .map(|pair| &pair.1)
                .filter(|mistake| mistake.span.start < place && mistake.span.end <= place);
            line_of(&text, before.fold(place, |at, it| at + it.text.len() - it.span.len()))
        };
        let lines = |mistake: &Mistake| mistake.places.iter().map(line).collect();
        let mistakes = made.iter().map(|(kind, mistake)| (*kind, lines(mistake))).collect();
        Self { file, text, mistakes }
    }
}

pub fn with_one<'a>(language: &Language, files: &'a [File], kind: &Kind) -> Vec<Case<'a>> {
    let random = &mut Random::named(kind.name);
    let attempt = |_| {
        let file = random.pick(files)?;
        let mistake = refused(language, file, 0..file.line_count(), kind, random)?;
        Some(Case::new(file, &[(kind.name, mistake)]))
    };
    (0..CASES * 5).filter_map(attempt).take(CASES).collect()
}

pub fn with_five<'a>(language: &Language, files: &'a [File]) -> Vec<Case<'a>> {
    let random = &mut Random::named("five");
    let long: Vec<&File> = files.iter().filter(|f| f.line_count() >= LINES_FOR_FIVE).collect();
    let attempt = |_| with_several(language, random.pick(&long)?, 5, random);
    (0..CASES_OF_FIVE * 3).filter_map(attempt).take(CASES_OF_FIVE).collect()
}

/// Puts a mistake of a random kind into the middle half of each of `count` equal parts of a file.
pub fn with_several<'a>(
    language: &Language,
    file: &'a File,
    count: usize,
    random: &mut Random,
) -> Option<Case<'a>> {
    let part = file.line_count() / count;
    let made = (0..count).map(|index| {
        let lines = index * part + part / 4..index * part + part * 3 / 4;
        (0..20).find_map(|_| {
            let kind = random.pick(kinds::of(language))?;
            Some((kind.name, refused(language, file, lines.clone(), kind, random)?))
        })
    });
    Some(Case::new(file, &made.collect::<Option<Vec<_>>>()?))
}

/// Makes a mistake at a random place that fits, and keeps it if `parse` refuses it by itself.
fn refused(
    language: &Language,
    file: &File,
    lines: Range<usize>,
    kind: &Kind,
    random: &mut Random,
) -> Option<Mistake> {
    let token_at = |line| file.lines.partition_point(|&its| its < line).max(1);
    let mut sites: Vec<usize> = (token_at(lines.start)..token_at(lines.end)).collect();
    while !sites.is_empty() {
        let index = sites.swap_remove(random.below(sites.len()));
        if let Some(mistake) = (kind.make)(Site { language, file, index }, random) {
            let mut text = file.text.clone();
            text.replace_range(mistake.span.clone(), &mistake.text);
            return (!(language.parses)(&text)).then_some(mistake);
        }
    }
    None
}
