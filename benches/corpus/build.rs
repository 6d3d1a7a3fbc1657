//! Gives each yacc file the actions of its `grammar!` twin, and compiles Bison's parser at `-O2`.

use std::{env, fs, path::Path, process::Command};

const PROLOGUE: &str = "
%define api.pure full
%define api.token.raw
%param {struct input *in}
%code requires {
#include <stddef.h>
#include <stdint.h>
struct input { const uint16_t *next, *end; uint32_t *log, *full; };
}
%code {
static inline int yylex(int *value, struct input *in) {
    (void)value;
    return in->next == in->end ? 0 : T0 + *in->next++;
}
static void yyerror(struct input *in, const char *message) { (void)in; (void)message; }
#define LOG(rule) if (in->log == in->full) YYABORT; *in->log++ = rule
}
";

const EPILOGUE: &str = "
%%
ptrdiff_t bison_NAME(const uint16_t *tokens, size_t len, uint32_t *log, size_t room) {
    struct input in = { tokens, tokens + len, log, log + room };
    return yyparse(&in) == 0 ? in.log - log : -1;
}
size_t bison_NAME_size(void) {
    return sizeof yypact + sizeof yydefact + sizeof yypgoto + sizeof yydefgoto
        + sizeof yytable + sizeof yycheck + sizeof yyr1 + sizeof yyr2;
}
";

fn main() {
    println!("cargo::rerun-if-env-changed=LR_CORPUS");
    let corpus = env::var("LR_CORPUS").expect("set LR_CORPUS to the corpus's folder");
    // As in the tests, a relative path starts at the project's root.
    let corpus = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(corpus);
    println!("cargo::rustc-env=CORPUS={}", corpus.display());
    let out = env::var("OUT_DIR").unwrap();
    // At -O2 the C compiler takes minutes, which a mere check should not.
    let level = if env::var("PROFILE").unwrap() == "release" { 2 } else { 0 };
    for name in ["java", "postgresql"] {
        let source = fs::read_to_string(corpus.join(format!("{name}.y"))).unwrap();
        let (declarations, rules) = source.split_once("%%\n").unwrap();
        let rules = rules.lines().zip(1..).map(|(rule, number): (_, u32)| {
            format!("{} {{ LOG({number}); }} ;\n", rule.strip_suffix(';').unwrap())
        });
        let (rules, epilogue) = (rules.collect::<String>(), EPILOGUE.replace("NAME", name));
        let (grammar, c_file) = (format!("{out}/{name}.y"), format!("{out}/{name}.c"));
        fs::write(&grammar, format!("{PROLOGUE}{declarations}%%\n{rules}{epilogue}")).unwrap();
        let prefix = format!("-Dapi.prefix={{{name}_}}");
        let status = Command::new("bison").args([&prefix, "-o", &c_file, &grammar]).status();
        assert!(status.expect("cannot run bison (apt install bison)").success());
        cc::Build::new().file(c_file).opt_level(level).compile(name);
    }
}
