//! The two families of files, which differ in their comments, actions and punctuation.

/// Which generator a file was written for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// yacc and Bison, with actions in C, C++, Java or D.
    Bison,
    /// ocamlyacc and Menhir.
    Ocamlyacc,
}
