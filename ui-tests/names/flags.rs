lr_runtime::grammar! {
    parser Misspelt;
    match char { 'a' => "a", '?' => "?" }
    pub statement { "?" expr[+Condition] }
    expr { "a", #[when(!Conditon)] "a" "a" }
}

lr_runtime::grammar! {
    parser Unsigned;
    match char { 'a' => "a", '?' => "?" }
    pub statement { "?" expr[Condition], "?" "?" expr[+Condition, -Condition] }
    expr { "a", #[when(+Condition)] "a" "a" }
}

lr_runtime::grammar! {
    parser Conflict;
    match char { 'a' => "a", '+' => "+" }
    pub statement { expr[+Sum] }
    expr { "a", #[when(Sum)] expr "+" expr }
}

fn main() {}
