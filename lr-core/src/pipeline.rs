//! The stages in order: the tokens of a `grammar!` in; its tables, code and diagnostics out.
//!
//! 1. [`syntax`] reads the tokens as a tree.
//! 2. [`mod@crate::lower`] makes a plain [`Grammar`] of that, and the [`Code`] that goes with it.
//! 3. [`checks`] finds what is wrong with the grammar as such.
//! 4. [`crate::automaton`] builds the item sets, and [`crate::table`] applies precedence. While a
//!    `?`, `*`, group or list is in conflict, it is inlined there and both are built again.
//! 5. [`explain`] makes errors of the conflicts that are left, and of the ties that `#[glr]` leaves.
//!
//! [`compile`] runs these, for the macro and for `cargo lr` alike. [`pack()`] then makes bytes of the
//! table, which the macro writes into a parser and `cargo lr tree` runs as they are.

use crate::automaton::{Algorithm, Automaton};
use crate::collections::{Id, IdSet, IdVec};
use crate::diagnostic::{Diagnostic, Origin};
use crate::explain::{self, Dialect, Effort, Subject};
use crate::grammar::{Grammar, RuleId, Sets, Symbol, TerminalId, checks};
use crate::lower::{
    Code, Lowered, Operand, Spelling, lower, overruled_alternatives, split_tokens, unused_levels,
    unused_marks,
};
use crate::order::order;
use crate::pack::{Packed, Source, TooManyCodes, keep_meetings};
use crate::syntax::{self, Parsed};
use crate::table::{ConflictCounts, Table};
use proc_macro2::{Ident, Span, TokenStream};

pub use crate::lower::Audience;

/// An editor expands the macro twice for each keystroke. Past this size the table would be most of
/// that time, so conflicts are left to the `cargo check` that runs when the file is saved.
const MAX_PRODUCTIONS_IN_EDITOR: usize = 1_000;

/// The limit on the parse stack where `#[max_depth]` sets none.
const DEFAULT_MAX_DEPTH: usize = 1 << 24;

pub struct Options<'a> {
    pub audience: Audience,
    /// Overrides the header's `#[algorithm]`.
    pub algorithm: Option<Algorithm>,
    /// How hard to work at explaining conflicts. With `None`, they are not reported.
    pub effort: Option<Effort>,
    /// Gives a span as `file:line`, or nothing if that is not known.
    pub locate: &'a dyn Fn(Span) -> String,
    /// The root of paths into lr-runtime: `$crate` in the macro.
    pub runtime: Ident,
}

/// A table, and what it was made from.
pub struct Built {
    pub grammar: Grammar,
    pub sets: Sets,
    pub table: Table,
    pub algorithm: Algorithm,
    /// `#[conflicts]`.
    pub declared: Option<(ConflictCounts, Origin)>,
}

pub struct Compiled {
    /// `None` only if the header could not be read.
    pub code: Option<Code>,
    /// Present unless the grammar has errors other than conflicts, or is too large for an editor.
    pub built: Option<Built>,
    pub diagnostics: Vec<Diagnostic>,
    /// The first and the last token of each place.
    pub spans: IdVec<Origin, (Span, Span)>,
}

/// Takes all features to be on, as there is no compiler to ask about a `#[cfg]`.
pub fn compile(tokens: TokenStream, options: &Options<'_>) -> Compiled {
    compile_parsed(syntax::parse(tokens, None), options)
}

pub fn compile_parsed(parsed: Parsed, options: &Options<'_>) -> Compiled {
    let Parsed { ast, mut diagnostics, spans, is_guessed, .. } = parsed;
    let Some(ast) = ast else { return Compiled { code: None, built: None, diagnostics, spans } };
    let attributes = &ast.header.attributes;
    let algorithm = options.algorithm.or(attributes.algorithm).unwrap_or_default();

    let mut lowered = lower(&ast, &options.runtime, options.audience, &mut diagnostics);
    let is_left_to_the_build = options.audience == Audience::Editor
        && lowered.grammar.productions.len() > MAX_PRODUCTIONS_IN_EDITOR;
    let sets = check(&lowered.grammar, &mut diagnostics).filter(|_| !is_left_to_the_build);
    let analysed = sets.and_then(|sets| {
        lowered.check_lines(&sets, &mut diagnostics);
        build(&mut lowered, sets, algorithm).map_err(|error| diagnostics.push(error)).ok()
    });
    let (grammar, declared) = (&lowered.grammar, attributes.conflicts);
    if let Some((sets, table)) = &analysed
        && table.conflict_counts() == declared.map(|declared| declared.0).unwrap_or_default()
    {
        unused_levels(&ast, grammar, table, &mut diagnostics);
        overruled_alternatives(&ast, grammar, table, &mut diagnostics);
        unused_marks(&ast, grammar, table, &mut diagnostics);
        diagnostics.extend(split_tokens(&ast, Subject { grammar, sets, table, algorithm }));
    }
    diagnostics = in_source_order(&diagnostics);
    if let (Some((sets, table)), Some(effort)) = (&analysed, options.effort) {
        let subject = Subject { grammar, sets, table, algorithm };
        let locate = &|origin| (options.locate)(spans[origin].0);
        let errors = explain::conflicts(subject, declared, effort, locate);
        // Look for ties only when there are no conflicts, since fixing one changes the readings. An
        // editor has no time for this search, which mostly finds nothing.
        if errors.is_empty() && options.audience != Audience::Editor {
            diagnostics.extend(
                explain::ties(subject, effort, locate).found.into_iter().map(|tie| tie.error),
            );
        }
        diagnostics.extend(errors.into_iter().map(|error| lowered.explain_copies(error)));
    }

    // All features were assumed to be on. If some exclude each other, no real build has these errors.
    if is_guessed && options.audience == Audience::Editor {
        diagnostics.clear();
    } else if is_guessed && let Some(error) = diagnostics.iter_mut().find(|each| each.is_error()) {
        error.notes.push("every feature that a `#[cfg]` names was taken to be on".to_owned());
    }

    let (grammar, code) = lowered.finish();
    let built = analysed.map(|(sets, table)| Built { grammar, sets, table, algorithm, declared });
    Compiled { code: Some(code), built, diagnostics, spans }
}

