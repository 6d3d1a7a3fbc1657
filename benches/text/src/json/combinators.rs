//! winnow, with a dispatch on the first character as its manual advises; peg; and chumsky.

use super::{Kind, Node, unquoted};
use winnow::ascii::{digit0, digit1, multispace0};
use winnow::combinator::{
    alt, delimited, dispatch, fail, opt, peek, repeat, separated, separated_pair,
};
use winnow::error::EmptyError;
use winnow::token::{any, one_of, take_while};
use winnow::{LocatingSlice, Parser};

type Input<'a> = LocatingSlice<&'a str>;
type Parsed<T> = Result<T, EmptyError>;

pub fn winnow(text: &str) -> Option<Node> {
    node.parse(LocatingSlice::new(text)).ok()
}

fn node(input: &mut Input<'_>) -> Parsed<Node> {
    delimited(multispace0, kind.with_span(), multispace0)
        .map(|(kind, span)| Node { span, kind })
        .parse_next(input)
}

fn kind(input: &mut Input<'_>) -> Parsed<Kind> {
    dispatch!(peek(any);
        '"' => string.map(Kind::Text),
        '-' | '0'..='9' => number.map(Kind::Number),
        '[' => delimited('[', separated(0.., node, ','), (multispace0, ']')).map(Kind::Array),
        '{' => delimited('{', separated(0.., member, ','), (multispace0, '}')).map(Kind::Object),
        't' => "true".map(|_| Kind::Bool(true)),
        'f' => "false".map(|_| Kind::Bool(false)),
        'n' => "null".map(|_| Kind::Null),
        _ => fail,
    )
    .parse_next(input)
}

fn member(input: &mut Input<'_>) -> Parsed<(String, Node)> {
    separated_pair(delimited(multispace0, string, multispace0), ':', node).parse_next(input)
}

fn string(input: &mut Input<'_>) -> Parsed<String> {
    let plain = || take_while(0.., |c: char| c != '"' && c != '\\' && c >= ' ');
    let escaped = repeat::<_, _, (), _, _>(0.., ('\\', any, plain()));
    ('"', plain(), escaped, '"').take().map(unquoted).parse_next(input)
}

fn number(input: &mut Input<'_>) -> Parsed<f64> {
    let whole = alt(('0'.void(), (one_of('1'..='9'), digit0).void()));
    let exponent = (one_of(['e', 'E']), opt(one_of(['+', '-'])), digit1);
    (opt('-'), whole, opt(('.', digit1)), opt(exponent)).take().parse_to().parse_next(input)
}

/// With the cheapest of its error types.
pub fn chumsky(text: &str) -> Option<Node> {
    use chumsky::prelude::{IterParser, Parser, any, choice, extra, just, one_of, recursive, text};
    let node = recursive(|node| {
        let plain = any::<&str, extra::Default>()
            .filter(|&c: &char| c != '"' && c != '\\' && c >= ' ')
            .ignored();
        let inside = plain.or(just('\\').then(any()).ignored()).repeated();
        let string = inside.delimited_by(just('"'), just('"')).to_slice().map(unquoted);
        let exponent = one_of("eE").then(one_of("+-").or_not()).then(text::digits(10));
        let number =
            just('-').or_not().then(text::int(10)).then(just('.').then(text::digits(10)).or_not());
        let number =
            number.then(exponent.or_not()).to_slice().map(|digits: &str| digits.parse().unwrap());
        let member = string.padded().then_ignore(just(':')).then(node.clone());
        let (items, members) =
            (node.separated_by(just(',')).collect(), member.separated_by(just(',')).collect());
        let kind = choice((
            string.map(Kind::Text),
            number.map(Kind::Number),
            items.padded().delimited_by(just('['), just(']')).map(Kind::Array),
            members.padded().delimited_by(just('{'), just('}')).map(Kind::Object),
            just("true").map(|_| Kind::Bool(true)),
            just("false").map(|_| Kind::Bool(false)),
            just("null").map(|_| Kind::Null),
        ));
        kind.map_with(|kind, extra| Node {
            span: chumsky::span::SimpleSpan::into_range(extra.span()),
            kind,
        })
        .padded()
    });
    node.parse(text).into_output()
}

pub fn peg(text: &str) -> Option<Node> {
    json::node(text).ok()
}

peg::parser! {
    grammar json() for str {
        pub rule node() -> Node
            = _ start:position!() kind:kind() end:position!() _ { Node { span: start..end, kind } }

        rule kind() -> Kind
            = text:string() { Kind::Text(text) }
            / n:number() { Kind::Number(n) }
            / "[" items:node() ** "," _ "]" { Kind::Array(items) }
            / "{" members:member() ** "," _ "}" { Kind::Object(members) }
            / "true" { Kind::Bool(true) }
            / "false" { Kind::Bool(false) }
            / "null" { Kind::Null }

        rule member() -> (String, Node) = _ key:string() _ ":" value:node() { (key, value) }

        rule string() -> String
            = text:$("\"" ([^ '"' | '\\' | '\0'..='\x1f'] / "\\" [_])* "\"") { unquoted(text) }

        rule number() -> f64
            = n:$("-"? ("0" / ['1'..='9'] digit()*) ("." digit()+)? (['e' | 'E'] ['+' | '-']? digit()+)?)
            { n.parse().unwrap() }

        rule digit() = ['0'..='9']

        rule _ = [' ' | '\t' | '\r' | '\n']*
    }
}
