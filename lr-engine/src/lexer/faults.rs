//! Finds the cause where no arm matches.

use super::Found;
use super::conditions::Site;
use super::longest::{Paths, Scan};
use super::tables::{DEAD, LexerTables, Rank, SKIPPED};
use crate::lines::is_break;

/// The most faults in a token that is still read to its end.
const MAX_FAULTS: usize = 8;

/// What to give for a `scan` without a match, and where that ends.
#[cold]
pub(super) fn cause(site: Site<'_>, paths: &mut Paths, scan: Scan) -> (Found, usize) {
    let Site { tables, text, start, .. } = site;
    let misplaced = misplaced(site, paths);
    if let Some(word) = misplaced.filter(|word| word.1 >= scan.reached) {
        return word;
    } else if let Some((rank, need)) = site.unmet(scan.state, scan.reached)
        && let terminal @ 1.. = tables.arm(rank.arm()).terminal
    {
        return (Found::Unmet { terminal, need }, scan.reached);
    }
    // A lone `-` is no comment, even if `--` starts one.
    let is_begun =
        |&arm: &usize| scan.reached > start + usize::from(tables.arm(arm).terminal == SKIPPED);
    match tables.begun(scan.state).filter(is_begun) {
        Some(arm) => {
            let terminal = tables.arm(arm).terminal;
            malformed(site, terminal).unwrap_or((Found::Unfinished(terminal), scan.reached))
        }
        None => misplaced.unwrap_or((Found::Stray, start + first_character(&text[start..]).1)),
    }
}

/// Whether a `scan` has read a comment to the end of the text without finding its end.
/// Its first character is a token, as `/` may be.
#[inline]
pub(super) fn is_open_comment(
    site: Site<'_>,
    scan: Scan,
    (rank, token_end): (Rank, usize),
) -> bool {
    scan.reached == site.text.len()
        && site.tables.is_in_comment(scan.state)
        && site.tables.arm(rank.arm()).terminal != SKIPPED
        && !site.text[token_end..].trim_ascii_start().is_empty()
}

/// The token of a contextual arm that the parser cannot take here, which the parser then refuses. An arm that
/// would go on over a space is for any text, and so says nothing of what was meant.
fn misplaced(site: Site<'_>, paths: &mut Paths) -> Option<(Found, usize)> {
    let (tables, first) = (site.tables, site.text[site.start]);
    // These two may continue or end a line.
    if first == b'\\' || is_break(&first) {
        return None;
    }
    let word = |own: &super::Contextual| {
        let scan = paths.longest(site, own.start);
        let (rank, end) = scan.best.filter(|best| !tables.arm(best.0.arm()).is_extended)?;
        (end == scan.reached && tables.step(scan.state, b" ", 0).0 == DEAD)
            .then_some((Found::Token { terminal: own.terminal, arm: rank.arm() }, end))
    };
    tables.contextual.iter().rev().filter_map(word).max_by_key(|found| found.1)
}

/// Reads a token that has a fault inside it to its end, if it has one. In `"C:\dir"` the automaton stops at the
/// `d`. It was last in the string's body before the `\`, so `\d` is the fault, and it goes on in the body.
fn malformed(site: Site<'_>, terminal: u16) -> Option<(Found, usize)> {
    let Site { tables, text, start, .. } = site;
    let (mut state, mut at, mut last_in_body) = (tables.start, start, None);
    let (mut first, mut faults) = (None, 0);
    while site.accepted(&mut state, at).is_none() {
        last_in_body = body(tables, state).map(|body| (body, at)).or(last_in_body);
        let (next, after) = tables.step(state, text, at);
        if next != DEAD {
            (state, at) = (next, after);
            continue;
        } else if terminal == SKIPPED || text.get(at).is_none_or(is_break) || faults == MAX_FAULTS {
            return None;
        }
        // The quote of `"\u12"` is no part of the escape.
        let (body, from) = last_in_body?;
        let end = if at - from < 2 || text[at].is_ascii_alphanumeric() { after } else { at };
        first.get_or_insert((u32::try_from(from - start).ok()?, u8::try_from(end - from).ok()?));
        (state, at, faults) = (body, end, faults + 1);
    }
    first.map(|(offset, length)| (Found::Malformed { terminal, offset, length }, at))
}

/// The state that reads ordinary letters without ending the token, if one such letter leads there.
fn body(tables: &LexerTables, state: u16) -> Option<u16> {
    let after_letter = |state| tables.step(state, b"z", 0).0;
    Some(after_letter(state)).filter(|&body| {
        body != DEAD && after_letter(body) == body && tables.accepts(body).is_none()
    })
}

/// The first character of `text`, and its length in bytes. A byte that is not UTF-8 gives U+FFFD.
#[inline]
pub(crate) fn first_character(text: &[u8]) -> (char, usize) {
    let first = text[..text.len().min(4)]
        .utf8_chunks()
        .next()
        .and_then(|chunk| chunk.valid().chars().next());
    first.map_or((char::REPLACEMENT_CHARACTER, 1), |character| (character, character.len_utf8()))
}
