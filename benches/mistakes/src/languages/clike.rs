//! A subset of JavaScript in which semicolons are required, with a `lexer`. It builds no tree.

use super::Language;
use crate::scanner::{is_word, quoted, through};

pub const CLIKE: Language = Language {
    name: "clike",
    variable: "LR_CLIKE",
    extension: "js",
    parses: |text| Script::parse(text).is_ok(),
    recover: |text| Script::recover(text).errors.len(),
    reports: |text| Script::recover(text).errors.iter().map(|error| error.report(text)).collect(),
    comment: |text| match text.get(..2)? {
        "//" => Some(through(text, "\n")),
        "/*" => Some(2 + through(&text[2..], "*/")),
        _ => None,
    },
    literal: |previous, text| match text.as_bytes()[0] {
        b'`' => Some(quoted(text)),
        b'/' => regex(previous, text),
        _ => None,
    },
    openers: &["(", "[", "{"],
    closers: &[")", "]", "}"],
    connectives: &[":"],
    keywords: "break case catch class const continue default delete do else extends finally for \
               function if in instanceof let new return switch throw try typeof var while",
    foreign: &[
        ("!==", "~="),
        ("!=", "<>"),
        ("&&", "and"),
        ("||", "or"),
        ("=>", "->"),
        ("!", "not "),
    ],
    joints: ["", "\n", "\n"],
    is_indented: false,
    ignores_case: false,
    peer: None,
};

/// Measures a regular expression without its flags, unless the `/` follows an operand.
fn regex(previous: &str, text: &str) -> Option<usize> {
    if previous != "return" && previous.ends_with(|c| is_word(c) || ")]\"'`".contains(c)) {
        return None;
    }
    let (bytes, mut at, mut in_class) = (text.as_bytes(), 1, false);
    loop {
        match bytes.get(at)? {
            b'\n' => return None,
            b'\\' => at += 1,
            b'[' => in_class = true,
            b']' => in_class = false,
            b'/' if !in_class => return Some(at + 1),
            _ => {}
        }
        at += 1;
    }
}

lr_runtime::grammar! {
    parser Script;

    lexer &'src str {
        r"\s+" | r"//[^\n]*" | r"/\*([^*]|\*+[^*/])*\*+/" => _,
        #[name("a name")]
        r"#?[A-Za-z_$][A-Za-z0-9_$]*" => NAME,
        #[name("a number")]
        r"0[xXoObB][0-9a-fA-F]+|[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?" => NUMBER,
        #[name("a string")]
        r#""([^"\\\n]|\\.)*""# | r"'([^'\\\n]|\\.)*'" | r"`([^`\\]|\\(.|\n))*`" => STRING,
        #[contextual]
        #[name("a regular expression")]
        r"/([^*/\\\[\n]|\\.|\[([^\]\\\n]|\\.)*\])([^/\\\[\n]|\\.|\[([^\]\\\n]|\\.)*\])*/[a-z]*" => REGEX,
        #[contextual] "of" => "of",
    }

    pub script { statement* }

    #[name("a statement")]
    statement {
        ";",
        block,
        declaration ";",
        plain ("," expr)* ";",
        "async"? "function" "*"? NAME parameters block,
        "class" NAME class_body,
        #[prefer_shift("else")] "if" "(" exprs ")" statement,
        "if" "(" exprs ")" statement "else" statement,
        "while" "(" exprs ")" statement,
        "do" statement "while" "(" exprs ")" ";",
        "for" "(" (declaration | exprs)? ";" exprs? ";" exprs? ")" statement,
        "for" "(" declarer binding ("in" | "of") expr ")" statement,
        "switch" "(" exprs ")" "{" case* "}",
        "try" block catch ("finally" block)?,
        "try" block "finally" block,
        "return" exprs? ";",
        "throw" exprs ";",
        ("break" | "continue") ";",
    }

    block { "{" statement* "}" }
    case { "case" expr ":" statement*, "default" ":" statement* }
    catch { "catch" ("(" binding ")")? block }
    declaration { declarer list1<variable, ","> }
    declarer { "var", "let", "const" }
    variable { binding ("=" expr)? }
    binding { NAME, array, object }
    parameters { "(" list<parameter, ","> ")" }
    #[name("a parameter")]
    parameter { variable, "..." NAME }

    class_body { ("extends" chain)? "{" member* "}" }
    #[name("a member")]
    member { "static"? method, "static"? NAME ("=" expr)? ";" }
    method {
        NAME parameters block,
        other_key parameters block,
        // The first name is `get` or `set`.
        (NAME | "async" | "*") (NAME | other_key) parameters block,
    }

    exprs { expr, exprs "," expr }

    #[name("an expression")]
    expr { plain, braced }

    // A statement or an arrow's body cannot start with `{`, `function` or `class`.
    plain {
        plain_binary,
        plain_binary "?" expr ":" expr,
        chain assignment expr,
        "async"? arrow_parameters "=>" (plain | block),
    }
    plain_binary { plain_unary, plain_binary operator unary }
    plain_unary { chain, chain ("++" | "--"), prefix unary }
    chain { atom, chain suffix }

    braced { braced_binary, braced_binary "?" expr ":" expr, braced_chain assignment expr }
    braced_binary { braced_chain, braced_binary operator unary }
    braced_chain {
        object,
        "async"? "function" "*"? NAME? parameters block,
        "class" NAME? class_body,
        braced_chain suffix,
    }

    #[name("an expression")]
    unary { plain_unary, braced_chain }
    atom { NAME, NUMBER, STRING, REGEX, "this", "null", "true", "false", array, "(" exprs ")" }
    arrow_parameters { NAME, "(" ")", "(" exprs ")", "(" "..." NAME ")", "(" exprs "," "..." NAME ")" }
    suffix { ("." | "?.") property, "?."? "[" exprs "]", "?."? "(" list<element, ","> ")" }
    array { "[" trailing<element, ","> "]" }
    element { expr, "..." expr }
    object { "{" trailing<field, ","> "}" }
    #[name("a field")]
    field { NAME ("=" expr)?, NAME ":" expr, other_key ":" expr, "..." expr, method }
    other_key { keyword, STRING, NUMBER, "[" expr "]" }
    #[name("a name")]
    property { NAME, keyword }
    keyword { "catch", "class", "continue", "default", "delete", "finally", "for", "return", "throw" }

    prefix { "!", "~", "+", "-", "++", "--", "typeof", "void", "delete", "new", "await", "yield" }
    #[name("an operator")]
    operator {
        "||", "&&", "??", "|", "^", "&", "==", "!=", "===", "!==", "<", ">", "<=", ">=", "in",
        "instanceof", "<<", ">>", ">>>", "+", "-", "*", "/", "%", "**",
    }
    #[name("an assignment")]
    assignment { "=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>=", ">>>=" }
}
