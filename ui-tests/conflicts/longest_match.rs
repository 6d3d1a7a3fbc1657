// Nothing ends a statement.

lr_runtime::grammar! {
    parser Parser;
    match &'static str { "return" => "return", "name" => NAME }

    pub block { stmt* }
    stmt {
        "return",
        "return" NAME,
        NAME,
    }
}

fn main() {}
