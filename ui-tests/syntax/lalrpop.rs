use lr_runtime::grammar;

grammar! {
    parser Parser;

    lexer &'src str { r"[0-9]+" => NUM }

    pub expr -> usize {
        <l:@L> NUM => l,
        "-" NUM <r:@R> => r,
        "+" @L NUM => 0,
        NUM @R "?" => 0,
        "(" ! ")" => 0,
        #[precedence(level = "1")] #[assoc(side = "left")]
        l:expr "*" NUM => l,
    }

    term<S> { NUM if S == "yes" => () }
}

fn main() {}
