// Without a conflict, neither attribute does anything.

#![deny(deprecated)]

lr_runtime::grammar! {
    parser Parser;
    match &'static str { "name" => NAME, "(" => "(", ")" => ")", ";" => ";" }

    pub stmt {
        #[glr] NAME ";",
        #[priority(1)] NAME "(" ")" ";",
    }
}

fn main() {}
