//! Times entrants in interleaved rounds, so that a noisy machine slows them alike.

use std::fmt::Debug;
use std::hint::black_box;
use std::time::Instant;

const ROUNDS: usize = 61;

pub type Entrant<'a, V> = (&'a str, Box<dyn Fn() -> V + 'a>);

/// Checks that all give the same result, and prints each one's time for one of `units`, and that
/// time over the first's: of the least times, and the median of the rounds' own ratios. Dropping the result is not timed.
pub fn compare<V: PartialEq + Debug>(title: &str, units: usize, entrants: &[Entrant<'_, V>]) {
    let wanted = entrants[0].1();
    let mut samples = vec![Vec::new(); entrants.len()];
    for round in 0..ROUNDS {
        // Each round starts with a different entrant.
        for index in (0..entrants.len()).map(|index| (index + round) % entrants.len()) {
            let start = Instant::now();
            let result = black_box(&entrants[index].1)();
            samples[index].push(start.elapsed().as_nanos() as f64 / units as f64);
            assert!(result == wanted, "{} gives another result", entrants[index].0);
        }
    }
    let least = |times: &[f64]| times.iter().copied().fold(f64::INFINITY, f64::min);
    println!("\n{title}\n{:<24}{:>9}{:>9}{:>9}{:>10}", "", "min", "median", "x min", "x median");
    for ((name, _), times) in entrants.iter().zip(&samples) {
        let ratios = times.iter().zip(&samples[0]).map(|(own, first)| own / first).collect();
        let (min, x_median) = (least(times), median(ratios));
        let (median, x_min) = (median(times.clone()), min / least(&samples[0]));
        println!("{name:<24}{min:>9.2}{median:>9.2}{x_min:>9.2}{x_median:>10.2}");
    }
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// The least of `rounds` times, in seconds.
pub fn best_of(rounds: usize, mut work: impl FnMut()) -> f64 {
    let times = (0..rounds).map(|_| {
        let start = Instant::now();
        work();
        start.elapsed().as_secs_f64()
    });
    times.fold(f64::INFINITY, f64::min)
}
