// `#[glr]` takes nothing, and `#[priority]` one small number.

lr_runtime::grammar! {
    parser Parser;
    match &'static str { "name" => NAME, "(" => "(", ")" => ")", ";" => ";" }

    pub stmt {
        #[glr(2)] NAME,
        #[priority] "(",
        #[priority(high)] ")",
        #[priority(-1)] ";",
        #[priority(65536)] NAME NAME,
        #[priority(1, 2)] NAME ";",
    }
}

fn main() {}
