// One of two conflicts has been mended.

lr_runtime::grammar! {
    #[conflicts(shift_reduce = 2)]
    parser Parser;
    match &'static str { "if" => "if", "else" => "else", "other" => OTHER }

    pub stmt { "if" stmt, "if" stmt "else" stmt, OTHER }
}

fn main() {}
