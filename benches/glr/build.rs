//! Links Bison's parser, compiled at `-O2`.

use std::{env, path::Path, process::Command};

fn main() {
    println!("cargo::rerun-if-changed=arrows.y");
    let c_file = Path::new(&env::var("OUT_DIR").unwrap()).join("arrows.c");
    let status = Command::new("bison").arg("arrows.y").arg("-o").arg(&c_file).status();
    assert!(status.expect("cannot run bison (apt install bison)").success());
    cc::Build::new().file(c_file).opt_level(2).warnings(false).compile("arrows");
}
