//! Visits each statement and expression before its parts, in the order of the source.

use super::tree::{ExprKind as E, PatternKind as P, StmtKind as S, *};

#[derive(Clone, Copy)]
pub enum Node<'t, 'src> {
    Stmt(&'t Stmt<'src>),
    Expr(&'t Expr<'src>),
    Pattern(&'t Pattern<'src>),
}

/// It keeps its own stack, as a long sum is a deep tree.
pub fn walk<'t, 'src>(module: &'t [Stmt<'src>], mut visit: impl FnMut(Node<'t, 'src>)) {
    let mut pending = Parts(module.iter().rev().map(Node::Stmt).collect());
    while let Some(node) = pending.0.pop() {
        visit(node);
        let first = pending.0.len();
        match node {
            Node::Stmt(statement) => pending.of_statement(&statement.kind),
            Node::Expr(expression) => pending.of_expression(&expression.kind),
            Node::Pattern(pattern) => pending.of_pattern(&pattern.kind),
        };
        pending.0[first..].reverse();
    }
}

struct Parts<'t, 'src>(Vec<Node<'t, 'src>>);

impl<'t, 'src> Parts<'t, 'src> {
    fn body(&mut self, all: &'t [Stmt<'src>]) -> &mut Self {
        self.0.extend(all.iter().map(Node::Stmt));
        self
    }

    fn add(&mut self, all: impl IntoIterator<Item = &'t Expr<'src>>) -> &mut Self {
        self.0.extend(all.into_iter().map(Node::Expr));
        self
    }

    fn patterns(&mut self, all: impl IntoIterator<Item = &'t Pattern<'src>>) -> &mut Self {
        self.0.extend(all.into_iter().map(Node::Pattern));
        self
    }

    fn parameters(&mut self, all: &'t [Parameter<'src>]) -> &mut Self {
        self.add(
            all.iter()
                .flat_map(|each| [each.annotation.as_deref(), each.default.as_deref()])
                .flatten(),
        )
    }

    fn arguments(&mut self, all: &'t [Argument<'src>]) -> &mut Self {
        self.add(all.iter().map(
            |(Argument::Positional(value)
             | Argument::Keyword(_, value)
             | Argument::Keywords(value))| value,
        ))
    }

    fn clauses(&mut self, all: &'t [Clause<'src>]) -> &mut Self {
        self.add(
            all.iter().flat_map(|each| {
                [&each.target, &each.iterable].into_iter().chain(&each.conditions)
            }),
        )
    }

    fn of_statement(&mut self, kind: &'t S<'src>) -> &mut Self {
        match kind {
            S::Expr(value) => self.add([value]),
            S::Assign { targets, value } => self.add(targets).add([value]),
            S::AugAssign { target, value, .. } => self.add([&**target, value]),
            S::AnnAssign { target, annotation, value } => {
                self.add([&**target, annotation]).add(value)
            }
            S::TypeAlias { name, parameters, value } => {
                self.add([&**name]).parameters(parameters).add([&**value])
            }
            S::Return(value) => self.add(value),
            S::Raise { exception, cause } => self.add(exception).add(cause.as_deref()),
            S::Delete(targets) => self.add(targets),
            S::Assert { test, message } => self.add([test]).add(message.as_deref()),
            S::If(own) | S::While(own) => {
                self.add([&own.test]).body(&own.body).body(&own.otherwise)
            }
            S::For(own) => {
                self.add([&own.target, &own.iterable]).body(&own.body).body(&own.otherwise)
            }
            S::With { items, body, .. } => self
                .add(items.iter().flat_map(|item| [&item.value].into_iter().chain(&item.target)))
                .body(body),
            S::Try(own) => {
                let after = own.handlers.iter().fold(self.body(&own.body), |parts, each| {
                    parts.add(&each.caught).body(&each.body)
                });
                after.body(&own.otherwise).body(&own.finally)
            }
            S::Match { subject, cases } => cases.iter().fold(self.add([subject]), |parts, case| {
                parts.patterns([&case.pattern]).add(&case.guard).body(&case.body)
            }),
            S::FunctionDef(own) => self
                .add(&own.decorators)
                .parameters(&own.type_parameters)
                .parameters(&own.parameters)
                .add(&own.returns)
                .body(&own.body),
            S::ClassDef(own) => self
                .add(&own.decorators)
                .parameters(&own.type_parameters)
                .arguments(&own.arguments)
                .body(&own.body),
            S::Pass
            | S::Break
            | S::Continue
            | S::Global(_)
            | S::Nonlocal(_)
            | S::Import(_)
            | S::ImportFrom { .. } => self,
        }
    }

    fn of_expression(&mut self, kind: &'t E<'src>) -> &mut Self {
        match kind {
            E::Attribute(only, _)
            | E::Starred(only)
            | E::UnaryOp(_, only)
            | E::Await(only)
            | E::YieldFrom(only) => self.add([&**only]),
            E::Yield(value) => self.add(value.as_deref()),
            E::Subscript(two) | E::NamedExpr(two) | E::BinOp(_, two) => self.add(&**two),
            E::IfExp(three) => self.add(&**three),
            E::Slice(bounds) => self.add(bounds.iter().flatten()),
            E::Or(all)
            | E::And(all)
            | E::Tuple(all)
            | E::List(all)
            | E::Set(all)
            | E::JoinedStr(all) => self.add(all),
            E::Call(callee, arguments) => self.add([&**callee]).arguments(arguments),
            E::Lambda(parameters, body) => self.parameters(parameters).add([&**body]),
            E::Compare(first, rest) => self.add([&**first]).add(rest.iter().map(|pair| &pair.1)),
            E::Dict(entries) => {
                self.add(entries.iter().flat_map(|(key, value)| key.iter().chain([value])))
            }
            E::ListComp(item, clauses)
            | E::SetComp(item, clauses)
            | E::GeneratorExp(item, clauses) => self.add([&**item]).clauses(clauses),
            E::DictComp(entry, clauses) => self.add(&**entry).clauses(clauses),
            E::FormattedValue { value, format, .. } => self.add([&**value]).add(format.as_deref()),
            _ => self,
        }
    }

    fn of_pattern(&mut self, kind: &'t P<'src>) -> &mut Self {
        match kind {
            P::Value(value) => self.add([value]),
            P::Sequence(all) | P::Or(all) => self.patterns(all),
            P::Mapping(entries, _) => {
                entries.iter().fold(self, |parts, (key, value)| parts.add([key]).patterns([value]))
            }
            P::Class(class, arguments) => {
                self.add([class]).patterns(arguments.iter().map(|pair| &pair.1))
            }
            P::As(inner, _) => self.patterns(inner.as_deref()),
            P::Singleton(_) | P::Star(_) => self,
        }
    }
}
