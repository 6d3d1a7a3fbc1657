//! "Did you mean".

/// Finds the candidate most like `name`, if one is close enough to be what was meant. Letter case and
/// the kind of quotes are ignored. A tie goes to the first in alphabetical order.
pub(super) fn nearest<'a>(name: &str, candidates: &[&'a str]) -> Option<&'a str> {
    let fold = |text: &str| {
        let bare = text.trim_start_matches("r#").trim_matches(['"', '\'']);
        Vec::from_iter(bare.to_lowercase().chars())
    };
    let wanted = fold(name);
    // Short names get no tolerance: changing one character of `"+"` or `"<="` gives another operator.
    let tolerance = if wanted.len() > 64 { 0 } else { wanted.len() / 3 };
    let (mut least, mut best) = (tolerance, None);
    for &candidate in candidates {
        let folded = fold(candidate);
        let score = if folded == wanted {
            0
        } else if tolerance == 0 || folded.len().abs_diff(wanted.len()) > tolerance {
            continue;
        } else {
            distance(&wanted, &folded)
        };
        if score < least || score == least && best.is_none_or(|best| candidate < best) {
            (least, best) = (score, Some(candidate));
        }
    }
    best
}

/// How many insertions, deletions, replacements and swaps of neighbours turn `a` into `b`.
fn distance(a: &[char], b: &[char]) -> usize {
    let width = b.len() + 1;
    let mut cost = vec![0; (a.len() + 1) * width];
    for i in 0..=a.len() {
        for j in 0..=b.len() {
            let here = i * width + j;
            if i == 0 || j == 0 {
                cost[here] = i + j;
                continue;
            }
            let replace = cost[here - width - 1] + usize::from(a[i - 1] != b[j - 1]);
            cost[here] = replace.min(cost[here - width] + 1).min(cost[here - 1] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                cost[here] = cost[here].min(cost[here - 2 * width - 2] + 1);
            }
        }
    }
    cost[cost.len() - 1]
}
