//! The tables of a `lexer` as JSON. `page/lexer.js` declares their types.

use crate::text::TextLexer;
use serde_json::{Value, json};

pub fn json(TextLexer { tables, automaton }: &TextLexer) -> Value {
    let rows = tables.rows.as_chunks().0.iter().map(|&cell| u16::from_le_bytes(cell));
    let arms = tables.arms.iter().map(|arm| json!([arm.terminal, arm.is_extended]));
    let contextual = tables.contextual.iter().map(|arm| [arm.terminal, arm.start, arm.rivals]);
    json!({
        "isBytes": tables.is_bytes,
        "runs": automaton.dfa.runs,
        "rows": Value::from_iter(rows),
        "width": tables.width,
        "start": tables.start,
        "arms": Value::from_iter(arms),
        "contextual": Vec::from_iter(contextual),
        "layout": tables.indent.as_ref().map(|own| json!({
            "newline": own.newline,
            "indent": own.indent,
            "dedent": own.dedent,
            "brackets": own.brackets,
        })),
    })
}
