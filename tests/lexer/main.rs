//! Grammars that read text.

mod basics;
mod contextual;
mod indentation;
mod oracle;
