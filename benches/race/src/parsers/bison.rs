//! GNU Bison's C skeleton at `-O2`, reading the Rust tokens in place. See `grammars/*.y`.

use super::Run;
use crate::work::{SyntaxError, expr, json};
use std::ffi::c_int;

type Parse<T, V> = unsafe extern "C" fn(*const T, usize, *mut V) -> c_int;

unsafe extern "C" {
    fn bison_expr(tokens: *const expr::Token, len: usize, result: *mut expr::Value) -> c_int;
    fn bison_flat(tokens: *const expr::Token, len: usize, result: *mut expr::Value) -> c_int;
    fn bison_json(tokens: *const json::Token, len: usize, result: *mut json::Value) -> c_int;
}

const _: () = assert!(size_of::<expr::Token>() == 8 && size_of::<json::Token>() == 8);

fn run<'a, T, V: Default + 'a>(parse: Parse<T, V>, tokens: &'a [T]) -> Run<'a, V> {
    Box::new(move || {
        let mut result = V::default();
        // SAFETY: the C side reads `len` tokens, whose layout `repr(u32)` fixes, and writes `result`.
        match unsafe { parse(tokens.as_ptr(), tokens.len(), &mut result) } {
            0 => Ok(result),
            _ => Err(SyntaxError),
        }
    })
}

pub fn expr(tokens: &[expr::Token]) -> Run<'_, expr::Value> {
    run(bison_expr, tokens)
}

pub fn flat(tokens: &[expr::Token]) -> Run<'_, expr::Value> {
    run(bison_flat, tokens)
}

pub fn json(tokens: &[json::Token]) -> Run<'_, json::Value> {
    run(bison_json, tokens)
}
