//! `grammar!`, with the same rules as the peers and no annotations.

use super::Run;
use crate::work::{SyntaxError, expr, json};

pub use {expr_parser::Expr, expr_parser::Flat, json_parser::Json};

pub fn expr(tokens: &[expr::Token]) -> Run<'_, expr::Value> {
    Box::new(|| Expr::parse(tokens.iter().copied()).or(Err(SyntaxError)))
}

pub fn flat(tokens: &[expr::Token]) -> Run<'_, expr::Value> {
    Box::new(|| Flat::parse(tokens.iter().copied()).or(Err(SyntaxError)))
}

pub fn json(tokens: &[json::Token]) -> Run<'_, json::Value> {
    Box::new(|| Json::parse(tokens.iter().copied()).or(Err(SyntaxError)))
}

/// `expr` with 24 more alternatives, which the workload never uses.
pub fn padded_expr(tokens: &[expr::Token]) -> Run<'_, expr::Value> {
    Box::new(|| expr_parser::PaddedExpr::parse(tokens.iter().copied()).or(Err(SyntaxError)))
}

/// `json` with 24 more alternatives, which the workload never uses.
pub fn padded_json(tokens: &[json::Token]) -> Run<'_, json::Value> {
    Box::new(|| json_parser::PaddedJson::parse(tokens.iter().copied()).or(Err(SyntaxError)))
}

mod expr_parser {
    use crate::work::expr::{Token, Value, act};

    macro_rules! with_terminals {
        ($name:ident, $($rules:tt)*) => {
            lr_runtime::grammar! {
                pub parser $name;

                match Token {
                    Token::Num(n) => NUM(n: u32),
                    Token::Or => "|",
                    Token::Xor => "^",
                    Token::And => "&",
                    Token::Eq => "==",
                    Token::Lt => "<",
                    Token::Plus => "+",
                    Token::Minus => "-",
                    Token::Star => "*",
                    Token::Slash => "/",
                    Token::LParen => "(",
                    Token::RParen => ")",
                    Token::Semi => ";",
                }

                $($rules)*
            }
        };
    }

    macro_rules! layered {
        ($name:ident, $($unused:tt)*) => {
            with_terminals! {
                $name,
                pub program -> Value { => act::EMPTY, a:program b:or ";" => act::stmt(a, b) }
                or -> Value { a:or "|" b:xor => act::or(a, b), xor }
                xor -> Value { a:xor "^" b:and => act::xor(a, b), and }
                and -> Value { a:and "&" b:cmp => act::and(a, b), cmp }
                cmp -> Value { a:cmp "==" b:sum => act::eq(a, b), a:cmp "<" b:sum => act::lt(a, b), sum }
                sum -> Value { a:sum "+" b:term => act::add(a, b), a:sum "-" b:term => act::sub(a, b), term }
                term -> Value {
                    a:term "*" b:atom => act::mul(a, b),
                    a:term "/" b:atom => act::div(a, b),
                    atom,
                }
                atom -> Value {
                    "-" a:atom => act::neg(a),
                    "(" or ")",
                    n:NUM => act::num(n),
                    $($unused)*
                }
            }
        };
    }

    layered! { Expr, }

    // No operand starts with `==`. The actions differ, so that each is a reduction of its own.
    layered! {
        PaddedExpr,
        "==" "*" "*" a:atom => act::add(a, 1),
        "==" "*" "/" a:atom => act::add(a, 2),
        "==" "*" "|" a:atom => act::add(a, 3),
        "==" "*" "&" a:atom => act::add(a, 4),
        "==" "/" "*" a:atom => act::add(a, 5),
        "==" "/" "/" a:atom => act::add(a, 6),
        "==" "/" "|" a:atom => act::add(a, 7),
        "==" "/" "&" a:atom => act::add(a, 8),
        "==" "|" "*" a:atom => act::add(a, 9),
        "==" "|" "/" a:atom => act::add(a, 10),
        "==" "|" "|" a:atom => act::add(a, 11),
        "==" "|" "&" a:atom => act::add(a, 12),
        "==" "&" "*" a:atom => act::add(a, 13),
        "==" "&" "/" a:atom => act::add(a, 14),
        "==" "&" "|" a:atom => act::add(a, 15),
        "==" "&" "&" a:atom => act::add(a, 16),
        "==" "^" "*" a:atom => act::add(a, 17),
        "==" "^" "/" a:atom => act::add(a, 18),
        "==" "^" "|" a:atom => act::add(a, 19),
        "==" "^" "&" a:atom => act::add(a, 20),
        "==" "<" "*" a:atom => act::add(a, 21),
        "==" "<" "/" a:atom => act::add(a, 22),
        "==" "<" "|" a:atom => act::add(a, 23),
        "==" "<" "&" a:atom => act::add(a, 24),
    }

