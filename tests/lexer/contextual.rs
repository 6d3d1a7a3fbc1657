//! `#[contextual]`, on the arms of a `lexer` and of a `match`.

use lr_runtime::grammar;

#[test]
fn a_soft_keyword_is_a_name_elsewhere() {
    grammar! {
        parser Parser;
        lexer &'src str { " " => _, #[contextual] "as" => "as", name @ r"[a-z]+" => NAME(name: &'src str) }
        pub import -> (&'src str, Option<&'src str>) { "import" NAME ("as" NAME)? }
    }
    assert_eq!(Parser::parse("import as as as"), Ok(("as", Some("as"))));
    assert_eq!(Parser::parse("import a asb").unwrap_err().span(), (9..12).into());
}

#[test]
fn generics_beside_shifts() {
    grammar! {
        parser Parser;
        lexer &'src str { " " => _, r"\w+" => NAME, #[contextual] ">>" => ">>" }
        pub binding -> (u8, u8) { "let" NAME ":" ty "=" shifts }
        ty -> u8 { NAME => 0, NAME "<" depth:ty ">" => depth + 1 }
        shifts -> u8 { NAME => 0, n:shifts ">>" NAME => n + 1 }
    }
    assert_eq!(Parser::parse("let v: Vec<Vec<u8>> = a >> b"), Ok((2, 1)));
}

#[test]
fn division_beside_a_regex_literal() {
    grammar! {
        parser Parser;
        lexer &'src str {
            " " | r"//.*" => _,
            name @ r"[a-z]+" => ATOM(name: &'src str),
            #[contextual] regex @ r"/([^/\\\n]|\\.)+/[a-z]*" => REGEX(regex: &'src str),
        }
        pub quotient -> Vec<&'src str> { list1<(ATOM | REGEX), "/"> }
    }
    assert_eq!(Parser::parse("a / b / /c d/g / e // f/"), Ok(vec!["a", "b", "/c d/g", "e"]));
}

grammar! {
    parser Template;
    lexer &'src str {
        #[contextual] text @ r#"[^"$]+"# => TEXT(text: &'src str),
        r"\s+" | r"//.*" => _,
        name @ r"[a-z]+" => NAME(name: &'src str),
    }
    pub sum -> String { all:list1<atom, "+"> => all.concat() }
    atom -> String { name:NAME => name.to_uppercase(), "\"" parts:part* "\"" => parts.concat() }
    part -> String { text:TEXT => text.into(), "${" sum "}" }
}

#[test]
fn nested_interpolated_strings_hold_what_looks_like_comments_and_tokens() {
    let text = r#""//a${ x + "// ${y}+" // note
        } " + z"#;
    assert_eq!(Template::parse(text).as_deref(), Ok("//aX// Y+ Z"));
}

#[test]
fn after_a_repair_the_text_is_read_anew() {
    // Only with the `}` is `: y z` the text of a string, and not a stray character and two names.
    let recovered = Template::recover(r#""${x y z" + w"#);
    assert_eq!((recovered.value.as_deref(), recovered.errors.len()), (Some("X y zW"), 1));
    assert!(recovered.errors[0].to_string().ends_with("missing `}`"), "{:?}", recovered.errors);
}

/// Each name could start a text that runs to the end. In quadratic time this would not end.
#[test]
fn a_contextual_arm_costs_nothing_where_it_cannot_be_taken() {
    assert_eq!(Template::parse(&("a + ".repeat(100_000) + "a")).unwrap().len(), 100_001);
}

grammar! {
    parser Lines;
    lexer &'src str {
        #[contextual] "\n" | "\r\n" => END,
        r"[ \t]+" | r"[\r\n]\s*" => _,
        n @ r"[0-9]" => NUM(n.parse().unwrap(): u8),
    }
    pub lines -> Vec<u8> { (line END)* }
    line -> u8 { sum, error => 0 }
    sum -> u8 { atom, l:sum "+" r:atom => l + r }
    atom -> u8 { NUM, "(" sum ")" }
}

#[test]
fn newlines_matter_only_where_a_statement_can_end() {
    // LALR has one state after a number, in brackets or not, and it reduces on END.
    assert_eq!(Lines::parse("1 +\n 2\r\n\n  (3\n + 4\n)\n"), Ok(vec![3, 7]));
}

#[test]
fn an_error_alternative_skips_to_a_contextual_terminal() {
    assert_eq!(Lines::recover("1 + 1\n(2 3 +\n4\n").value, Some(vec![2, 0, 4]));
}

#[test]
fn an_arm_of_a_match_is_contextual_in_parse_recover_and_push() {
    grammar! {
        parser Parser;
        match &'src str {
            #[contextual] "as" => "as",
            #[contextual] word if word == "use" => "use",
            ";" => ";",
            word => NAME(word: &'src str),
        }
        pub all -> Vec<(&'src str, Option<&'src str>)> { ("use" NAME ("as" NAME)? ";")* }
    }
    let (text, wanted) = ("use as as use ; use use ;", vec![("as", Some("use")), ("use", None)]);
    assert_eq!(Parser::parse(text.split(' ')).unwrap(), wanted);

    let mut pushed = Parser::start();
    text.split(' ').for_each(|word| pushed.push(word).unwrap());
    assert_eq!(pushed.finish().unwrap(), wanted);

    let recovered = Parser::recover("use as as use use use ;".split(' '));
    assert_eq!((recovered.value, recovered.errors.len()), (Some(wanted), 1));
}

#[test]
fn a_longer_token_that_cannot_be_taken_wins_only_within_a_word() {
    grammar! {
        parser Parser;
        lexer &'src str {
            #[contextual] r"[^'{]+" => TEXT,
            #[contextual] "'" => "'",
            #[contextual] "as" => "as",
            " " => _,
            r"[a-z]+" => NAME,
            r"'[^']*'" => STRING,
        }
        pub items -> usize { all:list<(STRING | "f'" TEXT "'" | NAME "as" NAME), ","> => all.len() }
    }
    assert_eq!(Parser::parse("f'a', 'b', c as d"), Ok(3));
    assert!(Parser::parse("c assert").is_err());
}
