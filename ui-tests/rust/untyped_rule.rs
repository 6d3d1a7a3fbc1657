lr_runtime::grammar! {
    parser Parser;
    match char { c @ '0'..='9' => NUM(c as u32: u32), '-' => "-" }

    pub expr -> u32 { "-" n:atom => n + 1, "-" "-" other }

    atom { NUM }

    other { NUM }
}

fn main() {}
