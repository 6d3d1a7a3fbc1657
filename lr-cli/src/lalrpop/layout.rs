//! Moves code of several lines to another depth, and leaves the lines of its strings as they are.

use super::code::{Code, Kind};

/// The lines after the first move together, until a closing bracket that starts the last line is
/// `depth` spaces deep. Without one, they hang four spaces deeper.
pub fn indented(text: &str, depth: usize) -> String {
    let code = Code::new(text);
    let is_in_string = |offset: usize| {
        let piece = code.pieces.get(code.pieces.partition_point(|piece| piece.place.end <= offset));
        piece.is_some_and(|piece| {
            piece.place.start < offset && matches!(piece.kind, Kind::String | Kind::RawString)
        })
    };
    let (mut lines, mut is_closed) = (Vec::new(), false);
    for (offset, _) in text.match_indices('\n').filter(|found| !is_in_string(found.0)) {
        let rest = text[offset + 1..].trim_start_matches([' ', '\t']);
        let margin = offset + 1..text.len() - rest.len();
        let width = margin.len() + 3 * text[margin.clone()].matches('\t').count();
        lines.push((margin, (!rest.starts_with('\n')).then_some(width)));
        is_closed = rest.starts_with([')', ']', '}']);
    }
    let least = lines.iter().filter_map(|line| line.1).min().unwrap_or(0);
    let hangs = !is_closed
        || lines.iter().find_map(|line| line.1) == Some(least)
            && lines.len() > 1
            && !code.is_block();
    let depth = if hangs { depth + 4 } else { depth };
    let margin = |width: Option<usize>| " ".repeat(width.map_or(0, |width| width - least + depth));
    code.edited(lines.into_iter().map(|(place, width)| (place, margin(width))).collect())
}

/// A block with `statements` and then the action. A block of several lines takes them in.
pub fn after_statements(statements: &[String], action: &str) -> String {
    if statements.is_empty() {
        return action.to_owned();
    }
    let head = format!("{{\n    {}", statements.join("\n    "));
    if !Code::new(action).is_block() {
        return format!("{head}\n    {}\n}}", indented(action, 4));
    }
    let block = indented(action, 0);
    let inside = block[1..block.len() - 1].trim_matches(' ');
    let start = if inside.starts_with('\n') { "" } else { "\n    " };
    format!("{head}{start}{inside}{}}}", if inside.ends_with('\n') { "" } else { "\n" })
}
