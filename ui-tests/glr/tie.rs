// The mark allows the conflict, but nothing chooses between a declaration and a call.

lr_runtime::grammar! {
    parser Parser;
    match &'static str { "name" => NAME, "(" => "(", ")" => ")", ";" => ";" }

    pub stmt { decl ";", expr ";" }
    decl { NAME declarator }
    declarator { #[glr] NAME, "(" declarator ")" }
    expr { NAME, NAME "(" expr ")" }
}

fn main() {}
