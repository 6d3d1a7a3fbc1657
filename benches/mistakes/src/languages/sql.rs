//! A subset of PostgreSQL's SQL, whose keywords match in either case. It builds no tree.

use super::Language;
use crate::scanner::{doubling, leading, through};

pub const SQL: Language = Language {
    name: "sql",
    variable: "LR_SQL",
    extension: "sql",
    parses: |text| Sql::parse(text).is_ok(),
    recover: |text| Sql::recover(text).errors.len(),
    reports: |text| Sql::recover(text).errors.iter().map(|error| error.report(text)).collect(),
    comment: |text| match text.get(..2)? {
        "--" | "\\e" => Some(through(text, "\n")),
        "/*" => Some(2 + through(&text[2..], "*/")),
        _ => None,
    },
    literal: |_, text| match text.strip_prefix("$$") {
        Some(rest) => Some(2 + through(rest, "$$")),
        None => doubling(text).or_else(|| leading(text, &["<>"])),
    },
    openers: &["(", "[", "case"],
    closers: &[")", "]", "end"],
    connectives: &["then", "as", "on", "by"],
    keywords: "alter and as by case create default drop else end from function grant group insert \
               into join not null on or order returns select set table then union when where with",
    foreign: &[("=", "=="), ("<>", "~="), ("and", "&&"), ("not", "!")],
    joints: ["", "\n", "\n"],
    is_indented: false,
    ignores_case: true,
    peer: None,
};