/// The tables that a parser of this grammar runs on. The grammar must have no errors but conflicts.
pub fn pack(code: &Code, built: &Built) -> Result<Packed, TooManyCodes> {
    let Built { grammar, sets, table, .. } = built;
    let has_value = &|symbol| match symbol {
        Symbol::Terminal(terminal) => code.terminals[terminal].ty.is_some(),
        Symbol::Rule(rule) => code.rules[rule].ty.is_some(),
    };
    let shapes = code.tree.as_ref().map_or(&[][..], |tree| tree.shapes.values());
    let mut identities = IdSet::new(grammar.productions.len());
    for (id, production) in grammar.productions.iter() {
        if let [symbol] = production.symbols[..]
            && production.mistakes.is_empty()
            && shapes.get(id.index()).is_none_or(Vec::is_empty)
            && code.recipes[id].steps.is_empty()
            && (!has_value(symbol) || code.recipes[id].result == Operand::Symbol(0))
        {
            identities.insert(id);
        }
    }
    keep_meetings(grammar, table, &mut identities);
    let mut named = IdSet::new(grammar.rules.len());
    for (id, _) in code.rules.iter().filter(|(_, rule)| rule.label.is_some()) {
        named.insert(id);
    }
    Packed::new(Source {
        grammar,
        sets,
        table,
        identities: &identities,
        named: &named,
        has_value,
        with_exits: code.tree.is_some(),
        contextual: &code.lexer.as_ref().map_or(Vec::new(), |lexer| {
            let line_ends = lexer.line_ends.iter().map(|own| own.terminal);
            lexer.contextual.iter().copied().chain(line_ends).collect()
        }),
    })
}

/// The terminals' names for the runtime. Each has a prefix: a backtick for a literal, and else a
/// space. Where messages have another name, the terminal's own comes before that, after a `=`. The
/// `INDENT` of `#[indent]` has a `>` before its prefix.
pub fn terminal_names(code: &Code) -> impl Iterator<Item = String> {
    code.terminals.iter().map(|(id, terminal)| {
        let label = &terminal.label;
        match &terminal.spelling {
            _ if id == TerminalId::END => " end of input".to_owned(),
            Some(Spelling::LineEnd) if !label.contains(' ') => {
                format!("={label} the end of the line")
            }
            Some(Spelling::Text(text)) if !terminal.is_literal => format!("={label}`{text}"),
            Some(Spelling::Indent) if !terminal.is_literal => format!("> {label}"),
            _ => format!("{}{label}", if terminal.is_literal { '`' } else { ' ' }),
        }
    })
}

/// The `#[name]` of a rule, marked like those of [`terminal_names`].
pub fn phrase_name(code: &Code, rule: RuleId) -> String {
    format!(" {}", code.rules[rule].label.as_deref().unwrap_or_default())
}

pub fn max_depth(code: &Code) -> usize {
    code.header.max_depth.unwrap_or(DEFAULT_MAX_DEPTH)
}

/// Checks the grammar, and returns its sets if there are no errors so far.
fn check(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) -> Option<Sets> {
    let has_errors = |diagnostics: &[Diagnostic]| diagnostics.iter().any(Diagnostic::is_error);
    if let Some(error) = checks::limits(grammar) {
        // If lowering stopped at a limit, it has already reported that.
        diagnostics.extend((!has_errors(diagnostics)).then_some(error));
        return None;
    }
    let sets = Sets::new(grammar);
    diagnostics.extend(checks::barren_rules(grammar, &sets));
    diagnostics.extend(checks::cycles(grammar, &sets));
    (!has_errors(diagnostics)).then_some(sets)
}

/// Builds the table, and builds it again as long as there is something in conflict to inline.
fn build(
    lowered: &mut Lowered,
    mut sets: Sets,
    algorithm: Algorithm,
) -> Result<(Sets, Table), Diagnostic> {
    loop {
        let grammar = &lowered.grammar;
        let automaton = Automaton::new(grammar, &sets, algorithm).map_err(|limit| {
            let as_written = || explain::too_large(Dialect::Macro, grammar, algorithm, limit);
            lowered.blame_flags(lowered.outgrown(limit).unwrap_or_else(as_written))
        })?;
        let table = Table::new(grammar, automaton);
        let is_deterministic = table.conflicts.is_empty() && table.forks.is_empty();
        if is_deterministic || !lowered.inline_conflicts(&sets, &table, algorithm)? {
            return Ok((sets, table));
        }
        sets = Sets::new(&lowered.grammar);
    }
}

fn in_source_order(diagnostics: &[Diagnostic]) -> Vec<Diagnostic> {
    let mut sorted = Vec::new();
    for index in order(diagnostics.len(), &|a, b| diagnostics[a].origin.cmp(&diagnostics[b].origin))
    {
        // The copies of a rule, and the instances of a template, can each have the same fault.
        let (own, last) = (&diagnostics[index], sorted.last());
        if last.is_none_or(|last: &Diagnostic| {
            (last.origin, &last.message, &last.notes) != (own.origin, &own.message, &own.notes)
        }) {
            sorted.push(own.clone());
        }
    }
    sorted
}
