//! A calculator, with a comment that is not ASCII: café.

lr_runtime::grammar! {
    pub parser Calc;

    pub enum Token {
        Num(i64),
        #[token("+")] Plus,
        #[token("*")] Star,
        #[token("(")] Open,
        #[token(")")] Close,
        #[token(",")] Comma,
    }

    precedence {
        left "+";
        left "*";
    }

    pub expr -> i64 {
        l:expr "+" r:expr => l + r,
        l:expr "*" r:expr => l * r,
        "(" all:list1<expr, ","> ")" => all.iter().sum(),
        Num,
    }

    pub numbers -> Vec<i64> { Num* }
}
