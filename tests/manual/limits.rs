//! The numbers in `docs/limits.md` are those in the code. Most are private, so the source is read.

use std::path::Path;

/// The constant behind each row of the table, in order.
const CONSTANTS: &str = "
    lr-tables/src/limits.rs MAX_TERMINALS MAX_PRODUCTIONS MAX_PRODUCTION_LENGTH MAX_STATES
    lr-tables/src/automaton/lr0.rs MAX_KERNEL_ITEMS
    lr-tables/src/automaton/annotation.rs MAX_STEPS
    lr-tables/src/automaton/ielr.rs MAX_COMPARISONS
    lr-tables/src/limits.rs MAX_CODES MAX_NESTING MAX_TYPE_NESTING MAX_TEXT_LENGTH MAX_CASES
    lr-tables/src/limits.rs MAX_INLINED_SYMBOLS MAX_INLINING_ROUNDS MAX_FLAGS
    lr-core/src/syntax/conditions.rs MAX_CONDITIONS
    lr-core/src/pipeline.rs MAX_PRODUCTIONS_IN_EDITOR
    lr-tables/src/explain/advice/settle.rs MAX_MARKED
    lr-lexer/src/limits.rs MAX_STATES MAX_CELLS MAX_NODES MAX_STEPS MAX_CONTEXTUAL MAX_NESTING
    lr-lexer/src/limits.rs MAX_CONDITIONS MAX_BRANCHES MAX_FRONTS MAX_LOOK_AHEAD
    lr-core/src/pipeline.rs DEFAULT_MAX_DEPTH
    lr-engine/src/recogniser/glr.rs FIRST_STEPS STEPS_PER_TOKEN
    lr-engine/src/driver/foreseen.rs MAX_ERRORS
    lr-engine/src/repair/search.rs MAX_COST
    lr-engine/src/repair/costs.rs PER_SEARCH LEAST
    lr-engine/src/repair/search.rs HORIZON
    lr-engine/src/repair/completion.rs MAX_STEPS
    lr-engine/src/proofread/mod.rs BEAM TRAIL ALLOWANCE
    lr-engine/src/tree/depth.rs MAX_DEPTH
    lr-engine/src/tree/mod.rs MAX_LENGTH
    lr-cli/src/load/files.rs MAX_MEGABYTES
    lr-cli/src/load/rust.rs MAX_NESTING
    lr-cli/src/yacc/scan.rs MAX_TOKENS MAX_NAME_BYTES
    lr-cli/src/log.rs MAX_DIAGNOSTICS
    lr-cli/src/yacc/alternatives.rs MAX_NESTING
    lr-cli/src/yacc/expand.rs MAX_NAME_LENGTH MAX_INLINE_DEPTH MAX_STEPS
    lr-cli/src/lalrpop/limits.rs MAX_TOKENS MAX_NESTING MAX_TEXT_BYTES MAX_STEPS
    lr-cli/src/commands/trace.rs MAX_MOVES
    lr-cli/src/analysis/sentences.rs MAX_LENGTH
    lr-cli/src/analysis/lr.rs MAX_REDUCTIONS
    lr-cli/src/terminal/diagnostics.rs MOST_SHOWN";

fn read(path: &str) -> String {
    std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(path)).expect(path)
}

fn constant(path: &str, name: &str) -> u64 {
    let source = read(path);
    let definition = source.split_once(&format!("const {name}:")).expect(name).1;
    let value = definition.split(['=', ';']).nth(1).expect(name).trim().replace('_', "");
    match value.strip_prefix("1 << ") {
        Some(power) => 1 << power.parse::<u32>().expect(name),
        None => value.parse().expect(name),
    }
}

#[test]
fn the_manual_has_the_numbers_of_the_code() {
    let manual = read("docs/limits.md");
    let cells = manual.lines().filter_map(|line| line.strip_prefix('|')?.split('|').nth(1));
    let stated = cells.filter_map(|cell| cell.trim().replace(',', "").parse::<u64>().ok());
    let actual = CONSTANTS.trim().lines().flat_map(|line| {
        let (path, names) = line.trim().split_once(' ').expect("a path and names");
        names.split(' ').map(move |name| constant(path, name))
    });
    assert_eq!(Vec::from_iter(stated), Vec::from_iter(actual));
}
