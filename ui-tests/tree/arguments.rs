// `#[tree]` takes nothing, and `#[node]` one name.

lr_runtime::grammar! {
    #[tree(Kind)]
    parser Parser;
    lexer &'src str { " " => _ }

    pub file {
        #[node] "a",
        #[node()] "b",
        #[node("C")] "c",
        #[node(D, E)] "d",
    }
}

fn main() {}
