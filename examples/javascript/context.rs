//! The mistakes that depend on the code around them. A part is built before the whole, so each of these is kept
//! until a loop, a function, a class or the program settles it.

use super::builder::Builder;
use super::tree::{ExprKind as E, PatternKind as P, StmtKind as S, *};
use lr_runtime::Span;
use std::collections::BTreeSet;

/// What a node has added is at the end of each list when that node is built.
#[derive(Default)]
pub struct Pending<'a> {
    /// Mistakes if the code is strict.
    pub in_strict_code: Vec<(Span, &'static str)>,
    pub in_module: Vec<(Span, &'static str)>,
    pub in_script: Vec<(Span, &'static str)>,
    /// Each `{ a = 1 }` that has not become a pattern.
    pub defaults: BTreeSet<Range>,
    /// Each `break` and `continue` that has no target yet.
    pub jumps: Vec<Stmt<'a>>,
    /// The first that is in no function yet. Whatever settles it settles the later ones too.
    pub first_return: Option<Span>,
    pub first_new_target: Option<Span>,
}

fn asks_for_strict(text: &str, body: &[Stmt<'_>]) -> bool {
    let mut directives = body.iter().map_while(|statement| match statement.kind {
        S::Expression(&Node { kind: E::String(_), span }) => {
            text.get(span.start as usize + 1..(span.end as usize).saturating_sub(1))
        }
        _ => None,
    });
    directives.any(|directive| directive == "use strict")
}

impl<'a> Builder<'a> {
    #[cold]
    pub fn note_if_strict(&mut self, span: impl Into<Span>, message: &'static str) {
        self.pending.in_strict_code.push((span.into(), message));
    }

    /// The code from `start` on is strict.
    fn close_strict(&mut self, start: usize) {
        while let Some(mistake) = self.pending.in_strict_code.pop_if(|own| own.0.start >= start) {
            self.mistakes.push(mistake);
        }
    }

    /// No jump from `start` on can get out.
    fn close_jumps(&mut self, start: u32) {
        while let Some(jump) = self.pending.jumps.pop_if(|jump| jump.span.start >= start) {
            let message = match jump.kind {
                S::Break(None) => "this `break` is in no loop or `switch`",
                S::Continue(None) => "this `continue` is in no loop",
                S::Break(_) => "no statement around this one has that label",
                _ => "no loop around this statement has that label",
            };
            self.note(jump.span, message);
        }
    }

    /// The statement at `span` is the target of some jumps within it.
    pub fn take_jumps(&mut self, span: Span, is_taken: impl Fn(StmtKind<'a>) -> bool) {
        let jumps = &mut self.pending.jumps;
        let first = jumps.partition_point(|jump| (jump.span.start as usize) < span.start);
        jumps.extract_if(first.., |jump| is_taken(jump.kind)).for_each(drop);
    }

    fn close_body(&mut self, start: usize, parameters: &[Pattern<'a>], body: Stmt<'a>) {
        self.pending.first_return.take_if(|first| first.start >= body.span.start as usize);
        self.close_jumps(body.span.start);
        if matches!(body.kind, S::Block(all) if asks_for_strict(self.text, all)) {
            self.close_strict(start);
            if let Some(odd) = parameters.iter().find(|own| !matches!(own.kind, P::Name(_))) {
                self.note(
                    odd.span,
                    "a function with \"use strict\" can have only plain parameters",
                );
            }
        }
    }

    pub fn function(
        &mut self,
        name: Option<Pattern<'a>>,
        flavor: Flavor,
        (parameters, body): (&'a [Pattern<'a>], Stmt<'a>),
        span: Span,
    ) -> &'a Function<'a> {
        self.close_body(span.start, parameters, body);
        self.pending.first_new_target.take_if(|first| first.start >= span.start);
        self.put(Function { name, flavor, parameters, body })
    }

    pub fn arrow(
        &mut self,
        is_async: bool,
        parameters: &'a [Pattern<'a>],
        body: ArrowBody<'a>,
        span: Span,
    ) -> Expr<'a> {
        if let ArrowBody::Block(body) = body {
            self.close_body(span.start, parameters, body);
        }
        self.node(E::Arrow(self.put(Arrow { is_async, parameters, body })), span)
    }

    pub fn static_block(&mut self, body: &'a [Stmt<'a>], span: Span) -> Element<'a> {
        self.close_jumps(span.start as u32);
        self.pending.first_new_target.take_if(|first| first.start >= span.start);
        Node { kind: ElementKind::StaticBlock(body), span: span.into() }
    }

    pub fn field(
        &mut self,
        is_static: bool,
        key: Key<'a>,
        value: Option<Expr<'a>>,
        span: Span,
    ) -> Element<'a> {
        let start = value.map_or(span.end, |value| value.span.start as usize);
        self.pending.first_new_target.take_if(|first| first.start >= start);
        Node { kind: ElementKind::Field { is_static, key, value }, span: span.into() }
    }

    pub fn class(
        &mut self,
        name: Option<Pattern<'a>>,
        (parent, elements): (Option<Expr<'a>>, &'a [Element<'a>]),
        span: Span,
    ) -> &'a Class<'a> {
        self.close_strict(span.start);
        self.put(Class { name, parent, elements })
    }

    pub fn script(&mut self, body: &'a [Stmt<'a>]) -> &'a [Stmt<'a>] {
        self.mistakes.append(&mut self.pending.in_script);
        self.close_program(asks_for_strict(self.text, body));
        body
    }

    pub fn module(&mut self, body: &'a [Stmt<'a>]) -> &'a [Stmt<'a>] {
        self.mistakes.append(&mut self.pending.in_module);
        self.close_program(true);
        body
    }

    fn close_program(&mut self, is_strict: bool) {
        if is_strict {
            self.close_strict(0);
        }
        self.close_jumps(0);
        let Pending { defaults, first_return, first_new_target, .. } =
            std::mem::take(&mut self.pending);
        for span in defaults {
            self.note(span, "only a pattern can have a default: write `:` for `=`");
        }
        if let Some(span) = first_return {
            self.note(span, "this `return` is in no function");
        }
        if let Some(span) = first_new_target {
            self.note(span, "this `new.target` is in no function");
        }
        self.mistakes.sort_unstable();
        self.mistakes.dedup();
    }
}
