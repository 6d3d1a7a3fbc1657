//! Writes what stands above the macro: the module's attributes and its `use` lines.

use super::Page;
use crate::lalrpop::Translation;
use crate::lalrpop::code::Code;
use std::collections::HashSet;

/// `grammar` is the text of the macro call.
pub fn write(page: &mut Page, Translation { file, remarks, .. }: &Translation, grammar: &str) {
    let grammar = Code::new(grammar);
    let free = (0..grammar.count()).filter(|&at| grammar.before(at) != "::");
    let needed: HashSet<_> = free.map(|at| grammar.at(at)).collect();
    let mut is_first = true;
    for line in &file.prelude {
        page.comments(0, &line.comments.above, is_first.then_some("//!"));
        is_first &= line.text.starts_with('#');
        let mut text = line.text.clone();
        let names = line
            .text
            .strip_prefix("use lalrpop_util::")
            .map(|rest| rest.trim_matches(['{', '}', ';']));
        if let Some(names) = names.filter(|names| !names.contains([':', '*', '{'])) {
            let is_kept = |name: &&str| {
                name.split_whitespace()
                    .last()
                    .is_some_and(|last| last == "self" || needed.contains(last))
            };
            text = match Vec::from_iter(names.split(',').map(str::trim).filter(is_kept))[..] {
                [] => {
                    page.comments(0, line.comments.beside.as_slice(), None);
                    continue;
                }
                [name] if name != "self" => format!("use lalrpop_util::{name};"),
                ref names => format!("use lalrpop_util::{{{}}};", names.join(", ")),
            };
        }
        page.remarks(0, remarks, &line.place);
        page.put(&text);
        page.end_line(&line.comments);
    }
    // LALRPOP puts the token of its own lexer in scope.
    let has_token = (0..grammar.count())
        .any(|at| grammar.has(at, &["Token", "<", "'input"]) && grammar.before(at) != "::");
    if has_token
        && file.tokens.external.is_none()
        && !file.prelude.iter().any(|line| Code::new(&line.text).mentions("Token"))
    {
        page.line(0, "use lalrpop_util::lexer::Token;");
    }
}
