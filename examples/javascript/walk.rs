//! Visits each statement, expression and pattern before its parts, in the order of the source.

use super::tree::{ExprKind as E, PatternKind as P, StmtKind as S, *};

#[derive(Clone, Copy)]
pub enum Part<'a> {
    Stmt(Stmt<'a>),
    Expr(Expr<'a>),
    Pattern(Pattern<'a>),
}

/// It keeps its own stack, as a long sum is a deep tree.
pub fn walk<'a>(program: &[Stmt<'a>], mut visit: impl FnMut(Part<'a>)) {
    let mut pending = Parts(program.iter().rev().copied().map(Part::Stmt).collect());
    while let Some(part) = pending.0.pop() {
        visit(part);
        let first = pending.0.len();
        match part {
            Part::Stmt(statement) => pending.of_statement(statement.kind),
            Part::Expr(expression) => pending.of_expression(expression.kind),
            Part::Pattern(pattern) => pending.of_pattern(pattern.kind),
        };
        pending.0[first..].reverse();
    }
}

struct Parts<'a>(Vec<Part<'a>>);

impl<'a> Parts<'a> {
    fn body(&mut self, all: &[Stmt<'a>]) -> &mut Self {
        self.0.extend(all.iter().copied().map(Part::Stmt));
        self
    }

    fn values(&mut self, all: &[Expr<'a>]) -> &mut Self {
        self.0.extend(all.iter().copied().map(Part::Expr));
        self
    }

    fn patterns(&mut self, all: &[Pattern<'a>]) -> &mut Self {
        self.0.extend(all.iter().copied().map(Part::Pattern));
        self
    }

    fn key(&mut self, (Key::Plain(key) | Key::Computed(key)): Key<'a>) -> &mut Self {
        self.values(&[key])
    }

    fn function(&mut self, own: &Function<'a>) -> &mut Self {
        self.patterns(own.name.as_slice()).patterns(own.parameters).body(&[own.body])
    }

    fn template(&mut self, own: &Template<'a>) -> &mut Self {
        own.rest.iter().fold(self, |parts, &(value, _)| parts.values(&[value]))
    }

    fn class(&mut self, own: &Class<'a>) -> &mut Self {
        self.patterns(own.name.as_slice()).values(own.parent.as_slice());
        own.elements.iter().fold(self, |parts, element| match element.kind {
            ElementKind::Method { method, .. } => parts.key(method.key).function(method.function),
            ElementKind::Field { key, value, .. } => parts.key(key).values(value.as_slice()),
            ElementKind::StaticBlock(body) => parts.body(body),
        })
    }

    fn of_statement(&mut self, kind: StmtKind<'a>) -> &mut Self {
        match kind {
            S::Empty | S::Debugger | S::Break(_) | S::Continue(_) => self,
            S::ExportList(..) | S::ExportAll(..) => self,
            S::Expression(value) | S::Throw(value) | S::ExportDefaultValue(value) => {
                self.values(&[value])
            }
            S::Return(value) => self.values(value.as_slice()),
            S::Block(body) => self.body(body),
            S::Labeled(_, inner) | S::Export(inner) | S::ExportDefault(inner) => {
                self.body(&[inner])
            }
            S::Variables(_, all) => all.iter().fold(self, |parts, own| {
                parts.patterns(&[own.target]).values(own.value.as_slice())
            }),
            S::Function(function) => self.function(function),
            S::Class(class) => self.class(class),
            S::If { test, then, otherwise } => {
                self.values(&[test]).body(&[then]).body(otherwise.as_slice())
            }
            S::Switch(value, cases) => cases.iter().fold(self.values(&[value]), |parts, case| {
                parts.values(case.test.as_slice()).body(case.body)
            }),
            S::While(value, body) | S::With(value, body) => self.values(&[value]).body(&[body]),
            S::DoWhile(body, test) => self.body(&[body]).values(&[test]),
            S::For(head, body) => {
                self.0.extend(head.first.map(|first| match first {
                    Head::Variables(variables) => Part::Stmt(variables),
                    Head::Other(value) => Part::Expr(value),
                }));
                self.values(head.test.as_slice()).values(head.update.as_slice()).body(&[body])
            }
            S::ForEach(head, body) => {
                self.0.push(match head.target {
                    Head::Variables(variables) => Part::Stmt(variables),
                    Head::Other(target) => Part::Pattern(target),
                });
                self.values(&[head.source]).body(&[body])
            }
            S::Try { body, catch, finally } => {
                self.body(&[body]);
                if let Some(catch) = catch {
                    self.patterns(catch.parameter.as_slice()).body(&[catch.body]);
                }
                self.body(finally.as_slice())
            }
            S::Import(all, _) => all.iter().fold(self, |parts, own| parts.patterns(&[own.local])),
        }
    }

    fn of_expression(&mut self, kind: ExprKind<'a>) -> &mut Self {
        match kind {
            E::Name(_) | E::Private(_) | E::This | E::Super | E::NewTarget | E::ImportMeta => self,
            E::Null | E::Boolean(_) | E::Number(_) | E::BigInt(_) | E::String(_) => self,
            E::Regex(_) | E::Hole => self,
            E::Template(template) => self.template(template),
            E::Tagged(tag, template) => self.values(&[tag]).template(template),
            E::Array { items, .. } | E::Sequence(items) => self.values(items),
            E::Object { properties, .. } => {
                properties.iter().fold(self, |parts, property| match property.kind {
                    PropertyKind::Value(key, value) => parts.key(key).values(&[value]),
                    PropertyKind::Shorthand(value, _) | PropertyKind::Spread(value) => {
                        parts.values(&[value])
                    }
                    PropertyKind::Method(method) => parts.key(method.key).function(method.function),
                })
            }
            E::Function(function) => self.function(function),
            E::Arrow(arrow) => match arrow.body {
                ArrowBody::Block(body) => self.patterns(arrow.parameters).body(&[body]),
                ArrowBody::Value(value) => self.patterns(arrow.parameters).values(&[value]),
            },
            E::Class(class) => self.class(class),
            E::Spread(inner)
            | E::Parenthesized(inner)
            | E::Member { object: inner, .. }
            | E::Unary(_, inner)
            | E::Update(_, inner)
            | E::YieldAll(inner) => self.values(&[inner]),
            E::Yield(value) => self.values(value.as_slice()),
            E::Index { object: left, index: right, .. }
            | E::Binary(_, left, right)
            | E::Compound(_, left, right) => self.values(&[left, right]),
            E::Call { callee, arguments, .. } | E::New(callee, arguments) => {
                self.values(&[callee]).values(arguments)
            }
            E::Import { path, options } => self.values(&[path]).values(options.as_slice()),
            E::Conditional { test, then, otherwise } => self.values(&[test, then, otherwise]),
            E::Assign(target, value) => self.patterns(&[target]).values(&[value]),
        }
    }

    fn of_pattern(&mut self, kind: PatternKind<'a>) -> &mut Self {
        match kind {
            P::Name(_) | P::Hole => self,
            P::Place(place) => self.values(&[place]),
            P::Array(all) => self.patterns(all),
            P::Object(all) => all.iter().fold(self, |parts, &(key, target)| {
                key.into_iter().fold(parts, Self::key).patterns(&[target])
            }),
            P::Default(target, value) => self.patterns(&[target]).values(&[value]),
            P::Rest(target) => self.patterns(&[target]),
        }
    }
}