    with_terminals! {
        Flat,
        precedence {
            left "|";
            left "^";
            left "&";
            left "==" "<";
            left "+" "-";
            left "*" "/";
            level NEG;
        }
        pub program -> Value { => act::EMPTY, a:program b:e ";" => act::stmt(a, b) }
        e -> Value {
            a:e "|" b:e => act::or(a, b),
            a:e "^" b:e => act::xor(a, b),
            a:e "&" b:e => act::and(a, b),
            a:e "==" b:e => act::eq(a, b),
            a:e "<" b:e => act::lt(a, b),
            a:e "+" b:e => act::add(a, b),
            a:e "-" b:e => act::sub(a, b),
            a:e "*" b:e => act::mul(a, b),
            a:e "/" b:e => act::div(a, b),
            #[prec(NEG)] "-" a:e => act::neg(a),
            "(" e ")",
            n:NUM => act::num(n),
        }
    }
}

mod json_parser {
    use crate::work::json::{Token, Value, act};

    macro_rules! json {
        ($name:ident, $($unused:tt)*) => {
            lr_runtime::grammar! {
                pub parser $name;

                match Token {
                    Token::Num(n) => NUM(n: u32),
                    Token::Str(s) => STR(s: u32),
                    Token::True => "true",
                    Token::False => "false",
                    Token::Null => "null",
                    Token::LBrace => "{",
                    Token::RBrace => "}",
                    Token::LBracket => "[",
                    Token::RBracket => "]",
                    Token::Colon => ":",
                    Token::Comma => ",",
                }

                pub value -> Value {
                    n:NUM => act::num(n),
                    s:STR => act::string(s),
                    "true" => act::TRUE,
                    "false" => act::FALSE,
                    "null" => act::NULL,
                    "[" "]" => act::ARRAY,
                    "[" elements "]",
                    "{" "}" => act::OBJECT,
                    "{" members "}",
                    $($unused)*
                }
                elements -> Value {
                    v:value => act::element(act::ARRAY, v),
                    a:elements "," v:value => act::element(a, v),
                }
                members -> Value {
                    k:STR ":" v:value => act::member(act::OBJECT, k, v),
                    a:members "," k:STR ":" v:value => act::member(a, k, v),
                }
            }
        };
    }

    json! { Json, }

    // No value starts with `:`. The actions differ, so that each is a reduction of its own.
    json! {
        PaddedJson,
        ":" "true" "true" v:value => act::element(v, 1),
        ":" "true" "false" v:value => act::element(v, 2),
        ":" "true" "null" v:value => act::element(v, 3),
        ":" "true" "{" v:value => act::element(v, 4),
        ":" "false" "true" v:value => act::element(v, 5),
        ":" "false" "false" v:value => act::element(v, 6),
        ":" "false" "null" v:value => act::element(v, 7),
        ":" "false" "{" v:value => act::element(v, 8),
        ":" "null" "true" v:value => act::element(v, 9),
        ":" "null" "false" v:value => act::element(v, 10),
        ":" "null" "null" v:value => act::element(v, 11),
        ":" "null" "{" v:value => act::element(v, 12),
        ":" "{" "true" v:value => act::element(v, 13),
        ":" "{" "false" v:value => act::element(v, 14),
        ":" "{" "null" v:value => act::element(v, 15),
        ":" "{" "{" v:value => act::element(v, 16),
        ":" "[" "true" v:value => act::element(v, 17),
        ":" "[" "false" v:value => act::element(v, 18),
        ":" "[" "null" v:value => act::element(v, 19),
        ":" "[" "{" v:value => act::element(v, 20),
        ":" ":" "true" v:value => act::element(v, 21),
        ":" ":" "false" v:value => act::element(v, 22),
        ":" ":" "null" v:value => act::element(v, 23),
        ":" ":" "{" v:value => act::element(v, 24),
    }
}
