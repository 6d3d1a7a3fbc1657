//! The kinds of mistake, and where each fits.

use crate::corpus::File;
use crate::languages::Language;
use crate::random::Random;
use crate::scanner::{is_word, run, through};
use std::ops::Range;

/// A change within one line of a sound file.
pub struct Mistake {
    pub span: Range<usize>,
    pub text: String,
    /// A report may name the line of any of these offsets in the sound file.
    pub places: Vec<usize>,
}

pub struct Kind {
    pub name: &'static str,
    /// Makes the mistake at a token, if it fits there.
    pub make: fn(Site<'_>, &mut Random) -> Option<Mistake>,
}

static KINDS: [Kind; 18] = [
    Kind { name: "no-bracket", make: |site, _| site.omit(&[")", "]"]) },
    Kind { name: "no-end", make: no_end },
    Kind { name: "extra-closer", make: extra_closer },
    Kind { name: "no-comma", make: |site, _| site.omit(&[","]) },
    Kind { name: "trailing-comma", make: trailing_comma },
    Kind { name: "no-semicolon", make: |site, _| site.omit(&[";"]) },
    Kind { name: "no-then", make: |site, _| site.omit(site.language.connectives) },
    Kind { name: "misspelt", make: misspelt },
    Kind { name: "assign", make: assign },
    Kind { name: "foreign", make: foreign },
    Kind { name: "open-string", make: open_string },
    Kind { name: "half-line", make: half_line },
    Kind { name: "doubled", make: doubled },
    Kind { name: "last-semicolon", make: last_semicolon },
    Kind { name: "no-operand", make: no_operand },
    Kind { name: "keyword-name", make: keyword_name },
    Kind { name: "no-opener", make: no_opener },
    Kind { name: "misindented", make: misindented },
];

const BINARY: &str =
    "+ - * / % ** // .. == === != !== ~= <> < > <= >= && || ?? & | ^ << >> and or div mod";

/// The last kind is a mistake only where indentation makes the blocks.
pub fn of(language: &Language) -> &'static [Kind] {
    &KINDS[..KINDS.len() - usize::from(!language.is_indented)]
}

/// A token of a sound file, other than the first.
#[derive(Clone, Copy)]
pub struct Site<'a> {
    pub language: &'a Language,
    pub file: &'a File,
    pub index: usize,
}

impl<'a> Site<'a> {
    fn word(self) -> &'a str {
        self.file.word(self.index)
    }

    fn span(self) -> Range<usize> {
        self.file.tokens[self.index].clone()
    }

    fn is_name(self) -> bool {
        let word = self.word();
        word.chars().all(is_word)
            && !word.starts_with(|c: char| c.is_ascii_digit())
            && !self.language.keywords.split(' ').any(|keyword| keyword == word)
    }

    fn previous_end(self) -> usize {
        self.file.tokens[self.index - 1].end
    }

    fn line_start(self) -> usize {
        self.file.text[..self.span().start].rfind('\n').map_or(0, |at| at + 1)
    }

    /// Gives the token's line with its line break, if the token is alone there but for `,` or `;`.
    fn own_line(self) -> Option<Range<usize>> {
        let start = self.line_start();
        let line = start..start + through(&self.file.text[start..], "\n");
        let content = self.file.text[line.clone()].trim().trim_end_matches([',', ';']);
        content.eq_ignore_ascii_case(self.word()).then_some(line)
    }

    /// What is missing may be shown where it was, after the token before it, or at its opener.
    fn missing(self, span: Range<usize>) -> Mistake {
        let mut mistake = change(span, "");
        mistake.places.push(self.previous_end());
        let opener = self.file.openers[self.index];
        mistake.places.extend(opener.map(|opener| self.file.tokens[opener].start));
        mistake
    }

    fn omit(self, words: &[&str]) -> Option<Mistake> {
        words.contains(&self.word()).then(|| {
            let Range { start, end } = self.span();
            let text = self.file.text.as_bytes();
            let joins = text[start - 1].is_ascii_alphanumeric()
                && text.get(end).is_some_and(u8::is_ascii_alphanumeric);
            Mistake { text: if joins { " " } else { "" }.to_owned(), ..self.missing(start..end) }
        })
    }
}

fn change(span: Range<usize>, text: impl Into<String>) -> Mistake {
    Mistake { places: vec![span.start], span, text: text.into() }
}

/// The whole line goes. One with a `;` is spared, as no fix could know of a `;` that is optional.
fn no_end(site: Site<'_>, _: &mut Random) -> Option<Mistake> {
    site.file.openers[site.index].filter(|_| matches!(site.word(), "end" | "}"))?;
    let line = site.own_line()?;
    (!site.file.text[line.clone()].contains(';')).then(|| site.missing(line))
}

fn extra_closer(site: Site<'_>, _: &mut Random) -> Option<Mistake> {
    site.file.openers[site.index].filter(|_| site.word() != "until")?;
    let Range { start, end } = site.span();
    if site.own_line().is_some() {
        let indent = &site.file.text[site.line_start()..start];
        // Either of the two lines may be called the extra one.
        let mut mistake = change(start..end, format!("{0}\n{indent}{0}", site.word()));
        mistake.places.push(end);
        return Some(mistake);
    }
    let gap = if site.word() == "end" { " " } else { "" };
    Some(change(end..end, format!("{gap}{}", site.word())))
}

