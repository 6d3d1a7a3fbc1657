//! Grammars with a `lexer`, under the strictest lints.

#![no_std]
#![forbid(unsafe_code, dead_code, non_camel_case_types, private_bounds, private_interfaces, unused_imports)]
#![deny(warnings, missing_docs, unused, unused_qualifications, unused_results, unused_lifetimes)]
#![deny(rust_2018_idioms, unreachable_pub, trivial_casts, trivial_numeric_casts)]
#![deny(clippy::all, clippy::pedantic, clippy::nursery)]

use parsing::grammar;

grammar! {
    /// With all that a lexer has.
    pub parser Text;
    type Error = core::num::ParseIntError;

    #[ignore_case]
    #[indent(NEWLINE, INDENT, DEDENT)]
    lexer &'src str {
        r"[ \t]+" => _,
        #[extend(|_, rest| Some(rest.find("*/")? + 2))] "/*" => _,
        #[contextual] "as" => "as",
        #[insert(0)] digits @ r"[0-9]+" => NUMBER(digits.parse()?: u32),
        name @ r"\p{XID_Start}\p{XID_Continue}*" => NAME(name: &'src str),
    }

    pub block -> (u32, &'src str) { "let" NEWLINE INDENT NUMBER "as" NAME NEWLINE DEDENT }
}

grammar! {
    /// Of bytes.
    pub parser Bytes;
    lexer &'src [u8] { high @ br"[\x80-\xff]+" => HIGH(high: &'src [u8]) }
    pub framed -> &'src [u8] { "<" HIGH ">" }
}
