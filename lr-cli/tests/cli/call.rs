//! The public surface: commands, flags, JSON keys, exit statuses, and which files are read.

use crate::support::{CALC_RS, CALC_Y, EXPRESSIONS, Folder, as_yacc, checked, output, run};
use serde_json::{Value, json};
use std::io::Read;
use std::process::Stdio;

#[test]
fn the_commands_and_their_flags_are_pinned() {
    let folder = Folder::new();
    let help = folder.run(&["--help"]).out;
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let commands = listed.map_while(|line| line.split_whitespace().next()).filter(|&c| c != "help");
    let surface = commands.map(|command| {
        let help = folder.run(&[command, "--help"]).out;
        let usage = help.lines().find_map(|line| line.strip_prefix("Usage: cargo lr ")).unwrap();
        let options = help.lines().map(str::trim).filter(|line| line.starts_with('-'));
        let flags =
            options.filter_map(|line| line.split("  ").next()).filter(|f| !f.ends_with("help"));
        let flags = Vec::from_iter(flags).join(" ");
        let own = flags
            .strip_suffix("--color <WHEN> -q, --quiet")
            .or(flags.strip_suffix("-q, --quiet --color <WHEN>"));
        format!("{usage}: {}", own.expect(&flags).trim_end())
    });
    let common = "--parser <NAME> --algorithm <ALGORITHM> -p, --package <SPEC> --workspace --exclude <SPEC> --manifest-path <PATH>";
    let expected = [
        format!("check [OPTIONS] [FILE]...: {common} --format <FORMAT>"),
        format!("sets [OPTIONS] [FILE]...: {common}"),
        format!("states [OPTIONS] [FILE]...: {common} --format <FORMAT> --state <N>"),
        format!("table [OPTIONS] [FILE]...: {common}"),
        format!("trace [OPTIONS] <INPUT> [FILE]...: --from-file {common} --start <RULE>"),
        format!("tree [OPTIONS] <INPUT> [FILE]...: {common} --start <RULE>"),
        format!(
            "generate [OPTIONS] [FILE]...: {common} --start <RULE> --count <N> --length <N> --seed <N> --cover"
        ),
        format!("report [OPTIONS] [FILE]...: {common} -o, --output <FILE>"),
        "import [OPTIONS] <FILE>: ".to_owned(),
    ];
    assert_eq!(Vec::from_iter(surface), expected);
    assert!(folder.run(&["check", "--help"]).out.contains("ll1, lr0, slr, lalr, ielr, lr1]"));
}

#[test]
fn the_json_is_pinned() {
    let classes = json!({ "ll1": false, "lr0": false, "slr": false, "lalr": false, "lr1": false });
    let expected = json!({
        "name": "g", "file": "g.y", "algorithm": "lalr", "rules": 1, "productions": 2,
        "states": 5, "shift_reduce": 1, "reduce_reduce": 0, "double_entries": 1,
        "glr_shift_reduce": 0, "glr_reduce_reduce": 0, "tie_search_finished": null,
        "examples": 1, "unifying_examples": 1,
        "classes": classes, "classes_with_precedence": classes, "diagnostics": [],
    });
    assert_eq!(checked(&[], "g.y", "%expect 1\n%%\ne: e '+' e | 'n'"), expected);

    let span = |line, column| json!({ "line": line, "column": column, "end_line": line, "end_column": column + 1 });
    let expected = json!({
        "name": "g", "file": "g.y", "algorithm": null, "rules": null, "productions": null,
        "states": null, "shift_reduce": null, "reduce_reduce": null, "double_entries": null,
        "glr_shift_reduce": null, "glr_reduce_reduce": null, "tie_search_finished": null,
        "examples": null, "unifying_examples": null,
        "classes": null, "classes_with_precedence": null,
        "diagnostics": [{
            "severity": "error", "message": "`e` is a token, and cannot have rules",
            "span": span(3, 9), "labels": [{ "message": "declared here", "span": span(1, 8) }],
            "notes": [], "helps": [],
        }],
    });
    assert_eq!(checked(&[], "g.y", "%token e\n%%\n/* é */ e: 'n'"), expected);
}

#[test]
fn cargo_passes_the_name_of_the_subcommand() {
    assert_eq!(run(&["lr", "sets"], "g.y", CALC_Y), run(&["sets"], "g.y", CALC_Y));
}

