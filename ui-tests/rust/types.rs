use lr_runtime::grammar;

grammar! {
    parser Parser;

    match char {
        c @ '0'..='9' => NUM(c: u32),
        c @ 'a'..='z' => LETTER(c: char),
        '+' => "+",
        '-' => "-",
    }

    pub expr -> u32 {
        l:NUM "+" r:NUM => l < r,
        "+" LETTER,
        "-" "-",
        "-" NUM NUM,
        "-" x:(NUM | LETTER) "+" => x,
        LETTER n:twice<NUM> => n,
        "+" "+" text:LETTER => text.to_string().parse()?,
    }

    twice<X> -> X { a:X b:X => a.nothing(b) }
}

grammar! {
    parser Failing;
    type Error = String;
    match char { 'a' => "a", 'b' => "b" }

    pub start -> u32 {
        "a" => "one",
        "b" => 2,
    }
}

fn main() {}
