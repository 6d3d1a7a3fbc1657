// `#[priority]` is for alternatives, and `#[glr]` is not for terminals.

lr_runtime::grammar! {
    #[priority(1)]
    parser Parser;
    match char { #[glr] 'n' => NUM }

    #[priority(2)]
    pub expr { NUM }
}

fn main() {}
