//! An open text with its tree, and the way between byte offsets and the protocol's positions.

use std::ops;

use gen_lsp_types::{Position, Range};
use lr_runtime::rowan::ast::AstNode;
use lr_runtime::{LexError, Tree};

use crate::syntax::{Sql, SqlKind, ast};

pub struct Document {
    pub text: String,
    pub tree: Tree<SqlKind, LexError>,
    line_starts: Vec<usize>,
}

impl Document {
    pub fn new(text: String) -> Self {
        let breaks = text.match_indices(['\r', '\n']).map(|(at, _)| at);
        let starts = breaks.filter(|&at| !text[at..].starts_with("\r\n")).map(|at| at + 1);
        let line_starts = [0].into_iter().chain(starts).collect();
        Self { tree: Sql::tree(&text), text, line_starts }
    }

    pub fn statements(&self) -> impl Iterator<Item = ast::AnyStatement> {
        ast::File::cast(self.tree.root()).into_iter().flat_map(|file| file.statements())
    }

    /// A position past the end of its line, or of the text, counts as that end.
    pub fn offset(&self, position: Position) -> usize {
        let Some(&start) = self.line_starts.get(position.line as usize) else {
            return self.text.len();
        };
        let mut column = 0;
        let length = self.text[start..].find(|c: char| {
            column += c.len_utf16();
            column > position.character as usize || c == '\r' || c == '\n'
        });
        length.map_or(self.text.len(), |length| start + length)
    }

    pub fn range(&self, bytes: impl Into<ops::Range<usize>>) -> Range {
        let bytes = bytes.into();
        Range::new(self.position(bytes.start), self.position(bytes.end))
    }

    fn position(&self, offset: usize) -> Position {
        let line = self.line_starts.partition_point(|&start| start <= offset) - 1;
        let column = self.text[self.line_starts[line]..offset].encode_utf16().count();
        Position::new(line as u32, column as u32)
    }
}