lr_runtime::grammar! {
    parser Sql;

    #[ignore_case]
    lexer &'src str {
        r"\s+" | r"--[^\n]*" | r"/\*(?s:.*?)\*/" | r"\\echo[^\n]*" => _,
        #[name("a name")]
        r"[A-Za-z_][A-Za-z0-9_]*" | r#""[^"\n]+""# => NAME,
        #[name("a number")]
        r"\$?[0-9]+(\.[0-9]+)?" => NUMBER,
        #[name("a string")]
        r"'([^']|'')*'" | r"\$\$(?s:.*?)\$\$" => STRING,
        #[name("an operator's name")]
        r"[-+*<>=~!@#%^&|?]*[~@#^&?][-+*<>=~!@#%^&|?]*|<-+>|<[<>=%]+|[>%=][>%]+|->>?" => SYMBOL,
        #[contextual] "type" => "type",
        #[contextual] "key" => "key",
        #[contextual] "index" => "index",
        #[contextual] "language" => "language",
        #[contextual] "comment" => "comment",
        #[contextual] "replace" => "replace",
        #[contextual] "schema" => "schema",
        #[contextual] "class" => "class",
        #[contextual] "family" => "family",
        #[contextual] "storage" => "storage",
        #[contextual] "rows" => "rows",
        #[contextual] "version" => "version",
    }

    pub script { (statement ";")* }

    #[name("a statement")]
    statement {
        query,
        "insert" "into" path columns? (query | "values" list1<("(" exprs ")"), ",">),
        "update" path "set" list1<(NAME "=" expr), ","> from? filter?,
        "delete" "from" path filter?,
        "create" ("or" "replace")? creation,
        "alter" "extension" NAME (("add" | "drop") object | "version" STRING),
        "alter" "function" path parameters option+,
        "alter" "table" path list1<("add" (column | constraint) | "drop" "column" NAME), ",">,
        "alter" "type" path "set" settings,
        "alter" "operator" symbol parameters "set" settings,
        "alter" "operator" "family" path "using" NAME ("add" | "drop") list1<member, ",">,
        "drop" object "cascade"?,
        "comment" "on" object "is" STRING,
        "grant" privileges "on" (object | path) "to" NAME,
        "revoke" privileges "on" (object | path) "from" NAME,
        "do" ("language" NAME)? STRING,
    }
    privileges { "all", list1<("select" | "insert" | "update" | "delete" | NAME), ","> }
    object {
        ("table" | "view" | "type" | "index" | "schema") ("if" "exists")? path,
        ("function" | "aggregate") ("if" "exists")? path parameters,
        "operator" symbol parameters,
        "operator" ("class" | "family") path "using" NAME,
    }
    creation {
        "table" ("if" "not" "exists")? path "(" list1<(column | constraint), ","> ")",
        "view" path "as" query,
        "unique"? "index" NAME "on" path ("using" NAME)? "(" exprs ")" filter?,
        ("function" | "procedure") path parameters ("returns" result)? option+,
        "aggregate" path parameters settings,
        "type" path (settings | "as" "(" list1<column, ","> ")")?,
        "cast" "(" ty "as" ty ")" ("with" "function" path parameters | "without" "function") ("as" NAME)?,
        "operator" symbol settings,
        "operator" "class" path "default"? "for" "type" ty "using" NAME "as" list1<member, ",">,
    }
    result { "setof"? ty, "table" parameters }
    option {
        "as" list1<STRING, ",">,
        "language" (NAME | STRING),
        "immutable", "stable", "volatile", "strict",
        ("parallel" | "security" | "support") NAME,
        ("cost" | "rows") NUMBER,
        ("returns" "null" | "called") "on" "null" NAME,
    }
    member {
        "operator" NUMBER symbol? parameters? ("for" "order" "by" path)?,
        "function" NUMBER parameters? (path parameters)?,
        "storage" ty,
    }
    settings { "(" list1<(NAME | setting_name "=" setting), ","> ")" }
    setting_name { NAME, "function", "join", "parallel", "procedure", "storage" }
    setting { ty, STRING, "-"? NUMBER, symbol }
    symbol { SYMBOL, sign }
    parameters { "(" list<parameter, ","> ")" }
    #[name("a parameter")]
    parameter { ("in" | "out" | "variadic")? NAME? ty (("default" | "=") expr)? }
    #[name("a column")]
    column { NAME ty property* }
    property { "not"? "null", "default" atom, "primary" "key", "unique", "references" path columns? }
    constraint {
        ("constraint" NAME)? (
            ("primary" "key" | "unique") columns
            | "foreign" "key" columns "references" path columns?
            | "check" "(" expr ")"
        )
    }
    columns { "(" list1<NAME, ","> ")" }
    #[name("a type")]
    ty { #[prefer_shift("[")] base, base "[" "]" }
    base { path ("(" list1<NUMBER, ","> ")")?, "double" "precision", path ("with" | "without") NAME "zone" }
    path { NAME, NAME "." NAME }

    query { list1<select, ("union" "all"? | "except")> order? ("limit" expr)? }
    select { "select" "distinct"? list1<item, ","> from? filter? ("group" "by" exprs)? ("having" expr)? }
    item { "*", NAME "." "*", expr ("as" NAME)? }
    from { "from" list1<source, ","> }
    source { table, source ("left" | "inner")? "join" table "on" expr }
    table { (path | call | "(" query ")") ("as"? NAME)? }
    filter { "where" expr }
    order { "order" "by" list1<(expr ("asc" | "desc")?), ","> }

    exprs { list1<expr, ","> }
    #[name("an expression")]
    expr { unary, expr operator unary, expr "is" "not"? "null", expr "not"? "in" "(" (exprs | query) ")" }
    #[name("an expression")]
    unary { cast, ("-" | "not") unary }
    cast { atom, cast "::" ty }
    atom {
        path, call, NUMBER, STRING, "null",
        "(" expr ")",
        "exists"? "(" query ")",
        "case" expr? ("when" expr "then" expr)+ ("else" expr)? "end",
    }
    call { path "(" ("*" | "distinct"? exprs)? ")" }
    #[name("an operator")]
    operator { sign, "and", "or", "not"? "like" }
    sign { "=", "<>", "!=", "<", ">", "<=", ">=", "+", "-", "*", "/", "%", "||" }
}
