//! Warns of skipping arms that take text from a token. It lexes a few short texts with the automaton,
//! so each warning has an example.

use crate::nfa::Nfa;
use crate::pattern::raw_string;
use crate::subsets::Subsets;
use crate::{Dfa, Lexer, Rank, StateId, Text};
use lr_tables::diagnostic::Diagnostic;

/// `contextual` has the positions of the contextual arms, and `samples` a shortest text of each arm that can
/// win.
pub(crate) fn find(
    lexer: &Lexer,
    nfa: &Nfa,
    subsets: &Subsets,
    contextual: &[usize],
    samples: &[Option<Vec<u32>>],
) -> Vec<Diagnostic> {
    let (probe, mut warnings) =
        (Probe { lexer, nfa, subsets, dfa: &subsets.dfa, contextual, samples }, Vec::new());
    for (position, arm) in lexer.arms.iter().enumerate() {
        if !arm.skips && !arm.allow_unused {
            warnings.extend(probe.lost_blanks(position).or_else(|| probe.swallowed(position)));
        }
    }
    warnings.extend(
        lexer.line_end.filter(|_| probe.skipper(subsets.starts[0], &units("\n")).is_none()).map(
            |origin| {
                Diagnostic::warning(
                    origin,
                    "no arm skips a line break, so this never sees one between two tokens",
                )
                .help("add the arm `r\"\\s+\" => _,`, and remove any that makes a token of \"\\n\"")
            },
        ),
    );
    warnings
}

fn units(text: &str) -> Vec<u32> {
    text.chars().map(u32::from).collect()
}

struct Probe<'a> {
    lexer: &'a Lexer,
    nfa: &'a Nfa,
    subsets: &'a Subsets,
    dfa: &'a Dfa,
    contextual: &'a [usize],
    samples: &'a [Option<Vec<u32>>],
}

