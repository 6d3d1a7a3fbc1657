//! The typed tree. It lives in an arena and borrows its names from the source, so nothing in it is dropped.
//! It follows ESTree, but keeps parentheses, which also show where an optional chain ends.

#![allow(
    dead_code,
    reason = "a program that uses the tree reads more of it than this example does"
)]

/// Offsets in bytes. It is half the size of the parser's span, so a text must be under 4 GiB.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Range {
    pub start: u32,
    pub end: u32,
}

impl From<lr_runtime::Span> for Range {
    #[inline]
    fn from(span: lr_runtime::Span) -> Self {
        Self { start: span.start as u32, end: span.end as u32 }
    }
}

impl From<Range> for lr_runtime::Span {
    #[inline]
    fn from(range: Range) -> Self {
        Self { start: range.start as usize, end: range.end as usize }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Node<Kind> {
    pub kind: Kind,
    pub span: Range,
}

pub type Stmt<'a> = &'a Node<StmtKind<'a>>;
pub type Expr<'a> = &'a Node<ExprKind<'a>>;
pub type Pattern<'a> = &'a Node<PatternKind<'a>>;

#[derive(Clone, Copy, Debug)]
pub enum StmtKind<'a> {
    Expression(Expr<'a>),
    Block(&'a [Stmt<'a>]),
    Empty,
    Debugger,
    Variables(Scope, &'a [Declarator<'a>]),
    Function(&'a Function<'a>),
    Class(&'a Class<'a>),
    If { test: Expr<'a>, then: Stmt<'a>, otherwise: Option<Stmt<'a>> },
    Switch(Expr<'a>, &'a [Case<'a>]),
    While(Expr<'a>, Stmt<'a>),
    DoWhile(Stmt<'a>, Expr<'a>),
    For(&'a For<'a>, Stmt<'a>),
    ForEach(&'a ForEach<'a>, Stmt<'a>),
    Labeled(&'a str, Stmt<'a>),
    Break(Option<&'a str>),
    Continue(Option<&'a str>),
    Return(Option<Expr<'a>>),
    Throw(Expr<'a>),
    Try { body: Stmt<'a>, catch: Option<&'a Catch<'a>>, finally: Option<Stmt<'a>> },
    With(Expr<'a>, Stmt<'a>),
    Import(&'a [Import<'a>], &'a Source<'a>),
    Export(Stmt<'a>),
    ExportList(&'a [Export<'a>], Option<&'a Source<'a>>),
    ExportAll(Option<&'a str>, &'a Source<'a>),
    ExportDefault(Stmt<'a>),
    ExportDefaultValue(Expr<'a>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Scope {
    Var,
    Let,
    Const,
}

#[derive(Clone, Copy, Debug)]
pub struct Declarator<'a> {
    pub target: Pattern<'a>,
    pub value: Option<Expr<'a>>,
}

#[derive(Clone, Copy, Debug)]
pub struct Case<'a> {
    /// `default` has none.
    pub test: Option<Expr<'a>>,
    pub body: &'a [Stmt<'a>],
    pub span: Range,
}

#[derive(Clone, Copy, Debug)]
pub struct Catch<'a> {
    pub parameter: Option<Pattern<'a>>,
    pub body: Stmt<'a>,
    pub span: Range,
}

/// What the head of a `for` starts with.
#[derive(Clone, Copy, Debug)]
pub enum Head<'a, Other> {
    Variables(Stmt<'a>),
    Other(Other),
}

#[derive(Clone, Copy, Debug)]
pub struct For<'a> {
    pub first: Option<Head<'a, Expr<'a>>>,
    pub test: Option<Expr<'a>>,
    pub update: Option<Expr<'a>>,
}

#[derive(Clone, Copy, Debug)]
pub struct ForEach<'a> {
    pub over: Over,
    pub target: Head<'a, Pattern<'a>>,
    pub source: Expr<'a>,
}

/// `for in`, `for of` and `for await`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Over {
    Keys,
    Values,
    AwaitedValues,
}

#[derive(Clone, Copy, Debug)]
pub struct Source<'a> {
    pub path: &'a str,
    pub attributes: &'a [(&'a str, &'a str)],
}

#[derive(Clone, Copy, Debug)]
pub struct Import<'a> {
    /// `None` stands for the whole module.
    pub exported: Option<&'a str>,
    pub local: Pattern<'a>,
}

#[derive(Clone, Copy, Debug)]
pub struct Export<'a> {
    pub local: &'a str,
    pub exported: &'a str,
    pub span: Range,
}

#[derive(Clone, Copy, Debug)]
pub enum ExprKind<'a> {
    Name(&'a str),
    /// With its `#`. It stands only before `in`, and as a key.
    Private(&'a str),
    This,
    Super,
    NewTarget,
    ImportMeta,
    Null,
    Boolean(bool),
    Number(f64),
    /// As it is written.
    BigInt(&'a str),
    String(&'a str),
    /// As it is written, with its slashes and flags.
    Regex(&'a str),
    Template(&'a Template<'a>),
    Tagged(Expr<'a>, &'a Template<'a>),
    Array {
        items: &'a [Expr<'a>],
        has_last_comma: bool,
    },
    /// What two commas of an array have between them.
    Hole,
    Spread(Expr<'a>),
    Object {
        properties: &'a [Property<'a>],
        has_last_comma: bool,
    },
    Function(&'a Function<'a>),
    Arrow(&'a Arrow<'a>),
    Class(&'a Class<'a>),
    Parenthesized(Expr<'a>),
    /// A private name has its `#`.
    Member {
        object: Expr<'a>,
        name: &'a str,
        is_optional: bool,
    },
    Index {
        object: Expr<'a>,
        index: Expr<'a>,
        is_optional: bool,
    },
    Call {
        callee: Expr<'a>,
        arguments: &'a [Expr<'a>],
        is_optional: bool,
    },
    New(Expr<'a>, &'a [Expr<'a>]),
    Import {
        path: Expr<'a>,
        options: Option<Expr<'a>>,
    },
    Unary(Unary, Expr<'a>),
    Update(Update, Expr<'a>),
    Binary(Binary, Expr<'a>, Expr<'a>),
    Conditional {
        test: Expr<'a>,
        then: Expr<'a>,
        otherwise: Expr<'a>,
    },
    Assign(Pattern<'a>, Expr<'a>),
    /// Such as `a += b`.
    Compound(Binary, Expr<'a>, Expr<'a>),
    Yield(Option<Expr<'a>>),
    YieldAll(Expr<'a>),
    Sequence(&'a [Expr<'a>]),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unary {
    Plus,
    Minus,
    Not,
    Complement,
    Typeof,
    Void,
    Delete,
    Await,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Update {
    PreIncrement,
    PreDecrement,
    PostIncrement,
    PostDecrement,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Binary {
    Coalesce,
    Or,
    And,
    BitOr,
    BitXor,
    BitAnd,
    Equal,
    NotEqual,
    Same,
    NotSame,
    Less,
    Greater,
    AtMost,
    AtLeast,
    Instanceof,
    In,
    ShiftLeft,
    ShiftRight,
    ShiftUnsigned,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
}

#[derive(Clone, Copy, Debug)]
pub struct Template<'a> {
    pub head: Text<'a>,
    pub rest: &'a [(Expr<'a>, Text<'a>)],
}

#[derive(Clone, Copy, Debug)]
pub struct Text<'a> {
    pub raw: &'a str,
    /// `None` if it has a bad escape, which a tag allows.
    pub cooked: Option<&'a str>,
}

#[derive(Clone, Copy, Debug)]
pub enum Key<'a> {
    /// A name, a private name, a string or a number.
    Plain(Expr<'a>),
    Computed(Expr<'a>),
}

pub type Property<'a> = Node<PropertyKind<'a>>;

#[derive(Clone, Copy, Debug)]
pub enum PropertyKind<'a> {
    Value(Key<'a>, Expr<'a>),
    /// The default is allowed only in what becomes a pattern.
    Shorthand(Expr<'a>, Option<Expr<'a>>),
    Method(Method<'a>),
    Spread(Expr<'a>),
}

#[derive(Clone, Copy, Debug)]
pub struct Method<'a> {
    pub role: Role,
    pub key: Key<'a>,
    pub function: &'a Function<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    Plain,
    Getter,
    Setter,
}

#[derive(Clone, Copy, Debug)]
pub struct Function<'a> {
    pub name: Option<Pattern<'a>>,
    pub flavor: Flavor,
    pub parameters: &'a [Pattern<'a>],
    pub body: Stmt<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Flavor {
    Plain,
    Generator,
    Async,
    AsyncGenerator,
}

#[derive(Clone, Copy, Debug)]
pub struct Arrow<'a> {
    pub is_async: bool,
    pub parameters: &'a [Pattern<'a>],
    pub body: ArrowBody<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum ArrowBody<'a> {
    Block(Stmt<'a>),
    Value(Expr<'a>),
}

#[derive(Clone, Copy, Debug)]
pub struct Class<'a> {
    pub name: Option<Pattern<'a>>,
    pub parent: Option<Expr<'a>>,
    pub elements: &'a [Element<'a>],
}

pub type Element<'a> = Node<ElementKind<'a>>;

#[derive(Clone, Copy, Debug)]
pub enum ElementKind<'a> {
    Method { is_static: bool, method: Method<'a> },
    Field { is_static: bool, key: Key<'a>, value: Option<Expr<'a>> },
    StaticBlock(&'a [Stmt<'a>]),
}

#[derive(Clone, Copy, Debug)]
pub enum PatternKind<'a> {
    Name(&'a str),
    /// A member or an index. Only an assignment can have it.
    Place(Expr<'a>),
    Array(&'a [Pattern<'a>]),
    /// A rest has no key.
    Object(&'a [(Option<Key<'a>>, Pattern<'a>)]),
    Default(Pattern<'a>, Expr<'a>),
    Rest(Pattern<'a>),
    Hole,
}
