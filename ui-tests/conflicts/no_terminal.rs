// An alternative has no terminal to take its precedence from.

lr_runtime::grammar! {
    parser Parser;
    match &'static str { "name" => NAME }

    pub expr {
        expr expr,
        NAME,
    }
}

fn main() {}
