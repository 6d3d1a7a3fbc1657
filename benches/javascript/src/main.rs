//! The section `javascript` alone. From the project's root:
//!
//! `LR_JAVASCRIPT=FOLDER cargo run --release -p javascript --manifest-path benches/Cargo.toml`

fn main() {
    javascript::beside_oxc();
}
