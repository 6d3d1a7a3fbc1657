//! Statements `expr ;` with six left-associative levels, loosest first:
//! `|`, `^`, `&`, `== <`, `+ -`, `* /`; then unary minus, parentheses and numbers.

use super::Rng;

/// `grammars/expr-head.y` relies on this layout and on the order of the variants.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u32)]
pub enum Token {
    Num(u32),
    Or,
    Xor,
    And,
    Eq,
    Lt,
    Plus,
    Minus,
    Star,
    Slash,
    LParen,
    RParen,
    Semi,
}

pub type Value = i64;

/// The semantic actions, mirrored in C in `grammars/expr.y`.
#[rustfmt::skip]
pub mod act {
    use super::Value;

    pub const EMPTY: Value = 0;
    #[inline] pub fn stmt(acc: Value, v: Value) -> Value { acc.wrapping_mul(31).wrapping_add(v) }
    #[inline] pub fn or(a: Value, b: Value) -> Value { a | b }
    #[inline] pub fn xor(a: Value, b: Value) -> Value { a ^ b }
    #[inline] pub fn and(a: Value, b: Value) -> Value { a & b }
    #[inline] pub fn eq(a: Value, b: Value) -> Value { (a == b).into() }
    #[inline] pub fn lt(a: Value, b: Value) -> Value { (a < b).into() }
    #[inline] pub fn add(a: Value, b: Value) -> Value { a.wrapping_add(b) }
    #[inline] pub fn sub(a: Value, b: Value) -> Value { a.wrapping_sub(b) }
    #[inline] pub fn mul(a: Value, b: Value) -> Value { a.wrapping_mul(b) }
    /// The divisor is made odd, so it is never zero.
    #[inline] pub fn div(a: Value, b: Value) -> Value { a.wrapping_div(b | 1) }
    #[inline] pub fn neg(a: Value) -> Value { a.wrapping_neg() }
    #[inline] pub fn num(n: u32) -> Value { n.into() }
}

const MAX_DEPTH: u32 = 8;

/// Whole statements, at least `len` tokens in all.
pub fn generate(seed: u64, len: usize) -> Vec<Token> {
    let mut rng = Rng(seed);
    let mut out = Vec::new();
    while out.len() < len {
        expression(&mut rng, &mut out, 0);
        out.push(Token::Semi);
    }
    out
}

fn expression(rng: &mut Rng, out: &mut Vec<Token>, depth: u32) {
    use Token::*;
    const OPERATORS: &[Token] =
        &[Or, Xor, And, Eq, Lt, Plus, Plus, Plus, Minus, Minus, Star, Star, Slash];
    loop {
        while rng.percent(10) {
            out.push(Minus);
        }
        if depth < MAX_DEPTH && rng.percent(20) {
            out.push(LParen);
            expression(rng, out, depth + 1);
            out.push(RParen);
        } else {
            out.push(Num(rng.below(1000)));
        }
        if rng.percent(30) {
            return;
        }
        out.push(rng.pick(OPERATORS));
    }
}
