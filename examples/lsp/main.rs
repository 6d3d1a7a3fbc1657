//! A language server for a small query language, on standard input and output.
//!
//! ```text
//! table people (id, name);
//! select name from people where id > 1;
//! ```

mod completion;
mod diagnostics;
mod document;
mod highlight;
mod outline;
mod syntax;

use std::collections::HashMap;
use std::error::Error;

use gen_lsp_types::{self as lsp, TextDocumentContentChangeEvent as Change, Uri};
use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use serde_json::{Value, from_value, json};

use document::Document;

type Documents = HashMap<Uri, Document>;
type Fallible<T> = Result<T, Box<dyn Error>>;

fn main() -> Fallible<()> {
    let (connection, threads) = Connection::stdio();
    connection.initialize(json!({
        "textDocumentSync": { "openClose": true, "change": lsp::TextDocumentSyncKind::Full },
        "codeActionProvider": true,
        "completionProvider": {},
        "documentSymbolProvider": true,
        "semanticTokensProvider": {
            "legend": { "tokenTypes": highlight::LEGEND, "tokenModifiers": [] },
            "full": true,
        },
    }))?;
    let mut documents = Documents::new();
    for message in &connection.receiver {
        match message {
            Message::Request(request) if connection.handle_shutdown(&request)? => break,
            Message::Request(request) => {
                connection.sender.send(respond(&documents, request).into())?
            }
            Message::Notification(notification) => match update(&mut documents, notification) {
                Ok(Some(diagnostics)) => connection.sender.send(diagnostics.into())?,
                Ok(None) => {}
                Err(error) => eprintln!("ignored a notification: {error}"),
            },
            Message::Response(_) => {}
        }
    }
    drop(connection);
    Ok(threads.join()?)
}

fn respond(documents: &Documents, Request { id, method, params }: Request) -> Response {
    match answer(documents, &method, params) {
        Ok(Some(result)) => Response::new_ok(id, result),
        Ok(None) => Response::new_err(
            id,
            ErrorCode::MethodNotFound as i32,
            format!("unknown method {method}"),
        ),
        Err(error) => Response::new_err(id, ErrorCode::InvalidParams as i32, error.to_string()),
    }
}

/// Gives `None` for a method that the server does not have.
fn answer(documents: &Documents, method: &str, params: Value) -> Fallible<Option<Value>> {
    let open = |uri: &Uri| documents.get(uri).ok_or_else(|| format!("{uri} is not open"));
    Ok(Some(match method {
        "textDocument/codeAction" => {
            let lsp::CodeActionParams { text_document: file, range, .. } = from_value(params)?;
            json!(diagnostics::quick_fixes(open(&file.uri)?, &file.uri, range))
        }
        "textDocument/completion" => {
            let at: lsp::TextDocumentPositionParams = from_value(params)?;
            json!(completion::complete(open(&at.text_document.uri)?, at.position))
        }
        "textDocument/documentSymbol" => {
            let params: lsp::DocumentSymbolParams = from_value(params)?;
            json!(outline::outline(open(&params.text_document.uri)?))
        }
        "textDocument/semanticTokens/full" => {
            let params: lsp::SemanticTokensParams = from_value(params)?;
            json!(highlight::highlight(open(&params.text_document.uri)?))
        }
        _ => return Ok(None),
    }))
}

/// Follows the editor's text, and gives the diagnostics to publish.
fn update(documents: &mut Documents, message: Notification) -> Fallible<Option<Notification>> {
    let (uri, text) = match message.method.as_str() {
        "textDocument/didOpen" => {
            let params: lsp::DidOpenTextDocumentParams = from_value(message.params)?;
            (params.text_document.uri, Some(params.text_document.text))
        }
        "textDocument/didChange" => {
            let mut params: lsp::DidChangeTextDocumentParams = from_value(message.params)?;
            let Some(Change::TextDocumentContentChangeWholeDocument(whole)) =
                params.content_changes.pop()
            else {
                return Err("a change must have the whole text".into());
            };
            (params.text_document.text_document_identifier.uri, Some(whole.text))
        }
        "textDocument/didClose" => {
            let params: lsp::DidCloseTextDocumentParams = from_value(message.params)?;
            (params.text_document.uri, None)
        }
        _ => return Ok(None),
    };
    match text {
        Some(text) => documents.insert(uri.clone(), Document::new(text)),
        None => documents.remove(&uri),
    };
    let diagnostics =
        documents.get(&uri).map_or(Vec::new(), |open| diagnostics::diagnostics(open, &uri));
    let params = lsp::PublishDiagnosticsParams { uri, version: None, diagnostics };
    Ok(Some(Notification::new("textDocument/publishDiagnostics".to_owned(), params)))
}
