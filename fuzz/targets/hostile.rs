//! Wild spans, and guards whose answers change, give errors and never a panic or an abort.

#![no_main]

#[path = "../../tests/recovery/hostile.rs"]
mod hostile;

libfuzzer_sys::fuzz_target!(|input: (&[u8], &str)| {
    hostile::check(input.1, input.0);
});
