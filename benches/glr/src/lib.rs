//! JavaScript's arrow functions against its parentheses. Each byte is a token, and `>` is the arrow.

use lr_tests::Rng;
use std::ffi::c_int;
use std::num::Wrapping as W;

type Sum = W<u64>;

macro_rules! language {
    ($name:ident, $($arrow:tt)*) => {
        lr_runtime::grammar! {
            #[allow(unused)]
            parser $name;

            match u8 {
                byte @ b'a'.. => NAME(W(byte.into()): Sum),
                b'(' => "(", b')' => ")", b'[' => "[", b']' => "]", b',' => ",", b';' => ";",
                b'=' => "=", b'>' => "=>", b'+' => "+", b'*' => "*",
            }

            pub program -> Sum { => W(0), a:program b:expression ";" => a * W(31) + b }
            expression -> Sum { assignment, a:expression "," b:assignment => a * W(3) + b }
            assignment -> Sum { sum, a:NAME "=" b:assignment => a ^ b, $($arrow)* }
            parameters -> Sum { parameter, a:parameters "," b:parameter => a * W(7) + b }
            #[glr]
            parameter -> Sum { a:NAME => a + W(1), a:NAME "=" b:assignment => a - b }
            sum -> Sum { term, a:sum "+" b:term => a + b }
            term -> Sum { primary, a:term "*" b:primary => a * b }
            primary -> Sum { NAME, "(" expression ")", a:primary "[" b:expression "]" => a * W(9) + b }
        }
    };
}

language!(Marked, "(" a:parameters ")" "=>" b:assignment => a * W(5) + b);

// With the arrow first there is no conflict, and so no fork.
language!(Unmarked, "=>" "(" a:parameters ")" b:assignment => a * W(5) + b);

pub fn marked(tokens: &[u8]) -> u64 {
    Marked::parse(tokens.iter().copied()).unwrap().0
}

pub fn unmarked(tokens: &[u8]) -> u64 {
    Unmarked::parse(tokens.iter().copied()).unwrap().0
}

pub fn bison(tokens: &[u8]) -> u64 {
    unsafe extern "C" {
        fn bison_arrows(tokens: *const u8, len: usize, result: *mut u64) -> c_int;
    }
    let mut result = 0;
    // SAFETY: the C side reads `len` bytes, and writes `result`.
    assert_eq!(unsafe { bison_arrows(tokens.as_ptr(), tokens.len(), &mut result) }, 0);
    result
}

/// Random statements, of which so many `percent` start with a list that has two readings.
pub fn statements(tokens: usize, percent: usize) -> Vec<u8> {
    let (rng, mut text) = (&mut Rng(1), Vec::new());
    while text.len() < tokens {
        if rng.percent(percent) {
            for index in 0..1 + rng.below(4) {
                text.extend([if index == 0 { b'(' } else { b',' }, rng.pick(b"abc")]);
                if rng.percent(20) {
                    text.push(b'=');
                    sum(rng, 1, &mut text);
                }
            }
            text.extend([b')', rng.pick(b">>+")]);
        }
        sum(rng, 3, &mut text);
        text.push(b';');
    }
    text
}

fn sum(rng: &mut Rng, depth: usize, text: &mut Vec<u8>) {
    for index in 0..1 + rng.below(3) {
        text.extend((index > 0).then(|| rng.pick(b"+*")));
        text.push(rng.pick(b"xyz"));
        if depth > 0 && rng.percent(25) {
            let brackets: [&[u8]; 2] = rng.pick(&[[b"[", b"]"], [b"*(x+", b")"]]);
            text.extend(brackets[0]);
            sum(rng, depth - 1, text);
            text.extend(brackets[1]);
        }
    }
}
