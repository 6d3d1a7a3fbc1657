//! The shapes of real grammars, through the packer and through the macro.

use lr_core::pipeline::Built;
use lr_tests::{CORPUS, Rng, Sentences, corpus_file, corpus_grammar, damage, run};
use std::fmt::Write;
use std::path::Path;
use std::process::Command;

#[test]
#[ignore = "needs LR_CORPUS"]
fn packed_tables_of_real_grammars_act_as_plain_ones() {
    for shape in CORPUS {
        let Built { grammar, table, .. } = corpus_grammar(shape.name);
        assert!(crate::packing::compare(&mut Rng(1), &grammar, &table, 60, 60) > 10);
    }
}

/// Builds one program of all seven, and compares the actions that it runs with the plain table's.
#[test]
#[ignore = "needs LR_CORPUS"]
fn real_grammars_build_through_the_macro_and_parse() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("corpus");
    let (mut program, mut calls, mut wanted) = (String::new(), String::new(), String::new());
    for name in CORPUS.map(|shape| shape.name) {
        let path = corpus_file(&format!("{name}.rs"));
        writeln!(program, "#[allow(deprecated)] mod {name} {{ include!({path:?}); }}").unwrap();
        let (Built { grammar, table, .. }, mut rng) = (corpus_grammar(name), Rng(5));
        let sentences = Sentences::new(&grammar);
        for round in 0..20 {
            let mut input = sentences.random(&mut rng, 100);
            input.retain(|terminal| terminal.0 >= 2);
            if round % 2 == 1 {
                input = damage(&mut rng, &grammar, &input);
            }
            let plain = run(&grammar, &table, &input);
            let log: Vec<u32> =
                plain.reductions.iter().map(|reduction| reduction.0.0 + 1).collect();
            writeln!(wanted, "{:?} {log:?}", plain.error).unwrap();
            let tokens: Vec<u32> = input.iter().map(|terminal| terminal.0 - 2).collect();
            writeln!(calls, "show(|tokens, log| {name}::Parser::parse(tokens, log), &{tokens:?});")
                .unwrap();
        }
    }
    let show = "fn show(parse: fn(Vec<u16>, &mut Vec<u32>) -> Result<(), lr_runtime::ParseError>, tokens: &[u16]) {
        let mut log = Vec::new();
        let error = parse(tokens.to_vec(), &mut log).err().map(|error| error.span().start);
        println!(\"{error:?} {log:?}\");
    }";
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let manifest = format!(
        "[package]\nname = \"corpus\"\nedition = \"2024\"\n[workspace]\n[profile.dev]\ndebug = false\n\
         [dependencies]\nlr-runtime.path = {:?}",
        root.join("lr-runtime")
    );
    std::fs::create_dir_all(folder.join("src")).unwrap();
    std::fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    std::fs::copy(root.join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    std::fs::write(
        folder.join("src/main.rs"),
        format!("{program}\n{show}\nfn main() {{ {calls} }}"),
    )
    .unwrap();
    let mut cargo = Command::new(env!("CARGO"));
    let output = cargo
        .args(["run", "--quiet", "--target-dir", "target"])
        .current_dir(folder)
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    assert_eq!(String::from_utf8(output.stdout).unwrap(), wanted);
}
