//! `generate`: sentences, one a line, written as `trace` reads them.

use crate::analysis::sentences::{ATTEMPTS, Generator, MAX_LENGTH};
use crate::args::Sample;
use crate::failure::Failure;
use crate::load::{Loaded, start_state};
use crate::terminal::{self, abridged, counted, progress};
use std::io::Write;

pub fn run(
    loaded: &Loaded,
    start: Option<&str>,
    sample: &Sample,
    out: &mut dyn Write,
) -> Result<(), Failure> {
    let built = loaded.require()?;
    let vocabulary = loaded.vocabulary(built);
    let fail = |message: String| {
        terminal::error(&message);
        Failure::Grammar
    };
    let mut generator =
        Generator::new(built, start_state(built, start)?, sample.seed).ok_or_else(|| {
            fail(format!(
                "every sentence holds `error`, or is over the limit of {MAX_LENGTH} terminals"
            ))
        })?;
    if !sample.cover {
        for _ in 0..sample.count {
            let sentence = generator.sentence(sample.length).ok_or_else(|| {
                fail(format!(
                    "the parser rejected {ATTEMPTS} derived sentences in a row, because of \
                     precedence or conflicts; `trace` shows what it does"
                ))
            })?;
            writeln!(out, "{}", vocabulary.write(&sentence))?;
        }
        return Ok(());
    }
    let cover = progress::showing("covering the productions", || generator.cover());
    for sentence in &cover.sentences {
        writeln!(out, "{}", vocabulary.write(sentence))?;
    }
    out.flush()?;
    if !cover.missed.is_empty() {
        let missed = cover.missed.iter().map(|&id| {
            let place = loaded.locate(built.grammar.productions[id].origin);
            format!("{place}: {}", built.grammar.production_text(id))
        });
        terminal::warning(&format!(
            "found no sentence for {}, which precedence or a conflict may rule out:\n  {}",
            counted(cover.missed.len(), "production"),
            abridged(missed, "\n  ", 50),
        ));
    }
    Ok(())
}
