// `#[node]` means nothing without `#[tree]`.

lr_runtime::grammar! {
    parser Parser;
    match char { 'a' => "a" }

    pub file { #[node(Letter)] "a" }
}

fn main() {}
