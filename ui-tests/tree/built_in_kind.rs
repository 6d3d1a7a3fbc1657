// A rule cannot have the name of a kind that every tree has, and a node is never a token.

lr_runtime::grammar! {
    #[tree]
    parser Parser;
    lexer &'src str { " " => _ }

    pub file { comment blank }
    comment { "#" }
    #[node(Whitespace)]
    blank { "_" }
}

fn main() {}
