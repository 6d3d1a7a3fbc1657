//! The tokens and the grammar of Lua 5.4.
//!
//! What needs scopes is left to a later pass: labels, `break`, `...`, and assignment to constants.

use super::literals::{self, LexError};
use super::tree::{
    Attribute, BinaryOp, Block, Expr, ExprKind as E, Field, Function, Name, Number, Range,
    Statement, StatementKind as S, UnaryOp,
};
use logos::Logos;
use lr_runtime::{Recovered, grammar, with_text};

/// Parses a file's contents, and goes on past errors.
pub fn parse(source: &[u8]) -> Recovered<Block<'_>, usize, LexError, String> {
    let mut lexer = Token::lexer(source);
    if source.starts_with(b"#") {
        lexer.bump(source.iter().take_while(|&&byte| byte != b'\n').count());
    }
    Lua::recover(with_text(source, lexer.spanned()))
}

grammar! {
    // Lua itself stops at 200 levels of nesting.
    #[max_depth(2000)]
    #[span(span)]
    #[tree]
    pub parser Lua;

    type Error = String;

    #[derive(Logos)]
    #[logos(utf8 = false, error = LexError)]
    #[logos(skip r"[ \t\r\n\x0B\x0C]+", skip("--", literals::comment))]
    #[logos(skip(b"[\x80-\xFF]+", literals::not_ascii))]
    pub enum Token<'src> {
        #[regex("[a-zA-Z_][a-zA-Z0-9_]*", literals::name)]
        #[name("a name")]
        #[insert("")]
        Word(&'src str),

        // As in Lua, a numeral takes in what touches it, so that `3x` is an error.
        #[regex(r"\.?[0-9]([0-9a-fA-F.]|[eE][+-])*[g-zG-Z_]?", literals::decimal)]
        #[regex(r"0[xX]([0-9a-fA-F.]|[pP][+-]?)*[g-zG-Z_]?", literals::hexadecimal, priority = 9)]
        #[name("a number")]
        #[insert(Number::Integer(0))]
        Numeral(Number),

        #[regex(r#"["']"#, literals::short_string)]
        #[regex(r"\[=*\[", literals::long_string)]
        #[name("a string")]
        #[insert(Vec::new())]
        Text(Vec<u8>),

        #[token("and")] And,
        #[token("break")] Break,
        #[token("do")] Do,
        #[token("else")] Else,
        #[token("elseif")] Elseif,
        #[token("end")] End,
        #[token("false")] False,
        #[token("for")] For,
        #[token("function")] Function,
        #[token("goto")] Goto,
        #[token("if")] If,
        #[token("in")] In,
        #[token("local")] Local,
        #[token("nil")] Nil,
        #[token("not")] Not,
        #[token("or")] Or,
        #[token("repeat")] Repeat,
        #[token("return")] Return,
        #[token("then")] Then,
        #[token("true")] True,
        #[token("until")] Until,
        #[token("while")] While,

        #[token("=")] Assign,
        #[token(",")] Comma,
        #[token(";")] Semicolon,
        #[token("(")] OpenParen,
        #[token(")")] CloseParen,
        #[token("{")] OpenBrace,
        #[token("}")] CloseBrace,
        #[token("[")] OpenBracket,
        #[token("]")] CloseBracket,
        #[token(".")] Dot,
        #[token(":")] Colon,
        #[token("::")] Colons,
        #[token("...")] Ellipsis,

        #[token("+")] Plus,
        #[token("-")] Minus,
        #[token("*")] Star,
        #[token("/")] Slash,
        #[token("//")] Slashes,
        #[token("%")] Percent,
        #[token("^")] Caret,
        #[token("#")] Hash,
        #[token("&")] Ampersand,
        #[token("~")] Tilde,
        #[token("|")] Bar,
        #[token("<<")] ShiftLeft,
        #[token(">>")] ShiftRight,
        #[token("..")] Dots,
        #[token("==")] Equal,
        #[token("~=")] NotEqual,
        #[token("<")] Less,
        #[token("<=")] LessOrEqual,
        #[token(">")] Greater,
        #[token(">=")] GreaterOrEqual,
    }

    precedence {
        left "or";
        left "and";
        left "<" ">" "<=" ">=" "~=" "==";
        left "|";
        left "~";
        left "&";
        left "<<" ">>";
        right "..";
        left "+" "-";
        left "*" "/" "//" "%";
        level UNARY;
        right "^";
    }

    pub block -> Block<'src> {
        mut statements:statement* last:return_statement? => {
            statements.extend(last);
            Block { statements, span }
        }
    }

    return_statement -> Statement<'src> {
        "return" values:list<expr, ","> ";"? => S::Return(values).at(span),
    }

    #[name("a statement")]
    statement -> Statement<'src> { kind:statement_kind => kind.at(span) }

    #[node(Statement)]
    statement_kind -> S<'src> {
        ";" => S::Empty,
        targets:list1<variable, ","> "=" values:exprs => S::Assign { targets, values },
        // A `(` after a call continues it, also on the next line.
        #[prefer_shift("(")] call:call => S::Call(call),
        "::" label:name "::" => S::Label(label),
        "break" => S::Break,
        "goto" label:name => S::Goto(label),
        body:do_block => S::Do(body),
        "while" condition:expr body:do_block => S::While { condition, body },
        "repeat" body:block "until" condition:expr => S::Repeat { body, condition },
        "if" branches:list1<(expr "then" block), "elseif"> otherwise:("else" block)? "end" => {
            S::If { branches, otherwise }
        }
        "for" variable:name "=" first:expr "," last:expr step:("," expr)? body:do_block => {
            S::For { variable, range: Box::new(Range { first, last, step }), body }
        }
        "for" variables:list1<name, ","> "in" values:exprs body:do_block => {
            S::ForIn { variables, values, body }
        }
        #[node(Definition)]
        "function" path:list1<name, "."> method:(":" name)? function:function => {
            S::Function { path, method, function }
        }
        #[node(Definition)]
        "local" "function" name:name function:function => S::LocalFunction { name, function },
        "local" variables:list1<(name attribute?), ","> values:("=" exprs)? => {
            S::Local { variables, values: values.unwrap_or_default() }
        }
    }

    do_block -> Block<'src> { "do" block "end" }

    attribute -> Attribute {
        "<" word:Word ">" => match word {
            // The empty name is one that repair has inserted.
            "const" | "" => Attribute::Const,
            "close" => Attribute::Close,
            _ => return Err(format!("unknown attribute `{word}`")),
        }
    }

    #[node(Body)]
    function -> Box<Function<'src>> {
        "(" (parameters, variadic):parameters ")" body:block "end" => {
            Box::new(Function { parameters, variadic, body })
        }
    }

    parameters -> (Vec<Name<'src>>, bool) {
        names:list<name, ","> => (names, false),
        names:(list1<name, ","> ",")? "..." => (names.unwrap_or_default(), true),
    }

    exprs -> Vec<Expr<'src>> { list1<expr, ","> }

    #[name("an expression")]
    expr -> Expr<'src> {
        "nil" => E::Nil.at(span),
        "false" => E::Boolean(false).at(span),
        "true" => E::Boolean(true).at(span),
        "..." => E::Varargs.at(span),
        number:Numeral => E::Number(number).at(span),
        "function" function:function => E::Function(function).at(span),
        string,
        table,
        #[prefer_shift("(")] prefix,
        #[node(Prefixed)] #[prec(UNARY)] op:unary operand:expr => E::Unary(op, operand.into()).at(span),
        #[node(Binary)] left:expr op:binary right:expr => E::Binary(left.into(), op, right.into()).at(span),
    }

    /// Inlined, so that what a call turns out to be part of can be decided after it.
    #[inline]
    prefix -> Expr<'src> {
        variable,
        call,
        #[node(Parenthesized)] "(" inner:expr ")" => E::Parenthesized(inner.into()).at(span),
    }

    variable -> Expr<'src> {
        word:Word => E::Variable(word).at(span),
        table:prefix "[" key:expr "]" => E::Index(table.into(), key.into()).at(span),
        table:prefix "." name:name => E::Member(table.into(), name).at(span),
    }

    call -> Expr<'src> {
        callee:prefix method:(":" name)? arguments:arguments => {
            E::Call { callee: callee.into(), method, arguments }.at(span)
        }
    }

    #[name("arguments")]
    arguments -> Vec<Expr<'src>> {
        "(" list<expr, ","> ")",
        only:(table | string) => vec![only],
    }

    table -> Expr<'src> { "{" fields:trailing<field, ("," | ";")> "}" => E::Table(fields).at(span) }

    #[name("a field")]
    field -> Field<'src> {
        value:expr => Field::Positional(value),
        name:name "=" value:expr => Field::Named(name, value),
        "[" key:expr "]" "=" value:expr => Field::Keyed(key, value),
    }

    string -> Expr<'src> { bytes:Text => E::String(bytes).at(span) }

    name -> Name<'src> { text:Word => Name { text, span } }

    unary -> UnaryOp {
        "-" => UnaryOp::Negate,
        "not" => UnaryOp::Not,
        "#" => UnaryOp::Length,
        "~" => UnaryOp::BitNot,
    }

    #[inline]
    #[name("an operator")]
    binary -> BinaryOp {
        "or" => BinaryOp::Or,
        "and" => BinaryOp::And,
        "<" => BinaryOp::Less,
        ">" => BinaryOp::Greater,
        "<=" => BinaryOp::LessOrEqual,
        ">=" => BinaryOp::GreaterOrEqual,
        "~=" => BinaryOp::NotEqual,
        "==" => BinaryOp::Equal,
        "|" => BinaryOp::BitOr,
        "~" => BinaryOp::BitXor,
        "&" => BinaryOp::BitAnd,
        "<<" => BinaryOp::ShiftLeft,
        ">>" => BinaryOp::ShiftRight,
        ".." => BinaryOp::Concat,
        "+" => BinaryOp::Add,
        "-" => BinaryOp::Subtract,
        "*" => BinaryOp::Multiply,
        "/" => BinaryOp::Divide,
        "//" => BinaryOp::FloorDivide,
        "%" => BinaryOp::Modulo,
        "^" => BinaryOp::Power,
    }
}
