//! A merge sort that is faster than the standard one without optimisation. `docs/ARCHITECTURE.md`
//! has the measurement.

/// Sorts numbers, in few passes if they come in few ascending runs.
pub fn sort<T: Copy + Ord>(numbers: &mut Vec<T>) {
    if run_end(numbers, 0) == numbers.len() {
        return;
    }
    let mut merged = numbers.clone();
    loop {
        let (from, into) = (numbers.as_slice(), merged.as_mut_slice());
        let (mut at, mut runs) = (0, 0);
        while at < from.len() {
            let middle = run_end(from, at);
            let (mut left, mut right, end) = (at, middle, run_end(from, middle));
            while at < end {
                if right == end || left < middle && from[left] <= from[right] {
                    into[at] = from[left];
                    left += 1;
                } else {
                    into[at] = from[right];
                    right += 1;
                }
                at += 1;
            }
            runs += 1;
        }
        std::mem::swap(numbers, &mut merged);
        if runs == 1 {
            return;
        }
    }
}

/// Sorts numbers, and keeps one of each.
pub fn sort_distinct(numbers: &mut Vec<u32>) {
    sort(numbers);
    numbers.dedup();
}

fn run_end<T: Copy + Ord>(numbers: &[T], start: usize) -> usize {
    let mut end = start;
    while end < numbers.len() && (end == start || numbers[end - 1] <= numbers[end]) {
        end += 1;
    }
    end
}

#[test]
fn agrees_with_the_standard_sort_on_all_short_lists() {
    for length in 0..=6 {
        for code in 0..5_u32.pow(length) {
            let mut ours = Vec::from_iter((0..length).map(|at| code / 5_u32.pow(at) % 5));
            let mut standard = ours.clone();
            sort(&mut ours);
            standard.sort();
            assert_eq!(ours, standard);
        }
    }
}
