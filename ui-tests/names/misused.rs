use lr_runtime::grammar;

grammar! {
    parser Twice;

    enum Token {
        #[token("+")] Plus,
        #[token("+")] Add,
        Number,
    }

    precedence {
        left "+";
        right Plus;
        left start;
    }

    pub start { Plus Add pair<Plus, Add> }
    start { Number }
    Number { Plus }
    pair<X, X> { X X }
}

grammar! {
    parser Misused;

    match char { c @ '0'..='9' => NUM(c: char), '+' => "+" }

    pub start {
        pair<NUM>,
        list<NUM>,
        NUM<"+">,
        #[prec("+")] "+" NUM,
        #[prefer_shift(start)] ranked<start>,
        x:(NUM | "+") => drop(x),
    }
    pub pair<K, V> { K V }
    ranked<Op> { #[prec(Op)] Op Op }
}

grammar! {
    parser Private;
    match char { 'a' => "a" }
    start { "a" }
}

fn main() {}