#[test]
fn a_wrong_call_exits_with_2_and_names_the_cause() {
    let folder = Folder::new();
    folder.write("g.y", CALC_Y).write("h.y", CALC_Y).write("g.txt", "").write("empty.rs", "");
    let calls: [(&[&str], &str); 14] = [
        (&["chekc"], "check"),
        (&["check", "absent.y"], "cannot read absent.y"),
        (&["check", "g.txt"], "g.txt does not end in"),
        (&["check", "empty.rs"], "found no `grammar!` in empty.rs"),
        (&["check", "--parser", "x", "g.y", "h.y"], "no grammar is named `x`; found `g`, `h`"),
        (&["generate", "g.y", "h.y"], "there are 2 grammars"),
        (&["generate", "--start", "expr", "g.y"], "the grammar has `program`"),
        (&["generate", "--length", "100001", "g.y"], "100000"),
        (&["states", "--algorithm", "ll1", "g.y"], "needs an LR algorithm"),
        (&["states", "--state", "999", "g.y"], "there is no state 999"),
        (&["trace", "number ?", "g.y"], "`?` is not a terminal"),
        (&["trace", "g.y", "number"], "the terminals come first"),
        (&["report", "-o", "h.y", "g.y"], "h.y is the name of a grammar"),
        (&["import", "empty.rs"], "empty.rs does not end in"),
    ];
    for (arguments, cause) in calls {
        let output = folder.run(arguments);
        assert!(
            output.status == 2 && output.out.is_empty() && output.err.contains(cause),
            "{output:?}"
        );
    }
}

#[test]
fn every_command_exits_with_1_on_a_broken_grammar() {
    for command in
        ["check", "sets", "states", "table", "trace x", "tree x", "generate", "report", "import"]
    {
        let output = run(&Vec::from_iter(command.split(' ')), "g.y", "%%\na: b");
        assert!(output.status == 1 && output.err.contains("g.y:2:4"), "{output:?}");
    }
}

fn names(output: &str) -> Vec<String> {
    let json: Value = serde_json::from_str(output).unwrap();
    let name =
        |g: &Value| format!("{} {}", g["file"], g["name"]).replace('"', "").replace("\\\\", "/");
    json["grammars"].as_array().unwrap().iter().map(name).collect()
}

#[test]
fn with_no_file_it_reads_the_current_package() {
    let named =
        |name: &str| CALC_RS.replace("parser Calc", &format!("parser {name}")).replace("//!", "//");
    let nested = format!(
        "// grammar! {{ a comment }}\nconst S: &str = \"grammar! {{ a string }}\";
        macro_rules! make {{ ($name:ident) => {{ grammar! {{ parser $name; }} }} }}
        mod inner {{ fn f() {{ {} }} }} {}",
        named("First"),
        named("Second"),
    );
    let folder = Folder::new();
    folder.write("Cargo.toml", "[package]").write("src/lib.rs", nested).write("src/broken.rs", "{");
    folder.write("tests/a.rs", named("Third")).write("target/a.rs", named("Built"));
    folder.write("other/Cargo.toml", "[package]").write("other/a.rs", named("Other"));

    let all = ["src/lib.rs First", "src/lib.rs Second", "tests/a.rs Third"];
    assert_eq!(names(&folder.run(&["check", "--format", "json"]).out), all);
    let mut below = folder.command(&["check", "--format", "json", "--parser", "Third"]);
    assert_eq!(
        names(&output(below.current_dir(folder.0.join("src"))).out),
        ["../tests/a.rs Third"]
    );
    assert_eq!(folder.run(&["sets"]).out.matches("== ").count(), 3);

    folder.write("Cargo.toml", "[workspace]");
    assert_eq!(names(&folder.run(&["check", "--format", "json"]).out)[0], "other/a.rs Other");
}

#[test]
fn colour_follows_the_environment() {
    let folder = Folder::new();
    folder.write("g.y", as_yacc("e -> e + e | n"));
    let coloured = |variables: &[&str]| {
        let output =
            output(folder.command(&["check", "g.y"]).envs(variables.iter().map(|v| (v, "1"))));
        [output.out.contains('\x1b'), output.err.contains('\x1b')]
    };
    assert_eq!(coloured(&[]), [false, false]);
    assert_eq!(coloured(&["CLICOLOR_FORCE"]), [true, true]);
    assert_eq!(coloured(&["CLICOLOR_FORCE", "NO_COLOR"]), [false, false]);
}

#[test]
fn a_closed_pipe_ends_the_output_quietly() {
    let folder = Folder::new();
    folder.write("g.y", as_yacc(EXPRESSIONS));
    let mut command = folder.command(&["generate", "--count", "1000000000000", "g.y"]);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
    let ended = child.wait_with_output().unwrap();
    assert_eq!((ended.status.code(), ended.stderr), (Some(0), Vec::new()));
}
