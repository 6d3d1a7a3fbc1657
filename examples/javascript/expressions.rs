//! Builds the expressions that need a check.

use super::builder::Builder;
use super::tree::{ExprKind as E, PatternKind as P, *};
use lr_runtime::Span;

/// Whether a `?.` can skip the last step of this.
pub fn is_optional_chain(mut value: Expr<'_>) -> bool {
    while let E::Member { object, is_optional, .. }
    | E::Index { object, is_optional, .. }
    | E::Call { callee: object, is_optional, .. } = value.kind
    {
        if is_optional {
            return true;
        }
        value = object;
    }
    false
}

pub fn without_parentheses(mut value: Expr<'_>) -> Expr<'_> {
    while let E::Parenthesized(inner) = value.kind {
        value = inner;
    }
    value
}

impl<'a> Builder<'a> {
    pub fn coalesce(&mut self, left: Expr<'a>, right: Expr<'a>, span: Span) -> Expr<'a> {
        for side in [left, right] {
            if let E::Binary(Binary::Or | Binary::And, ..) = side.kind {
                self.note(side.span, "beside `??`, this needs parentheses");
            }
        }
        self.node(E::Binary(Binary::Coalesce, left, right), span)
    }

    pub fn power(&mut self, left: Expr<'a>, right: Expr<'a>, span: Span) -> Expr<'a> {
        if let E::Unary(..) = left.kind {
            self.note(left.span, "before `**`, this needs parentheses");
        }
        self.node(E::Binary(Binary::Power, left, right), span)
    }

    pub fn delete(&mut self, value: Expr<'a>, span: Span) -> Expr<'a> {
        match without_parentheses(value).kind {
            E::Name(_) => self.note_if_strict(span, "strict code cannot delete a variable"),
            E::Member { name, .. } if name.starts_with('#') => {
                self.note(span, "a private member cannot be deleted")
            }
            _ => {}
        }
        self.node(E::Unary(Unary::Delete, value), span)
    }

    pub fn update(&mut self, op: Update, target: Expr<'a>, span: Span) -> Expr<'a> {
        self.place(target);
        self.node(E::Update(op, target), span)
    }

    pub fn tagged(&mut self, tag: Expr<'a>, template: &'a Template<'a>, span: Span) -> Expr<'a> {
        if is_optional_chain(tag) {
            self.note(tag.span, "a tag cannot have `?.`");
        }
        self.node(E::Tagged(tag, template), span)
    }

    pub fn untagged(&mut self, template: &'a Template<'a>, span: Span) -> Expr<'a> {
        if template.head.cooked.is_none() || template.rest.iter().any(|own| own.1.cooked.is_none())
        {
            self.note(span, "this template has a bad escape");
        }
        self.node(E::Template(template), span)
    }

    pub fn new_target(&mut self, name: Span, span: Span) -> Expr<'a> {
        if self.source(name) != "target" {
            self.note(name, "only `target` can follow `new.`");
        }
        self.pending.first_new_target.get_or_insert(span);
        self.node(E::NewTarget, span)
    }

    pub fn import_meta(&mut self, name: Span, span: Span) -> Expr<'a> {
        if self.source(name) != "meta" {
            self.note(name, "only `meta` can follow `import.`");
        }
        self.pending.in_script.push((span, "only a module has `import.meta`"));
        self.node(E::ImportMeta, span)
    }

    #[inline]
    pub fn property(&mut self, key: Key<'a>, kind: PropertyKind<'a>, span: Span) -> Property<'a> {
        if let Key::Plain(&Node { kind: E::Private(_), span }) = key {
            self.note(span, "only a class can have a private name");
        }
        Node { kind, span: span.into() }
    }

    pub fn shorthand(
        &mut self,
        name: Expr<'a>,
        default: Option<Expr<'a>>,
        span: Span,
    ) -> Property<'a> {
        if default.is_some() {
            self.pending.defaults.insert(span.into());
        }
        Node { kind: PropertyKind::Shorthand(name, default), span: span.into() }
    }

    pub fn method(
        &mut self,
        role: Role,
        key: Key<'a>,
        flavor: Flavor,
        (parameters, body): (&'a [Pattern<'a>], Stmt<'a>),
    ) -> Method<'a> {
        let (Key::Plain(name) | Key::Computed(name)) = key;
        match (role, parameters) {
            (Role::Plain, _) | (Role::Getter, []) => {}
            (Role::Setter, [only]) if !matches!(only.kind, P::Rest(_)) => {}
            (Role::Getter, _) => self.note(name.span, "a getter has no parameter"),
            (Role::Setter, _) => self.note(name.span, "a setter has one parameter"),
        }
        let span = Range { start: name.span.end, end: body.span.end }.into();
        Method { role, key, function: self.function(None, flavor, (parameters, body), span) }
    }
}
