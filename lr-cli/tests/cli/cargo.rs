//! The habits that the commands share with cargo, and whose `grammar!` they read.

use crate::support::{Folder, as_yacc, output};
use serde_json::Value;

fn body(name: &str) -> String {
    format!("{{ pub parser {name}; enum T {{ A }} pub s {{ A }} }}")
}

fn manifest(name: &str, rest: &str) -> String {
    format!("[package]\nname = \"{name}\"\nversion = \"1.2.3\"\nedition = \"2021\"\n{rest}")
}

fn found(folder: &Folder, options: &[&str], key: &str) -> String {
    let ran = folder.run(&[&["check", "--format", "json"], options].concat());
    let json: Value = serde_json::from_str(&ran.out).unwrap_or_else(|_| panic!("{ran:?}"));
    let values = json["grammars"].as_array().unwrap().iter().map(|g| g[key].as_str().unwrap());
    Vec::from_iter(values).join(" ").replace('\\', "/")
}

#[test]
fn packages_are_chosen_as_cargo_chooses_them() {
    let folder = Folder::new();
    let members = "[workspace]\nmembers = [\"one\", \"two\"]\nexclude = [\"out\"]";
    for (path, name, rest) in [
        (".", "top", members),
        ("one", "one", ""),
        ("two", "two", ""),
        ("out", "out", "[workspace]"),
    ] {
        folder.write(&format!("{path}/Cargo.toml"), manifest(name, rest));
        folder.write(&format!("{path}/src/lib.rs"), format!("grammar! {}", body(name)));
    }
    for (options, names) in [
        ("--workspace", "one top two"),
        ("--workspace --exclude top", "one two"),
        ("--workspace --exclude one --exclude two@1.2", "top"),
        ("--workspace --exclude t*", "one"),
        ("--workspace --exclude absent", "one top two"),
        ("-p two", "two"),
        ("-p one --package two@1.2", "one two"),
        ("-p t?*", "top two"),
        ("--manifest-path one/Cargo.toml", "one"),
        ("--manifest-path one/Cargo.toml -p top", "top"),
        ("--manifest-path out/Cargo.toml --workspace", "out"),
    ] {
        let found = found(&folder, &Vec::from_iter(options.split(' ')), "name");
        let mut found = Vec::from_iter(found.split(' '));
        found.sort();
        assert_eq!(found.join(" "), names, "{options}");
    }
    assert_eq!(found(&folder, &["-p", "one"], "file"), "one/src/lib.rs");
    let ran = folder.run(&["check", "--workspace", "--exclude", "absent"]);
    let warning = "warning: no package matches the excluded `absent`";
    assert!(ran.status == 0 && ran.err.contains(warning), "{ran:?}");
    for (call, cause) in [
        ("check --exclude one", "required arguments were not provided:\n  --workspace"),
        ("check --workspace --exclude *", "the chosen packages have no `grammar!`"),
        ("check -p out", "no package matches `out`"),
        ("check -p one@1.3", "no package matches `one@1.3`"),
        ("check --manifest-path absent/Cargo.toml", "absent/Cargo.toml"),
        ("check --workspace src/lib.rs", "cannot be used with"),
    ] {
        let ran = folder.run(&Vec::from_iter(call.split(' ')));
        assert!(ran.status == 2 && ran.err.contains(cause), "{ran:?}");
    }
}

#[test]
fn our_macro_is_found_under_any_name_and_no_other_is() {
    let folder = Folder::new();
    let renamed =
        "[dependencies]\nmy-lr = { package = \"lr-runtime\", version = \"0.1\" }\n[workspace]";
    folder.write("Cargo.toml", manifest("p", renamed));
    folder.write("src/a.rs", format!("use lr_runtime::{{Span, grammar as g}}; g! {}", body("A")));
    folder.write("src/b.rs", format!("facade::grammar! {} quote! {}", body("B"), body("Quoted")));
    folder.write("src/c.rs", "use my_lr as m; m::grammar! { praser C; }");
    let foreign = "other::grammar! { s = 'a' } mod m { use other::grammar; grammar! { s = 'a' } }";
    folder.write("src/lib.rs", foreign);
    assert_eq!(found(&folder, &[], "name"), "A B c");

    folder.write("Cargo.toml", manifest("p", "[workspace]")).write("src/c.rs", "grammar! { s }");
    assert_eq!(found(&folder, &[], "name"), "A B");
}

#[test]
fn the_flag_for_colour_comes_before_cargos_variable() {
    let folder = Folder::new();
    folder.write("g.y", as_yacc("e -> e + e | n"));
    for (call, when, expected) in [
        ("check g.y", "always", [true, true]),
        ("check g.y --color never", "always", [false, false]),
        ("--color=always check g.y", "never", [true, true]),
        ("check --color always --wrong", "never", [false, true]),
    ] {
        let mut command = folder.command(&Vec::from_iter(call.split(' ')));
        let ran = output(command.env("CARGO_TERM_COLOR", when));
        assert_eq!([ran.out.contains('\x1b'), ran.err.contains('\x1b')], expected, "{call}");
    }
    assert_eq!(output(folder.command(&["sets", "g.y"]).env("CARGO_TERM_COLOR", "red")).status, 2);
}

#[test]
fn quiet_keeps_the_diagnostics() {
    let folder = Folder::new();
    folder.write("g.y", "%unheard-of\n%%\ns: 'x'");
    assert!(folder.run(&["report", "g.y"]).err.contains("wrote"));
    let said = folder.run(&["report", "-q", "g.y"]).err;
    assert!(said.contains("warning") && !said.contains("wrote"), "{said}");
}

#[test]
fn a_closed_pipe_does_not_change_the_exit_status() {
    let folder = Folder::new();
    folder.write("good.y", "%%\ns: 'x'").write("bad.y", "%%\ns: t");
    for command in ["check", "sets", "states", "table"] {
        for (last, status) in [("good.y", 0), ("bad.y", 1)] {
            let (reader, writer) = std::io::pipe().unwrap();
            drop(reader);
            let ran = output(folder.command(&[command, "good.y", last]).stdout(writer));
            assert_eq!(ran.status, status, "{command} {last}");
        }
    }
}
