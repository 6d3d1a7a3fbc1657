//! Judges the reports of real mistakes: Python snippets from Stack Overflow, each with the edit by which a person
//! mended it. Wong, Salimi, Chowdhury and Hindle collected them: "Syntax and Stack Overflow: a methodology for
//! extracting a corpus of syntax errors and fixes" (2019).
//!
//! `LR_REAL` names the file `so_ts_err_rep.txt` of the repository breandan/cstk. The costs of repairs were fitted
//! to its records with even numbers, from 0, so only the others count.

use crate::corpus::line_of;
use crate::languages::PYTHON;
use crate::scanner::{is_word, scan};
use crate::shares::share;
use crate::verdict::mended;
use base64::prelude::{BASE64_STANDARD, Engine};
use std::process::Command;
use std::{env, fs};

/// Prints the line of each file's error, as ruff does.
const COMPILE: &str = "
import ast, os
for name in os.listdir('.'):
    try: ast.parse(open(name, 'rb').read())
    except SyntaxError as error: print(f'{name}:{error.lineno}:')
";

/// A snippet in which the person changed one line.
pub struct Case {
    pub text: String,
    pub meant: String,
    pub line: usize,
    /// Whether the edit was one token, or one pair of brackets.
    pub is_small: bool,
}

pub struct Verdict {
    pub one_error: bool,
    pub on_line: bool,
    /// If there are edits, whether they give the person's tokens.
    pub restores: Option<bool>,
}

/// The tokens, with one word for all names, one for all numbers and one for all strings.
fn tokens(text: &str) -> Vec<&str> {
    let class = |word| match word {
        _ if PYTHON.keywords.split(' ').any(|keyword| keyword == word) => word,
        _ if str::ends_with(word, ['"', '\'']) => "''",
        _ if word.starts_with(|c: char| c.is_ascii_digit()) => "0",
        _ if word.starts_with(is_word) => "_",
        _ => word,
    };
    scan(&PYTHON, text).into_iter().map(|span| class(&text[span])).collect()
}

/// What is left of two lists without their common start and end.
fn difference<'a, 'w>(mut a: &'a [&'w str], mut b: &'a [&'w str]) -> [&'a [&'w str]; 2] {
    while !a.is_empty() && a.first() == b.first() {
        (a, b) = (&a[1..], &b[1..]);
    }
    while !a.is_empty() && a.last() == b.last() {
        (a, b) = (&a[..a.len() - 1], &b[..b.len() - 1]);
    }
    [a, b]
}

fn is_small(old: &[&str], new: &[&str]) -> bool {
    // The tokens, and the same without each of their pairs of brackets.
    let variants = |all: &[&str]| {
        let (mut open, mut variants) = (Vec::new(), vec![all.join(" ")]);
        for (at, word) in all.iter().enumerate() {
            if PYTHON.openers.contains(word) {
                open.push(at);
            } else if let Some(first) = open.pop_if(|_| PYTHON.closers.contains(word)) {
                variants
                    .push([&all[..first], &all[first + 1..at], &all[at + 1..]].concat().join(" "));
            }
        }
        variants
    };
    let others = variants(new);
    old != new
        && (difference(old, new).iter().all(|rest| rest.len() <= 1)
            || variants(old).iter().any(|own| others.contains(own)))
}

/// The cases among the records whose numbers have this `parity`.
pub fn load(parity: usize) -> Result<Vec<Case>, String> {
    let path = env::var_os("LR_REAL").ok_or("LR_REAL should name the file `so_ts_err_rep.txt`")?;
    let all = fs::read_to_string(path).map_err(|error| format!("cannot read LR_REAL: {error}"))?;
    let case = |record: &[&str]| {
        let decoded = |line: &str| String::from_utf8(BASE64_STANDARD.decode(line).ok()?).ok();
        let (text, meant) = (decoded(record[2])?, decoded(record[3])?);
        let [old, new] = [&text, &meant].map(|it| Vec::from_iter(it.split('\n')));
        let line = old.iter().zip(&new).position(|(old, new)| old != new)?;
        let counts = old[line + 1..] == new[line + 1..]
            && !(PYTHON.parses)(&text)
            && (PYTHON.parses)(&meant);
        let is_small = is_small(&tokens(&text), &tokens(&meant));
        counts.then_some(Case { text, meant, line, is_small })
    };
    let lines = Vec::from_iter(all.lines());
    Ok(lines.chunks_exact(4).skip(parity).step_by(2).filter_map(case).collect())
}