impl Probe<'_> {
    /// The best match of all of the text that has no condition.
    fn matched(&self, start: StateId, text: &[u32]) -> Option<Rank> {
        self.dfa.states[self.dfa.after(start, text)].accepts
    }

    /// The arm that skips all of the text.
    fn skipper(&self, start: StateId, text: &[u32]) -> Option<usize> {
        self.matched(start, text).map(|rank| rank.arm).filter(|&arm| self.lexer.arms[arm].skips)
    }

    /// The start states of a contextual arm and of its rivals.
    fn contextual(&self, arm: usize) -> Option<(StateId, StateId)> {
        let pair = &self.subsets.starts[1 + 2 * self.contextual.binary_search(&arm).ok()?..];
        Some((pair[0], pair[1]))
    }

    /// A contextual arm that matches a space which an arm above it would skip. The text of an interpolated
    /// string would silently lose its blanks.
    fn lost_blanks(&self, arm: usize) -> Option<Diagnostic> {
        let (start, rivals) = self.contextual(arm)?;
        let space = &units(" ");
        self.skipper(rivals, space)?;
        (self.matched(rivals, space)? < self.matched(start, space)?).then(|| {
            let message = "this arm loses the blanks that an arm above it skips";
            let help =
                "move it above the arms that skip: only those below it do not compete with it";
            Diagnostic::warning(self.lexer.arms[arm].origin, message).help(help)
        })
    }

    fn swallowed(&self, arm: usize) -> Option<Diagnostic> {
        let (token, start) = (self.samples[arm].as_ref()?, self.subsets.starts[0]);
        let blank = char::from_u32(token[0]).filter(char::is_ascii_whitespace);
        let own = self.contextual(arm);
        let (skipper, example) = if let Some(blank) = blank {
            // A contextual arm that can start with other text is there to take all of it.
            let starts_otherwise = |own: (StateId, StateId)| {
                (0x21..0x7f).any(|unit| self.dfa.after(own.0, &[unit]) != StateId::DEAD)
            };
            if own.is_some_and(starts_otherwise) || blank == '\n' && self.lexer.has_indent {
                return None;
            }
            self.leads().into_iter().find_map(|lead| {
                let text = [&lead[..], token].concat();
                let is_own = own.is_some_and(|own| {
                    self.matched(own.0, &lead).or(self.matched(own.0, &text)).is_some()
                });
                Some((
                    self.skipper(start, &text).filter(|_| {
                        !is_own && (blank == '\n' || lead.len() == 1 && lead[0] <= 32)
                    })?,
                    text,
                ))
            })?
        } else {
            // `/` is not lost to `//.*`, but `*` is to `\*.*`, whatever follows it.
            let rivals = own.map_or(start, |own| own.1);
            let [touching, apart] = ["a", " a"].map(|rest| [&token[..], &units(rest)].concat());
            (self.skipper(rivals, &touching).and(self.skipper(rivals, &apart))?, apart)
        };
        // The token's own condition may tell the two apart, as in `^#.*` beside `#.*`.
        if self.dfa.states[self.dfa.after(start, &example)].winners().any(|winner| winner == arm) {
            return None;
        }
        let (quote, arms) = (|text: &[u32]| self.dfa.quoted(text), &self.lexer.arms);
        let warning = Diagnostic::warning(
            arms[skipper].origin,
            format!("this arm can swallow the token {}", quote(token)),
        )
        .label(arms[arm].origin, "this is the token")
        .note(format!("it skips all of {}, as the longest match wins", quote(&example)));
        let helps = self.helps(arm, skipper, &example, blank);
        Some(helps.into_iter().fold(warning, Diagnostic::help))
    }

    /// The skipped texts that may stand before a blank token. A backslash is meant to take its line break.
    fn leads(&self) -> Vec<Vec<u32>> {
        let skipped = self.lexer.arms.iter().zip(self.samples).filter(|pair| pair.0.skips);
        let comments =
            skipped.filter_map(|pair| pair.1.as_deref()).filter(|text| text[0] != u32::from('\\'));
        let comments = comments.map(|text| text.strip_suffix(&[10]).unwrap_or(text).to_vec());
        // An arm has one sample, but may have a pattern for comments beside that for blanks.
        let marks = ["#", "//", "--", ";", "%", "!", "'"].map(units);
        let all = [" ", "\t", "\r", "\n"].map(units).into_iter().chain(comments).chain(marks);
        all.filter(|lead| !lead.is_empty()).collect()
    }

    fn helps(
        &self,
        arm: usize,
        skipper: usize,
        example: &[u32],
        blank: Option<char>,
    ) -> Vec<String> {
        let (mut helps, own) = (Vec::new(), &self.lexer.arms[arm]);
        if blank == Some('\n') && own.patterns.len() == 1 {
            let attribute = format!("write `#[line_end({})]` on the lexer", own.terminal);
            helps.extend(match (self.lexer.line_end, own.is_implicit) {
                (Some(_), _) => Some("remove the token's arm: `#[line_end]` needs none".to_owned()),
                (None, true) => Some(format!("to end statements at line breaks, {attribute}")),
                (None, false) => Some(format!(
                    "to end statements at line breaks, remove the token's arm, and {attribute}"
                )),
            });
        }
        let matching = self.subsets.matching(self.subsets.starts[0], example);
        let sources = self.lexer.arms[skipper].patterns.iter().filter_map(|pattern| match &pattern
            .text
        {
            Text::Regex { source, is_unicode }
                if matching.iter().any(|&at| self.nfa.patterns[at].origin == pattern.origin) =>
            {
                Some((source, if *is_unicode { "" } else { "b" }))
            }
            _ => None,
        });
        for (source, prefix) in sources {
            let (purpose, new) = match blank {
                None => (
                    "if such text stands only at the start of a line",
                    (!source.contains('|')).then(|| format!("^{source}")),
                ),
                Some(blank) => ("to leave the token out of it", without(source, blank)),
            };
            helps.extend(new.map(|new| {
                format!(
                    "{purpose}, replace `{prefix}{}` with `{prefix}{}`",
                    raw_string(source),
                    raw_string(&new)
                )
            }));
        }
        helps.push(
            "if this is meant, mark the token's arm or the lexer `#[allow(unused)]`".to_owned(),
        );
        helps
    }
}

/// A pattern like `\s+` without one of its characters, or one like `#.*\n` without its line break.
fn without(source: &str, blank: char) -> Option<String> {
    if let Some(comment) =
        source.trim_end_matches('?').strip_suffix(r"\n").filter(|_| blank == '\n')
    {
        return Some(comment.to_owned());
    }
    let class = source.strip_suffix('+')?;
    let is_class =
        class == r"\s" || class.starts_with('[') && class.find(']') == Some(class.len() - 1);
    is_class.then(|| format!("[{class}--{}]+", blank.escape_default()))
}
