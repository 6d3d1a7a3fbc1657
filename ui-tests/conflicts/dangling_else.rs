lr_runtime::grammar! {
    parser Parser;
    match &'static str { "if" => "if", "cond" => COND, "then" => "then", "else" => "else", "other" => OTHER }

    pub stmt {
        "if" COND "then" stmt,
        "if" COND "then" stmt "else" stmt,
        OTHER,
    }
}

fn main() {}
