//! Real Lua files, already lexed, to the typed tree of `examples/lua`: `parse`, `recover` and the
//! push parser beside recursive descent.

mod descent;
#[path = "../../../examples/lua/literals.rs"]
mod literals;
#[allow(dead_code, reason = "the example's entry point lexes as it parses")]
#[path = "../../../examples/lua/syntax.rs"]
mod syntax;
#[path = "../../../examples/lua/tree.rs"]
mod tree;

use logos::Logos;
use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};
use std::{env, fs, io, process};
use syntax::{Lua, Token};
use tree::Block;

const ROUNDS: usize = 15;

type Tokens<'s> = Vec<(Token<'s>, std::ops::Range<usize>)>;

/// It drains the tokens, so that freeing their buffer is not timed.
type Entrant = for<'s> fn(&mut Tokens<'s>) -> Option<Block<'s>>;

const ENTRANTS: [(&str, Entrant); 4] = [
    ("descent", |tokens| descent::parse(tokens.drain(..)).ok()),
    ("parse", |tokens| Lua::parse(tokens.drain(..)).ok()),
    ("recover", |tokens| Lua::recover(tokens.drain(..)).value),
    ("push", |tokens| {
        let mut parser = Lua::start();
        for token in tokens.drain(..) {
            parser.push(token).ok()?;
        }
        parser.finish().ok()
    }),
];

/// The contents of the files that parse.
pub fn texts() -> Vec<Vec<u8>> {
    sources_or_exit().0.into_iter().map(|source| source.1).collect()
}

fn sources_or_exit() -> (Vec<Source>, usize) {
    sources().unwrap_or_else(|problem| {
        eprintln!(
            "{problem}: the section `lua` needs LR_LUA to name a folder of Lua files, \
             which `benches/fetch-lua FOLDER` makes"
        );
        process::exit(1)
    })
}

pub fn beside_descent() {
    let (sources, left_out) = sources_or_exit();
    let mut count = 0;
    for (path, source) in &sources {
        count += lex(source).unwrap().len();
        // The example's tree has no `PartialEq`, and `Debug` shows all of it.
        let trees = ENTRANTS.map(|(_, parse)| format!("{:?}", parse(&mut lex(source).unwrap())));
        for ((name, _), tree) in ENTRANTS.iter().zip(&trees) {
            assert!(*tree == trees[1], "{name} and parse differ on {}", path.display());
        }
    }

    // Each file's best round counts, which keeps the machine's noise out.
    let mut best = vec![[Duration::MAX; ENTRANTS.len()]; sources.len()];
    for _ in 0..ROUNDS {
        for (index, (_, parse)) in ENTRANTS.iter().enumerate() {
            for ((_, source), best) in sources.iter().zip(&mut best) {
                let mut tokens = lex(source).unwrap();
                let start = Instant::now();
                let tree = black_box(parse(&mut tokens));
                best[index] = best[index].min(start.elapsed());
                drop(tree);
            }
        }
    }

    let times: [f64; ENTRANTS.len()] = std::array::from_fn(|index| {
        let total: Duration = best.iter().map(|best| best[index]).sum();
        total.as_nanos() as f64 / count as f64
    });
    println!(
        "\nLua to a typed tree: {} files, {count} tokens; {left_out} more files do not parse",
        sources.len()
    );
    println!("{:<24}{:>14}{:>11}{:>9}", "", "ns per token", "x descent", "x parse");
    for ((name, _), time) in ENTRANTS.iter().zip(times) {
        println!("{name:<24}{time:>14.2}{:>11.2}{:>9.2}", time / times[0], time / times[1]);
    }
}

fn lex(source: &[u8]) -> Option<Tokens<'_>> {
    Token::lexer(source).spanned().map(|(token, span)| Some((token.ok()?, span))).collect()
}

type Source = (PathBuf, Vec<u8>);

/// The files in `LR_LUA` that parse, and how many do not.
fn sources() -> Result<(Vec<Source>, usize), String> {
    let folder = env::var_os("LR_LUA").filter(|folder| !folder.is_empty());
    let folder = PathBuf::from(folder.ok_or("LR_LUA is not set")?);
    let (name, mut sources) = (folder.display(), Vec::new());
    collect(&folder, &mut sources)
        .map_err(|error| format!("cannot read all of {name}: {error}"))?;
    // A folder's order depends on the file system.
    sources.sort();
    let found = sources.len();
    sources.retain(|(_, source)| lex(source).is_some_and(|tokens| Lua::parse(tokens).is_ok()));
    if sources.is_empty() {
        return Err(format!("{name} has no `*.lua` file that parses"));
    }
    let left_out = found - sources.len();
    Ok((sources, left_out))
}

/// Symbolic links are not followed, since Debian links each file once for every version of Lua.
fn collect(folder: &Path, sources: &mut Vec<Source>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let (path, kind) = (entry.path(), entry.file_type()?);
        if kind.is_dir() {
            collect(&path, sources)?;
        } else if kind.is_file() && path.extension().is_some_and(|extension| extension == "lua") {
            let source = fs::read(&path)?;
            sources.push((path, source));
        }
    }
    Ok(())
}
