//! Precedence, wherever the operators are written.

use lr_runtime::grammar;

/// Checks a grammar whose `e` puts each operation in parentheses.
macro_rules! brackets_as_arithmetic {
    ($($rules:tt)*) => {
        grammar! {
            parser Parser;
            match char {
                c @ ('+' | '-') => ADD(c: char),
                c @ '*' => MUL(c: char),
                c @ '^' => POW(c: char),
                c @ '=' => EQ(c: char),
                c => ATOM(c.to_string(): String),
            }
            precedence { nonassoc EQ; left ADD; left MUL; level NEG; right POW; }
            $($rules)*
        }
        let parse = |text: &str| Parser::parse(text.chars());
        assert_eq!(parse("a-b+c*d*e").unwrap(), "((a-b)+((c*d)*e))");
        assert_eq!(parse("a^b^c=d+e").unwrap(), "((a^(b^c))=(d+e))");
        assert_eq!(parse("-a*b").unwrap(), "((-a)*b)");
        assert_eq!(parse("-a^b").unwrap(), "(-(a^b))");
        assert_eq!(parse("a=b=c").unwrap_err().span().start, 3);
    };
}

#[test]
fn operators_in_place() {
    brackets_as_arithmetic! {
        pub e -> String {
            l:e op:ADD r:e => format!("({l}{op}{r})"),
            l:e op:MUL r:e => format!("({l}{op}{r})"),
            l:e op:POW r:e => format!("({l}{op}{r})"),
            l:e op:EQ r:e => format!("({l}{op}{r})"),
            #[prec(NEG)] op:ADD e:e => format!("({op}{e})"),
            ATOM,
        }
    }
}

#[test]
fn operators_in_an_inline_rule() {
    brackets_as_arithmetic! {
        pub e -> String {
            l:e op:infix r:e => format!("({l}{op}{r})"),
            op:prefix e:e => format!("({op}{e})"),
            ATOM,
        }
        #[inline] infix -> char { arithmetic, EQ }
        #[inline] arithmetic -> char { ADD, MUL, POW }
        #[inline] prefix -> char { #[prec(NEG)] ADD }
    }
}

#[test]
fn operators_in_a_template() {
    brackets_as_arithmetic! {
        pub e -> String { infix<ADD>, infix<MUL>, infix<(POW | EQ)>, prefix<ADD>, ATOM }
        infix<Op> -> String { l:e op:Op r:e => format!("({l}{op}{r})") }
        prefix<Op> -> String { #[prec(NEG)] op:Op e:e => format!("({op}{e})") }
    }
}

#[test]
fn operators_chosen_by_a_template() {
    brackets_as_arithmetic! {
        pub e -> String {
            l:e op:either<ADD, MUL> r:e => format!("({l}{op}{r})"),
            l:e op:either<POW, EQ> r:e => format!("({l}{op}{r})"),
            #[prec(NEG)] op:ADD e:e => format!("({op}{e})"),
            ATOM,
        }
        either<A, B> -> A { A, op:B => op.to_ascii_lowercase() }
    }
}

#[test]
fn operators_in_a_group() {
    brackets_as_arithmetic! {
        pub e -> String {
            l:e op:(ADD | (MUL | POW) | EQ) r:e => format!("({l}{op}{r})"),
            #[prec(NEG)] op:(ADD | MUL) e:e => format!("({op}{e})"),
            ATOM,
        }
    }
}

#[test]
fn a_terminal_under_an_option_gives_no_precedence() {
    grammar! {
        parser Parser;
        match char { '+' => "+", '*' => "*", '1' => "1" }
        precedence { left "+"; left "*"; }
        pub e -> u32 { l:e "+" "*"? r:e => l + r, l:e "*" r:e => l * r, "1" => 2 }
    }
    assert_eq!(Parser::parse("1+*1*1".chars()), Ok(6));
}

#[test]
fn prefer_shift_settles_the_dangling_else() {
    grammar! {
        parser Parser;
        match char { 'i' => "if", 'e' => "else", 'x' => "x" }
        pub plain -> String {
            #[prefer_shift("else")] "if" a:plain => format!("({a})"),
            "if" a:plain "else" b:plain => format!("({a}|{b})"),
            "x" => "x".into(),
        }
        pub optional -> String {
            #[prefer_shift("else")]
            "if" a:optional b:("else" optional)? => match b {
                Some(b) => format!("({a}|{b})"),
                None => format!("({a})"),
            }
            "x" => "x".into(),
        }
    }
    assert_eq!(Parser::parse_plain("iixex".chars()).unwrap(), "((x|x))");
    assert_eq!(Parser::parse_optional("iixex".chars()).unwrap(), "((x|x))");
}

#[test]
fn an_alternative_that_precedence_rules_out_is_a_warning() {
    let warnings = |level: &str, mark: &str| {
        let compiled = crate::compile(&format!(
            "parser P; match u8 {{ 0 => N, 1 => OP, 2 => BANG }} precedence {{ {level} OP; }}
            pub e {{ e OP e, {mark} e OP e OP BANG, N }}"
        ));
        crate::messages(&compiled).join("; ")
    };
    let overruled = "this alternative is never used: precedence always rules it out";
    assert_eq!(warnings("left", ""), overruled);
    assert_eq!(warnings("nonassoc", ""), overruled);
    assert_eq!(warnings("right", ""), "");
    assert_eq!(warnings("left", "#[allow(unused)]"), "");
}
