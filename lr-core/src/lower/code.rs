//! The parts of [`Code`](super::Code), the Rust side of a grammar.

use crate::collections::{IdVec, id};
use crate::diagnostic::Origin;
use crate::grammar::TerminalId;
use proc_macro2::{Ident, TokenStream};
use std::ops::Range;

pub use crate::syntax::{Parameter, Type};

id! {
    /// A type of value. Types that are written alike have one id. `()` has none: a symbol of that
    /// type has no value, and takes no room in a running parser.
    TypeId
}
id! {
    /// An action block. It has one id however often it is inlined, so that it is emitted once.
    ActionId
}

/// Who will read the code.
#[derive(Clone, Copy, PartialEq)]
pub enum Audience {
    Compiler,
    /// An editor needs every action as code, with all the names in scope that the action could use.
    Editor,
}

pub struct Header {
    /// Doc comments, and other attributes for the unit struct.
    pub attributes: TokenStream,
    /// `#[allow]` and its kin, for the struct and all actions.
    pub lints: TokenStream,
    pub visibility: TokenStream,
    pub name: Ident,
    /// Includes the `where` clause, and any generics of the `enum` of terminals that the header lacks.
    pub generics: syn::Generics,
    pub parameters: Vec<Parameter>,
    pub max_depth: Option<usize>,
    /// `#[recover(repair_first)]`.
    pub repair_first: bool,
    /// `type Error`.
    pub error: Option<Type>,
    /// `type Location`.
    pub location: Option<Type>,
}

/// The terminals, as the arms of a `match`. The `enum` form is translated to this too.
pub struct Tokens {
    pub ty: Type,
    /// The `enum` to emit, without the attributes that are ours. Empty for the `match` form.
    pub declaration: TokenStream,
    pub arms: Vec<Arm>,
}

pub struct Arm {
    pub pattern: TokenStream,
    pub guard: Option<TokenStream>,
    pub is_contextual: bool,
    pub terminal: TerminalId,
    /// The expression for the terminal's value. Present if, and only if, the terminal has a type.
    pub value: Option<TokenStream>,
}

pub struct LexerCode {
    pub is_bytes: bool,
    pub arms: Vec<LexerArm>,
    /// The terminal of each contextual arm.
    pub contextual: Vec<TerminalId>,
    pub indent: Option<Indent>,
    pub line_ends: Vec<LineEnd>,
    pub has_same_line: bool,
    /// `None` if the patterns have errors.
    #[cfg(feature = "lexer")]
    pub automaton: Option<lr_lexer::Automaton>,
}

impl LexerCode {
    /// Whether it has `#[indent]` or `#[line_end]`.
    pub fn knows_lines(&self) -> bool {
        self.indent.is_some() || !self.line_ends.is_empty()
    }
}

pub struct LexerArm {
    /// `None` if the arm skips its text.
    pub terminal: Option<TerminalId>,
    /// Makes the terminal's value. Its input, if it has one, is the matched text.
    pub value: Option<ActionId>,
    /// The function of `#[extend]`.
    pub extend: Option<TokenStream>,
}

/// `#[indent]`.
pub struct Indent {
    pub newline: TerminalId,
    pub indent: TerminalId,
    pub dedent: TerminalId,
    /// How many brackets each terminal opens, less those that it closes.
    pub brackets: IdVec<TerminalId, i8>,
    /// Whether a rule can have `newline` between brackets.
    pub has_lines_in_brackets: bool,
}

/// `#[line_end]`.
pub struct LineEnd {
    pub terminal: TerminalId,
    pub after: Vec<TerminalId>,
    pub if_needed: bool,
    pub before: Vec<TerminalId>,
    /// `None` if its warnings are turned off.
    pub origin: Option<Origin>,
}

/// At which ends of lines its terminal is given.
#[derive(Clone, Copy, Debug)]
pub enum When {
    Possible,
    After,
    Needed,
}

impl LineEnd {
    pub fn when(&self) -> When {
        match (self.if_needed, &self.after[..]) {
            (true, _) => When::Needed,
            (false, []) => When::Possible,
            (false, _) => When::After,
        }
    }

    /// For each terminal, 1 if it is in `after`, plus 2 if it is in `before`.
    pub fn roles(&self, terminals: usize) -> Vec<u8> {
        let role =
            |id| u8::from(self.after.contains(&id)) | u8::from(self.before.contains(&id)) << 1;
        (0..terminals as u32).map(TerminalId).map(role).collect()
    }
}

pub struct TerminalCode {
    /// `None` if the terminal has no value. `error` has no type here either: its value is its span,
    /// which [`Step::Span`] makes.
    pub ty: Option<TypeId>,
    /// How a running parser's messages call it: the text of `#[name]`, else the text of its
    /// literal without quotes or escapes, else its name.
    pub label: String,
    /// The label is a literal's text, which messages put in backticks.
    pub is_literal: bool,
    /// What messages say in place of a label that is only the terminal's name.
    pub spelling: Option<Spelling>,
    /// `#[insert]`.
    pub insert: Option<TokenStream>,
}

pub enum Spelling {
    /// The one text that its arms match.
    Text(String),
    /// It has no arm, and only `#[line_end]` gives it.
    LineEnd,
    /// The `INDENT` of `#[indent]`, which keeps its name.
    Indent,
}

pub struct RuleCode {
    pub ty: Option<TypeId>,
    /// `#[name]`.
    pub label: Option<String>,
}

pub struct Entry {
    pub name: Ident,
    pub docs: TokenStream,
    pub ty: Option<TypeId>,
}

/// Code that becomes a function. Lowering also turns a default action into one if its type is written
/// differently from the rule's, so that rustc reports any mismatch at the alternative.
pub struct Action {
    /// `#[allow]` and its kin, from the rule and the alternative.
    pub lints: TokenStream,
    /// Each binding's pattern, as a function's parameter has it, and what it binds. A name from
    /// `#[span]` is among them only if the body mentions it.
    pub inputs: Vec<(TokenStream, Input)>,
    /// The rule's type. This may be a second id for that type, which carries the tokens as this rule
    /// wrote them, so that errors point at this rule.
    pub output: Option<TypeId>,
    /// An expression or a block.
    pub body: TokenStream,
}

#[derive(Clone, Copy)]
pub enum Input {
    Value(TypeId),
    Unit,
    Span,
    /// The symbol is unknown, which is an error: no code may be checked against its type.
    Unknown,
}

/// How a production makes its value: straight-line code, in which inlined actions run from left
/// to right. Each operand is used at most once; the values that none uses are dropped.
pub struct Recipe {
    pub steps: Vec<Step>,
    /// [`Operand::Unit`] if the rule has no type.
    pub result: Operand,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Operand {
    /// The value of the production's symbol at this position, which has a type.
    Symbol(usize),
    /// The result of an earlier step.
    Step(usize),
    Unit,
}

pub enum Step {
    /// With one operand for each of the action's inputs.
    Call(ActionId, Vec<Operand>),
    /// The span of the production's symbols at these positions, which may be none.
    Span(Range<usize>),
    Tuple(Vec<Operand>),
    Some(Operand),
    /// `None` of this `Option` type. The type is given because rustc may have nothing to infer it
    /// from.
    None(TypeId),
    /// An empty vector of this `Vec` type.
    NewVec(TypeId),
    /// A vector of this one element.
    VecOf(Operand),
    /// The vector, with the element added.
    Push {
        vec: Operand,
        element: Operand,
    },
}
