//! Places in real languages that need more than one token of lookahead, as their manuals write them.

use lr_runtime::{ParseError, grammar};

grammar! {
    pub parser JavaScript;

    lexer &'src str { r"\s+" => _, name @ r"[a-z]+" => NAME(name: &'src str) }

    pub expression -> String {
        assignment,
        l:expression "," r:assignment => format!("(comma {l} {r})"),
    }

    assignment -> String {
        sum,
        name:NAME "=" value:assignment => format!("(set {name} {value})"),
        "(" all:trailing<parameter, ","> ")" "=>" body:assignment => format!("(fn [{}] {body})", all.join(" ")),
    }

    #[glr]
    parameter -> String {
        name:NAME => name.into(),
        name:NAME "=" value:assignment => format!("{name}?{value}"),
    }

    sum -> String { primary, l:sum "+" r:primary => format!("(+ {l} {r})") }

    primary -> String { name:NAME => name.into(), "(" expression ")" }
}

#[test]
fn arrow_functions_against_parentheses() {
    for (text, tree) in [
        ("(a, b)", "(comma a b)"),
        ("(a, b) => a + b", "(fn [a b] (+ a b))"),
        ("(a, b,) => () => (a)", "(fn [a b] (fn [] a))"),
        ("(a = (b) => c) + d", "(+ (set a (fn [b] c)) d)"),
        ("(a = (b) => c) => d", "(fn [a?(fn [b] c)] d)"),
    ] {
        assert_eq!(JavaScript::parse(text).as_deref(), Ok(tree));
    }
}

#[test]
fn an_error_is_where_the_last_reading_fails_and_expects_what_any_would() {
    let message = |text| JavaScript::parse(text).unwrap_err().to_string();
    assert_eq!(
        message("(a, b) c"),
        "unexpected NAME at 7..8, expected `,`, `=>`, `+` or end of input"
    );
    assert_eq!(message("(a, b,) + c"), "unexpected `+` at 8..9, expected `=>`");
    assert_eq!(
        message("(a + b) => c"),
        "unexpected `=>` at 8..10, expected `,`, `+` or end of input"
    );
    assert_eq!(message("(a, b"), "unexpected end of input at 5..5, expected `,`, `=`, `)` or `+`");
}

grammar! {
    parser Cpp;

    lexer &'src str { r"\s+" => _, "int" => "int", name @ r"[a-z]+" => NAME(name: &'src str) }

    precedence { right "="; left "+"; }

    pub block -> Vec<String> { statement* }

    // What can be a declaration is one.
    statement -> String {
        #[priority(1)] declaration,
        expression ";",
    }

    declaration -> String {
        "int" name:declarator ";" => format!("declare {name}"),
        "int" name:declarator "=" value:expression ";" => format!("declare {name} as {value}"),
    }

    declarator -> &'src str { #[glr] NAME, "(" declarator ")" }

    expression -> String {
        name:NAME => name.into(),
        "int" "(" value:expression ")" => format!("cast({value})"),
        l:expression "+" r:expression => format!("add({l}, {r})"),
        l:expression "=" r:expression => format!("assign({l}, {r})"),
    }
}

#[test]
fn a_declaration_against_an_expression() {
    let statements = Cpp::parse("int (x) = y + z; int (x) + y; int (x); int ((x));").unwrap();
    assert_eq!(statements, ["declare x as add(y, z)", "add(cast(x), y)", "declare x", "declare x"]);
}

grammar! {
    parser Generics;

    lexer &'src str { r"\s+" => _, name @ r"[a-z]+" => NAME(name: &'src str) }

    precedence { left "<" ">"; }

    pub expression -> String {
        #[priority(1)] primary,
        l:expression "<" r:expression => format!("({l} < {r})"),
        l:expression ">" r:expression => format!("({l} > {r})"),
    }

    primary -> String {
        #[glr] #[allow(ambiguity)] name:NAME => name.into(),
        name:NAME "<" types:list1<ty, ","> ">" "(" argument:expression ")" => {
            format!("call({name}, [{}], {argument})", types.join(" "))
        }
        "(" expression ")",
    }

    ty -> String { name:NAME => name.into(), name:NAME "<" inner:ty ">" => format!("{name}:{inner}") }
}

#[test]
fn a_generic_call_against_comparisons() {
    for (text, tree) in [
        ("a<b>(c)", "call(a, [b], c)"),
        ("a<b<c>, d>(e<f)", "call(a, [b:c d], (e < f))"),
        ("a < b > c", "((a < b) > c)"),
        ("a < b", "(a < b)"),
    ] {
        assert_eq!(Generics::parse(text).as_deref(), Ok(tree));
    }
}

grammar! {
    parser Yacc;

    lexer &'src str { r"\s+" => _, name @ r"[a-z]+" => NAME(name: &'src str) }

    pub rules -> Vec<(&'src str, Vec<Vec<&'src str>>)> { rule+ }

    #[glr]
    rule -> (&'src str, Vec<Vec<&'src str>>) { name:NAME ":" all:list1<NAME*, "|"> ";"? => (name, all) }
}

#[test]
fn yacc_rules_without_semicolons() {
    let rules = Yacc::parse("list: | list item  item: a b | c;  none:").unwrap();
    let list = ("list", vec![vec![], vec!["list", "item"]]);
    assert_eq!(rules, [list, ("item", vec![vec!["a", "b"], vec!["c"]]), ("none", vec![vec![]])]);
}

grammar! {
    parser Targets;

    lexer &'src str { r"\s+" => _, name @ r"[a-z]+" => NAME(name: &'src str) }

    pub statement -> String {
        targets:list1<target, ","> "=" values:list1<value, ","> => format!("{targets:?} := {values:?}"),
        values:list1<value, ","> => format!("{values:?}"),
    }

    #[glr]
    target -> String {
        name:NAME => name.to_uppercase(),
        "[" all:list1<target, ","> "]" => all.concat(),
    }

    value -> String {
        name:NAME => name.into(),
        "[" all:list1<value, ","> "]" => all.concat(),
        callee:value "(" ")" => callee + "()",
    }
}

#[test]
fn targets_against_values() {
    assert_eq!(Targets::parse("a, [b, c] = d, e()").unwrap(), r#"["A", "BC"] := ["d", "e()"]"#);
    assert_eq!(Targets::parse("a, [b, c]").unwrap(), r#"["a", "bc"]"#);
    let error = Targets::parse("a, b() = c").unwrap_err();
    assert!(matches!(error, ParseError::Unexpected { span, .. } if span.start == 7));
}
