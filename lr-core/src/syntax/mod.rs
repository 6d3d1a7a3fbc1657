//! Takes the tokens of a `grammar!`; gives its surface tree.
