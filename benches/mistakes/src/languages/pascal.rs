//! A subset of Free Pascal, with `begin` and `end`. Directives are comments. It builds no tree.

use super::Language;
use crate::scanner::{doubling, leading, through};

pub const PASCAL: Language = Language {
    name: "pascal",
    variable: "LR_PASCAL",
    extension: "pp",
    parses: |text| Pascal::parse(text).is_ok(),
    recover: |text| Pascal::recover(text).errors.len(),
    reports: |text| Pascal::recover(text).errors.iter().map(|error| error.report(text)).collect(),
    comment: |text| {
        let pairs = [("//", "\n"), ("{", "}"), ("(*", "*)")];
        pairs.iter().find_map(|(opener, closer)| {
            Some(opener.len() + through(text.strip_prefix(opener)?, closer))
        })
    },
    literal: |_, text| doubling(text).or_else(|| leading(text, &[":=", "<>"])),
    // The `end` of a class or a unit stands within nothing, and so closes nothing.
    openers: &["(", "[", "begin", "case", "record", "repeat", "try"],
    closers: &[")", "]", "end", "until"],
    connectives: &["then", "do", "of"],
    keywords: "and array begin case const div do downto else end for function if implementation \
               mod not of or procedure record repeat then to try type until uses var while with",
    foreign: &[("<>", "!="), ("=", "=="), (":=", "="), ("and", "&&"), ("or", "||"), ("not", "!")],
    joints: ["", "\n", "\n"],
    is_indented: false,
    ignores_case: true,
    peer: None,
};

lr_runtime::grammar! {
    parser Pascal;

    #[ignore_case]
    lexer &'src str {
        r"\s+" | r"//[^\n]*" | r"\{[^}]*\}" | r"\(\*(?s:.*?)\*\)" => _,
        #[name("a name")]
        r"[A-Za-z_][A-Za-z0-9_]*" => NAME,
        #[name("a number")]
        r"\$[0-9a-fA-F]+|[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?" => NUMBER,
        #[name("a string")]
        r"('[^'\n]*'|#[0-9]+|#\$[0-9a-fA-F]+)+" => STRING,
        #[contextual] "read" => "read",
        #[contextual] "write" => "write",
        #[contextual] "out" => "out",
    }

    // There may be several, as the benchmark joins files.
    pub files { file+ }
    file {
        ("program" NAME ";")? uses? declaration* compound ".",
        "unit" path ";" "interface" uses? (section | heading)* "implementation" uses? declaration* ending ".",
    }
    ending { compound, ("initialization" statements)? ("finalization" statements)? "end" }
    uses { "uses" list1<path, ","> ";" }
    path { list1<NAME, "."> }
    names { list1<NAME, ","> }

    #[name("a declaration")]
    declaration { section, heading (declaration* compound | "forward") ";" }
    section {
        ("const" | "resourcestring") (NAME (":" ty)? "=" constant ";")+,
        "type" (NAME "=" (ty | class) ";")+,
        "var" (names ":" ty ("=" constant)? ";")+,
    }
    constant { expr, "(" constant "," list1<constant, ","> ")", "(" list1<(NAME ":" constant), ";"> ")" }
    heading { "class"? routine path parameters? (":" path)? ";" (directive ";")* }
    routine { "procedure", "function", "constructor", "destructor" }
    directive { "virtual", "override", "abstract", "overload", "inline", "cdecl", "stdcall" }
    parameters { "(" list<parameter, ";"> ")" }
    #[name("a parameter")]
    parameter { ("var" | "const" | "out")? names (":" ("array" "of")? (path | "const") ("=" expr)?)? }

    #[name("a type")]
    ty {
        path ("[" expr "]")?,
        bound ".." bound,
        "^" path,
        "(" list1<(NAME ("=" expr)?), ","> ")",
        "packed"? "array" ("[" list1<ty, ","> "]")? "of" ty,
        "set" "of" ty,
        "packed"? "record" fields "end",
        ("procedure" parameters? | "function" parameters? ":" path) ("of" "object")?,
    }
    bound { NAME, "-"? NUMBER, STRING, bound ("+" | "-") (NAME | NUMBER) }
    fields { field?, field ";" fields, "case" (NAME ":")? NAME "of" trailing<variant, ";"> }
    field { names ":" ty }
    variant { ranges ":" "(" fields ")" }
    class { "class" ("(" names ")")?, "class" "of" NAME, ("class" | "object") ("(" names ")")? member* "end" }
    #[name("a member")]
    member {
        "private", "protected", "public", "published",
        field ";",
        heading,
        "property" NAME ("[" parameter "]")? (":" path)? ("read" NAME)? ("write" NAME)? ";",
    }

    compound { "begin" statements "end" }
    statements { list1<statement, ";"> }
    #[name("a statement")]
    statement {
        => (),
        designator ((":=" | "+=" | "-=") expr)?,
        "inherited",
        compound,
        #[prefer_shift("else")] "if" expr "then" statement,
        "if" expr "then" statement "else" statement,
        "while" expr "do" statement,
        "repeat" statements "until" expr,
        "for" NAME (":=" expr ("to" | "downto") | "in") expr "do" statement,
        "with" list1<expr, ","> "do" statement,
        "case" expr "of" trailing<(ranges ":" statement), ";"> ("else" statements)? "end",
        "try" statements ("finally" | "except") statements "end",
        "on" NAME (":" path)? "do" statement,
        "raise" expr?,
    }

    ranges { list1<(expr (".." expr)?), ","> }
    #[name("an expression")]
    expr { factor, expr operator factor }
    #[name("an expression")]
    factor { designator, NUMBER, STRING, "nil", "[" ranges? "]", ("not" | "-" | "+" | "@") factor }
    designator {
        "inherited"? NAME,
        "(" expr ")",
        designator ("." NAME | "^" | "[" list1<expr, ","> "]" | "(" list<argument, ","> ")"),
    }
    argument { expr (":" expr)* }
    #[name("an operator")]
    operator {
        "=", "<>", "<", ">", "<=", ">=", "in", "is", "as", "+", "-", "or", "xor", "*", "/", "div",
        "mod", "and", "shl", "shr",
    }
}
