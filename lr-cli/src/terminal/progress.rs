//! A line on standard error that shows long work going on.

use std::io::{IsTerminal, Write, stderr};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

/// How long work must take before the progress line appears.
const PATIENCE: Duration = Duration::from_millis(300);
const FRAME: Duration = Duration::from_millis(100);

/// Runs `work`, which must print nothing. On a terminal, `task` is shown until it ends.
pub fn showing<T>(task: &str, work: impl FnOnce() -> T) -> T {
    if super::is_quiet()
        || !stderr().is_terminal()
        || std::env::var_os("TERM").is_some_and(|term| term == "dumb")
    {
        return work();
    }
    // A line that wrapped could not be overwritten.
    let task: String = task.chars().take(60).collect();
    let (working, ended) = mpsc::channel::<()>();
    thread::scope(|scope| {
        scope.spawn(move || {
            let (start, mut frames) = (Instant::now(), 0);
            let wait = |frames| if frames == 0 { PATIENCE } else { FRAME };
            while ended.recv_timeout(wait(frames)) == Err(RecvTimeoutError::Timeout) {
                let spinner = ['|', '/', '-', '\\'][frames % 4];
                let seconds = start.elapsed().as_secs_f32();
                let _ = write!(stderr(), "\r{spinner} {task} ({seconds:.1} s)");
                frames += 1;
            }
            if frames > 0 {
                let _ = write!(stderr(), "\r{:76}\r", "");
            }
        });
        let _working = working;
        work()
    })
}
