//! Finds where a run of bytes ends: a name, blanks, or the inside of a string.

/// Where the run that starts at `at` ends.
#[inline(always)]
pub(super) fn run(text: &[u8], mut at: usize, has: impl Fn(u8) -> bool) -> usize {
    while at < text.len() && has(text[at]) {
        at += 1;
    }
    at
}

/// A set of bytes, given as a few ranges.
#[derive(Clone, Copy)]
pub struct Ranges<const N: usize> {
    /// The first and the last byte of each range, and the bits that are set in a byte before it is
    /// compared with them. With those, `(b'a', b'z', 0x20)` holds the letters of both cases.
    pub ranges: [(u8, u8, u8); N],
    /// Whether the set is the bytes outside the ranges.
    pub is_negated: bool,
}

impl<const N: usize> Ranges<N> {
    #[inline(always)]
    fn has(self, byte: u8) -> bool {
        let (mut has, mut index) = (false, 0);
        while index < N {
            let (first, last, bits) = self.ranges[index];
            has |= first <= byte | bits && byte | bits <= last;
            index += 1;
        }
        has != self.is_negated
    }

    /// As [`run`]. On x86-64 it takes sixteen bytes at a time, so the length of a name is found without
    /// a branch that the processor would guess wrong.
    #[inline(always)]
    pub fn run(self, text: &[u8], #[allow(unused_mut)] mut at: usize) -> usize {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        {
            use crate::hints::cold;
            while let Some(chunk) = text.get(at..at + 16).and_then(<[u8]>::first_chunk) {
                let ends = self.ends_in(chunk);
                if ends != 0 {
                    return at + ends.trailing_zeros() as usize;
                }
                cold();
                at += 16;
            }
            cold();
        }
        run(text, at, |byte| self.has(byte))
    }

    /// Where the run after the chunk's first byte ends, or 16 if it fills the chunk.
    #[inline(always)]
    pub(super) fn word_length(self, chunk: &[u8; 16]) -> usize {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        return (self.ends_in(chunk) & !1).trailing_zeros() as usize;
        #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
        run(chunk, 1, |byte| self.has(byte))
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
            // In a large function, the optimiser would not unroll a loop over the array's own iterator.
            let mut index = 0;
            while index < N {
                let (first, last, bits) = self.ranges[index];
                index += 1;
                // SSE2 compares only signed bytes, so the range is moved to end at the greatest of them.
                let shift = _mm_set1_epi8(0x7f_u8.wrapping_sub(last) as i8);
                let moved = _mm_add_epi8(_mm_or_si128(bytes, _mm_set1_epi8(bits as i8)), shift);
                let below = _mm_set1_epi8(0x7e_u8.wrapping_sub(last - first) as i8);
                found = _mm_or_si128(found, _mm_cmpgt_epi8(moved, below));
            }
            let found = _mm_movemask_epi8(found) as u16;
            if self.is_negated { found } else { !found }
        }
    }
}

#[test]
fn a_run_ends_at_the_first_byte_outside_its_ranges() {
    for is_negated in [false, true] {
        let ranges = [(0, 3, 0), (b'_', b'_', 0), (b'a', b'z', 0x20), (0x7f, 0xf0, 0)];
        let ranges = Ranges { ranges, is_negated };
        for (length, byte) in (0..40).flat_map(|length| (0..=255).map(move |byte| (length, byte))) {
            let mut text = [if is_negated { b' ' } else { b'a' }; 40];
            text[length] = byte;
            let is_listed = matches!(byte, 0..=3 | b'_' | b'a'..=b'z' | b'A'..=b'Z' | 0x7f..=0xf0);
            assert_eq!(ranges.run(&text, 0), if is_listed != is_negated { 40 } else { length });
        }
    }
}
