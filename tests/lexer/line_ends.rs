//! `#[line_end]`, as Go, JavaScript and a shell have it.

use lr_runtime::{ParseError, grammar};

grammar! {
    #[tree]
    parser Go;

    #[line_end(";", after(NAME, "return", ")", "}"), before("}"))]
    lexer &'src str {
        r"\s+" | r"//.*" | r"/\*(?s:.*?)\*/" => _,
        #[name("a name")] #[insert("?")] name @ r"[a-z]+" => NAME(name: &'src str),
    }

    pub file -> Vec<String> { (function ";")* }

    function -> String { "func" name:NAME "(" ")" body:block => format!("{name}{body}") }

    block -> String { "{" all:(statement ";")* "}" => format!("[{}]", all.join(" ")) }

    statement -> String {
        expr,
        "return" value:expr? => format!("return({})", value.unwrap_or_default()),
        "if" test:expr body:block => format!("if({test}){body}"),
    }

    expr -> String { call, l:expr "+" r:call => format!("{l}+{r}") }

    call -> String { name:NAME => name.into(), f:NAME "(" all:trailing<expr, ","> ")" => format!("{f}({})", all.join(",")) }
}

fn body(text: &str) -> Result<String, String> {
    let text = format!("func m() {{{text}}}");
    Go::parse(&text).map(|all| all.concat()).map_err(|error| error.report(&text).headline().into())
}

#[test]
fn go_ends_a_line_after_the_listed_terminals() {
    for (text, wanted) in [
        ("\n a\n b()\n", "m[a b()]"),
        ("\r\n a; b // note\r\n\r\n c\r", "m[a b c]"),
        ("\n a +\n b\n", "m[a+b]"),
        ("\n return\n a\n", "m[return() a]"),
        (" a /*\n*/ b /* */ + c ", "m[a b+c]"),
        (" if a { f() } ", "m[if(a)[f()]]"),
        ("\n f(\n a,\n b,\n )\n", "m[f(a,b)]"),
    ] {
        assert_eq!(body(text).as_deref(), Ok(wanted), "{text:?}");
    }
    assert_eq!(
        body("\n f(a,\n b\n )\n").unwrap_err(),
        "expected `)` or `,`, found the end of the line"
    );
    assert!(body("\n a\n + b\n").is_err() && body("\n if a\n { }\n").is_err());
    assert_eq!(Go::parse("\n// nothing\n"), Ok(vec![]));
}

fn recovered(text: &str) -> (Vec<String>, Vec<String>) {
    let recovered = Go::recover(text);
    let tree = Go::tree(text);
    assert_eq!((tree.root().to_string(), tree.errors.len()), (text.into(), recovered.errors.len()));
    let reports = recovered.errors.iter().map(|error| error.report(text).plain().to_string());
    (recovered.value.unwrap(), reports.collect())
}

#[test]
fn indentation_finds_a_missing_brace() {
    let (value, reports) =
        recovered("func f() {\n  if a {\n    b()\n  c()\n}\n\nfunc g() {\n  d()\n}\n");
    assert_eq!(value, ["f[if(a)[b()] c()]", "g[d()]"]);
    assert!(
        matches!(&reports[..], [only] if only.starts_with("2:8: this `{` has no `}`")),
        "{reports:?}"
    );
}

#[test]
fn a_half_typed_line_keeps_the_next() {
    for (line, kept) in [("g(a", "g(a)"), ("g(a +", "f[return"), ("g(", "g()"), ("a b", "a")] {
        let (value, reports) =
            recovered(&format!("func f() {{\n  {line}\n  return c\n  d()\n}}\n"));
        assert!(
            value[0].ends_with("return(c) d()]") && value[0].contains(kept),
            "{line}: {value:?}"
        );
        assert!(matches!(&reports[..], [only] if only.starts_with("2:")), "{line}: {reports:?}");
    }
}

#[test]
fn a_missing_comma_at_the_end_of_a_line_is_the_fix() {
    let text = "func f() {\n  g(\n    a,\n    b\n  )\n}\n";
    let errors = Go::recover(text).errors;
    let edits = errors[0].report(text).edits().to_vec();
    assert_eq!((errors.len(), edits[0].span, &*edits[0].text), (1, (28..28).into(), ","));
}

