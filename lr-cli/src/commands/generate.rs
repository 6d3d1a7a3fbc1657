//! `generate`: sentences, one a line, written as `trace` reads them.

use crate::analysis::sentences::{ATTEMPTS, Generator, MAX_LENGTH};
use crate::args::Sample;
use crate::failure::Failure;
use crate::load::{Loaded, start_state};
use crate::terminal::{self, abridged, counted, progress};
use crate::text::Writer;
use lr_core::grammar::TerminalId;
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
    let start = start_state(built, start)?;
    let writer = loaded.lexer.as_ref().map(|lexer| Writer::new(lexer, built));
    let line = |sentence: &[TerminalId]| {
        let Some(writer) = &writer else { return (vocabulary.write(sentence) + "\n").into_bytes() };
        let mut text = writer.write(start, sentence).expect("the generator has written it before");
        // A text that has a line break is followed by an empty line, to separate it from the next.
        if text.contains(&b'\n') && !text.ends_with(b"\n") {
            text.push(b'\n');
        }
        text.push(b'\n');
        text
    };
    let unwritten = match writer {
        Some(_) => "\nA sentence also needs a text that the lexer reads back, without #[extend].",
        None => "",
    };
    let ties = if built.table.forks.is_empty() { "" } else { " that end in a tie" };
    let mut generator =
        Generator::new(built, start, writer.as_ref(), sample.seed).ok_or_else(|| {
            fail(format!(
                "every sentence holds `error`, or is over the limit of {MAX_LENGTH} terminals"
            ))
        })?;
    if !sample.cover {
        for _ in 0..sample.count {
            let sentence = generator.sentence(sample.length).ok_or_else(|| {
                fail(format!(
                    "the parser rejected {ATTEMPTS} derived sentences in a row, because of \
                     precedence or conflicts{ties}; `trace` shows what it does{unwritten}"
                ))
            })?;
            out.write_all(&line(&sentence))?;
        }
        return Ok(());
    }
    let cover = progress::showing("covering the productions", || generator.cover());
    for sentence in &cover.sentences {
        out.write_all(&line(sentence))?;
    }
    out.flush()?;
    if !cover.missed.is_empty() {
        let missed = cover.missed.iter().map(|&id| {
            let place = loaded.locate(built.grammar.productions[id].origin);
            format!("{place}: {}", built.grammar.production_text(id))
        });
        terminal::warning(&format!(
            "found no sentence for {}, which precedence or a conflict may rule out:\n  {}{unwritten}",
            counted(cover.missed.len(), "production"),
            abridged(missed, "\n  ", 50),
        ));
    }
    Ok(())
}
