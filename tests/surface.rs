//! All that a user's program can rely on. A change that needs an edit here breaks that program.
//! `lr-cli/tests/cli/call.rs` does the same for `cargo lr`.

#![forbid(unused_must_use, missing_docs)]

// With a glob, so that a name or a method that gets in a user's way shows here.
use lr_runtime::*;
use std::convert::Infallible;
use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::Range;
use std::panic::{RefUnwindSafe, UnwindSafe};

/// Has no trait at all.
pub struct Token<'src>(&'src str);

grammar! {
    #[derive(Clone, Copy, Debug, Default)]
    pub parser Words(seen: &mut u8);
    type Error = String;
    type Location = u32;
    match Token<'src> { Token(";") => ";", Token(word) => WORD(word: &'src str) }
    pub words -> Vec<&'src str> { word* }
    pub word -> &'src str { word:WORD ";" => { *seen += 1; word } }
}

grammar! {
    parser Plain;
    match char { 'a' => "a", 'b' => "b" }
    pub both { "a" "b" }
}

grammar! {
    parser Generic<T: Default, const N: usize>(first: impl Fn() -> usize);
    match char { 'a' => "a" }
    pub value -> (T, usize) { "a" => (T::default(), first() + N) }
}

fn is_data<T: Clone + Debug + Eq + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>() {}
fn is_key<T: Copy + Hash>() {}

#[test]
fn the_crate_exports_these_names_and_no_others() {
    let source = include_str!("../lr-runtime/src/lib.rs");
    // The formatter spreads a long list of names over indented lines.
    let source = source
        .replace("lr_engine::{\n    ", "lr_engine::{")
        .replace(",\n    ", ", ")
        .replace(",\n};", "};");
    let exports: Vec<&str> = source
        .lines()
        .filter(|line| line.starts_with("pub ") || line.starts_with("macro_rules!"))
        .collect();
    let frozen = [
        "pub use lr_engine::{Edit, Label, LexError, ParseError, PushError, Recovered, Replacement, Report, \
         Span, Terminal, TokenItem, WithText, with_text};",
        "pub use lr_engine::rowan;",
        "pub use lr_engine::{Expected, Tree};",
        "macro_rules! grammar {",
        "pub mod __private {",
    ];
    assert_eq!(exports, frozen);
}

#[test]
fn the_types_have_their_traits() {
    fn is_error<T: Error + Send + Sync + 'static>() {}
    fn is_ordered<T: Ord + Default + Display + From<Range<usize>> + Into<Range<usize>>>() {}
    fn is_shown<T: Debug + Display>() {}
    fn converts<T: From<PushError<Token<'static>>>>() {}
    fn is_movable<T: Debug + Send + Unpin>() {}

    is_data::<(Span, Terminal, Edit, ParseError, PushError<char>, Recovered<u8>)>();
    is_key::<(Span, Terminal, Edit)>();
    is_ordered::<Span>();
    is_error::<ParseError<u32, (), String>>();
    is_shown::<Terminal>();
    is_shown::<PushError<Token<'_>, u32, (), String>>();
    converts::<ParseError>();
    converts::<Box<dyn Error>>();
    converts::<Box<dyn Error + Send + Sync>>();
    is_movable::<WordsPush<'_, '_, &str>>();
}

