// The dangling else is declared, and the duplicate is new.

lr_runtime::grammar! {
    #[conflicts(shift_reduce = 1)]
    parser Parser;
    match &'static str { "if" => "if", "else" => "else", "other" => OTHER }

    pub stmt {
        "if" stmt,
        "if" stmt "else" stmt,
        OTHER,
        OTHER,
    }
}

fn main() {}
