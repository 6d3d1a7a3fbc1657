//! The shapes of real grammars, through the packer and through the macro.

use lr_core::pipeline::Built;
use lr_tests::{CORPUS, Rng, Sentences, corpus_file, corpus_grammar, damage, run};
use std::fmt::Write;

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
    let (mut program, mut calls, mut wanted) = (String::new(), String::new(), String::new());
    for name in CORPUS.map(|shape| shape.name) {
        let path = corpus_file(&format!("{name}.rs"));
        writeln!(program, "#[allow(deprecated)] mod {name} {{ include!({path:?}); }}").unwrap();
        let (Built { grammar, table, .. }, mut rng) = (corpus_grammar(name), Rng(5));
        let text = std::fs::read_to_string(&path).unwrap();
        let logged = text.split("log.push(").skip(1).map(|rest| rest.split(')').next().unwrap());
        let numbers: Vec<u32> = logged.map(|number| number.parse().unwrap()).collect();
        let sentences = Sentences::new(&grammar);
        for round in 0..20 {
            let mut input = sentences.random(&mut rng, 100);
            input.retain(|terminal| terminal.0 >= 2);
            if round % 2 == 1 {
                input = damage(&mut rng, &grammar, &input);
            }
            let plain = run(&grammar, &table, &input);
            let log: Vec<u32> =
                plain.reductions.iter().map(|reduction| numbers[reduction.0.0 as usize]).collect();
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
    let source = format!("{program}\n{show}\nfn main() {{ {calls} }}");
    assert_eq!(crate::program::output("corpus", &source, 0), wanted);
}
