//! The syntax tree of Lua 5.4. Names borrow from the source.

#![allow(dead_code, reason = "the example builds the tree, and leaves reading it to you")]

use lr_runtime::Span;

#[derive(Debug)]
pub struct Block<'src> {
    pub statements: Vec<Statement<'src>>,
    pub span: Span,
}

#[derive(Debug)]
pub struct Statement<'src> {
    pub kind: StatementKind<'src>,
    pub span: Span,
}

#[derive(Debug)]
pub enum StatementKind<'src> {
    Empty,
    Assign { targets: Vec<Expr<'src>>, values: Vec<Expr<'src>> },
    Call(Expr<'src>),
    Label(Name<'src>),
    Break,
    Goto(Name<'src>),
    Do(Block<'src>),
    While { condition: Expr<'src>, body: Block<'src> },
    Repeat { body: Block<'src>, condition: Expr<'src> },
    If { branches: Vec<(Expr<'src>, Block<'src>)>, otherwise: Option<Block<'src>> },
    For { variable: Name<'src>, range: Box<Range<'src>>, body: Block<'src> },
    ForIn { variables: Vec<Name<'src>>, values: Vec<Expr<'src>>, body: Block<'src> },
    Function { path: Vec<Name<'src>>, method: Option<Name<'src>>, function: Box<Function<'src>> },
    LocalFunction { name: Name<'src>, function: Box<Function<'src>> },
    Local { variables: Vec<(Name<'src>, Option<Attribute>)>, values: Vec<Expr<'src>> },
    Return(Vec<Expr<'src>>),
}

#[derive(Debug)]
pub struct Range<'src> {
    pub first: Expr<'src>,
    pub last: Expr<'src>,
    pub step: Option<Expr<'src>>,
}

#[derive(Debug)]
pub enum Attribute {
    Const,
    Close,
}

#[derive(Debug)]
pub struct Name<'src> {
    pub text: &'src str,
    pub span: Span,
}

#[derive(Debug)]
pub struct Function<'src> {
    pub parameters: Vec<Name<'src>>,
    pub variadic: bool,
    pub body: Block<'src>,
}

#[derive(Debug)]
pub struct Expr<'src> {
    pub kind: ExprKind<'src>,
    pub span: Span,
}

#[derive(Debug)]
pub enum ExprKind<'src> {
    Nil,
    Boolean(bool),
    Number(Number),
    String(Vec<u8>),
    Varargs,
    Function(Box<Function<'src>>),
    Table(Vec<Field<'src>>),
    Variable(&'src str),
    Index(Box<Expr<'src>>, Box<Expr<'src>>),
    Member(Box<Expr<'src>>, Name<'src>),
    Call {
        callee: Box<Expr<'src>>,
        method: Option<Name<'src>>,
        arguments: Vec<Expr<'src>>,
    },
    /// Kept, as it cuts several results down to one.
    Parenthesized(Box<Expr<'src>>),
    Unary(UnaryOp, Box<Expr<'src>>),
    Binary(Box<Expr<'src>>, BinaryOp, Box<Expr<'src>>),
}

#[derive(Debug, PartialEq)]
pub enum Number {
    Integer(i64),
    Float(f64),
}

#[derive(Debug)]
pub enum Field<'src> {
    Positional(Expr<'src>),
    Named(Name<'src>, Expr<'src>),
    Keyed(Expr<'src>, Expr<'src>),
}

#[derive(Debug)]
pub enum UnaryOp {
    Negate,
    Not,
    Length,
    BitNot,
}

#[derive(Debug)]
pub enum BinaryOp {
    Or,
    And,
    Less,
    Greater,
    LessOrEqual,
    GreaterOrEqual,
    NotEqual,
    Equal,
    BitOr,
    BitXor,
    BitAnd,
    ShiftLeft,
    ShiftRight,
    Concat,
    Add,
    Subtract,
    Multiply,
    Divide,
    FloorDivide,
    Modulo,
    Power,
}

impl<'src> StatementKind<'src> {
    pub fn at(self, span: Span) -> Statement<'src> {
        Statement { kind: self, span }
    }
}

impl<'src> ExprKind<'src> {
    pub fn at(self, span: Span) -> Expr<'src> {
        Expr { kind: self, span }
    }
}

/// The parser's `#[max_depth]` bounds how deep a tree is on the right, but `1 + 1 + …` and `a.b.c…`
/// grow on the left without limit. So that side is dropped in a loop.
impl Drop for Expr<'_> {
    fn drop(&mut self) {
        let mut kind = std::mem::replace(&mut self.kind, ExprKind::Nil);
        while let ExprKind::Binary(mut left, ..)
        | ExprKind::Index(mut left, _)
        | ExprKind::Member(mut left, _)
        | ExprKind::Call { callee: mut left, .. } = kind
        {
            kind = std::mem::replace(&mut left.kind, ExprKind::Nil);
        }
    }
}
