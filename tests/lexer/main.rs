//! Grammars that read text.

mod basics;
mod causes;
mod conditions;
mod contextual;
mod indentation;
mod line_ends;
mod needs;
mod oracle;
