// Only the `:` shows that a name begins the next rule.

lr_runtime::grammar! {
    parser Parser;
    match &'static str { "name" => NAME, ":" => ":" }

    pub rules { rule+ }
    rule { NAME ":" NAME* }
}

fn main() {}
