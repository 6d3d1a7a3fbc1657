//! Which nodes there are, and where skipped text and repairs go.

use crate::{bracketed, jsonc, lua};
use lr_runtime::rowan::NodeOrToken;
use lr_runtime::{ParseError, grammar};

grammar! {
    #[tree]
    parser Code;

    lexer &'src str {
        r"\s+" | r"#.*" => _,
        name @ r"[a-z]+" => NAME(name: &'src str),
        #[node(ARROW)] "->" => "->",
    }

    precedence { left "+" "<="; }

    pub file { function* }

    function { modifiers "fn" NAME ("->" NAME)? block => panic!("no action runs") }
    modifiers { "pub"? }
    block { "{" statement* "}" }
    statement { expr ";", block, error ";" }

    #[node(Binary)]
    pub expr { expr operator expr, atom }

    #[inline]
    operator { "+", #[node(Comparison)] "<=" }

    atom { #[node(Name)] NAME, #[node(_)] "(" expr ")", #[node(Call)] NAME "(" list<expr, ","> ")" }
}

fn code(text: &str) -> String {
    bracketed(&Code::tree(text).root())
}

#[test]
fn rules_make_nodes_and_skipped_text_lies_outside_them() {
    assert_eq!(
        code(" # one\nfn f -> t { a + (b) <= g(c, d); }\npub fn g {} # two\n"),
        "File[ # one\nFunction[Modifiers[]fn f -> t Block[{ Statement[Binary[Binary[Name[a] + (Name[b])] \
         Comparison[<=] Call[g(Name[c], Name[d])]];] }]]\nFunction[Modifiers[pub] fn g Block[{}]] # two\n]"
    );
    assert_eq!(code(""), "File[]");
    assert_eq!(bracketed(&Code::tree_expr(" a ").root()), "Binary[ Name[a] ]");
}

#[test]
fn tokens_have_kinds_that_patterns_can_name() {
    use CodeKind::*;
    let root = Code::tree("\u{feff}fn f -> t # a  \n # b\r\n{a<=b;}").root();
    let kinds = Vec::from_iter(
        root.descendants_with_tokens()
            .filter_map(NodeOrToken::into_token)
            .map(|token| token.kind()),
    );
    assert!(
        matches!(
            kinds[..],
            [
                Whitespace, FN_KW, Whitespace, NAME, Whitespace, ARROW, Whitespace, NAME,
                Whitespace, Comment, Whitespace, Comment, Whitespace, L_BRACE, NAME, LT_EQ, NAME,
                SEMICOLON, R_BRACE
            ]
        ),
        "{kinds:?}"
    );
}

#[test]
fn repairs_leave_out_into_error_nodes_and_insert_without_width() {
    assert_eq!(code("fn {}"), "File[Function[Modifiers[]fn<NAME> Block[{}]]]");
    assert_eq!(
        code("fn f {} } § fn g {}").replace("Modifiers[]", ""),
        "File[Function[fn f Block[{}]] Error[} §] Function[fn g Block[{}]]]"
    );
    assert_eq!(
        code("fn f { a b c d; }"),
        "File[Function[Modifiers[]fn f Block[{ Statement[Error[Name[a] b c d];] }]]]"
    );
}

#[test]
fn a_forgotten_brace_is_put_where_the_indentation_says() {
    let tree = Code::tree("fn f {\n  {\n    g(a +\nfn g {\n}\n");
    assert_eq!(
        bracketed(&tree.root()).replace("Modifiers[]", ""),
        "File[Function[fn f Block[{\n  Block[{\n    Statement[Call[g(Binary[Name[a] +Name[<NAME>]]<R_PAREN>]<SEMICOLON>]\
         <R_BRACE>]<R_BRACE>]]\nFunction[fn g Block[{\n}]]\n]"
    );
    assert_eq!(tree.errors.len(), 1);
    let root = lua("function f()\n  if a then\n    b()\n\nfunction g()\nend\n");
    assert_eq!(root.children().count(), 2, "{}", bracketed(&root));
}

#[test]
fn a_deep_tree_is_flattened_and_can_be_dropped() {
    let check = || {
        for text in
            ["a".to_owned() + &"+a".repeat(100_000), "f(".repeat(100_000) + &")".repeat(100_000)]
        {
            let tree = Code::tree_expr(&text);
            assert!(matches!(tree.errors[..], [ParseError::TooDeep { limit: 2_000, .. }]));
            assert_eq!(tree.root().to_string(), text);
            assert_eq!(
                tree.root().descendants().take(2_100).map(|node| node.ancestors().count()).max(),
                Some(2_000)
            );
        }
        assert_eq!(Code::tree_expr(&("a".to_owned() + &"+a".repeat(1_999))).errors, []);
    };
    std::thread::Builder::new().stack_size(1 << 20).spawn(check).unwrap().join().unwrap();
}

#[test]
fn the_formatter_keeps_comments_and_broken_parts() {
    let format = |text: &str| jsonc::format(&jsonc::Json::tree(text).root());
    let text = "// settings\n{\"a\":[1,/* two */2],  // list\n\n\n  \"b\" :{},\"broken\":[1  2,@],\n/* last */}";
    let wanted = "// settings\n{\n  \"a\": [\n    1, /* two */\n    2\n  ], // list\n\n  \"b\": {},\n  \"broken\": [1  2,@],\n  /* last */\n}\n";
    assert_eq!(format(text), wanted);
    assert_eq!(format(wanted), wanted);
    assert_eq!(format("[1, // a\r/* b */ 2]"), "[\n  1, // a\n  /* b */\n  2\n]\n");
    assert_eq!(format(&format("[1 /*")), format("[1 /*"));
}
