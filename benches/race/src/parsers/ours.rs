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

    with_terminals! {
        Expr,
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
        atom -> Value { "-" a:atom => act::neg(a), "(" or ")", n:NUM => act::num(n) }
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

    lr_runtime::grammar! {
        pub parser Json;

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
}
