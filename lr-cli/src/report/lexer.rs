//! The tables of a `lexer` as JSON. `page/lexer.js` declares their types.

use crate::text::TextLexer;
use serde_json::{Value, json};

pub fn json(TextLexer { tables, automaton }: &TextLexer) -> Value {
    let rows = tables.rows.as_chunks().0.iter().map(|&cell| u16::from_le_bytes(cell));
    let arms = tables.arms.iter().map(|arm| json!([arm.terminal, arm.is_extended]));
    let contextual =
        tables.contextual.iter().map(|arm| json!([arm.terminal, arm.start, arm.rivals, arm.names]));
    let conditions = tables.conditions.as_chunks().0.iter().map(|&bytes| u32::from_le_bytes(bytes));
    let line_ends =
        tables.line_ends.iter().map(|own| json!([own.terminal, own.when as u8, own.roles]));
    json!({
        "isBytes": tables.is_bytes,
        "runs": automaton.dfa.runs,
        "rows": Value::from_iter(rows),
        "width": tables.width,
        "start": tables.start,
        "arms": Value::from_iter(arms),
        "contextual": Vec::from_iter(contextual),
        "conditions": Value::from_iter(conditions),
        "lineEnds": Value::from_iter(line_ends),
        "layout": tables.indent.as_ref().map(|own| json!({
            "newline": own.newline,
            "indent": own.indent,
            "dedent": own.dedent,
            "brackets": own.brackets,
            "hasLinesInBrackets": own.has_lines_in_brackets,
        })),
    })
}
