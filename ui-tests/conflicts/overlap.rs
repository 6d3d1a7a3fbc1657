// Two rules match the same input.

lr_runtime::grammar! {
    parser Parser;
    match &'static str { "name" => NAME, "num" => NUM, "int" => "int" }

    pub argument { expr, ty }
    expr { NAME, NUM }
    ty { NAME, "int" }
}

fn main() {}
