//! The tree as lines of text, by which it is compared with CPython's.

use super::tree::{ExprKind as E, Stmt, StmtKind as S};
use super::walk::{Node, walk};
use std::io::{self, Write};

#[derive(Clone, Copy, PartialEq)]
pub enum Listing {
    /// Each statement's class, first line and last line.
    Statements,
    /// Each statement's and expression's class, the lines and columns of its ends, and a constant's value.
    Nodes,
}

pub fn write(
    listing: Listing,
    module: &[Stmt<'_>],
    text: &str,
    out: &mut impl Write,
) -> io::Result<()> {
    let bytes = text.as_bytes();
    let ends_line =
        |&at: &usize| bytes[at] == b'\n' || bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n');
    let starts =
        Vec::from_iter([0].into_iter().chain((0..bytes.len()).filter(ends_line).map(|at| at + 1)));
    let line = |at: usize| starts.partition_point(|&start| start <= at);
    let place = |at: usize| format!("{}:{}", line(at), at - starts[line(at) - 1]);
    let mut lines = Vec::new();
    walk(module, |node| match (listing, node) {
        (Listing::Statements, Node::Stmt(Stmt { kind, span })) => {
            lines.push(format!(
                "{} {} {}",
                statement_class(kind),
                line(span.start),
                line(span.end)
            ));
        }
        (Listing::Nodes, Node::Stmt(Stmt { kind, span })) => {
            lines.push(format!(
                "{} {} {}",
                statement_class(kind),
                place(span.start),
                place(span.end)
            ));
        }
        (Listing::Nodes, Node::Expr(own)) => {
            lines.push(format!(
                "{} {} {}",
                expression_class(&own.kind),
                place(own.span.start),
                place(own.span.end)
            ));
        }
        _ => {}
    });
    lines.iter().try_for_each(|line| writeln!(out, "{line}"))
}

fn statement_class(kind: &S<'_>) -> &'static str {
    match kind {
        S::Expr(_) => "Expr",
        S::Assign { .. } => "Assign",
        S::AugAssign { .. } => "AugAssign",
        S::AnnAssign { .. } => "AnnAssign",
        S::TypeAlias { .. } => "TypeAlias",
        S::Return(_) => "Return",
        S::Raise { .. } => "Raise",
        S::Pass => "Pass",
        S::Break => "Break",
        S::Continue => "Continue",
        S::Delete(_) => "Delete",
        S::Assert { .. } => "Assert",
        S::Global(_) => "Global",
        S::Nonlocal(_) => "Nonlocal",
        S::Import(_) => "Import",
        S::ImportFrom { .. } => "ImportFrom",
        S::If(_) => "If",
        S::While(_) => "While",
        S::For(own) if own.is_async => "AsyncFor",
        S::For(_) => "For",
        S::With { is_async: true, .. } => "AsyncWith",
        S::With { .. } => "With",
        S::Try(own) if own.handlers.iter().any(|handler| handler.is_for_groups) => "TryStar",
        S::Try(_) => "Try",
        S::Match { .. } => "Match",
        S::FunctionDef(own) if own.is_async => "AsyncFunctionDef",
        S::FunctionDef(_) => "FunctionDef",
        S::ClassDef(_) => "ClassDef",
    }
}

/// With a constant's value, or the operator.
fn expression_class(kind: &E<'_>) -> String {
    let hexadecimal =
        |bytes: &[u8]| String::from_iter(bytes.iter().map(|byte| format!("{byte:02x}")));
    let class = match kind {
        E::None => "Constant=None",
        E::Ellipsis => "Constant=Ellipsis",
        E::Bool(true) => "Constant=True",
        E::Bool(false) => "Constant=False",
        E::LargeInteger(_) => "Constant=large",
        E::Integer(value) => return format!("Constant={value}"),
        E::Float(value) => return format!("Constant=f{:016x}", value.to_bits()),
        E::Imaginary(value) => return format!("Constant=j{:016x}", value.to_bits()),
        E::Str(text) => return format!("Constant=s{}", hexadecimal(text.as_bytes())),
        E::Bytes(bytes) => return format!("Constant=b{}", hexadecimal(bytes)),
        E::BinOp(operator, _) => return format!("BinOp={operator:?}"),
        E::UnaryOp(operator, _) => return format!("UnaryOp={operator:?}"),
        E::Or(_) => "BoolOp=Or",
        E::And(_) => "BoolOp=And",
        E::Name(_) => "Name",
        E::Attribute(..) => "Attribute",
        E::Subscript(_) => "Subscript",
        E::Slice(_) => "Slice",
        E::Call(..) => "Call",
        E::Starred(_) => "Starred",
        E::NamedExpr(_) => "NamedExpr",
        E::IfExp(_) => "IfExp",
        E::Lambda(..) => "Lambda",
        E::Compare(..) => "Compare",
        E::Await(_) => "Await",
        E::Yield(_) => "Yield",
        E::YieldFrom(_) => "YieldFrom",
        E::Tuple(_) => "Tuple",
        E::List(_) => "List",
        E::Set(_) => "Set",
        E::Dict(_) => "Dict",
        E::ListComp(..) => "ListComp",
        E::SetComp(..) => "SetComp",
        E::DictComp(..) => "DictComp",
        E::GeneratorExp(..) => "GeneratorExp",
        E::JoinedStr(_) => "JoinedStr",
        E::FormattedValue { .. } => "FormattedValue",
    };
    class.to_owned()
}
