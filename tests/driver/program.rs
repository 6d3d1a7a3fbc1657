//! Builds and runs a program that depends on `lr-runtime`.

use lr_tests::Scratch;

/// Gives what the program prints. The program alone is optimised, at `opt_level`.
pub fn output(name: &str, source: &str, opt_level: u8) -> String {
    let profile = &format!(
        "[profile.dev.package]\n{name}.opt-level = {opt_level}\n\
         {name}.debug-assertions = {checks}\nlr-runtime.debug-assertions = {checks}",
        checks = opt_level == 0
    );
    let program =
        Scratch { file: "main.rs", profile, ..Scratch::library(env!("CARGO_TARGET_TMPDIR"), name) };
    let output = program.cargo(&["run"], source);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}
