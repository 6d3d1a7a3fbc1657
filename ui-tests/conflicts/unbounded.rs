// What decides comes after a list of any length.

lr_runtime::grammar! {
    parser Parser;
    match &'static str { "=" => "=", ";" => ";", "name" => NAME, "," => "," }

    pub line { targets "=", values ";" }
    targets { NAME, targets "," NAME }
    values { NAME, values "," NAME }
}

fn main() {}
