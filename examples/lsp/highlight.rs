//! Semantic tokens. No token of this language spans lines; one that did would have to be split.

use gen_lsp_types::{Position, Range, SemanticToken, SemanticTokens};
use lr_runtime::rowan::{SyntaxToken, ast::AstNode};

use crate::document::Document;
use crate::syntax::SqlKind::{self, *};
use crate::syntax::ast;

pub const LEGEND: [&str; 6] = ["keyword", "struct", "property", "number", "string", "comment"];

pub fn highlight(document: &Document) -> SemanticTokens {
    let (mut data, mut last) = (Vec::new(), Position::new(0, 0));
    for token in document.tree.root().descendants_with_tokens().filter_map(|e| e.into_token()) {
        let Some(token_type) = token_type(&token) else { continue };
        let Range { start, end } = document.range(token.text_range());
        data.push(SemanticToken {
            delta_line: start.line - last.line,
            delta_start: start.character - if start.line == last.line { last.character } else { 0 },
            length: end.character - start.character,
            token_type,
            token_modifiers_bitset: 0,
        });
        last = start;
    }
    SemanticTokens { result_id: None, data }
}

fn token_type(token: &SyntaxToken<SqlKind>) -> Option<u32> {
    let parent = token.parent()?;
    let name = match (token.kind(), parent.kind()) {
        _ if token.text().is_empty() => return None,
        (TABLE_KW | SELECT_KW | FROM_KW | WHERE_KW | AND_KW | OR_KW, _) => "keyword",
        (NAME, Declaration) if ast::Declaration::cast(parent.clone())?.name()? == *token => {
            "struct"
        }
        (NAME, Table) => "struct",
        (NAME, Declaration | Column) => "property",
        (NUMBER, _) => "number",
        (STRING, _) => "string",
        (Comment, _) => "comment",
        _ => return None,
    };
    LEGEND.iter().position(|&entry| entry == name).map(|index| index as u32)
}
