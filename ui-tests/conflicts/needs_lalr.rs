// LALR(1), but not SLR(1).

lr_runtime::grammar! {
    #[algorithm(slr)]
    parser Parser;
    match &'static str { "=" => "=", "*" => "*", "name" => NAME }

    pub stmt { place "=" value, value }
    place { "*" value, NAME }
    value { place }
}

fn main() {}
