//! The grammar of the query language.

lr_runtime::grammar! {
    #[tree(nodes = ast)]
    pub parser Sql;

    lexer &'src str {
        r"\s+" | r"--[^\r\n]*" => _,
        #[name("a name")] r"[\p{L}_]\w*" => NAME,
        #[name("a number")] r"[0-9]+" => NUMBER,
        #[name("a string")] r"'[^'\r\n]*'" => STRING,
    }

    precedence { left "or"; left "and"; nonassoc "=" "<" ">"; }

    pub file { statements:statement* }

    statement { declaration, query }
    declaration { "table" name:NAME "(" columns:list1<NAME, ","> ")" ";" }
    query { "select" list1<column, ","> "from" table:table ("where" value)? ";" }

    #[name("a value")]
    value { column, NUMBER, STRING, "(" value ")", value ("or" | "and" | "=" | "<" | ">") value }

    // A use of a name has a rule of its own, so that `expected_at` tells which sort can stand.
    table { name:NAME }
    column { NAME }
}
