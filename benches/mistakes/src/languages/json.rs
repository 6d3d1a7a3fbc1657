//! JSON, with a `lexer`.

use super::Language;

pub const JSON: Language = Language {
    name: "json",
    variable: "LR_JSON",
    extension: "json",
    parses: |text| Json::parse(text).is_ok(),
    recover: |text| Json::recover(text).errors.len(),
    reports: |text| Json::recover(text).errors.iter().map(|error| error.report(text)).collect(),
    comment: |_| None,
    literal: |_, _| None,
    openers: &["[", "{"],
    closers: &["]", "}"],
    connectives: &[":"],
    keywords: "true false null",
    foreign: &[(":", "="), ("true", "True"), ("false", "False"), ("null", "None")],
    joints: ["[\n", ",\n", "\n]\n"],
    is_indented: false,
    ignores_case: false,
    peer: Some(crate::peers::LRPAR),
};

#[allow(dead_code, reason = "the tree is built and not read")]
enum Value<'src> {
    Null,
    Bool(bool),
    Number(&'src str),
    String(&'src str),
    Array(Vec<Value<'src>>),
    Object(Vec<(&'src str, Value<'src>)>),
}

lr_runtime::grammar! {
    parser Json<'src>;

    lexer &'src str {
        r"[ \t\r\n]+" => _,
        #[name("a string")]
        #[insert("")]
        quoted @ r#""([^"\\\x00-\x1f]|\\.)*""# => STRING(quoted: &'src str),
        #[name("a number")]
        digits @ r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?" => NUMBER(digits: &'src str),
    }

    #[name("a value")]
    pub value -> Value<'src> {
        "null" => Value::Null,
        "true" => Value::Bool(true),
        "false" => Value::Bool(false),
        digits:NUMBER => Value::Number(digits),
        text:STRING => Value::String(text),
        "[" items:list<value, ","> "]" => Value::Array(items),
        "{" members:list<member, ","> "}" => Value::Object(members),
    }

    member -> (&'src str, Value<'src>) { STRING ":" value }
}
