//! The kinds of a tree's nodes and tokens.

use crate::collections::id;
use crate::diagnostic::Origin;

id! {
    /// A kind of node or token.
    KindId
}

pub struct Kind {
    pub name: String,
    pub doc: String,
    pub is_node: bool,
    pub origin: Origin,
}

/// The kinds that every grammar has, in the order in which the runtime knows them.
pub(super) const BUILT_IN: [(&str, &str); 4] = [
    ("Error", "A node of what a repair left out, or of what `error` stands for."),
    ("Whitespace", "Skipped text that is blank."),
    ("Comment", "Any other skipped text."),
    ("Unknown", "Text that is no terminal."),
];
pub(super) const ERROR: KindId = KindId(0);
pub(super) const COMMENT: KindId = KindId(2);
