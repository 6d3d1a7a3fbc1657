//! `tree`: a lossless syntax tree, on rowan. It is `recover` with another machine, which has the
//! grammar's tables and terminals, and builds nodes in place of running actions.
//!
//! | Part | Job |
//! |---|---|
//! | `tables` | The kind of each terminal, and the nodes that each reduction makes |
//! | `machine` | Passes the driver's moves and the repairs on to the builder |
//! | `builder` | Makes the nodes, and keeps the text between the tokens |
//! | `depth` | Flattens a tree that is too deep for rowan to drop |
//! | `nodes` | Finds the children and the comments that typed nodes give |
//! | `completion` | Tells what can be typed at a place |

mod builder;
mod completion;
mod depth;
mod machine;
mod nodes;
mod tables;

pub use completion::Expected;
pub use nodes::{Labelled, comments};
pub use tables::TreeTables;

use crate::api::{ParseError, Recovered, Span, TokenItem, WithText};
use crate::driver::Machine;
use alloc::borrow::Cow;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use builder::Builder;
use completion::Trace;
use core::convert::Infallible;
use core::fmt;
use core::marker::PhantomData;
use machine::TreeMachine;
use rowan::{GreenNode, Language, SyntaxKind, SyntaxNode};

/// rowan's offsets have 32 bits.
const MAX_LENGTH: usize = 4_294_967_295;

/// The result of `tree`: a syntax tree that holds every byte of the text, and the errors.
///
/// `K` is the grammar's enum of kinds, and `X` is the lexer's error. Unlike a `SyntaxNode`, a `Tree` can
/// be sent to another thread.
#[derive(Clone)]
#[must_use = "the input may have had errors"]
pub struct Tree<K, X = Infallible> {
    green: GreenNode,
    /// The errors, in the order in which they were found.
    pub errors: Vec<ParseError<usize, X>>,
    trace: Arc<Trace>,
    kinds: PhantomData<K>,
}

impl<K, X: PartialEq> PartialEq for Tree<K, X> {
    fn eq(&self, other: &Self) -> bool {
        self.green == other.green && self.errors == other.errors
    }
}

impl<K, X: Eq> Eq for Tree<K, X> {}

impl<K: Language, X> Tree<K, X> {
    /// The node of the start rule. Its text is the input.
    #[must_use]
    pub fn root(&self) -> SyntaxNode<K> {
        SyntaxNode::new_root(self.green.clone())
    }

    /// What can be typed at the byte `offset`, judged on the text before it, with its earlier mistakes repaired.
    ///
    /// If a word ends there or goes on there, the answer is for that word's start. Within a comment or a string it is
    /// empty. An offset within a character counts as its start, and one past the text as its end.
    #[must_use]
    pub fn expected_at(&self, offset: usize) -> Expected<K> {
        self.trace.expected_at(offset)
    }
}

impl<K: Language, X: fmt::Debug> fmt::Debug for Tree<K, X> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tree").field("root", &self.root()).field("errors", &self.errors).finish()
    }
}

/// Starts at the code `start`, and gives the root the kind `root`.
pub fn tree<'t, M, I, K, X>(
    mut machine: M,
    (start, root): (u16, u16),
    tables: &'static TreeTables,
    tokens: WithText<'t, I>,
) -> Tree<K, X>
where
    M: Machine<Location = usize>,
    WithText<'t, I>: Iterator<Item: TokenItem<M::Token, Error = X>>,
{
    build(tokens.text, root, trace(&machine, start, tables), |builder| {
        crate::run::recover(
            TreeMachine::new(&mut machine, builder, machine::Unlexed),
            start,
            tokens,
            |_| (),
        )
    })
}

/// Like [`tree`], for a grammar that has a `lexer`.
#[cfg(feature = "lexer")]
pub fn tree_text<'t, M: crate::run::TextMachine<'t>, K>(
    mut machine: M,
    (start, root): (u16, u16),
    tables: &'static TreeTables,
    text: &'t M::Text,
) -> Tree<K, crate::api::LexError> {
    let trace = Trace { lexer: Some(machine.lexer()), ..trace(&machine, start, tables) };
    build(text.as_ref(), root, trace, |builder| {
        use machine::Skipping;
        let skipping = || machine::Relexed::new(text);
        let recovered = crate::run::recover_text(
            TreeMachine::new(&mut machine, builder, skipping()),
            start,
            text,
            |_| (),
        );
        if recovered.value.is_some() {
            builder.skip_to(usize::MAX, &mut skipping().ends(&machine));
        }
        recovered
    })
}

fn trace(machine: &impl Machine, start: u16, tree: &'static TreeTables) -> Trace {
    Trace {
        tables: machine.tables(),
        tree,
        start,
        #[cfg(feature = "lexer")]
        lexer: None,
        text: String::new(),
        moves: Vec::new(),
    }
}

fn build<K, X>(
    bytes: &[u8],
    root: u16,
    mut trace: Trace,
    parse: impl FnOnce(&mut Builder<'_>) -> Recovered<(), usize, X>,
) -> Tree<K, X> {
    if bytes.len() > MAX_LENGTH {
        let error = ParseError::TooLong {
            span: Span { start: MAX_LENGTH, end: bytes.len() },
            limit: MAX_LENGTH,
        };
        return Tree {
            green: GreenNode::new(SyntaxKind(root), []),
            errors: alloc::vec![error],
            trace: Arc::new(trace),
            kinds: PhantomData,
        };
    }
    let text = as_text(bytes);
    let mut builder = Builder::new(&text, trace.tree);
    let Recovered { value, mut errors } = parse(&mut builder);
    let (green, too_deep) = builder.finish(root, value.is_some());
    errors.extend(
        too_deep.map(|span| ParseError::TooDeep { span, limit: depth::MAX_DEPTH as usize }),
    );
    trace.moves = core::mem::take(&mut builder.moves);
    trace.moves.shrink_to_fit();
    drop(builder);
    trace.text = text.into_owned();
    Tree { green, errors, trace: Arc::new(trace), kinds: PhantomData }
}

/// rowan stores only UTF-8. Each invalid byte becomes a `?`, so that all offsets stay as they are.
#[inline]
fn as_text(bytes: &[u8]) -> Cow<'_, str> {
    str::from_utf8(bytes).map(Cow::Borrowed).unwrap_or_else(|_| {
        let mut text = String::with_capacity(bytes.len());
        for chunk in bytes.utf8_chunks() {
            text += chunk.valid();
            text.extend(chunk.invalid().iter().map(|_| '?'));
        }
        text.into()
    })
}
