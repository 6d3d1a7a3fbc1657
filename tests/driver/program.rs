//! Builds and runs a program that depends on `lr-runtime`.

use std::path::Path;
use std::process::Command;

/// Gives what the program prints. The program alone is optimised, at `opt_level`.
pub fn output(name: &str, source: &str, opt_level: u8) -> String {
    let (root, scratch) =
        (Path::new(env!("CARGO_MANIFEST_DIR")), Path::new(env!("CARGO_TARGET_TMPDIR")));
    let folder = scratch.join(name);
    let manifest = format!(
        "[package]\nname = '{name}'\nedition = '2024'\n[workspace]\n\
         [dependencies]\nlr-runtime.path = {:?}\n\
         [profile.dev]\ndebug = false\n\
         [profile.dev.package]\n{name}.opt-level = {opt_level}\n\
         {name}.debug-assertions = {checks}\nlr-runtime.debug-assertions = {checks}",
        root.join("lr-runtime"),
        checks = opt_level == 0,
    );
    std::fs::create_dir_all(folder.join("src")).unwrap();
    std::fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    std::fs::write(folder.join("src/main.rs"), source).unwrap();
    std::fs::copy(root.join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["run", "--quiet"]).env("CARGO_TARGET_DIR", scratch.join("programs"));
    let output = cargo.current_dir(folder).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}