#[test]
fn the_functions_have_their_signatures() {
    type Input = Vec<(Result<Token<'static>, ()>, Range<u32>)>;
    type Parse<T> = fn(Input, &'static mut u8) -> Result<T, ParseError<u32, (), String>>;
    type Recover<T> = fn(Input, &'static mut u8) -> Recovered<T, u32, (), String>;
    type Push<T> = WordsPush<'static, 'static, T>;
    type Start<T> = fn(&'static mut u8) -> Push<T>;
    type Pushed = Result<(), PushError<Token<'static>, u32, Infallible, String>>;
    type Finished = Result<u8, ParseError<u32, Infallible, String>>;

    let _: Words = Words;
    let _: Parse<Vec<&str>> = Words::parse;
    let _: Parse<Vec<&str>> = Words::parse_words;
    let _: Recover<Vec<&str>> = Words::recover;
    let _: Recover<Vec<&str>> = Words::recover_words;
    let _: Start<Vec<&str>> = Words::start;
    let _: Start<Vec<&str>> = Words::start_words;
    let _: Parse<&str> = Words::parse_word;
    let _: Recover<&str> = Words::recover_word;
    let _: Start<&str> = Words::start_word;
    let _: fn(&mut Push<u8>, (Token<'static>, Range<u32>)) -> Pushed = Push::push;
    let _: fn(&Push<u8>, &Token<'static>) -> bool = Push::accepts;
    let _: fn(&Push<u8>) -> Vec<Terminal> = Push::expected;
    let _: fn(Push<u8>) -> Finished = Push::finish;

    let _: fn(&ParseError) -> Span = ParseError::span;
    let _: fn(&ParseError) -> Option<Terminal> = ParseError::found;
    let _: fn(&ParseError) -> &[Terminal] = ParseError::expected;
    let _: fn(&ParseError) -> &[Edit] = ParseError::repair;
    let _: fn(Terminal) -> &'static str = Terminal::name;
    let _: fn(Terminal) -> bool = Terminal::is_end;
}

#[test]
fn a_turbofish_has_the_headers_generics_first() {
    assert_eq!(Plain::parse::<Infallible>("ab".chars()), Ok(()));
    assert_eq!(Generic::parse::<u8, 2, _, _>(['a'], || 1), Ok((0, 3)));
    assert_eq!(Generic::recover::<u8, 2, _, _>(['a'], || 1).value, Some((0, 3)));
    let mut parser: GenericPush<u8, 2, fn() -> usize, (u8, usize)> =
        Generic::start::<u8, 2, _>(|| 1);
    assert_eq!((parser.push::<Infallible>('a'), parser.finish()), (Ok(()), Ok((0, 3))));
}

#[test]
fn the_fields_and_variants_can_be_matched() {
    let Recovered { value, errors }: Recovered<()> = Plain::recover("bb".chars());
    assert_eq!((value, errors.len()), (Some(()), 1));
    let error = &errors[0];
    assert!(error.message().to_string().starts_with("unexpected `b`, expected `a`"));
    let Span { start, end } = match *error {
        ParseError::Unexpected { span, .. } | ParseError::Ended { span, .. } => span,
        ParseError::Lexer { span: _, error, .. } | ParseError::Action { span: _, error, .. } => {
            match error {}
        }
        ParseError::TooDeep { span, limit: 0_usize.., .. }
        | ParseError::TooAmbiguous { span, limit: 0_usize.., .. }
        | ParseError::TooLong { span, limit: 0_usize.., .. }
        | ParseError::TooManyErrors { span, limit: 0_usize.., .. } => span,
        ParseError::Ambiguous { span, alternatives, .. } => {
            let _: [&'static str; 2] = alternatives;
            span
        }
        _ => unreachable!(),
    };
    assert_eq!((start, end), (0, 1));
    let edits = error.repair().iter().map(|edit| match *edit {
        Edit::Insert { terminal, at, .. } => (Some(terminal.name()), at..at),
        Edit::Delete { terminal, span, .. } => (terminal.map(Terminal::name), span.into()),
        _ => unreachable!(),
    });
    assert_eq!(edits.collect::<Vec<_>>(), [(Some("b"), 0..1), (Some("a"), 1..1)]);

    let PushError { token, error, .. }: PushError<char> = Plain::start().push('b').unwrap_err();
    assert_eq!((token, &error), (Some('b'), &errors[0]));
}

#[test]
fn a_wrapper_can_take_every_kind_of_item() {
    fn parse<I: TokenItem<char>>(items: [I; 2]) -> Result<(), ParseError<usize, I::Error>> {
        Plain::parse(items)
    }
    assert_eq!(parse(['a', 'b']), Ok(()));
    assert_eq!(parse([('a', 0..1), ('b', 1..2)]), Ok(()));
    assert_eq!(parse([Ok::<_, ()>('a'), Ok('b')]), Ok(()));
    assert_eq!(parse([(Ok::<_, ()>('a'), 0..1), (Ok('b'), 1..2)]), Ok(()));
    assert_eq!(parse([Ok::<_, ()>((0, 'a', 1)), Ok((1, 'b', 2))]), Ok(()));
}

#[test]
fn tokens_with_spans_can_come_with_their_text() {
    fn is_iterator<T: Iterator + Clone + Debug + Send + Sync>(_: &T) {}
    let tokens: WithText<'static, std::array::IntoIter<_, 2>> =
        with_text("ab", [('a', 0..1), ('b', 1..2)]);
    is_iterator(&tokens);
    assert_eq!(Plain::parse(tokens), Ok(()));
    let results = [(Ok::<_, ()>('a'), 0..1), (Ok('b'), 1..2)];
    assert_eq!(Plain::recover(with_text(b"ab", results)).errors, []);
    let triples = [Ok::<_, ()>((0, 'a', 1)), Ok((1, 'b', 2))];
    assert_eq!(Plain::parse(with_text(&String::from("ab"), triples)), Ok(()));
}

#[test]
fn a_report_can_be_read_as_data() {
    type Static = Report<'static>;
    let own: Static = Report::new("a b", Span::from(2..3), format_args!("no {}", 'b'));
    assert_eq!(own.plain().to_string(), "1:3: no b");
    is_data::<(Static, Label, Replacement)>();
    let _: fn(&ParseError, &'static str) -> Static = ParseError::report;
    let _: fn(&ParseError, &'static [u8]) -> Static = ParseError::report;
    let _: fn(Static, std::path::Display<'static>) -> Static = Static::path;
    let _: fn(&Static) -> &str = Static::headline;
    let _: fn(&Static) -> &[Label] = Static::labels;
    let _: fn(&Static) -> &[String] = Static::helps;
    let _: fn(&Static) -> &[Replacement] = Static::edits;
    let _: fn(&Static, usize) -> (usize, usize) = Static::line_column;
    let _: fn(&Static, usize) -> (usize, usize) = Static::utf16_position;
    let _: fn(Label) -> (Span, String) = |Label { span, text, .. }| (span, text);
    let _: fn(Replacement) -> (Span, String) = |Replacement { span, text, .. }| (span, text);

    let report = Plain::parse([('b', 0..1)]).unwrap_err().report("b");
    let forms: [&dyn Display; 3] = [&report, &report.plain(), &report.colored()];
    assert!(forms.iter().all(|form| form.to_string().contains(report.headline())));
}

#[test]
fn tokens_can_be_borrowed() {
    grammar! {
        parser Borrowing;
        match &Token<'src> { Token(word) => WORD(word: &'src str) }
        pub word -> &'src str { WORD }
    }
    let tokens = [Token("a")];
    assert_eq!((Borrowing::parse(&tokens), tokens.len()), (Ok("a"), 1));
}

#[test]
fn the_trait_in_scope_hides_no_method() {
    assert_eq!(String::from("a b").split(' ').count(), 2);
}

#[test]
fn a_lexer_takes_text_and_fails_with_a_lex_error() {
    grammar! {
        parser Text;
        lexer &'src str { #[name("a string")] quoted @ r"'[a-z]*'" => STRING(quoted: &'src str) }
        pub string -> &'src str { STRING }
    }
    fn is_error<T: Error>() {}
    is_error::<LexError>();
    is_data::<LexError>();
    is_key::<LexError>();
    let _: fn(&'static str) -> Result<&'static str, ParseError<usize, LexError>> = Text::parse;
    let _: fn(&'static str) -> Recovered<&'static str, usize, LexError> = Text::recover_string;

    let error = |text| match Text::parse(text) {
        Err(ParseError::Lexer { error, .. }) => error,
        other => panic!("{other:?}"),
    };
    assert!(matches!(error("?"), LexError::Stray { character: '?', .. }));
    let LexError::Unfinished { terminal, .. } = error("'a") else { panic!() };
    assert_eq!(terminal.map(Terminal::name), Some("a string"));
    assert_eq!(LexError::Indentation.to_string(), "this indentation matches that of no open block");
}

#[test]
fn a_lexer_has_conditions_and_line_ends() {
    grammar! {
        parser Lines;
        #[line_end(BREAK, after("go"))]
        #[line_end(";", if_needed, before("}"))]
        lexer &str {
            r"\s+" | r"^#.*$" => _,
            #[same_line] r"(?<![a-z])[0-9]+(?=\W|$)" | r"\Bx\b" => NUMBER,
            r"'([a-z]|\\n)*'" => STRING,
        }
        pub file { (value[+Top] ";" | "go" BREAK | "{" value[-Top] ";" "}")* }
        value { NUMBER, #[when(Top)] STRING, #[when(!Top)] "-" }
    }
    let error = |text| match Lines::parse(text) {
        Err(ParseError::Lexer { error, .. }) => error,
        other => panic!("{other:?}"),
    };
    let LexError::Malformed { terminal, character, .. } = error(r"'a\d'") else { panic!() };
    assert_eq!((terminal.name(), character), ("STRING", '\\'));
    let LexError::Misplaced { terminal, .. } = error("{\n1 }") else { panic!() };
    assert_eq!(terminal.name(), "NUMBER");
}

#[test]
fn typed_nodes_have_a_method_for_each_binding() {
    use rowan::{SyntaxToken, ast::AstNode};
    grammar! {
        #[tree(nodes = ast)]
        parser Text;
        lexer &str { " " => _, #[node(Note)] r"#.*\n" => _, r"[a-z]+" => WORD }
        pub file { items:item* => drop(items) }
        item { #[node(Word)] word:WORD => word, #[node(Truth)] ("bool" | "_Bool") }
    }
    fn is_node<N: AstNode<Language = TextKind> + Clone + Eq + Hash + Debug>() {}
    is_node::<ast::Word>();
    is_node::<ast::AnyItem>();
    let _: fn(&ast::Word) -> Option<SyntaxToken<TextKind>> = ast::Word::word;
    let _: fn(ast::Truth) -> ast::AnyItem = ast::AnyItem::Truth;
    let _ = [TextKind::BOOL_KW, TextKind::_Bool_KW];
    let file = ast::File::cast(Text::tree("a #b\n#c\nbool").root()).unwrap();
    let items: Vec<ast::AnyItem> = file.items().collect();
    let comments: Vec<SyntaxToken<TextKind>> = items[1].comments().collect();
    assert_eq!(Vec::from_iter(comments.iter().map(SyntaxToken::kind)), [TextKind::Note]);
}

#[test]
fn a_tree_has_a_root_of_rowan_and_errors() {
    grammar! {
        #[tree]
        parser Text;
        lexer &'src str { " " => _, r"[a-z]+" => WORD }
        pub word_pair { #[node(Less)] WORD "<=" WORD, "if" }
    }
    grammar! {
        #[tree]
        parser Letters(seen: &mut u8);
        match char { 'a' => "a" }
        pub letter { "a" => *seen += 1 }
    }
    fn is_kind<K: rowan::Language<Kind = K> + Copy + Ord + Hash + Debug>() {}
    is_kind::<TextKind>();
    is_data::<Tree<TextKind, LexError>>();
    let _: fn(&'static str) -> Tree<TextKind, LexError> = Text::tree;
    let _: fn(&'static str) -> Tree<TextKind, LexError> = Text::tree_word_pair;
    let _: fn(&Tree<TextKind>) -> rowan::SyntaxNode<TextKind> = Tree::root;
    use lr_runtime::Expected;
    is_data::<Expected<TextKind>>();
    let _: fn(&Tree<TextKind>, usize) -> Expected<TextKind> = Tree::expected_at;
    let _: fn(&Expected<TextKind>) -> Span = Expected::span;
    let _: fn(&Expected<TextKind>) -> &[Terminal] = Expected::terminals;
    let _: fn(&Expected<TextKind>) -> &[TextKind] = Expected::nodes;
    let _: fn(Terminal) -> Option<&'static str> = Terminal::literal;
    let (TextKind::Error
    | TextKind::Whitespace
    | TextKind::Comment
    | TextKind::Unknown
    | TextKind::WORD
    | TextKind::LT_EQ
    | TextKind::IF_KW
    | TextKind::WordPair
    | TextKind::Less) = Text::tree("if").root().kind();

    let mut seen = 0;
    let tree: Tree<LettersKind> = Letters::tree(with_text("a", [('a', 0..1)]), &mut seen);
    assert_eq!((tree.root().kind(), seen), (LettersKind::Letter, 0));
    let Tree { errors, .. } = tree;
    assert_eq!(errors, Vec::<ParseError>::new());
}
