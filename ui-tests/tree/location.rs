// A tree needs byte offsets.

lr_runtime::grammar! {
    #[tree]
    parser Parser;
    type Location = u32;
    match char { 'a' => "a" }

    pub file { "a" }
}

fn main() {}
