//! `#[tree(nodes = …)]`.

use lr_runtime::grammar;
use lr_runtime::rowan::ast::AstNode;

grammar! {
    #[tree(nodes = ast)]
    parser Query;

    lexer &'src str { #[node(Doc)] r"///.*" => _, r"\s+" | r"//.*" => _, r"[a-z]+" => NAME }

    precedence { left "+"; }

    pub file { queries:(query ";")* }

    query {
        "select" columns:trailing<value, ","> from:("from" NAME)? alias:("as" NAME)? test:("where" value)?
            pairs:("set" NAME "=" value)?,
    }

    value { #[node(Name)] name:NAME, #[node(Sum)] l:value operator:"+" r:value, #[node(_)] "(" value ")" }
}

fn queries(text: &str) -> Vec<ast::Query> {
    ast::File::cast(Query::tree(text).root()).unwrap().queries().collect()
}

fn text(node: &impl AstNode) -> String {
    node.syntax().to_string()
}

#[test]
fn a_method_gives_what_stands_in_its_place() {
    let [query] = &queries("select a, (b) + c, as t where d;")[..] else { panic!() };
    let columns = Vec::from_iter(query.columns());
    let [ast::AnyValue::Name(name), ast::AnyValue::Sum(sum)] = &columns[..] else {
        panic!("{columns:?}")
    };
    assert_eq!(
        (name.name().unwrap().text(), sum.operator().unwrap().kind()),
        ("a", QueryKind::PLUS)
    );
    assert_eq!([sum.l(), sum.r(), query.test()].map(|it| text(&it.unwrap())), ["b", "c", "d"]);
    assert_eq!((query.from(), query.alias().unwrap().text()), (None, "t"));
}

#[test]
fn a_repair_moves_no_child_into_another_place() {
    let [query] = &queries("select a + from as t;")[..] else { panic!() };
    assert_eq!(query.alias().unwrap().text(), "t");
    let sum = queries("select a + ;")[0].columns().next().unwrap();
    let ast::AnyValue::Sum(sum) = sum else { panic!("{sum:?}") };
    assert_eq!([sum.l(), sum.r()].map(|it| text(&it.unwrap())), ["a", ""]);
}

#[test]
fn comments_are_those_on_the_lines_directly_above() {
    let all = queries(
        "// head\n\n/// one\n  // two\nselect a; // after\n/// three\r\nselect b;\n// far\n\nselect c;",
    );
    let comments = |query: &ast::Query| {
        Vec::from_iter(query.comments().map(|it| format!("{:?} {it}", it.kind())))
    };
    assert_eq!(
        Vec::from_iter(all.iter().map(comments)),
        [&["Doc /// one", "Comment // two"][..], &["Doc /// three"], &[]]
    );
    assert_eq!(queries("// first\nselect a;")[0].comments().count(), 1);
}

#[test]
fn a_binding_without_an_action_changes_no_value() {
    grammar! {
        #[tree(nodes = typed)]
        parser Pair;
        lexer &'src str { c @ r"[a-z]" => NAME(c: &'src str) }
        pub pair -> (&'src str, &'src str) { key:NAME "=" NAME }
    }
    assert_eq!(Pair::parse("a=b"), Ok(("a", "b")));
    assert_eq!(typed::Pair::cast(Pair::tree("a=b").root()).unwrap().key().unwrap().text(), "a");
}

#[test]
fn words_that_differ_only_in_case_or_underscores_have_kinds_of_their_own() {
    grammar! {
        #[tree]
        parser Words;
        lexer &str { " " => _ }
        pub all { "__CLASS__" "class" "_Bool" "bool" "_BINARY" "binary" "BINARY" }
    }
    let root = Words::tree("__CLASS__class_Boolbool_BINARYbinaryBINARY").root();
    let kinds = Vec::from_iter(root.children_with_tokens().map(|it| format!("{:?}", it.kind())));
    assert_eq!(
        kinds.join(" "),
        "__CLASS___KW CLASS_KW _Bool_KW BOOL_KW _BINARY_KW binary_KW BINARY_KW"
    );
}
