//! Runs LALRPOP on the samples.

fn main() {
    for name in ["script", "tokens"] {
        let path = format!("../../lr-cli/tests/cli/samples/{name}.lalrpop");
        println!("cargo::rerun-if-changed={path}");
        let out = std::env::var("OUT_DIR").unwrap();
        let copy = format!("{out}/{name}.lalrpop");
        std::fs::copy(path, &copy).unwrap();
        lalrpop::Configuration::new()
            .set_out_dir(out)
            .force_build(true)
            .process_file(copy)
            .unwrap();
    }
}
