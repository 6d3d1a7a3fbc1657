//! Writes out what a terminal would hide, or would take as a command.

use alloc::string::String;

/// The most characters of a message that are shown, as an action may quote a token of any length.
const MAX_MESSAGE: usize = 500;

/// Appends `bytes` as text of one line.
pub(super) fn push_visible(shown: &mut String, bytes: &[u8]) {
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            if is_hidden(character) {
                shown.extend(character.escape_default());
            } else {
                shown.push(character);
            }
        }
        shown.extend(chunk.invalid().escape_ascii().map(char::from));
    }
}

/// A path or a message as text of one line, cut if it is very long.
pub(super) fn visible(message: &str) -> String {
    let end = message.char_indices().nth(MAX_MESSAGE).map_or(message.len(), |(end, _)| end);
    let mut shown = String::new();
    push_visible(&mut shown, &message.as_bytes()[..end]);
    if end < message.len() {
        shown.push('…');
    }
    shown
}

/// Whether this is a control character, or one that has no width, breaks a line, or changes the
/// direction of writing.
fn is_hidden(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{61C}' | '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{FEFF}')
        || matches!(character, '\u{2028}'..='\u{202E}' | '\u{2060}'..='\u{2069}')
}
