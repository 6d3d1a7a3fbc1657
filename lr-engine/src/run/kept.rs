//! The tokens that the first pass of `recover` keeps for the second, in eight bytes each. With whole
//! spans they would take three times that, and the second pass would wait for memory.

use crate::api::Span;
use alloc::vec::Vec;

/// In place of a length: the span is the next of [`Kept::whole_spans`].
const WHOLE: u16 = u16::MAX;

pub(super) struct Kept {
    /// For each token: its terminal, its arm, how far it starts after the last one ends, and its length.
    tokens: Vec<[u16; 4]>,
    /// The spans that those numbers cannot hold.
    whole_spans: Vec<Span>,
    end: usize,
}

impl Kept {
    #[inline]
    pub(super) fn for_text(text: &[u8]) -> Self {
        Self { tokens: Vec::with_capacity(text.len() / 4), whole_spans: Vec::new(), end: 0 }
    }

    #[inline(always)]
    pub(super) fn push(&mut self, terminal: u16, arm: u16, span: Span) {
        let (gap, mut length) = (span.start.wrapping_sub(self.end), span.end - span.start);
        if gap | length >= usize::from(WHOLE) {
            self.whole_spans.push(span);
            length = WHOLE.into();
        }
        self.tokens.push([terminal, arm, gap as u16, length as u16]);
        self.end = span.end;
    }

    /// Each token's terminal, arm and span.
    #[inline(always)]
    pub(super) fn tokens(&self) -> impl Iterator<Item = (u16, u16, Span)> {
        let (mut whole_spans, mut end) = (self.whole_spans.iter(), 0);
        self.tokens.iter().map(move |&[terminal, arm, gap, length]| {
            let start = end + usize::from(gap);
            let whole = if length == WHOLE { whole_spans.next().copied() } else { None };
            let span = whole.unwrap_or(Span { start, end: start + usize::from(length) });
            end = span.end;
            (terminal, arm, span)
        })
    }
}

#[test]
fn long_tokens_long_gaps_and_steps_back_keep_their_spans() {
    let spans =
        [0..3, 3..65_537, 65_537..131_072, 200_000..200_001, 150_000..150_000, 200_001..200_002]
            .map(Span::from);
    let mut kept = Kept::for_text(b"");
    spans.iter().for_each(|&span| kept.push(7, 8, span));
    assert!(kept.tokens().eq(spans.map(|span| (7, 8, span))));
}
