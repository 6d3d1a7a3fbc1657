//! How a command fails, which decides the exit status.

use std::io;

/// Why a command did not end well.
#[derive(Debug)]
pub enum Failure {
    /// The grammar is at fault, or it rejects the input. That has been reported.
    Grammar,
    /// The call is wrong.
    Call(String),
    Output(io::Error),
}

impl Failure {
    /// Whether the program that reads the output has closed it, as `head` does. That is not an error.
    pub fn is_closed_pipe(&self) -> bool {
        matches!(self, Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}
