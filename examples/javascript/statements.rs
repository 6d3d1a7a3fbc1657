//! Builds the statements that need a check.

use super::builder::Builder;
use super::literals::is_reserved;
use super::tree::{ExprKind as E, PatternKind as P, StmtKind as S, *};
use lr_runtime::Span;

const NEEDS_BRACES: &str = "a declaration needs braces around it here";

fn without_labels(mut statement: Stmt<'_>) -> Stmt<'_> {
    while let S::Labeled(_, inner) = statement.kind {
        statement = inner;
    }
    statement
}

impl<'a> Builder<'a> {
    pub fn hashbang(&mut self, span: Span) {
        if !matches!(self.source(0..span.start), "" | "\u{feff}") {
            self.note(span, "`#!` can stand only at the very start");
        }
    }

    pub fn html_comment(&mut self, span: Span, is_in_place: bool) {
        self.pending.in_module.push((span, "a module cannot have HTML's comments"));
        if !is_in_place {
            self.note(span, "`-->` starts a comment only at the start of a line");
        }
    }

    /// Outside strict code, `if` and a label may govern a plain function.
    #[inline]
    fn governed(&mut self, body: Stmt<'a>, allows_function: bool) {
        match body.kind {
            S::Function(Function { flavor: Flavor::Plain, .. }) if allows_function => {
                self.note_if_strict(body.span, NEEDS_BRACES)
            }
            S::Function(_) | S::Class(_) => self.note(body.span, NEEDS_BRACES),
            S::Labeled(..) if matches!(without_labels(body).kind, S::Function(_)) => {
                self.note(body.span, NEEDS_BRACES)
            }
            _ => {}
        }
    }

    pub fn if_statement(
        &mut self,
        test: Expr<'a>,
        then: Stmt<'a>,
        otherwise: Option<Stmt<'a>>,
        span: Span,
    ) -> Stmt<'a> {
        self.governed(then, true);
        if let Some(otherwise) = otherwise {
            self.governed(otherwise, true);
        }
        self.node(S::If { test, then, otherwise }, span)
    }

    pub fn with_statement(&mut self, object: Expr<'a>, body: Stmt<'a>, span: Span) -> Stmt<'a> {
        self.governed(body, false);
        self.note_if_strict(span.start..span.start + 4, "strict code cannot have `with`");
        self.node(S::With(object, body), span)
    }

    pub fn repeated(&mut self, kind: StmtKind<'a>, body: Stmt<'a>, span: Span) -> Stmt<'a> {
        self.governed(body, false);
        self.take_jumps(span, |jump| matches!(jump, S::Break(None) | S::Continue(None)));
        self.node(kind, span)
    }

    pub fn switch(&mut self, value: Expr<'a>, cases: &'a [Case<'a>], span: Span) -> Stmt<'a> {
        if let Some(second) = cases.iter().filter(|case| case.test.is_none()).nth(1) {
            self.note(second.span, "a `switch` can have only one `default`");
        }
        self.take_jumps(span, |jump| matches!(jump, S::Break(None)));
        self.node(S::Switch(value, cases), span)
    }

    pub fn labeled(&mut self, label: &'a str, body: Stmt<'a>, span: Span) -> Stmt<'a> {
        if !matches!(body.kind, S::Labeled(..)) {
            self.governed(body, true);
        }
        let inner = without_labels(body).kind;
        let is_loop = matches!(inner, S::While(..) | S::DoWhile(..) | S::For(..) | S::ForEach(..));
        self.take_jumps(span, |jump| match jump {
            S::Break(own) => own == Some(label),
            S::Continue(own) => own == Some(label) && is_loop,
            _ => false,
        });
        self.node(S::Labeled(label, body), span)
    }

    pub fn jump(&mut self, kind: StmtKind<'a>, span: Span) -> Stmt<'a> {
        let jump = self.node(kind, span);
        self.pending.jumps.push(jump);
        jump
    }

    #[inline]
    pub fn return_statement(&mut self, value: Option<Expr<'a>>, span: Span) -> Stmt<'a> {
        self.pending.first_return.get_or_insert(span);
        self.node(S::Return(value), span)
    }

    pub fn variables(&mut self, scope: Scope, all: &'a [Declarator<'a>], span: Span) -> Stmt<'a> {
        for &Declarator { target, value } in all {
            if value.is_none() && (scope == Scope::Const || !matches!(target.kind, P::Name(_))) {
                self.note(target.span, "this needs `=` and a value");
            }
        }
        self.node(S::Variables(scope, all), span)
    }

    pub fn for_each(
        &mut self,
        over: Over,
        target: Head<'a, Pattern<'a>>,
        source: Expr<'a>,
    ) -> &'a ForEach<'a> {
        const ONE: &str = "this loop declares one variable or pattern, without a value";
        match target {
            Head::Variables(&Node { kind, span }) => match kind {
                S::Variables(_, [Declarator { value: None, .. }]) => {}
                S::Variables(Scope::Var, [only])
                    if over == Over::Keys && matches!(only.target.kind, P::Name(_)) =>
                {
                    self.note_if_strict(span, ONE)
                }
                _ => self.note(span, ONE),
            },
            Head::Other(&Node { kind: P::Place(mut first), span }) if over != Over::Keys => {
                while let E::Member { object, .. }
                | E::Index { object, .. }
                | E::Call { callee: object, .. }
                | E::Tagged(object, _) = first.kind
                {
                    first = object;
                }
                if self.source(first.span) == "let" {
                    self.note(span, "the target of this loop cannot start with `let`");
                }
            }
            Head::Other(&Node { span, .. })
                if over == Over::Values && self.source(span).trim_end() == "async" =>
            {
                self.note(span, "the target of this loop cannot be `async`");
            }
            Head::Other(_) => {}
        }
        self.put(ForEach { over, target, source })
    }

    pub fn local_exports(&mut self, all: &'a [Export<'a>], span: Span) -> Stmt<'a> {
        for export in all {
            if is_reserved(export.local) || self.source(export.span).starts_with(['"', '\'']) {
                self.note(export.span, "without `from`, only a variable can be exported");
            }
        }
        self.node(S::ExportList(all, None), span)
    }
}
