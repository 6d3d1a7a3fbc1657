//! The manual says what the code does.

mod imports;
mod limits;
mod pages;
mod quotes;
