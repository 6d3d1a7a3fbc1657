//! The hard places of an expression language, all in one grammar that allows no ambiguity.

use lr_runtime::ParseError;

lr_runtime::grammar! {
    #[glr]
    #[tree]
    parser Script;

    lexer &'src str { " " => _, name @ r"[a-zA-Z]+" => NAME(name: &'src str), r">(?=>)" => JOINED }

    precedence { right "=>"; left "<" ">"; left JOINED; left "as"; }

    pub statement -> String {
        "if" c:expr[+Condition] "{" e:expr "}" => format!("(if {c} {e})"),
        expr,
    }

    expr -> String {
        n:NAME => n.to_owned(),
        "(" expr[-Condition] ")",
        l:expr "<" r:expr => format!("(< {l} {r})"),
        l:expr ">" r:expr => format!("(> {l} {r})"),
        #[prec(JOINED)] l:expr JOINED ">" r:expr => format!("(>> {l} {r})"),
        e:expr "as" t:ty => format!("(as {e} {t})"),
        f:NAME a:arguments => format!("(call {f} {a})"),
        #[priority(1)] f:NAME t:types a:arguments => format!("(call {f}{t} {a})"),
        #[when(!Condition)] n:NAME "{" e:expr "}" => format!("(new {n} {e})"),
        "(" p:list<NAME, ","> ")" "=>" e:expr => format!("(fn {} {e})", p.join(" ")),
    }

    arguments -> String { "(" all:list<expr[-Condition], ","> ")" => all.join(" ") }

    types -> String { "<" all:list1<ty, ","> (">" | JOINED) => format!("<{}>", all.join(" ")) }

    ty -> String { n:NAME => n.to_owned(), #[priority(2)] n:NAME t:types => format!("{n}{t}") }
}

#[test]
fn each_is_read_as_it_is_meant() {
    for (text, meant) in [
        ("x > f<a>(b)", "(> x (call f<a> b))"),
        ("g(f<a, b>(c))", "(call g (call f<a b> c))"),
        ("g(f < a, b > c)", "(call g (< f a) (> b c))"),
        ("f<a<b>>(c)", "(call f<a<b>> c)"),
        ("a < b >> c", "(< a (>> b c))"),
        ("a as T < b", "(< (as a T) b)"),
        ("a as T<b>", "(as a T<b>)"),
        ("if a { b }", "(if a b)"),
        ("if (A { a }) { B { b } }", "(if (new A a) (new B b))"),
        ("if f(A { a }) { b }", "(if (call f (new A a)) b)"),
        ("(a, b) => (a) => (a) < b", "(fn a b (fn a (< a b)))"),
    ] {
        assert_eq!(Script::parse(text).as_deref(), Ok(meant), "{text}");
    }
    assert!(Script::parse("if A { a } { b }").is_err() && Script::parse("a > > b").is_err());
}

#[test]
fn the_copies_of_a_rule_are_one_kind_of_node() {
    let tree = Script::tree("if a { b }");
    let kinds = Vec::from_iter(tree.root().children().map(|node| node.kind()));
    assert_eq!(kinds, [ScriptKind::Expr, ScriptKind::Expr]);
}

#[test]
fn the_report_of_a_tie_shows_both_readings() {
    lr_runtime::grammar! {
        #[glr]
        #[allow(ambiguity)]
        parser Sums;
        lexer &str { " " => _, r"[a-z]" => NAME }
        pub all { "(" sum ")" }
        sum { NAME, sum "+" sum }
    }
    let text = "(a + b + c)";
    let error = Sums::parse(text).unwrap_err();
    let report = error.report(text).to_string();
    assert!(matches!(error, ParseError::Ambiguous { .. }));
    assert!(report.contains("`a + b` `+` `c`") && report.contains("`a` `+` `b + c`"), "{report}");
}

#[test]
fn many_readings_can_stay_open_for_long() {
    let text = format!("g({}a)", "a < a, ".repeat(300));
    assert!(Script::parse(&text).is_ok_and(|read| read.matches("(< a a)").count() == 300));
}
