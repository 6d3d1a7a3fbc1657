//! A report as text.

use super::Report;
use core::fmt;

impl fmt::Display for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let before = &self.text[..self.labels[0].span.start];
        let line = 1 + before.iter().filter(|&&byte| byte == b'\n').count();
        write!(f, "{}:{line}: {}", self.path.as_deref().unwrap_or("input"), self.headline)
    }
}
