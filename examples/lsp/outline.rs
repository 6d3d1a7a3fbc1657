//! The outline: each table with its columns, and each query.

use gen_lsp_types::{DocumentSymbol, SymbolKind};
use lr_runtime::rowan::{SyntaxToken, TextRange, ast::AstNode};

use crate::document::Document;
use crate::syntax::{SqlKind, ast::AnyStatement};

pub fn outline(document: &Document) -> Vec<DocumentSymbol> {
    let symbols = document.statements().filter_map(|statement| {
        let whole = statement.syntax().text_range();
        match statement {
            AnyStatement::Declaration(table) => {
                let columns = table.columns().filter_map(|column| {
                    symbol(document, SymbolKind::Field, &column, column.text_range())
                });
                Some(DocumentSymbol {
                    detail: table.comments().next().map(|comment| comment.text().to_owned()),
                    children: Some(columns.collect()),
                    ..symbol(document, SymbolKind::Struct, &table.name()?, whole)?
                })
            }
            AnyStatement::Query(query) => {
                let table = symbol(document, SymbolKind::Function, &query.table()?.name()?, whole)?;
                Some(DocumentSymbol { name: format!("select from {}", table.name), ..table })
            }
        }
    });
    symbols.collect()
}

/// A name that a repair inserted has no text, and the protocol forbids such a symbol.
#[expect(deprecated, reason = "the field `deprecated` has to be given")]
fn symbol(
    document: &Document,
    kind: SymbolKind,
    name: &SyntaxToken<SqlKind>,
    whole: TextRange,
) -> Option<DocumentSymbol> {
    (!name.text().is_empty()).then(|| DocumentSymbol {
        name: name.text().to_owned(),
        kind,
        range: document.range(whole),
        selection_range: document.range(name.text_range()),
        detail: None,
        children: None,
        tags: None,
        deprecated: None,
    })
}
