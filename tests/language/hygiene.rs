//! The expansion and the user's code do not get in each other's way.

/// Uses all that makes the expansion name a type or a function.
macro_rules! everything {
    () => {
        ::lr_runtime::grammar! {
            pub parser Parser(seen: &mut ::core::primitive::usize, owned: ::core::primitive::usize);
            type Error = ();
            pub enum Token { #[insert(0)] Num(::core::primitive::usize), Pair((), ()), Comma }
            #[span(at)]
            pub s -> ::core::primitive::usize {
                a:Num? b:trailing<Pair, Comma> => { *seen += at.end; a.unwrap_or(owned) + b.len() }
                error => 0,
            }
        }
        ::lr_runtime::grammar! {
            pub parser Text;
            type Error = ::core::num::ParseIntError;
            #[indent(NEWLINE, INDENT, DEDENT)]
            lexer &'src ::core::primitive::str {
                " " => _,
                #[extend(|_, rest| rest.find('!'))] "#" => _,
                #[contextual] "as" => "as",
                r"[a-z]+" => NAME,
                digits @ r"[0-9]+" => NUM(digits.parse()?: ::core::primitive::u8),
            }
            pub s -> ::core::primitive::u8 { "let" NAME NEWLINE INDENT "as" "!" NUM NEWLINE DEDENT }
        }
        ::lr_runtime::grammar! {
            #[tree]
            pub parser TextTree;
            lexer &'src ::core::primitive::str { " " => _, r"[a-z]+" => NAME }
            pub option { #[node(Some)] NAME, #[node(None)] "!", #[node(Kind)] "?" }
        }
        ::lr_runtime::grammar! {
            #[tree]
            pub parser TokenTree;
            match ::core::primitive::char { 'a' => "a" }
            pub s { "a" }
        }
    };
}

#[allow(dead_code, non_camel_case_types, non_snake_case, unused_macros)]
mod shadowed {
    pub struct Result;
    pub struct Option;
    pub struct Vec;
    pub struct Ok;
    pub struct Err;
    pub struct Some;
    pub struct None;
    pub struct Box;
    pub struct Span;
    pub struct usize;
    pub struct u8;
    pub struct u16;
    pub struct bool;
    pub struct str;
    pub trait Default {}
    pub trait IntoIterator {}
    mod core {}
    mod lr_runtime {}
    fn drop() {}
    macro_rules! unreachable {
        () => {};
    }
    everything!();
}

#[no_implicit_prelude]
mod bare {
    everything!();
}

/// A constant or unit struct turns a binding of the same name into a pattern, whatever its hygiene.
#[allow(dead_code, non_upper_case_globals, non_camel_case_types)]
mod constants {
    pub struct value;
    pub struct f;
    pub struct token;
    pub const text: () = ();
    pub const tokens: () = ();
    pub const field0: () = ();
    pub const symbol0: () = ();
    everything!();
    lr_runtime::grammar! {
        pub parser Checked;
        match char { 'a' => "a" }
        pub s -> Option<()> { "a"? }
    }
}

#[test]
fn beside_the_users_own_prelude() {
    macro_rules! check {
        ($($module:ident)*) => {$({
            use $module::{Parser, Token};
            let mut seen = 0;
            assert_eq!(Parser::parse([Token::Num(5), Token::Pair((), ()), Token::Comma], &mut seen, 0), Ok(6));
            assert_eq!((Parser::parse([] as [Token; 0], &mut seen, 9), seen), (Ok(9), 3));
            assert_eq!($module::Text::parse("let as\n as # note! 7"), Ok(7));
        })*};
    }
    check!(shadowed bare constants);
    assert_eq!(constants::Checked::parse(['a']), Ok(Some(())));
}

#[test]
fn no_binding_clashes_with_ours() {
    lr_runtime::grammar! {
        parser Parser(tokens: u8, token: &u8, marker: u8, parameter0: u8, __stacks: &u8, __result: u8);
        type Error = ();
        match u8 { __token if __token > *token => N(__token: u8), __value => M(__value: u8) }
        pub s -> u8 {
            __value:N __symbol0:M __step0:N => {
                __value + __symbol0 + __step0 + tokens + marker + parameter0 + __stacks + __result
            }
        }
    }
    assert_eq!(Parser::parse([10, 1, 20], 2, &5, 3, 4, &5, 6), Ok(51));
}

#[test]
fn our_type_parameters_hide_no_type() {
    #[derive(Debug, PartialEq)]
    struct LexerError;
    struct Output;
    macro_rules! hidden {
        () => {
            LexerError
        };
    }
    lr_runtime::grammar! {
        parser Named;
        type Error = LexerError;
        match Output { _ => ANY }
        pub s { ANY ANY => Err(LexerError)?, ANY }
    }
    lr_runtime::grammar! {
        parser Hidden;
        match char { _ => ANY }
        pub s -> hidden!() { ANY => LexerError }
    }
    assert!(Named::parse([Output, Output]).is_err());
    assert_eq!(Named::start().push(Output).ok(), Some(()));
    assert_eq!(Hidden::parse(['a']), Ok(LexerError));
}

#[test]
#[forbid(unused_must_use)]
#[deny(unused_parens)]
fn every_use_of_a_parameter_is_seen() {
    struct Pair {
        width: usize,
    }
    macro_rules! entry {
        ($key:ident: $value:expr) => {
            $key + $value
        };
    }
    lr_runtime::grammar! {
        parser Parser(width: usize);
        match usize { width => PAIR(Pair { width }: Pair) }
        pub s -> (String, usize, usize) { padded keyed field }
        padded -> String { => format!("{:width$}", 1) }
        keyed -> usize { => entry!(width: 1) }
        field -> usize { (Pair { width: own }):PAIR => own + width }
    }
    assert_eq!(Parser::parse([10], 3), Ok(("  1".to_owned(), 4, 13)));
}

#[test]
fn a_binding_shadows_a_parameter() {
    lr_runtime::grammar! {
        parser Parser(n: u8);
        match u8 { x => N(x: u8) }
        pub s -> (u8, u8) { n:N m:outer => (n, m) }
        outer -> u8 { => n }
    }
    assert_eq!(Parser::parse([1], 2), Ok((1, 2)));
}