pub fn judge(case: &Case) -> Verdict {
    let reports = (PYTHON.reports)(&case.text);
    let restores = |text: String| tokens(&text) == tokens(&case.meant);
    Verdict {
        one_error: reports.len() == 1,
        on_line: reports
            .first()
            .is_some_and(|first| line_of(&case.text, first.labels()[0].span.start) == case.line),
        restores: (reports.iter().any(|report| !report.edits().is_empty()))
            .then(|| mended(&case.text, &reports).is_some_and(restores)),
    }
}

/// For each case, the lines of a peer's errors, from 0. The peer reads all files in its folder.
fn ask(command: &mut Command, cases: &[Case]) -> Option<Vec<Vec<usize>>> {
    let folder = env::temp_dir().join(format!("lr-real-{}", std::process::id()));
    fs::create_dir_all(&folder).ok()?;
    for (number, case) in cases.iter().enumerate() {
        fs::write(folder.join(format!("{number}.py")), &case.text).ok()?;
    }
    let output = command.current_dir(&folder).output();
    fs::remove_dir_all(&folder).ok()?;
    let mut lines = vec![Vec::new(); cases.len()];
    for line in String::from_utf8_lossy(&output.ok()?.stdout).lines() {
        if let Some((number, rest)) = line.split_once(".py:") {
            lines[number.parse::<usize>().ok()?]
                .push(rest.split(':').next()?.parse::<usize>().ok()? - 1);
        }
    }
    lines.iter().any(|own| !own.is_empty()).then_some(lines)
}

pub fn print(parity: usize) -> Result<(), String> {
    let cases = load(parity)?;
    let verdicts = Vec::from_iter(cases.iter().map(judge));
    let small = || cases.iter().zip(&verdicts).filter(|it| it.0.is_small).map(|it| it.1.restores);
    println!(
        "\nReal mistakes in Python: {} cases, {} with a small edit",
        cases.len(),
        small().count()
    );
    println!(
        "lr: one error {}, on line {}; small edits restored: {} of all, {} of those offered",
        share(verdicts.iter().map(|verdict| verdict.one_error)),
        share(verdicts.iter().map(|verdict| verdict.on_line)),
        share(small().map(|restores| restores == Some(true))),
        share(small().flatten()),
    );
    let mut cpython = Command::new(env::var_os("LR_PYTHON3").unwrap_or("python3".into()));
    let mut ruff = Command::new("ruff");
    cpython.args(["-I", "-S", "-W", "ignore", "-c", COMPILE]);
    ruff.args(
        "check --isolated --no-cache --select E9 --target-version py313 --output-format concise"
            .split(' '),
    );
    for (name, command) in [("CPython", &mut cpython), ("ruff", &mut ruff)] {
        let Some(lines) = ask(command, &cases) else {
            println!("{name} is left out: it did not run");
            continue;
        };
        let on_line =
            lines.iter().zip(&cases).map(|(lines, case)| lines.first() == Some(&case.line));
        println!(
            "{name}: one error {}, on line {}",
            share(lines.iter().map(|lines| lines.len() == 1)),
            share(on_line)
        );
    }
    Ok(())
}

/// Prints the reports of the half that the costs were fitted to, each with the person's line.
pub fn show() -> Result<(), String> {
    for case in load(0)? {
        let Verdict { one_error, on_line, restores } = judge(&case);
        let [old, new] =
            [&case.text, &case.meant].map(|it| it.split('\n').nth(case.line).unwrap_or_default());
        println!(
            "=== one error: {one_error}, on line: {on_line}, small: {}, restores: {restores:?}",
            case.is_small
        );
        println!("{:>3} - {old}\n    + {new}", case.line + 1);
        (PYTHON.reports)(&case.text).iter().for_each(|report| println!("{}", report.plain()));
    }
    Ok(())
}