grammar! {
    parser JavaScript;

    #[line_end(BREAK, after("return"))]
    #[line_end(";", if_needed, before("}"))]
    lexer &[u8] {
        r"\s+" => _,
        #[contextual] #[same_line] "++" => POSTFIX,
        r"[a-z]+" => NAME,
    }

    pub script -> String { all:statement* => all.join(" ") }

    statement -> String {
        expr ";",
        "return" BREAK => "return".into(),
        "return" e:expr ";" => format!("return({e})"),
        "{" all:script "}" => format!("[{all}]"),
    }

    expr -> String { call, "++" e:call => format!("++{e}"), e:call POSTFIX => format!("{e}++"), l:expr "+" r:call => format!("{l}+{r}") }

    call -> String { NAME => "x".into(), f:call "(" a:expr ")" => format!("{f}({a})"), "(" parameter ")" "=>" NAME => "fn".into(), "(" expr ")" }

    parameter { #[glr] NAME }
}

#[test]
fn javascript_ends_a_line_where_the_next_token_cannot_follow() {
    for (text, wanted) in [
        ("a\nb", "x x"),
        ("a\n+ b\n(c)", "x+x(x)"),
        ("a\n++\nb", "x ++x"),
        ("a++\nb;", "x++ x"),
        ("{ a }\n{ return b }", "[x] [return(x)]"),
        ("return\na", "return x"),
        ("(a)\n=> b\nc;(d)\ne", "fn x x x"),
    ] {
        assert_eq!(JavaScript::parse(text.as_bytes()).as_deref(), Ok(wanted), "{text:?}");
    }
    assert!(matches!(JavaScript::parse(b"a b"), Err(ParseError::Unexpected { .. })));
}

#[test]
fn unicodes_separators_end_a_line() {
    grammar! {
        parser Lines;
        #[line_end(";", if_needed)]
        lexer &str { r"\s+" => _, r"[a-z]+" => NAME, #[same_line] "!" => "!" }
        pub lines -> usize { all:(NAME "!"? ";")* => all.len() }
    }
    assert_eq!(Lines::parse("a\u{2028}b \u{2029} c\u{2003}!"), Ok(3));
    assert!(Lines::parse("a\u{2003}b").is_err() && Lines::parse("a\u{2028}!").is_err());
}

#[test]
fn a_needed_terminal_can_follow_another_in_one_gap() {
    grammar! {
        parser Yields;
        #[line_end(BREAK, after("yield"))]
        #[line_end(";", if_needed)]
        lexer &str { r"\s+" => _, r"[a-z]+" => NAME }
        pub statements -> usize { all:(expr ";")* => all.len() }
        expr { NAME, "(" expr ")", "yield" expr, "yield" BREAK? }
    }
    for (text, wanted) in [("yield\na", 2), ("(yield\n)", 1), ("yield\n;", 1), ("yield", 1)] {
        assert_eq!(Yields::parse(text), Ok(wanted), "{text:?}");
    }
}

grammar! {
    parser Shell;

    #[line_end(END)]
    lexer &'src str {
        r"\s+" | r"(?<!\S)#.*" => _,
        word @ r"[^\s|]+" => WORD(word: &'src str),
    }

    pub script -> Vec<Vec<Vec<&'src str>>> { (list1<WORD+, "|"> END)* }
}

#[test]
fn a_shell_ends_a_line_wherever_a_command_can_end() {
    let script = Shell::parse("\n\nls a#b # note\n\ncat c |\n  wc  \r\npwd");
    assert_eq!(
        script,
        Ok(vec![vec![vec!["ls", "a#b"]], vec![vec!["cat", "c"], vec!["wc"]], vec![vec!["pwd"]]])
    );
    let error = Shell::parse("ls |\n").unwrap_err();
    assert!(error.found().unwrap().is_end());
}

#[test]
fn messages_call_a_terminal_without_an_arm_the_end_of_the_line() {
    grammar! {
        parser Lines;
        #[line_end("\n")]
        lexer &str { r"\s+" => _, r"[a-z]+" => NAME }
        pub lines { (NAME "\n")* }
    }
    assert_eq!(Lines::parse("\na \r\nb\n\nc"), Ok(()));
    let error = Lines::parse("a b").unwrap_err();
    assert_eq!(error.report("a b").headline(), "expected the end of the line, found `b`");
    assert_eq!(error.expected()[0].name(), "\n");
}

grammar! {
    parser Blocks;
    #[line_end(";")]
    lexer &str { r"\s+" | r"\\\n" | r"#.*" => _, r"[a-z]+" => NAME }
    pub block { "{" (statement ";")* "}" ";" }
    statement { NAME NAME?, "return", "if" "{" "}" ("else" "{" "}")? }
}

fn headlines(text: &str) -> Vec<String> {
    Blocks::recover(text).errors.iter().map(|error| error.report(text).headline().into()).collect()
}

#[test]
fn a_repair_that_only_makes_a_line_end_is_no_progress() {
    assert_eq!(headlines("{\n a $")[0], "stray `$`");
    assert!(headlines("{\n a $").len() <= 2);
}

#[test]
fn a_skipped_backslash_continues_its_line_but_not_in_a_comment() {
    assert!(Blocks::parse("{ if {} \\\n else {}; }").is_ok());
    assert_eq!(headlines("{ if {} # \\\n else {}; }"), ["`else` cannot start a line"]);
}

#[test]
fn what_is_dropped_for_an_error_alternative_still_ends_its_line() {
    grammar! {
        parser Pairs;
        #[line_end(";", after(NAME))]
        lexer &'src str { r"\s+" => _, name @ r"[a-z]+" => NAME(name: &'src str) }
        pub file -> Vec<&'src str> { statement* }
        statement -> &'src str { name:NAME "=" NAME ";" => name, error ";" => "?" }
    }
    for text in ["a\nb = c\nd = e\n", "a = = = = x y z\nb = c\nd = e\n"] {
        let recovered = Pairs::recover(text);
        assert_eq!(
            (recovered.value, recovered.errors.len()),
            (Some(vec!["?", "b", "d"]), 1),
            "{text}"
        );
    }
}

#[test]
fn a_comma_is_not_called_a_keyword() {
    grammar! {
        parser Pairs;
        #[line_end(LINE)]
        lexer &str { r"\s+" => _, r"[a-z]+" => NAME }
        pub file { (NAME "=" (NAME | "[" list<NAME, ","> "]") LINE)* }
    }
    let text = "a = b, c = d\n";
    let errors = Pairs::recover(text).errors;
    assert_eq!(errors[0].report(text).headline(), "expected the end of the line, found `,`");
}
