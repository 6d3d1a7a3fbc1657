// `#[tree]` belongs on the header, and `#[node]` does not.

lr_runtime::grammar! {
    #[tree]
    #[node(File)]
    parser Parser;
    #[node(Token)]
    lexer &'src str { " " => _ }

    #[tree]
    pub file { "a" }
}

fn main() {}
