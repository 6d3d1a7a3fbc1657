use lr_tests::Rng;
use serde_json::Value;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::atomic::{AtomicUsize, Ordering};

pub const CALC_Y: &str = include_str!("samples/calc.y");
pub const CALC_MLY: &str = include_str!("samples/calc.mly");
pub const MENHIR_MLY: &str = include_str!("samples/menhir.mly");
pub const CALC_RS: &str = include_str!("samples/calc.rs");

/// The first grammar of the textbook.
pub const EXPRESSIONS: &str = "E -> E + T | T ; T -> T * F | F ; F -> ( E ) | id";

#[derive(Debug, PartialEq)]
pub struct Output {
    pub status: i32,
    pub out: String,
    pub err: String,
}

/// A scratch folder, in which commands run.
pub struct Folder(pub PathBuf);

impl Folder {
    pub fn new() -> Self {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        let name = format!("cli-{}-{}", std::process::id(), COUNT.fetch_add(1, Ordering::Relaxed));
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        std::fs::create_dir_all(&path).unwrap();
        Self(path)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) -> &Self {
        let path = self.0.join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, bytes).unwrap();
        self
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_cargo-lr"));
        command.args(arguments).current_dir(&self.0);
        command.env_remove("CLICOLOR_FORCE").env_remove("NO_COLOR").env_remove("CARGO_TERM_COLOR");
        command
    }

    pub fn run(&self, arguments: &[&str]) -> Output {
        output(&mut self.command(arguments))
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        let _ = std::fs::remove_dir_all(&self.0);
    }
}

pub fn output(command: &mut Command) -> Output {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    let status = output.status.code().unwrap_or(-1);
    Output { status, out: text(&output.stdout), err: text(&output.stderr) }
}

/// Runs a command on one file, whose name comes last.
pub fn run(arguments: &[&str], name: &str, bytes: impl AsRef<[u8]>) -> Output {
    Folder::new().write(name, bytes).run(&[arguments, &[name]].concat())
}

/// What a command prints for a file, which must go well.
pub fn printed(arguments: &[&str], name: &str, bytes: impl AsRef<[u8]>) -> String {
    let output = run(arguments, name, bytes);
    assert_eq!(output.status, 0, "{}", output.err);
    output.out
}

/// The JSON of `check` for the one grammar of a file.
pub fn checked(options: &[&str], name: &str, bytes: impl AsRef<[u8]>) -> Value {
    let output = run(&[&["check", "--format", "json"], options].concat(), name, bytes);
    let json: Value = serde_json::from_str(&output.out).unwrap_or_else(|_| panic!("{output:?}"));
    assert_eq!(json["grammars"].as_array().unwrap().len(), 1);
    let grammar = json["grammars"][0].clone();
    let faulty =
        grammar["diagnostics"].as_array().unwrap().iter().any(|d| d["severity"] == "error");
    assert_eq!(output.status, i32::from(faulty));
    grammar
}

/// States, shift/reduce and reduce/reduce conflicts.
pub fn counts(grammar: &Value) -> [u64; 3] {
    let count = |key| grammar[key].as_u64().unwrap_or_else(|| panic!("{grammar:#}"));
    ["states", "shift_reduce", "reduce_reduce"].map(count)
}

/// Each diagnostic, as `line: message`.
pub fn messages(grammar: &Value) -> Vec<String> {
    let line = |d: &Value| format!("{}: {}", d["span"]["line"], d["message"].as_str().unwrap());
    grammar["diagnostics"].as_array().unwrap().iter().map(line).collect()
}

/// The rules of `E -> E + T | ε ; T -> id`, with all terminals as string literals.
fn rules(notation: &str) -> Vec<(&str, Vec<String>)> {
    let rules: Vec<_> =
        notation.split(" ; ").map(|rule| rule.split_once(" -> ").unwrap()).collect();
    let symbol = |word: &str| match rules.iter().any(|rule| rule.0 == word) {
        true => word.to_owned(),
        false => format!("{:?}", word.trim_matches('"')),
    };
    let body =
        |body: &str| Vec::from_iter(body.split(' ').filter(|&w| w != "ε").map(symbol)).join(" ");
    rules.iter().map(|&(name, bodies)| (name, bodies.split(" | ").map(body).collect())).collect()
}

pub fn as_yacc(notation: &str) -> String {
    let rule = |(name, bodies): (_, Vec<String>)| format!("{name}: {} ;\n", bodies.join(" | "));
    format!("%%\n{}", String::from_iter(rules(notation).into_iter().map(rule)))
}

pub fn as_rust(notation: &str) -> String {
    let (mut terminals, mut text) = (Vec::new(), String::new());
    for (name, bodies) in rules(notation) {
        for word in bodies.iter().flat_map(|body| body.split(' ')).filter(|w| w.starts_with('"')) {
            let arm = format!("{word} => {word},");
            terminals.extend((!terminals.contains(&arm)).then_some(arm));
        }
        let bodies = bodies.iter().map(|body| if body.is_empty() { "=> ()" } else { body });
        text += &format!("{name} {{ {} }}\n", Vec::from_iter(bodies).join(", "));
    }
    format!("grammar! {{\nparser G;\nmatch &str {{ {} }}\npub {text}}}", terminals.join(" "))
}

/// Without quotes, and with single spaces.
pub fn squeezed(text: &str) -> Vec<String> {
    let line = |line: &str| Vec::from_iter(line.replace('"', "").split_whitespace()).join(" ");
    text.lines().map(line).collect()
}

/// A small yacc grammar with precedence, aliases, mid-rule actions and scattered alternatives.
pub fn random_yacc(rng: &mut Rng) -> String {
    let mut text = "%token A B C \"c\" D\n".to_owned();
    for terminal in ["A", "\"c\"", "D", "LEVEL"] {
        let directive = ["%left", "%right", "%nonassoc", "%precedence"][rng.below(4)];
        text += &format!("{directive} {terminal}\n");
    }
    text += "%%\nr0: r1 | A r2 ;\nr1: B\nr2: C\n";
    for _ in 0..3 + rng.below(5) {
        text += &format!("r{}:", rng.below(3));
        for _ in 0..rng.below(5) {
            let words = ["A", "B", "C", "\"c\"", "D", "r0", "r1", "r2", "r1", "{ f(); }"];
            text += &format!(" {}", words[rng.below(words.len())]);
        }
        text += [" %prec LEVEL\n", " ;\n", "\n", " ;\n"][rng.below(4)];
    }
    text
}
