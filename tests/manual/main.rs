//! The manual says what the code does.

mod limits;
mod pages;
mod quotes;
