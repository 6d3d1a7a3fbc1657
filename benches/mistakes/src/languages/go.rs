//! Go, whose lexer makes semicolons of line ends. It builds no tree.

use super::Language;
use crate::scanner::{leading, through};

pub const GO: Language = Language {
    name: "go",
    variable: "LR_GO",
    extension: "go",
    parses: |text| Go::parse(text).is_ok(),
    recover: |text| Go::recover(text).errors.len(),
    reports: |text| Go::recover(text).errors.iter().map(|error| error.report(text)).collect(),
    comment: super::clike::CLIKE.comment,
    literal: |_, text| match text.strip_prefix('`') {
        Some(rest) => Some(1 + through(rest, "`")),
        None => leading(text, &[":=", "<-", "&^=", "&^"]),
    },
    openers: &["(", "[", "{"],
    closers: &[")", "]", "}"],
    connectives: &[":"],
    keywords: "break case chan const continue default defer else fallthrough for func go goto if \
               import interface map package range return select struct switch type var",
    foreign: &[("!=", "<>"), ("&&", "and"), ("||", "or"), ("==", "==="), ("!", "not ")],
    joints: ["", "\n", "\n"],
    is_indented: false,
    ignores_case: false,
    peer: None,
};

lr_runtime::grammar! {
    parser Go;

    #[line_end(
        ";",
        after(NAME, NUMBER, RUNE, STRING, "break", "continue", "fallthrough", "return", "++", "--", ")", "]", "}"),
        before(")", "}")
    )]
    lexer &'src str {
        r"\s+" | r"//[^\n]*" | r"/\*(?s:.*?)\*/" => _,
        #[name("a name")]
        r"[\p{L}_][\p{L}0-9_]*" => NAME,
        #[name("a number")]
        r"0[xX][0-9a-fA-F_.]+([pP][+-]?[0-9]+)?i?|0[oObB][0-7_]+"
        | r"([0-9][0-9_]*(\.[0-9_]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?i?" => NUMBER,
        #[name("a character")]
        r"'([^'\\\n]|\\.[0-9a-fA-F]*)'" => RUNE,
        #[name("a string")]
        r#""([^"\\\n]|\\.)*""# | r"`[^`]*`" => STRING,
    }

    // There may be several, as the benchmark joins files.
    pub files { file+ }
    file { "package" NAME ";" ("import" group<import> ";")* (top ";")* }
    import { (NAME | ".")? STRING }
    group<X> { X, "(" (X ";")* ")" }

    #[name("a declaration")]
    top {
        declaration,
        "func" NAME type_parameters? signature block?,
        "func" parameters NAME signature block?,
    }
    declaration { "const" group<constant>, "var" group<variable>, "type" group<definition> }
    constant { names, names ty? "=" exprs }
    variable { names ty ("=" exprs)?, names "=" exprs }
    definition { NAME "="? ty, NAME type_parameters ty }
    // `type T[P *C] …` declares an array, so a first constraint starts with none of `*`, `(` and `[`.
    type_parameters { "[" names constraint ("," names union)* ","? "]" }
    constraint { (type_name | interface | "~" ty) ("|" term)* }
    union { list1<term, "|"> }
    term { "~"? ty }
    names { NAME, names "," NAME }

    #[name("a type")]
    ty { bare_type, "(" ty ")" }
    bare_type { named, unnamed }
    named { #[prefer_shift("[")] type_name, type_name "[" list1<ty, ","> "]" }
    type_name { #[prefer_shift(".")] NAME, NAME "." NAME }
    unnamed { "*" ty, "<-" "chan" ty, container, other_type }
    container {
        "[" (expr[-Header] | "...")? "]" ty,
        "map" "[" ty "]" ty,
        "struct" "{" (field STRING? ";")* "}",
    }
    other_type { "func" signature, channel, interface }
    channel { "chan" (named | "*" ty | container | other_type | "(" ty ")"), "chan" "<-" ty }
    interface { "interface" "{" ((NAME signature | union) ";")* "}" }
    #[name("a field")]
    field { names ty, "*"? type_name }
    signature { #[prefer_shift("(", "[", "*", "<-")] parameters, parameters (parameters | bare_type) }
    parameters { "(" trailing<parameter, ","> ")" }
    #[name("a parameter")]
    parameter { parameter_type, parameter_name parameter_type }
    parameter_type { "..."? bare_type }
    parameter_name { #[glr] NAME }

    block { "{" statements[-Header] "}" }
    statements { (labels statement? ";")* }
    #[inline]
    labels { (NAME ":")* }
    #[name("a statement")]
    statement {
        declaration,
        simple,
        block,
        conditional,
        ("go" | "defer") expr,
        "return" exprs?,
        ("break" | "continue") NAME?,
        "goto" NAME,
        "fallthrough",
        "for" loop_head[+Header]? block,
        "switch" switch_head[+Header] "{" (("case" exprs | "default") ":" statements)* "}",
        "select" "{" (("case" simple | "default") ":" statements)* "}",
    }
    conditional { "if" condition[+Header] block ("else" (conditional | block))? }
    condition { (simple? ";")? expr }
    loop_head { expr, simple? ";" expr? ";" simple?, (exprs ("=" | ":="))? "range" expr }
    switch_head { (simple? ";")? simple? }
    simple { expr, expr ("++" | "--"), expr "<-" expr, exprs assignment exprs }

    exprs { expr, exprs "," expr }
    #[name("an expression")]
    expr { unary, expr operator unary }
    #[name("an expression")]
    unary { primary, ("+" | "-" | "!" | "^" | "*" | "&" | "<-") unary }
    primary {
        NAME,
        NUMBER,
        RUNE,
        STRING,
        #[prefer_shift("{")] container,
        channel,
        interface,
        #[prefer_shift("{")] "func" signature,
        "func" signature block,
        container value,
        #[when(!Header)] primary value,
        "(" expr[-Header] ")",
        primary "." (NAME | "(" (ty | "type") ")"),
        primary "[" index[-Header] "]",
        primary "(" trailing<argument[-Header], ","> ")",
    }
    index { exprs, expr? ":" expr? (":" expr)? }
    argument { expr "..."? }
    value { "{" trailing<element[-Header], ","> "}" }
    element { (expr | value) (":" (expr | value))? }

    #[name("an operator")]
    operator {
        "||", "&&", "==", "!=", "<", "<=", ">", ">=", "+", "-", "|", "^", "*", "/", "%", "<<", ">>",
        "&", "&^",
    }
    #[name("an assignment")]
    assignment { "=", ":=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>=", "&^=" }
}
