// `T(x);` is a declaration or a call, and a priority could choose.

lr_runtime::grammar! {
    parser Parser;
    match &'static str { "name" => NAME, "(" => "(", ")" => ")", ";" => ";" }

    pub stmt { decl ";", expr ";" }
    decl { NAME declarator }
    declarator { NAME, "(" declarator ")" }
    expr { NAME, NAME "(" expr ")" }
}

fn main() {}
