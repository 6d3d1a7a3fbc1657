//! What the import cannot carry over exactly. Each remark is a warning, and a comment at its place.

use super::tree::Place;
use std::collections::BTreeMap;

pub struct Remark {
    pub place: Place,
    pub message: String,
    pub note: String,
}

/// In the order of the file. The copies of a macro share their remarks.
#[derive(Default)]
pub struct Remarks(BTreeMap<(usize, String), Remark>);

impl Remarks {
    pub fn add(&mut self, place: &Place, message: &str, note: &str) {
        let remark =
            Remark { place: place.clone(), message: message.to_owned(), note: note.to_owned() };
        self.0.insert((place.start, message.to_owned()), remark);
    }

    pub fn all(&self) -> impl Iterator<Item = &Remark> {
        self.0.values()
    }

    /// Those that start in `place`.
    pub fn within(&self, place: &Place) -> impl Iterator<Item = &Remark> {
        let (start, end) =
            ((place.start, String::new()), (place.end.max(place.start), String::new()));
        self.0.range(start..end).map(|entry| entry.1)
    }
}
