lr_runtime::grammar! {
    #[tree]
    #[max_depth(60)]
    pub parser Blocks;

    #[indent(NEWLINE, INDENT, DEDENT)]
    lexer &'src str {
        " " | r"#.*" => _,
        #[contextual] "as" => "as",
        #[name("a name")] name @ r"[a-zé]+" => NAME(name: &'src str),
        #[insert(0)] digits @ r"[0-9]+" => NUMBER(digits.len(): usize),
    }

    precedence { left "+"; }

    pub file { statement* => () }

    statement {
        list1<target, ","> "=" expr NEWLINE => (),
        list1<expr, ","> ("as" NAME)? NEWLINE => (),
        #[node(If)] "if" expr ":" NEWLINE INDENT statement+ DEDENT => (),
        #[error("no `!`")] "!" NEWLINE,
        "(" error ")" ":" NEWLINE => (),
    }

    #[glr]
    target { NAME => () }

    #[name("an expression")]
    pub expr { atom, expr "+" expr }

    #[inline]
    atom { #[node(Name)] NAME => (), NUMBER => (), "(" expr ")" }
}
