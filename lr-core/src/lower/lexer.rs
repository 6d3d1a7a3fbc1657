//! A `lexer`: its arms with their terminals and actions, and its automaton.

use super::scope::{Meaning, Scope};
use super::terminals::Terminals;
use super::types::Types;
use super::{
    Action, ActionId, Indent, Input, LexerArm, LexerCode, LineEnd, Spelling, TerminalCode, lines,
};
use crate::collections::IdVec;
use crate::diagnostic::Diagnostic;
use crate::grammar::TerminalId;
use crate::syntax::{self, Ast, Name};
use proc_macro2::{TokenStream, TokenTree};

/// Lowers the grammar's `lexer`, if it has one. The value of each arm becomes an action in `actions`.
pub(super) fn lower(
    ast: &Ast,
    scope: &mut Scope<'_>,
    terminals: &mut Terminals,
    types: &mut Types,
    actions: &mut IdVec<ActionId, Action>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<LexerCode> {
    let declared = ast.terminals.as_ref()?;
    let lexer = declared.lexer.as_ref()?;
    if ast.location.as_ref().is_some_and(|ty| ty.text != "usize") {
        let error =
            Diagnostic::error(lexer.origin, "a grammar with a `lexer` has no `type Location`");
        diagnostics.push(error.note("its spans are byte offsets"));
    }
    let line_ends = lines::line_ends(ast, lexer, scope, &terminals.code, diagnostics);
    let terminal = |name: &Name| match scope.get(&name.text) {
        Some(Meaning::Terminal(terminal)) => terminal,
        _ => TerminalId::ERROR,
    };
    let (text, mut arms) = (types.intern(&declared.ty).ty()?, Vec::new());
    for arm in &lexer.arms {
        let given = arm.gives.map(|position| &declared.arms[position]);
        let terminal = given.map(|given| terminal(&given.terminal));
        let mut value = None;
        if let Some(syntax::Arm { attributes, pattern, value: Some((body, ty)), .. }) = given
            && let Some(output) = terminal.and_then(|terminal| terminals.code[terminal].ty)
        {
            if ast.error.is_none() && !arm.allow_unused && passes_on_an_error(body, ty) {
                let message = "this value uses `?`, but the grammar has no `type Error`";
                let help = "after the header, add `type Error = …;` with what it fails with";
                diagnostics.push(Diagnostic::warning(arm.origin, message).help(help));
            }
            let inputs = if pattern.is_empty() {
                Vec::new()
            } else {
                vec![(pattern.clone(), Input::Value(text))]
            };
            let lints = attributes.lints.iter().cloned().collect();
            value = Some(actions.push(Action {
                lints,
                inputs,
                output: Some(output),
                body: body.clone(),
            }));
        }
        arms.push(LexerArm { terminal, value, extend: arm.extend.clone() });
    }
    #[cfg(feature = "lexer")]
    let automaton = automaton(lexer, &declared.arms, diagnostics);
    #[cfg(feature = "lexer")]
    let texts = automaton.as_ref().map_or(&[][..], |automaton| &automaton.spellings);
    #[cfg(not(feature = "lexer"))]
    let texts: &[Option<Vec<u8>>] = &[];
    // A function may make the match longer.
    let texts = &Vec::from_iter(
        arms.iter().zip(texts).map(|(arm, text)| text.clone().filter(|_| arm.extend.is_none())),
    );
    spell(&declared.arms, (&arms, texts), &line_ends, &terminal, &mut terminals.code);
    let mut indent = None;
    if let [newline, opens, closes] = &lexer.attributes.indent[..] {
        let [newline, opens, closes] = [newline, opens, closes].map(terminal);
        terminals.code[opens].spelling = Some(Spelling::Indent);
        let brackets = brackets(lexer, (&arms, texts), terminals.code.len());
        indent = Some(Indent {
            newline,
            indent: opens,
            dedent: closes,
            brackets,
            has_lines_in_brackets: false,
        });
    }
    if !cfg!(feature = "lexer") || ast.missing.lexer {
        diagnostics.push(
            Diagnostic::error(lexer.origin, "`lexer` needs the cargo feature `lexer` of lr-runtime")
                .help("in Cargo.toml, add `features = [\"lexer\"]` to that dependency,\nor remove its `default-features = false`"),
        );
    }
    Some(LexerCode {
        is_bytes: lexer.is_bytes,
        #[cfg(feature = "lexer")]
        automaton,
        contextual: lexer
            .arms
            .iter()
            .zip(&arms)
            .filter(|pair| pair.0.contextual)
            .filter_map(|pair| pair.1.terminal)
            .collect(),
        arms,
        indent,
        line_ends,
        has_same_line: lexer.arms.iter().any(|arm| arm.same_line),
    })
}

/// The arms, and for each its text if it matches only one.
type Spelt<'a> = (&'a [LexerArm], &'a [Option<Vec<u8>>]);

/// Lets messages call a terminal by its one text, or as the end of a line, unless it has a `#[name]`.
fn spell(
    declared: &[syntax::Arm],
    (arms, texts): Spelt<'_>,
    line_ends: &[LineEnd],
    id: &dyn Fn(&Name) -> TerminalId,
    terminals: &mut IdVec<TerminalId, TerminalCode>,
) {
    let mut only = IdVec::filled(None, terminals.len());
    for (terminal, text) in
        arms.iter().zip(texts).filter_map(|(arm, text)| Some((arm.terminal?, text)))
    {
        only[terminal]
            .get_or_insert(text.as_deref())
            .take_if(|known| Some(*known) != text.as_deref());
    }
    for terminal in terminals.ids().filter(|&terminal| terminal > TerminalId::ERROR) {
        let text = only[terminal].flatten().and_then(|text| str::from_utf8(text).ok());
        terminals[terminal].spelling = match text.filter(|text| !text.trim().is_empty()) {
            _ if terminals[terminal].is_literal && !terminals[terminal].label.trim().is_empty() => {
                None
            }
            Some(text) => Some(Spelling::Text(text.to_owned())),
            None if only[terminal].is_some() => None,
            None => {
                line_ends.iter().any(|own| own.terminal == terminal).then_some(Spelling::LineEnd)
            }
        };
    }
    for arm in declared.iter().filter(|arm| arm.attributes.name.is_some()) {
        terminals[id(&arm.terminal)].spelling = None;
    }
}

/// Whether a value ends in `?` although its type is neither `Option` nor `Result`. rustc's error for
/// that would not mention `type Error`. An alias may hide an `Option`, so this only justifies a
/// warning.
fn passes_on_an_error(value: &TokenStream, ty: &syntax::Type) -> bool {
    matches!(value.clone().into_iter().last(), Some(TokenTree::Punct(last)) if last.as_char() == '?')
        && !ty.text.contains("Option")
        && !ty.text.contains("Result")
}

/// For each terminal that has a text like `(`, `${` or `]`, the brackets that it opens, less those
/// that it closes. A kind of bracket counts only if the grammar has both of its ends.
fn brackets(
    lexer: &syntax::Lexer,
    (arms, texts): Spelt<'_>,
    terminals: usize,
) -> IdVec<TerminalId, i8> {
    let mut brackets = IdVec::filled(0_i8, terminals);
    for [open, close] in [*b"()", *b"[]", *b"{}"] {
        let mut counts = IdVec::filled(0_i8, terminals);
        for ((written, arm), text) in lexer.arms.iter().zip(arms).zip(texts) {
            let literal = written.patterns.first().filter(|first| !first.is_regex);
            if let (Some(terminal), Some(text)) =
                (arm.terminal, text.as_ref().or(literal.map(|it| &it.bytes)))
            {
                counts[terminal] = i8::from(text.contains(&open)) - i8::from(text.contains(&close));
            }
        }
        if counts.values().contains(&1) && counts.values().contains(&-1) {
            for (terminal, count) in counts.iter() {
                brackets[terminal] += count;
            }
        }
    }
    brackets
}

#[cfg(feature = "lexer")]
fn automaton(
    lexer: &syntax::Lexer,
    given: &[syntax::Arm],
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<lr_lexer::Automaton> {
    use lr_lexer::{Arm, Lexer, Pattern, Text, raw_string};
    let mut arms = Vec::new();
    for arm in &lexer.arms {
        let mut patterns = Vec::new();
        let gives_itself =
            arm.gives.is_some_and(|position| given[position].terminal.literal.is_some());
        for &syntax::Pattern { ref bytes, is_regex, is_unicode, origin } in &arm.patterns {
            let source = String::from_utf8_lossy(bytes).into_owned();
            let has_repeated_class =
                ["]+", "]*", "\\s+", "\\d+", "\\w+"].iter().any(|part| source.contains(part));
            if has_repeated_class && !is_regex && !gives_itself && !arm.allow_unused {
                let warning = Diagnostic::warning(
                    origin,
                    "this is a plain string, so it matches only itself",
                );
                let raw = raw_string(&source);
                diagnostics
                    .push(warning.help(format!("a regular expression is a raw string: `{raw}`")));
            }
            let text = if is_regex {
                Text::Regex { source, is_unicode }
            } else {
                Text::Literal(bytes.clone())
            };
            let ignore_case = arm.ignore_case || lexer.attributes.ignore_case && !is_regex;
            patterns.push(Pattern { text, ignore_case, origin });
        }
        let (skips, is_contextual) = (arm.gives.is_none(), arm.contextual);
        arms.push(Arm {
            patterns,
            skips,
            is_contextual,
            is_on_same_line: arm.same_line,
            terminal: arm
                .gives
                .map(|position| given[position].terminal.text.clone())
                .unwrap_or_default(),
            is_implicit: arm.is_implicit,
            allow_unused: arm.allow_unused,
            origin: arm.origin,
        });
    }
    let has_indent = !lexer.attributes.indent.is_empty();
    let line_end = lexer.attributes.line_ends.first().map(|own| own.origin);
    lr_lexer::build(
        &Lexer { is_bytes: lexer.is_bytes, has_indent, line_end, arms, origin: lexer.origin },
        diagnostics,
    )
}
