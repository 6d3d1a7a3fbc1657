//! The typed tree. It follows CPython's `ast`, and borrows its names from the source.

#![allow(
    dead_code,
    reason = "a program that uses the tree reads more of it than this example does"
)]

use lr_runtime::Span;
use std::borrow::Cow;

#[derive(Debug)]
pub struct Stmt<'src> {
    pub kind: StmtKind<'src>,
    pub span: Span,
}

#[derive(Debug)]
pub enum StmtKind<'src> {
    Expr(Expr<'src>),
    Assign { targets: Vec<Expr<'src>>, value: Expr<'src> },
    AugAssign { target: Box<Expr<'src>>, op: Operator, value: Expr<'src> },
    AnnAssign { target: Box<Expr<'src>>, annotation: Box<Expr<'src>>, value: Option<Expr<'src>> },
    TypeAlias { name: Box<Expr<'src>>, parameters: Vec<Parameter<'src>>, value: Box<Expr<'src>> },
    Return(Option<Expr<'src>>),
    Raise { exception: Option<Expr<'src>>, cause: Option<Box<Expr<'src>>> },
    Pass,
    Break,
    Continue,
    Delete(Vec<Expr<'src>>),
    Assert { test: Expr<'src>, message: Option<Box<Expr<'src>>> },
    Global(Vec<&'src str>),
    Nonlocal(Vec<&'src str>),
    Import(Vec<Alias<'src>>),
    ImportFrom { level: usize, module: Vec<&'src str>, names: Vec<Alias<'src>> },
    If(Box<Conditional<'src>>),
    While(Box<Conditional<'src>>),
    For(Box<For<'src>>),
    With { is_async: bool, items: Vec<WithItem<'src>>, body: Vec<Stmt<'src>> },
    Try(Box<Try<'src>>),
    Match { subject: Expr<'src>, cases: Vec<Case<'src>> },
    FunctionDef(Box<Function<'src>>),
    ClassDef(Box<Class<'src>>),
}

#[derive(Debug)]
pub struct Alias<'src> {
    pub path: Vec<&'src str>,
    pub alias: Option<&'src str>,
    pub span: Span,
}

#[derive(Debug)]
pub struct Conditional<'src> {
    pub test: Expr<'src>,
    pub body: Vec<Stmt<'src>>,
    pub otherwise: Vec<Stmt<'src>>,
}

#[derive(Debug)]
pub struct For<'src> {
    pub is_async: bool,
    pub target: Expr<'src>,
    pub iterable: Expr<'src>,
    pub body: Vec<Stmt<'src>>,
    pub otherwise: Vec<Stmt<'src>>,
}

#[derive(Debug)]
pub struct WithItem<'src> {
    pub value: Expr<'src>,
    pub target: Option<Expr<'src>>,
}

#[derive(Debug)]
pub struct Try<'src> {
    pub body: Vec<Stmt<'src>>,
    pub handlers: Vec<Handler<'src>>,
    pub otherwise: Vec<Stmt<'src>>,
    pub finally: Vec<Stmt<'src>>,
}

#[derive(Debug)]
pub struct Handler<'src> {
    /// It is an `except*`.
    pub is_for_groups: bool,
    pub caught: Option<Expr<'src>>,
    pub name: Option<&'src str>,
    pub body: Vec<Stmt<'src>>,
    pub span: Span,
}

#[derive(Debug)]
pub struct Case<'src> {
    pub pattern: Pattern<'src>,
    pub guard: Option<Expr<'src>>,
    pub body: Vec<Stmt<'src>>,
    pub span: Span,
}

#[derive(Debug)]
pub struct Function<'src> {
    pub is_async: bool,
    pub decorators: Vec<Expr<'src>>,
    pub name: &'src str,
    pub type_parameters: Vec<Parameter<'src>>,
    pub parameters: Vec<Parameter<'src>>,
    pub returns: Option<Expr<'src>>,
    pub body: Vec<Stmt<'src>>,
}

#[derive(Debug)]
pub struct Class<'src> {
    pub decorators: Vec<Expr<'src>>,
    pub name: &'src str,
    pub type_parameters: Vec<Parameter<'src>>,
    pub arguments: Vec<Argument<'src>>,
    pub body: Vec<Stmt<'src>>,
}

/// Also a type parameter, whose annotation is its bound.
#[derive(Debug)]
pub struct Parameter<'src> {
    pub role: Role,
    pub name: &'src str,
    pub annotation: Option<Box<Expr<'src>>>,
    pub default: Option<Box<Expr<'src>>>,
    pub span: Span,
}

/// In the order in which they may stand, but for `Plain`.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Role {
    Plain,
    /// `/`, before which parameters are only positional.
    Slash,
    /// `*` alone, after which they are only keywords.
    Star,
    /// `*args`.
    Rest,
    /// `**kwargs`.
    Keywords,
}

#[derive(Debug)]
pub struct Expr<'src> {
    pub kind: ExprKind<'src>,
    pub span: Span,
}

/// The operands in an array are in the order of the source.
#[derive(Debug)]
pub enum ExprKind<'src> {
    Name(&'src str),
    Attribute(Box<Expr<'src>>, &'src str),
    Subscript(Box<[Expr<'src>; 2]>),
    Slice(Box<[Option<Expr<'src>>; 3]>),
    Call(Box<Expr<'src>>, Vec<Argument<'src>>),
    Starred(Box<Expr<'src>>),
    NamedExpr(Box<[Expr<'src>; 2]>),
    IfExp(Box<[Expr<'src>; 3]>),
    Lambda(Vec<Parameter<'src>>, Box<Expr<'src>>),
    Or(Vec<Expr<'src>>),
    And(Vec<Expr<'src>>),
    Compare(Box<Expr<'src>>, Vec<(Comparison, Expr<'src>)>),
    BinOp(Operator, Box<[Expr<'src>; 2]>),
    UnaryOp(UnaryOperator, Box<Expr<'src>>),
    Await(Box<Expr<'src>>),
    Yield(Option<Box<Expr<'src>>>),
    YieldFrom(Box<Expr<'src>>),
    Tuple(Vec<Expr<'src>>),
    List(Vec<Expr<'src>>),
    Set(Vec<Expr<'src>>),
    /// An entry without a key is a `**`.
    Dict(Vec<(Option<Expr<'src>>, Expr<'src>)>),
    ListComp(Box<Expr<'src>>, Vec<Clause<'src>>),
    SetComp(Box<Expr<'src>>, Vec<Clause<'src>>),
    DictComp(Box<[Expr<'src>; 2]>, Vec<Clause<'src>>),
    GeneratorExp(Box<Expr<'src>>, Vec<Clause<'src>>),
    /// Its parts are strings and formatted values.
    JoinedStr(Vec<Expr<'src>>),
    FormattedValue {
        value: Box<Expr<'src>>,
        conversion: Option<char>,
        format: Option<Box<Expr<'src>>>,
    },
    None,
    Ellipsis,
    Bool(bool),
    Integer(u64),
    /// As written, as it has more than 64 bits.
    LargeInteger(&'src str),
    Float(f64),
    Imaginary(f64),
    /// Half of a surrogate pair is U+FFFD.
    Str(Cow<'src, str>),
    Bytes(Cow<'src, [u8]>),
}

#[derive(Debug)]
pub enum Argument<'src> {
    /// It may be starred.
    Positional(Expr<'src>),
    Keyword(&'src str, Expr<'src>),
    Keywords(Expr<'src>),
}

/// One `for` of a comprehension.
#[derive(Debug)]
pub struct Clause<'src> {
    pub is_async: bool,
    pub target: Expr<'src>,
    pub iterable: Expr<'src>,
    pub conditions: Vec<Expr<'src>>,
}

#[derive(Clone, Copy, Debug)]
#[rustfmt::skip]
pub enum Operator { Add, Sub, Mult, MatMult, Div, FloorDiv, Mod, Pow, BitAnd, BitOr, BitXor, LShift, RShift }

#[derive(Clone, Copy, Debug)]
#[rustfmt::skip]
pub enum UnaryOperator { Not, UAdd, USub, Invert }

#[derive(Clone, Copy, Debug)]
#[rustfmt::skip]
pub enum Comparison { Eq, NotEq, Lt, LtE, Gt, GtE, In, NotIn, Is, IsNot }

#[derive(Debug)]
pub struct Pattern<'src> {
    pub kind: PatternKind<'src>,
    pub span: Span,
}

/// A name is `None` for `_`.
#[derive(Debug)]
pub enum PatternKind<'src> {
    Value(Expr<'src>),
    Singleton(Expr<'src>),
    Sequence(Vec<Pattern<'src>>),
    Mapping(Vec<(Expr<'src>, Pattern<'src>)>, Option<&'src str>),
    Class(Expr<'src>, Vec<(Option<&'src str>, Pattern<'src>)>),
    Star(Option<&'src str>),
    As(Option<Box<Pattern<'src>>>, Option<&'src str>),
    Or(Vec<Pattern<'src>>),
}

/// Statements, and where their last token ends. A compound statement ends there, and not after the
/// line break.
#[derive(Default)]
pub struct Block<'src> {
    pub body: Vec<Stmt<'src>>,
    pub end: usize,
}

impl<'src> Block<'src> {
    pub fn with(self, next: Stmt<'src>) -> Self {
        let end = next.span.end;
        self.with_line(next, Vec::new(), end)
    }

    pub fn with_line(mut self, first: Stmt<'src>, rest: Vec<Stmt<'src>>, end: usize) -> Self {
        self.body.push(first);
        self.body.extend(rest);
        Self { end, ..self }
    }
}

/// The span of a statement that has a body and perhaps an `else`, and the statements of both.
pub fn two_blocks<'src>(
    start: usize,
    body: Block<'src>,
    otherwise: Option<Block<'src>>,
) -> (Span, Vec<Stmt<'src>>, Vec<Stmt<'src>>) {
    let end = otherwise.as_ref().unwrap_or(&body).end;
    (Span { start, end }, body.body, otherwise.unwrap_or_default().body)
}

pub fn if_statement<'src>(
    start: usize,
    test: Expr<'src>,
    body: Block<'src>,
    otherwise: Option<Block<'src>>,
) -> Stmt<'src> {
    let (span, body, otherwise) = two_blocks(start, body, otherwise);
    StmtKind::If(Box::new(Conditional { test, body, otherwise })).at(span)
}

pub fn try_statement<'src>(
    start: usize,
    body: Block<'src>,
    handlers: Vec<Handler<'src>>,
    otherwise: Option<Block<'src>>,
    finally: Option<Block<'src>>,
) -> Stmt<'src> {
    let (otherwise, finally) = (otherwise.unwrap_or_default(), finally.unwrap_or_default());
    let end = handlers.last().map_or(0, |last| last.span.end).max(otherwise.end).max(finally.end);
    let statement =
        Try { body: body.body, handlers, otherwise: otherwise.body, finally: finally.body };
    StmtKind::Try(statement.into()).between(start, end)
}

impl<'src> Handler<'src> {
    pub fn new(
        start: usize,
        is_for_groups: bool,
        caught: Option<Expr<'src>>,
        name: Option<&'src str>,
        Block { body, end }: Block<'src>,
    ) -> Self {
        Self { is_for_groups, caught, name, body, span: Span { start, end } }
    }
}

impl<'src> Parameter<'src> {
    pub fn new(
        role: Role,
        name: &'src str,
        annotation: Option<Expr<'src>>,
        default: Option<Expr<'src>>,
        span: Span,
    ) -> Self {
        Self {
            role,
            name,
            annotation: annotation.map(Box::new),
            default: default.map(Box::new),
            span,
        }
    }
}

impl<'src> StmtKind<'src> {
    pub fn at(self, span: Span) -> Stmt<'src> {
        Stmt { kind: self, span }
    }

    pub fn between(self, start: usize, end: usize) -> Stmt<'src> {
        self.at(Span { start, end })
    }
}

impl<'src> ExprKind<'src> {
    pub fn at(self, span: Span) -> Expr<'src> {
        Expr { kind: self, span }
    }
}

impl<'src> PatternKind<'src> {
    pub fn at(self, span: Span) -> Pattern<'src> {
        Pattern { kind: self, span }
    }
}
