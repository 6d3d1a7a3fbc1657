//! Divides the units (characters, or bytes) into classes that no pattern tells apart. The automaton
//! has a column for each class.
//!
//! The ends of all ranges in the patterns cut the units into runs. All runs start in one class, and
//! each set of units then splits every class that it partly covers. For `"if"` and `[a-z]+`:
//!
//! ```text
//! run            below a   a-e   f   g-h   i   j-z   above z
//! at first          A       A    A    A    A    A       A
//! after {f}         A       A    B    A    A    A       A
//! after {i}         A       A    B    A    C    A       A
//! after {a-z}       A       D    B    D    C    D       A
//! ```
//!
//! That leaves four classes: `f`, `i`, the other letters, and everything else.

use crate::limits::MAX_STEPS;
use crate::nfa::{Nfa, SetId};
use lr_tables::collections::IdVec;
use lr_tables::diagnostic::{Diagnostic, Origin};

pub(crate) struct Alphabet {
    /// See [`crate::Dfa::runs`].
    pub runs: Vec<(u32, u16)>,
    pub classes: usize,
    /// The classes of which each set is made.
    pub of_set: IdVec<SetId, Vec<u16>>,
}

impl Alphabet {
    pub fn new(nfa: &Nfa, lexer: Origin) -> Result<Self, Diagnostic> {
        let too_many = || Diagnostic::error(lexer, "this lexer tells too many characters apart");
        let sets = Vec::from_iter((0..nfa.sets.len()).map(|number| nfa.sets.key(number)));
        // A run always starts at 128, because a running lexer looks up ASCII and other characters in
        // different tables.
        let mut starts = vec![0, 128];
        for range in sets.iter().flat_map(|set| set.chunks(2)) {
            starts.extend([range[0], range[1] + 1]);
        }
        starts.retain(|&unit| unit <= if nfa.is_bytes { 255 } else { char::MAX.into() });
        starts.sort_unstable();
        starts.dedup();

        let (mut class_of, mut count) = (vec![0; starts.len()], 1);
        let (mut runs_of_sets, mut steps) = (Vec::new(), 0);
        for set in sets {
            let position = |unit: u32| starts.partition_point(|&start| start < unit);
            let runs = Vec::from_iter(
                set.chunks(2).flat_map(|range| position(range[0])..position(range[1] + 1)),
            );
            steps += runs.len() + count / 16;
            if steps > MAX_STEPS {
                return Err(too_many());
            }
            // The part of each class that is in the set gets a new number, so 0 means none yet.
            let mut parts = vec![0; count];
            for &run in &runs {
                let part = &mut parts[class_of[run]];
                if *part == 0 {
                    (*part, count) = (count, count + 1);
                }
                class_of[run] = *part;
            }
            runs_of_sets.push(runs);
        }

        let (mut numbers, mut classes, mut runs) = (vec![None; count], 0_u16, Vec::new());
        for (&start, &class) in starts.iter().zip(&class_of) {
            if numbers[class].is_none() {
                numbers[class] = Some(classes);
                classes = classes.checked_add(1).ok_or_else(too_many)?;
            }
            runs.extend(numbers[class].map(|number| (start, number)));
        }
        let mut of_set = IdVec::new();
        for set in runs_of_sets {
            let mut classes = Vec::from_iter(set.into_iter().map(|run| runs[run].1));
            classes.sort_unstable();
            classes.dedup();
            of_set.push(classes);
        }
        runs.dedup_by(|run, before| run.1 == before.1 && run.0 != 128);
        Ok(Self { runs, classes: classes.into(), of_set })
    }
}
