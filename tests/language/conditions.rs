//! `#[cfg]` and `#[cfg_attr]` inside a grammar.

use lr_runtime::grammar;

#[test]
fn a_dialect_is_chosen_by_cfg() {
    grammar! {
        parser Parser;
        match char {
            c @ '0'..='9' => N(c as i32 - 48: i32),
            #[cfg(test)] '-' => "-",
            #[cfg(not(test))] '~' => "-",
            #[cfg(any())] Missing::Big => BIG,
        }
        precedence {
            #[cfg(not(test))] left "-";
            #[cfg(test)] right "-";
        }
        pub e -> i32 { l:e "-" r:e => l - r, #[cfg(any())] b:big => b.missing(), atom }
        #[cfg(test)] #[cfg(all())] atom -> i32 { N }
        #[cfg(not(test))] atom -> i32 { N => 0 }
        #[cfg(any())] big -> Missing { BIG }
    }
    assert_eq!(Parser::parse("7-3-1".chars()), Ok(5));
    assert!(Parser::parse("7~3".chars()).is_err());
}

#[test]
fn variants_and_fields_come_and_go_with_their_types() {
    grammar! {
        parser Parser;
        enum Token {
            #[cfg(not(test))] N(Missing),
            #[cfg(test)] N(i64),
            #[cfg(any())] Big(Missing),
            #[cfg(any())] Small(u8),
            Pair(#[cfg(any())] Missing, u8),
        }
        pub s -> i64 { n:N p:Pair => n + i64::from(p), Big => 0, n:Small => n.into() }
    }
    assert_eq!(Parser::parse([Token::N(40), Token::Pair(2)]), Ok(42));
}

#[test]
fn a_token_under_cfg_attr_names_its_variant_either_way() {
    grammar! {
        parser Parser;
        #[cfg_attr(any(), derive(Logos))]
        enum Token { #[cfg_attr(any(), token("+"))] Plus }
        pub s -> u8 { "+" Plus => 2 }
    }
    assert_eq!(Parser::parse([Token::Plus, Token::Plus]), Ok(2));
}

#[test]
fn without_rustc_all_features_are_on() {
    let rules = r#"pub s { #[cfg(all(feature = "a", not(any())))] on, #[cfg(not(unix))] off }"#;
    let compiled = crate::compile_rules(rules);
    let messages = crate::messages(&compiled);
    assert!(matches!(messages[..], [only] if only.contains("`on`")), "{messages:?}");
}
