//! The real files, with their tokens, lines and brackets.

use crate::languages::Language;
use crate::scanner::scan;
use std::ops::Range;
use std::path::Path;
use std::{env, fs, io};

/// Larger files are mostly generated tables, and would slow the run.
const MAX_BYTES: usize = 40_000;

pub struct File {
    pub name: String,
    pub text: String,
    /// It is the text, in lower case if the language ignores case.
    folded: String,
    pub tokens: Vec<Range<usize>>,
    /// It has the line that each token starts on, counted from zero.
    pub lines: Vec<usize>,
    /// It has the index of the opener for each token that closes something.
    pub openers: Vec<Option<usize>>,
    /// Where indentation makes the blocks, it has that of each token that starts a statement's line.
    pub indents: Vec<Option<usize>>,
}

impl File {
    pub fn new(language: &Language, name: String, text: String) -> Self {
        let tokens = scan(language, &text);
        let folded = if language.ignores_case { text.to_ascii_lowercase() } else { text.clone() };
        let (mut lines, mut openers, mut open) = (Vec::new(), Vec::new(), Vec::new());
        let (mut line, mut counted, mut in_loop_head) = (0, 0, false);
        let mut indents = Vec::new();
        for (index, token) in tokens.iter().enumerate() {
            line += line_of(&text[counted..], token.start - counted);
            counted = token.start;
            lines.push(line);
            let gap = &text[index.checked_sub(1).map_or(0, |at| tokens[at].end)..token.start];
            let counts =
                language.is_indented && open.is_empty() && !gap.trim_start().starts_with('\\');
            indents.push(gap.rsplit_once('\n').filter(|_| counts).map(|(_, blanks)| blanks.len()));
            let word = &folded[token.clone()];
            // The variants of a record share its `end`.
            let is_variant = word == "case"
                && open.last().is_some_and(|&at: &usize| &folded[tokens[at].clone()] == "record");
            openers.push(if language.closers.contains(&word) { open.pop() } else { None });
            // The `do` of a loop belongs to the block that `for` or `while` has opened.
            if word == "do" && in_loop_head {
                in_loop_head = false;
            } else if language.openers.contains(&word) && !is_variant {
                in_loop_head |= matches!(word, "for" | "while");
                open.push(index);
            }
        }
        Self { name, text, folded, tokens, lines, openers, indents }
    }

    pub fn word(&self, index: usize) -> &str {
        &self.folded[self.tokens[index].clone()]
    }

    pub fn words(&self) -> impl Iterator<Item = &str> {
        (0..self.tokens.len()).map(|index| self.word(index))
    }

    pub fn starts_line(&self, index: usize) -> bool {
        index == 0 || self.lines[index - 1] != self.lines[index]
    }

    pub fn ends_line(&self, index: usize) -> bool {
        self.lines.get(index + 1) != Some(&self.lines[index])
    }

    pub fn line_count(&self) -> usize {
        self.lines.last().map_or(0, |last| last + 1)
    }
}

/// Gives the line of an offset, counted from zero.
pub fn line_of(text: &str, offset: usize) -> usize {
    text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
}

/// Reads the language's distinct files that parse, in the order of their paths.
pub fn load(language: &Language) -> Result<Vec<File>, String> {
    let Language { variable, extension, .. } = language;
    let folder = env::var_os(variable)
        .ok_or(format!("{variable} should name a folder of `*.{extension}` files"))?;
    let mut found = Vec::new();
    collect(Path::new(&folder), extension, &mut found)
        .map_err(|error| format!("cannot read all of {variable}: {error}"))?;
    found.sort();
    let mut seen = std::collections::HashSet::new();
    let files: Vec<File> = found
        .into_iter()
        .filter(|(_, text)| text.len() <= MAX_BYTES && (language.parses)(text))
        .filter(|(_, text)| seen.insert(text.clone()))
        .map(|(name, text)| File::new(language, name, text))
        .filter(|file| file.tokens.len() > 1)
        .collect();
    if files.is_empty() {
        return Err(format!("{variable} has no `*.{extension}` file that parses"));
    }
    Ok(files)
}

fn collect(folder: &Path, extension: &str, found: &mut Vec<(String, String)>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let (path, kind) = (entry.path(), entry.file_type()?);
        if kind.is_dir() {
            collect(&path, extension, found)?;
        } else if kind.is_file()
            && path.extension().is_some_and(|its| its == extension)
            && let Ok(text) = String::from_utf8(fs::read(&path)?)
        {
            found.push((path.display().to_string(), text));
        }
    }
    Ok(())
}
