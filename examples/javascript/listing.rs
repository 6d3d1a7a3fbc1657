//! The lines of `--statements`.

use super::tree::{StmtKind as S, *};
use super::walk::{Part, walk};
use std::io::{self, Write};

fn estree_type(kind: StmtKind<'_>) -> &'static str {
    match kind {
        S::Expression(_) => "ExpressionStatement",
        S::Block(_) => "BlockStatement",
        S::Empty => "EmptyStatement",
        S::Debugger => "DebuggerStatement",
        S::Variables(..) => "VariableDeclaration",
        S::Function(_) => "FunctionDeclaration",
        S::Class(_) => "ClassDeclaration",
        S::If { .. } => "IfStatement",
        S::Switch(..) => "SwitchStatement",
        S::While(..) => "WhileStatement",
        S::DoWhile(..) => "DoWhileStatement",
        S::For(..) => "ForStatement",
        S::ForEach(ForEach { over: Over::Keys, .. }, _) => "ForInStatement",
        S::ForEach(..) => "ForOfStatement",
        S::Labeled(..) => "LabeledStatement",
        S::Break(_) => "BreakStatement",
        S::Continue(_) => "ContinueStatement",
        S::Return(_) => "ReturnStatement",
        S::Throw(_) => "ThrowStatement",
        S::Try { .. } => "TryStatement",
        S::With(..) => "WithStatement",
        S::Import(..) => "ImportDeclaration",
        S::Export(_) | S::ExportList(..) => "ExportNamedDeclaration",
        S::ExportAll(..) => "ExportAllDeclaration",
        S::ExportDefault(_) | S::ExportDefaultValue(_) => "ExportDefaultDeclaration",
    }
}

pub fn write(program: &[Stmt<'_>], out: &mut impl Write) -> io::Result<()> {
    let mut all = Vec::new();
    walk(program, |part| {
        if let Part::Stmt(statement) = part {
            all.push(statement);
        }
    });
    all.iter().try_for_each(|Node { kind, span }| {
        writeln!(out, "{} {} {}", estree_type(*kind), span.start, span.end)
    })
}
