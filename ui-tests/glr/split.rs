// One alternative matches the input in two ways, which no priority can tell apart.

lr_runtime::grammar! {
    #[glr]
    parser Parser;
    match char { 'n' => NUM, '-' => "-" }

    pub expr { expr "-" expr, NUM }
}

fn main() {}