fn trailing_comma(site: Site<'_>, _: &mut Random) -> Option<Mistake> {
    let opener = site.file.openers[site.index]?;
    let has_commas = || {
        let mut index = site.index - 1;
        while index > opener && site.file.word(index) != "," {
            index = site.file.openers[index].unwrap_or(index) - 1;
        }
        index > opener
    };
    let is_bracket = matches!(site.word(), ")" | "]" | "}");
    let follows_item = !matches!(site.file.word(site.index - 1), "," | ";");
    let at = site.previous_end();
    (is_bracket && follows_item && has_commas()).then(|| change(at..at, ","))
}

fn misspelt(site: Site<'_>, random: &mut Random) -> Option<Mistake> {
    site.language.keywords.split(' ').find(|&keyword| keyword == site.word())?;
    let mut letters: Vec<char> = site.word().chars().collect();
    let at = 1 + random.below(letters.len() - 1);
    match random.below(4) {
        0 => letters.swap(at - 1, at),
        1 => drop(letters.remove(at)),
        2 => letters.insert(at, letters[at]),
        _ => letters[at] = char::from(b'a' + random.below(26) as u8),
    }
    Some(change(site.span(), String::from_iter(letters)))
}

fn assign(site: Site<'_>, _: &mut Random) -> Option<Mistake> {
    matches!(site.word(), "==" | "===").then(|| change(site.span(), "="))
}

fn foreign(site: Site<'_>, random: &mut Random) -> Option<Mistake> {
    if let Some((_, other)) = site.language.foreign.iter().find(|pair| pair.0 == site.word()) {
        return Some(change(site.span(), *other));
    }
    // A stray character fits anywhere, so it is made rare enough not to crowd out the operators.
    let end = site.span().end;
    let stray = random.pick(&["@", "\\", "§", "´"])?;
    (random.below(40) == 0).then(|| change(end..end, *stray))
}

fn open_string(site: Site<'_>, _: &mut Random) -> Option<Mistake> {
    let end = site.span().end;
    let unprefixed = site.word().trim_start_matches(char::is_alphabetic);
    let fits = unprefixed.starts_with(['"', '\'']) && !site.word().contains('\n');
    fits.then(|| change(end - 1..end, ""))
}

/// The line stops before this token. Its brackets were balanced, so the lines below need none.
fn half_line(site: Site<'_>, _: &mut Random) -> Option<Mistake> {
    let Site { file, index, language } = site;
    let first = (0..=index).rfind(|&at| file.starts_line(at))?;
    let last = (index..file.tokens.len()).find(|&at| file.ends_line(at))?;
    let (start, end) = (site.previous_end(), file.tokens[last].end);
    let opened = (first..=last).filter(|&at| language.openers.contains(&file.word(at))).count();
    let closed: Vec<usize> = file.openers[first..=last].iter().flatten().copied().collect();
    let balanced = opened == closed.len() && closed.iter().all(|&opener| opener >= first);
    let is_one_line = run(&file.text[file.tokens[first].start..], |c| c != '\n')
        >= end - file.tokens[first].start;
    let loses_more_than_a_separator = index < last || !matches!(site.word(), "," | ";");
    (first < index && balanced && is_one_line && loses_more_than_a_separator)
        .then(|| change(start..end, ""))
}

fn doubled(site: Site<'_>, _: &mut Random) -> Option<Mistake> {
    let end = site.span().end;
    let fits = site.file.openers[site.index].is_none() && !site.word().contains('\n');
    let gap = if matches!(site.word(), "," | "(" | "[" | "{") { "" } else { " " };
    fits.then(|| change(end..end, format!("{gap}{}", site.word())))
}

/// The first line of a statement moves by a blank or two, or by a whole level.
fn misindented(site: Site<'_>, random: &mut Random) -> Option<Mistake> {
    let width = site.file.indents[site.index]?;
    let new = width.checked_add_signed(*random.pick(&[-4, -2, -1, 1, 2, 4])?)?;
    Some(change(site.line_start()..site.span().start, " ".repeat(new)))
}

fn last_semicolon(site: Site<'_>, _: &mut Random) -> Option<Mistake> {
    site.omit(&[";"]).filter(|_| site.file.ends_line(site.index))
}

fn no_operand(site: Site<'_>, _: &mut Random) -> Option<Mistake> {
    let Site { file, index, language } = site;
    // Pascal and SQL, which have `<>`, compare with `=`.
    let compares = language.foreign.iter().any(|pair| pair.0 == "<>");
    let is_binary = |at: usize| {
        at < file.tokens.len()
            && (BINARY.split(' ').any(|operator| operator == file.word(at))
                || compares && file.word(at) == "=")
    };
    let is_literal = site.word().starts_with(|c: char| c.is_ascii_digit() || c == '"' || c == '\'');
    let is_operand = (is_literal || site.is_name()) && !site.word().contains('\n');
    (is_operand && (is_binary(index - 1) || is_binary(index + 1)))
        .then(|| site.missing(site.span()))
}

fn keyword_name(site: Site<'_>, random: &mut Random) -> Option<Mistake> {
    let keywords =
        site.is_name().then(|| Vec::from_iter(site.language.keywords.split_whitespace()))?;
    Some(change(site.span(), *random.pick(&keywords)?))
}

/// The closer that is left over may be shown too.
fn no_opener(site: Site<'_>, _: &mut Random) -> Option<Mistake> {
    let mut mistake = site.omit(&["(", "["])?;
    let Range { start, end } = site.span();
    if site.file.text[..start].ends_with(is_word) && site.file.text[end..].starts_with(is_word) {
        mistake.text = " ".to_owned();
    }
    let closer = site.file.openers.iter().position(|&opener| opener == Some(site.index));
    mistake.places.extend(closer.map(|closer| site.file.tokens[closer].start));
    Some(mistake)
}
