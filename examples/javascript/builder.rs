//! What the actions share: the arena, and the mistakes that they find. A mistake is noted, and the parse goes on.
//! `context.rs`, `expressions.rs`, `literals.rs`, `patterns.rs` and `statements.rs` add the rest of its methods.

use super::context::Pending;
use super::tree::Node;
use bumpalo::Bump;
use lr_runtime::Span;

pub type List<'a, T> = bumpalo::collections::Vec<'a, T>;

pub struct Builder<'a> {
    pub arena: &'a Bump,
    pub text: &'a str,
    pub mistakes: Vec<(Span, &'static str)>,
    pub pending: Pending<'a>,
}

impl<'a> Builder<'a> {
    pub fn new(arena: &'a Bump, text: &'a str) -> Self {
        Self { arena, text, mistakes: Vec::new(), pending: Pending::default() }
    }

    #[cold]
    pub fn note(&mut self, span: impl Into<Span>, message: &'static str) {
        self.mistakes.push((span.into(), message));
    }

    /// A repair can make up a token, so a span may have any text, or none.
    #[inline]
    pub fn source(&self, span: impl Into<Span>) -> &'a str {
        let Span { start, end } = span.into();
        self.text.get(start..end).unwrap_or_default()
    }

    #[inline]
    pub fn put<T>(&self, value: T) -> &'a T {
        self.arena.alloc(value)
    }

    #[inline]
    pub fn node<Kind>(&self, kind: Kind, span: Span) -> &'a Node<Kind> {
        self.put(Node { kind, span: span.into() })
    }

    #[inline]
    pub fn slice<T, const N: usize>(&self, all: [T; N]) -> &'a [T] {
        self.put(all)
    }

    #[inline]
    pub fn empty<T>(&self) -> List<'a, T> {
        List::new_in(self.arena)
    }

    #[inline]
    pub fn list<T>(&self, first: T) -> List<'a, T> {
        let mut all = List::with_capacity_in(2, self.arena);
        all.push(first);
        all
    }
}
