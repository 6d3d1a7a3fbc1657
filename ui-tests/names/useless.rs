use lr_runtime::grammar;

grammar! {
    parser Barren;
    match char { 'a' => "a", '(' => "(", ')' => ")" }

    pub start { items, block }
    items { items "a" }
    block { "(" statement+ ")" }
    statement { "a" block }
}

grammar! {
    parser Cyclic;
    match char { 'a' => "a", 'b' => "b" }

    pub start { expr, "b" modifiers* }
    expr { term, "a" }
    term { "b"? expr }
    modifiers { "a"? }
}

grammar! {
    parser Recursive;
    match char { '(' => "(", ')' => ")" }

    pub start { nested }
    #[inline]
    nested { "(" nested? ")" }
}

fn main() {}
