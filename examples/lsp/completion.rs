//! Completion of keywords, tables and columns.

use gen_lsp_types::{CompletionItem, CompletionItemKind, Position, TextEdit};
use lr_runtime::rowan::ast::AstNode;

use crate::document::Document;
use crate::syntax::{SqlKind, ast::AnyStatement};

pub fn complete(document: &Document, position: Position) -> Vec<CompletionItem> {
    let expected = document.tree.expected_at(document.offset(position));
    let range = document.range(expected.span());
    let mut items: Vec<CompletionItem> = Vec::new();
    let mut offer = |label: &str, kind| {
        // This leaves out punctuation, and the empty names that a repair inserted.
        let is_word = label.starts_with(|c: char| c.is_alphabetic() || c == '_');
        if is_word && items.iter().all(|item| item.label != label) {
            items.push(CompletionItem {
                label: label.to_owned(),
                kind: Some(kind),
                text_edit: Some(TextEdit::new(range, label.to_owned()).into()),
                ..Default::default()
            });
        }
    };
    for literal in expected.terminals().iter().filter_map(|terminal| terminal.literal()) {
        offer(literal, CompletionItemKind::Keyword);
    }
    let queried = queried_table(document, expected.span().start);
    for statement in document.statements() {
        let AnyStatement::Declaration(table) = statement else { continue };
        let Some(name) = table.name() else { continue };
        if expected.nodes().contains(&SqlKind::Table) {
            offer(name.text(), CompletionItemKind::Struct);
        }
        let is_in_scope = queried.as_ref().is_none_or(|queried| queried == name.text());
        if expected.nodes().contains(&SqlKind::Column) && is_in_scope {
            for column in table.columns() {
                offer(column.text(), CompletionItemKind::Field);
            }
        }
    }
    items
}

/// The table of the query that is being typed, if it names one yet.
fn queried_table(document: &Document, offset: usize) -> Option<String> {
    // An unfinished query ends at its last token, so it need not contain the cursor.
    let begun = document
        .statements()
        .take_while(|s| s.syntax().text_range().start() < (offset as u32).into());
    let AnyStatement::Query(query) = begun.last()? else { return None };
    Some(query.table()?.name()?.text().to_owned()).filter(|name| !name.is_empty())
}
