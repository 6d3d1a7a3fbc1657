//! Converts an expression, once it turns out to be a pattern or the parameters of an arrow.

use super::builder::Builder;
use super::expressions::{is_optional_chain, without_parentheses};
use super::tree::{ExprKind as E, PatternKind as P, *};
use lr_runtime::Span;

/// The conversion recurses, so it takes no pattern that is deeper than this.
const MAX_DEPTH: usize = 500;

const REST_IS_LAST: &str = "nothing can follow a rest, not even a comma";

#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Assignment,
    /// It declares names, so it has no members and no parentheses.
    Binding,
}

impl<'a> Builder<'a> {
    #[inline]
    fn changed_name(&mut self, name: &str, span: Span) {
        if matches!(name, "eval" | "arguments") {
            self.note_if_strict(span, "strict code cannot declare or change this name");
        }
    }

    #[inline]
    pub fn bound_name(&mut self, name: &'a str, span: Span) -> Pattern<'a> {
        self.changed_name(name, span);
        self.node(P::Name(name), span)
    }

    /// Checks that this is one place that can be assigned to.
    #[inline]
    pub fn place(&mut self, target: Expr<'a>) {
        let inner = without_parentheses(target);
        match inner.kind {
            E::Name(name) => self.changed_name(name, inner.span.into()),
            E::Member { .. } | E::Index { .. } if !is_optional_chain(inner) => {}
            _ => self.note(target.span, "this cannot be assigned to"),
        }
    }

    pub fn pattern(&mut self, cover: Expr<'a>, purpose: Purpose) -> Pattern<'a> {
        self.target(cover, purpose, 0)
    }

    fn target(&mut self, cover: Expr<'a>, purpose: Purpose, depth: usize) -> Pattern<'a> {
        let kind =
            match cover.kind {
                E::Name(name) => return self.bound_name(name, cover.span.into()),
                _ if depth > MAX_DEPTH => {
                    self.note(cover.span, "this pattern is nested too deeply");
                    P::Hole
                }
                E::Array { items, has_last_comma } => {
                    P::Array(self.items(items, has_last_comma, purpose, depth + 1))
                }
                E::Object { properties, has_last_comma } => {
                    let all = properties.iter().enumerate().map(|(index, property)| {
                        let is_last = index + 1 == properties.len() && !has_last_comma;
                        (property, is_last)
                    });
                    P::Object(self.arena.alloc_slice_fill_iter(all.map(|(property, is_last)| {
                        self.entry(property, is_last, purpose, depth + 1)
                    })))
                }
                _ if purpose == Purpose::Binding => {
                    self.note(cover.span, "expected a name or a pattern");
                    P::Hole
                }
                _ => {
                    self.place(cover);
                    match without_parentheses(cover).kind {
                        E::Name(name) => P::Name(name),
                        _ => P::Place(cover),
                    }
                }
            };
        self.node(kind, cover.span.into())
    }

    fn items(
        &mut self,
        all: &[Expr<'a>],
        has_more: bool,
        purpose: Purpose,
        depth: usize,
    ) -> &'a [Pattern<'a>] {
        self.arena.alloc_slice_fill_with(all.len(), |index| match *all[index] {
            Node { kind: E::Hole, span } => self.node(P::Hole, span.into()),
            Node { kind: E::Spread(inner), span } => {
                if has_more || index + 1 < all.len() {
                    self.note(span, REST_IS_LAST);
                }
                let inner = self.target(inner, purpose, depth);
                self.node(P::Rest(inner), span.into())
            }
            _ => self.with_default(all[index], purpose, depth),
        })
    }

    fn entry(
        &mut self,
        property: &Property<'a>,
        is_last: bool,
        purpose: Purpose,
        depth: usize,
    ) -> (Option<Key<'a>>, Pattern<'a>) {
        let span = property.span.into();
        match property.kind {
            PropertyKind::Value(key, value) => {
                (Some(key), self.with_default(value, purpose, depth))
            }
            PropertyKind::Shorthand(name, default) => {
                let mut target = self.target(name, purpose, depth);
                if let Some(default) = default {
                    self.pending.defaults.remove(&property.span);
                    target = self.node(P::Default(target, default), span);
                }
                (Some(Key::Plain(name)), target)
            }
            PropertyKind::Spread(inner) => {
                if !is_last {
                    self.note(span, REST_IS_LAST);
                } else if let E::Array { .. } | E::Object { .. } = inner.kind {
                    self.note(span, "the rest of an object cannot be a pattern");
                }
                let inner = self.target(inner, purpose, depth);
                (None, self.node(P::Rest(inner), span))
            }
            PropertyKind::Method(method) => {
                self.note(span, "a pattern cannot have a method");
                (Some(method.key), self.node(P::Hole, span))
            }
        }
    }

    fn with_default(&mut self, cover: Expr<'a>, purpose: Purpose, depth: usize) -> Pattern<'a> {
        let E::Assign(target, default) = cover.kind else {
            return self.target(cover, purpose, depth);
        };
        if purpose == Purpose::Binding {
            self.only_names(target, depth);
        }
        self.node(P::Default(target, default), cover.span.into())
    }

    /// What stands before a default has been converted as the target of an assignment.
    fn only_names(&mut self, pattern: Pattern<'a>, depth: usize) {
        match pattern.kind {
            _ if depth > MAX_DEPTH => self.note(pattern.span, "this pattern is nested too deeply"),
            P::Name(_) if !self.source(pattern.span).starts_with('(') => {}
            P::Name(_) | P::Place(_) => self.note(pattern.span, "expected a name or a pattern"),
            P::Array(all) => all.iter().for_each(|item| self.only_names(item, depth + 1)),
            P::Object(all) => all.iter().for_each(|entry| self.only_names(entry.1, depth + 1)),
            P::Default(inner, _) | P::Rest(inner) => self.only_names(inner, depth),
            P::Hole => {}
        }
    }

    pub fn parameters(&mut self, cover: Expr<'a>, rest: Option<Pattern<'a>>) -> &'a [Pattern<'a>] {
        let covers = if let E::Sequence(all) = cover.kind { all } else { &[cover] };
        let all = self.items(covers, false, Purpose::Binding, 0);
        let Some(rest) = rest else { return all };
        self.arena.alloc_slice_fill_with(all.len() + 1, |index| *all.get(index).unwrap_or(&rest))
    }

    /// Until the `=>`, `async (a)` has been a call. `span` is that of the parentheses.
    pub fn async_parameters(
        &mut self,
        callee: Expr<'a>,
        covers: &[Expr<'a>],
        span: Span,
    ) -> &'a [Pattern<'a>] {
        let gap = self.source(callee.span.end as usize..span.start);
        if self.source(callee.span) != "async" || gap.contains(['\n', '\r', '\u{2028}', '\u{2029}'])
        {
            self.note(
                callee.span,
                "only `async`, on the same line, can precede an arrow's parameters",
            );
        }
        let after = covers.last().map_or("", |last| self.source(last.span.end as usize..span.end));
        self.items(covers, after.trim_start().starts_with(','), Purpose::Binding, 0)
    }
}
