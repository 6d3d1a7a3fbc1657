//! Reports as text, in both forms, and the places that they give.

mod drawn;
mod features;
mod places;
mod random;

use lr_runtime::{Report, grammar};
use std::ops::Range;

grammar! {
    parser Failing(message: &str);
    type Error = String;
    match char { 'x' => "x" }
    pub fail { "x" => if message.is_empty() { } else { return Err(message.into()) } }
}

grammar! {
    parser Nest;
    match u8 { b'x' => ITEM, b'(' => "(", b')' => ")" }
    pub nest { ITEM, "(" nest ")" }
}

/// A report of one label, at any span.
fn at<'t>(text: &'t [u8], span: Range<usize>, headline: &str) -> Report<'t> {
    Failing::parse([('x', span)], headline).unwrap_err().report(text)
}

/// The reports on the brackets and the `x` of `text`. All other bytes are skipped.
fn nested(text: &[u8]) -> Vec<Report<'_>> {
    let tokens = text.iter().enumerate().filter(|(_, byte)| b"x()".contains(byte));
    let tokens = tokens.map(|(at, &byte)| (byte, at..at + 1));
    let errors = Nest::recover(lr_runtime::with_text(text, tokens)).errors;
    errors.iter().map(|error| error.report(text)).collect()
}
