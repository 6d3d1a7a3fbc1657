//! The JavaScript example on the files in the folder `LR_JAVASCRIPT`.

#[path = "../../../examples/javascript/builder.rs"]
mod builder;
#[path = "../../../examples/javascript/context.rs"]
mod context;
#[path = "../../../examples/javascript/expressions.rs"]
mod expressions;
#[path = "../../../examples/javascript/literals.rs"]
mod literals;
#[path = "../../../examples/javascript/patterns.rs"]
mod patterns;
#[path = "../../../examples/javascript/regex.rs"]
mod regex;
#[path = "../../../examples/javascript/statements.rs"]
mod statements;
#[path = "../../../examples/javascript/syntax.rs"]
mod syntax;
#[path = "../../../examples/javascript/tree.rs"]
mod tree;

use builder::Builder;
use bumpalo::Bump;
use lr_tests::{best_times, files_in};
use oxc_span::SourceType;
use std::hint::black_box;
use swc_common::BytePos;
use swc_ecma_parser::{StringInput, Syntax};
use syntax::JavaScript;

// Each tells whether the text parses. It drops the tree, with its arena if it has one.

fn oxc(text: &str, is_module: bool) -> bool {
    let arena = oxc_allocator::Allocator::default();
    let kind = SourceType::mjs().with_script(!is_module);
    black_box(oxc_parser::Parser::new(&arena, text, kind).parse()).diagnostics.is_empty()
}

fn swc(text: &str, is_module: bool) -> bool {
    let input = StringInput::new(text, BytePos(1), BytePos(1 + text.len() as u32));
    let mut parser = swc_ecma_parser::Parser::new(Syntax::default(), input, None);
    if is_module {
        black_box(parser.parse_module()).is_ok()
    } else {
        black_box(parser.parse_script()).is_ok()
    }
}

fn parse(text: &str, is_module: bool) -> bool {
    let arena = Bump::new();
    let builder = &mut Builder::new(&arena, text);
    let parsed = if is_module {
        JavaScript::parse_module(text, builder)
    } else {
        JavaScript::parse_script(text, builder)
    };
    black_box(parsed).is_ok() && builder.mistakes.is_empty()
}

fn recover(text: &str, is_module: bool) -> bool {
    let arena = Bump::new();
    let builder = &mut Builder::new(&arena, text);
    let parsed = if is_module {
        JavaScript::recover_module(text, builder)
    } else {
        JavaScript::recover_script(text, builder)
    };
    black_box(parsed).errors.is_empty() && builder.mistakes.is_empty()
}

fn row(name: &str, bytes: usize, [oxc, parse, recover, swc]: [f64; 4]) {
    let [oxc_each, parse_each] = [oxc, parse].map(|time| time * 1e9 / bytes as f64);
    let (x_oxc, x_swc, x_parse) = (parse / oxc, parse / swc, recover / parse);
    println!(
        "{name:<32}{bytes:>10}{oxc_each:>8.2}{parse_each:>8.2}{x_oxc:>13.2}{x_swc:>13.2}{x_parse:>17.2}"
    );
}

/// Text to a tree, and dropping that. A file is a script if both take it as one, and else a module.
pub fn beside_oxc() {
    let folder =
        std::env::var_os("LR_JAVASCRIPT").expect("set LR_JAVASCRIPT to a folder of .js files");
    println!("\nJavaScript text to a tree, in ns per byte");
    println!(
        "{:<32}{:>10}{:>8}{:>8}{:>13}{:>13}{:>17}",
        "", "bytes", "oxc", "parse", "parse / oxc", "parse / swc", "recover / parse"
    );
    let (mut bytes, mut sums) = (0, [0.0; 4]);
    for path in files_in(folder.into(), "js") {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let text = std::fs::read_to_string(&path).unwrap();
        let is_taken = |&is_module: &bool| parse(&text, is_module) && oxc(&text, is_module);
        let Some(is_module) = [false, true].into_iter().find(is_taken) else {
            println!("{name:<32}is refused");
            continue;
        };
        let texts = [text];
        let round = |_| {
            best_times(
                &texts,
                [
                    &mut |text| assert!(oxc(text, is_module)),
                    &mut |text| assert!(parse(text, is_module)),
                    &mut |text| assert!(recover(text, is_module)),
                    &mut |text| assert!(swc(text, is_module)),
                ],
            )
        };
        let least = |a: [f64; 4], b: [f64; 4]| std::array::from_fn(|index| a[index].min(b[index]));
        let times = (0..8).map(round).fold([f64::INFINITY; 4], least);
        row(&name, texts[0].len(), times);
        bytes += texts[0].len();
        sums = std::array::from_fn(|index| sums[index] + times[index]);
    }
    row("all", bytes, sums);
}
