lr_runtime::grammar! {
    parser Parser;

    lexer &'src str {
        r"\s+" => _,
        n @ r"[0-9]+" => NUM(n.parse().unwrap(): i64),
    }

    precedence {
        left "+" "-";
        left "*" "/";
    }

    pub expr -> i64 {
        l:expr "+" r:expr => l + r,
        l:expr "-" r:expr => l - r,
        l:expr "*" r:expr => l * r,
        l:expr "/" r:expr => l / r,
        "(" expr ")",
        NUM,
    }
}

fn main() {
    assert_eq!(Parser::parse("(1 + 2) * 6 / 3 - 4").ok(), Some(2));
}
