//! Finds where a run of bytes ends: a name, blanks, or the inside of a string.

/// Where the run that starts at `at` ends.
#[inline(always)]
pub fn run(text: &[u8], mut at: usize, has: impl Fn(u8) -> bool) -> usize {
    while at < text.len() && has(text[at]) {
        at += 1;
    }
    at
}

/// A set of bytes, given as a few inclusive ranges.
#[derive(Clone, Copy)]
pub struct Ranges<const N: usize> {
    pub ranges: [(u8, u8); N],
    /// Whether the set is the bytes outside the ranges.
    pub is_negated: bool,
}

impl<const N: usize> Ranges<N> {
    #[inline(always)]
    pub fn has(self, byte: u8) -> bool {
        let (mut has, mut index) = (false, 0);
        while index < N {
            has |= self.ranges[index].0 <= byte && byte <= self.ranges[index].1;
            index += 1;
        }
        has != self.is_negated
    }

    /// As [`run`]. On x86-64 it takes sixteen bytes at a time, so the length of a name is found without
    /// a branch that the processor would guess wrong.
    #[inline(always)]
    pub fn run(self, text: &[u8], #[allow(unused_mut)] mut at: usize) -> usize {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        while let Some(chunk) = text.get(at..at + 16).and_then(<[u8]>::first_chunk) {
            let ends = self.ends_in(chunk);
            if ends != 0 {
                return at + ends.trailing_zeros() as usize;
            }
            at += 16;
        }
        run(text, at, |byte| self.has(byte))
    }

    /// A bit for each byte that is not in the run.
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    #[allow(unsafe_code)]
    #[inline(always)]
    fn ends_in(self, chunk: &[u8; 16]) -> u16 {
        use core::arch::x86_64::*;
        // SAFETY: the target has SSE2, and the load reads just the chunk, which need not be aligned.
        unsafe {
            let (bytes, mut found) = (_mm_loadu_si128(chunk.as_ptr().cast()), _mm_setzero_si128());
            for (first, last) in self.ranges {
                let offset = _mm_sub_epi8(bytes, _mm_set1_epi8(first as i8));
                let clamped = _mm_min_epu8(offset, _mm_set1_epi8((last - first) as i8));
                found = _mm_or_si128(found, _mm_cmpeq_epi8(offset, clamped));
            }
            let found = _mm_movemask_epi8(found) as u16;
            if self.is_negated { found } else { !found }
        }
    }
}

#[test]
fn a_run_ends_at_the_first_byte_outside_its_ranges() {
    for is_negated in [false, true] {
        let ranges = Ranges { ranges: [(b'_', b'_'), (b'a', b'z'), (0x7f, 0xf0)], is_negated };
        for (length, byte) in (0..40).flat_map(|length| (0..=255).map(move |byte| (length, byte))) {
            let mut text = [if is_negated { b' ' } else { b'a' }; 40];
            text[length] = byte;
            let is_inside = matches!(byte, b'_' | b'a'..=b'z' | 0x7f..=0xf0) != is_negated;
            assert_eq!(ranges.run(&text, 0), if is_inside { 40 } else { length });
        }
    }
}
