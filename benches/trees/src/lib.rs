//! `#[tree]` on real files: its speed beside tree-sitter's, and its trees of half-typed code.

mod completion;
#[allow(dead_code)]
#[path = "../../../examples/jsonc/format.rs"]
mod jsonc;
#[path = "../../../examples/lua/literals.rs"]
mod literals;
#[allow(dead_code)]
#[path = "../../../examples/lua/syntax.rs"]
mod syntax;
#[path = "../../../examples/lua/tree.rs"]
mod tree;

pub use completion::complete;
use logos::Logos;
use lr_runtime::rowan::{Language, SyntaxNode};
use lr_runtime::{Tree, with_text};
use lr_tests::{Cuts, Rng, best_times, texts_in};
use syntax::{Lua, LuaKind, Token};

fn lua(text: &str) -> Tree<LuaKind, literals::LexError> {
    Lua::tree(with_text(text, Token::lexer(text.as_bytes()).spanned()))
}

fn lua_texts(sources: &[Vec<u8>]) -> Vec<String> {
    let texts = sources.iter().filter_map(|source| String::from_utf8(source.clone()).ok());
    texts.filter(|text| lua(text).errors.is_empty()).collect()
}

fn json_texts() -> Vec<String> {
    let mut texts = texts_in("LR_JSON", "json");
    texts.retain(|text| jsonc::Json::tree(text).errors.is_empty());
    texts
}

pub fn beside_tree_sitter(lua_sources: &[Vec<u8>]) {
    race("Lua", &lua_texts(lua_sources), tree_sitter_lua::LANGUAGE.into(), lua);
    race("JSON", &json_texts(), tree_sitter_json::LANGUAGE.into(), |text| jsonc::Json::tree(text));
}

/// Dropping the trees is timed too.
fn race<T>(
    name: &str,
    texts: &[String],
    language: tree_sitter::Language,
    ours: impl Fn(&str) -> T,
) {
    let mut parser = tree_sitter::Parser::new();
    parser.set_language(&language).unwrap();
    let [own, peer] = best_times(
        texts,
        [&mut |text| drop(ours(text)), &mut |text| drop(parser.parse(text, None))],
    );
    let bytes: usize = texts.iter().map(String::len).sum();
    let lines: usize = texts.iter().map(|text| text.lines().count()).sum();
    println!("\n{name} to a lossless tree: {} files, {bytes} bytes", texts.len());
    for (entrant, time) in [("ours", own), ("tree-sitter", peer)] {
        let (per_byte, per_lines) = (time * 1e9 / bytes as f64, time * 1e7 / lines as f64);
        println!(
            "{entrant:<14}{per_byte:>8.1} ns per byte{per_lines:>8.1} ms per 10,000 lines{:>7.2}",
            time / own
        );
    }
}

pub fn cuts(lua_sources: &[Vec<u8>]) {
    cut_items("Lua functions", &lua_texts(lua_sources), LuaKind::Definition, &|text| {
        lua(text).root()
    });
    cut_items("JSON members", &json_texts(), jsonc::JsonKind::Member, &|text| {
        jsonc::Json::tree(text).root()
    });
}

pub fn completion(lua_sources: &[Vec<u8>]) {
    complete("Lua", &lua_texts(lua_sources), &lua, &|prefix| {
        Some(Lua::parse(Token::lexer(prefix.as_bytes()).spanned()).err()?.expected().to_vec())
    });
}

/// Cuts one item of each file at each of its bytes. It has lines of its own, and items before and after.
/// With `LR_SHOW` set, it prints the last line of each bad cut.
pub fn cut_items<K: Language<Kind = K>>(
    name: &str,
    texts: &[String],
    kind: K,
    parse: &dyn Fn(&str) -> SyntaxNode<K>,
) {
    let (mut cuts, rng, mut items, mut in_keywords) = (Cuts::default(), &mut Rng(1), 0, 0);
    for text in texts.iter().filter(|text| text.len() < 12_000).take(150) {
        let is_fit = |node: &SyntaxNode<K>| {
            let (start, end) =
                (usize::from(node.text_range().start()), usize::from(node.text_range().end()));
            let after = text
                .get(end.saturating_sub(1)..)
                .unwrap_or_default()
                .lines()
                .next()
                .unwrap_or_default();
            node.kind() == kind
                && (end - start < 1_500 && text[start..end].trim_end().contains('\n'))
                && (text[..start].trim_end_matches([' ', '\t']).ends_with('\n') && after.len() < 3)
                && (node.prev_sibling().is_some() && node.next_sibling().is_some())
        };
        let candidates = Vec::from_iter(parse(text).descendants().filter(is_fit));
        if !candidates.is_empty() {
            let bad = cuts.of_item((text, &candidates[rng.below(candidates.len())]), parse);
            items += 1;
            in_keywords += bad
                .iter()
                .filter(|typed| typed.chars().all(|c| c.is_alphabetic() || c == ' '))
                .count();
            for typed in bad.iter().filter(|_| std::env::var_os("LR_SHOW").is_some()) {
                println!("{:?}", typed.lines().last().unwrap_or_default());
            }
        }
    }
    let share = |count: usize| 100.0 * count as f64 / cuts.all as f64;
    println!("\n{name}: {items} items, {} cuts", cuts.all);
    println!(
        "the neighbours are kept: {:.1}%; and the item is of its kind: {:.1}%",
        share(cuts.kept_neighbours),
        share(cuts.good)
    );
    println!("bad cuts that leave only words, such as `local func`: {:.1}%", share(in_keywords));
}
