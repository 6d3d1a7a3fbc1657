//! A grammar whose actions spell out the derivation. The fuzz target `tree` uses it too.

lr_runtime::grammar! {
    #[tree]
    #[max_depth(60)]
    pub parser Spelt;

    #[indent(NEWLINE, INDENT, DEDENT)]
    lexer &'src str { " " | r"#.*" => _, #[contextual] "as" => "as", name @ r"[a-zé]+" => NAME(name: &'src str) }

    precedence { left "+"; }

    pub file -> String { all:statement* => format!("File[{}]", all.concat()) }

    statement -> String {
        all:list1<target, ","> "=" value:expr NEWLINE => format!("Statement[{}={value}]", all.join(",")),
        all:list1<expr, ","> alias:alias NEWLINE => format!("Statement[{}{alias}]", all.join(",")),
        "if" test:expr ":" NEWLINE INDENT all:statement+ DEDENT => format!("Statement[if{test}:{}]", all.concat()),
        #[error("no `!`")] "!" NEWLINE => String::new(),
        "(" error ")" ":" NEWLINE => String::new(),
    }

    alias -> String { name:("as" NAME)? => format!("Alias[{}]", name.map_or(String::new(), |name| format!("as{name}"))) }

    #[glr]
    target -> String { name:NAME => format!("Target[{name}]") }

    expr -> String { atom, l:expr "+" r:expr => format!("Expr[{l}+{r}]") }

    #[inline]
    atom -> String { #[node(Name)] name:NAME => format!("Name[{name}]"), "(" inner:expr ")" => format!("({inner})") }
}
