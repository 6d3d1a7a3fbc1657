//! Asks lrpar, with its default recovery, about a mistake in JSON.

use super::Answer;
use crate::cases::Case;
use crate::corpus::line_of;
use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use lrlex::{DefaultLexerTypes, LRNonStreamingLexerDef, LexerDef};
use lrpar::{LexError, LexParseError, Lexeme, RTParserBuilder};

/// The last rule hands bad text to the parser, as a lexer's error would end the parse.
const LEXER: &str = r#"%%
"([^"\\\x00-\x1f]|\\.)*" "STRING"
-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)? "NUMBER"
null "null"
true "true"
false "false"
\[ "["
\] "]"
\{ "{"
\} "}"
, ","
: ":"
[\x20\t\r\n]+ ;
. "UNMATCHED"
"#;

const GRAMMAR: &str = r#"%start value
%%
value: "null" | "true" | "false" | "NUMBER" | "STRING"
     | "[" "]" | "[" values "]" | "{" "}" | "{" members "}";
values: value | values "," value;
members: member | members "," member;
member: "STRING" ":" value;
unmatched: "UNMATCHED";
"#;

pub fn json(case: &Case<'_>) -> Option<Answer> {
    let kind = YaccKind::Original(YaccOriginalActionKind::NoAction);
    let grammar = YaccGrammar::<u32>::new(kind, GRAMMAR).unwrap();
    let (_, table) = lrtable::from_yacc(&grammar, lrtable::Minimiser::Pager).unwrap();
    let mut rules = LRNonStreamingLexerDef::<DefaultLexerTypes>::from_str(LEXER).unwrap();
    let ids = grammar.tokens_map().into_iter().map(|(name, id)| (name, u32::from(id))).collect();
    rules.set_rule_ids(&ids);
    let parser = RTParserBuilder::<_, DefaultLexerTypes>::new(&grammar, &table);
    let (_, errors) = parser.parse_map(&rules.lexer(&case.text), &|_| (), &|_, _| ());
    let span = match errors.first()? {
        LexParseError::LexError(error) => error.span(),
        LexParseError::ParseError(error) => error.lexeme().span(),
    };
    let on_line = case.mistakes[0].1.contains(&line_of(&case.text, span.start()));
    Some(Answer { one_error: Some(errors.len() == 1), on_line })
}
