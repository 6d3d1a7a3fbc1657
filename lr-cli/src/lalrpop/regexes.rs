//! What the import must know of a regular expression.

use super::limits::Steps;
use super::tree::Place;
use crate::log::Fault;
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_syntax::ast::{Ast, RepetitionKind, RepetitionRange, Span, parse::ParserBuilder};

/// The macro's own limit on a pattern.
const MAX_NESTING: u32 = 100;

pub struct Regex(PikeVM);

impl Regex {
    pub fn is_match(&self, text: &str) -> bool {
        self.0.is_match(&mut self.0.create_cache(), text)
    }
}

pub fn compile(source: &str, place: &Place, steps: &mut Steps) -> Result<Regex, Fault> {
    let fault = |cause: String| {
        Fault::new(place.clone(), format!("this regular expression is wrong: {cause}"))
    };
    let hir = regex_syntax::parse(source).map_err(|error| match error {
        regex_syntax::Error::Parse(error) => fault(error.kind().to_string()),
        regex_syntax::Error::Translate(error) => fault(error.kind().to_string()),
        other => fault(other.to_string()),
    })?;
    let config = thompson::Config::new().nfa_size_limit(Some(10 << 20));
    let nfa = thompson::Compiler::new().configure(config).build_from_hir(&hir);
    let nfa = nfa.map_err(|error| fault(error.to_string()))?;
    steps.take(nfa.states().len(), place)?;
    PikeVM::new_from_nfa(nfa).map(Regex).map_err(|error| fault(error.to_string()))
}

/// The same, but it matches only a whole text.
pub fn compile_whole(source: &str, place: &Place, steps: &mut Steps) -> Result<Regex, Fault> {
    compile(source, place, steps)?;
    // Under the flag `x`, the source may end in a comment.
    compile(&format!("^(?:{source})$"), place, steps)
        .or_else(|_| compile(&format!("^(?:{source}\n)$"), place, steps))
}

/// A pattern for the same texts but the empty one, which an arm of a `lexer` cannot match.
pub fn without_empty(source: &str) -> String {
    let ast = ParserBuilder::new().nest_limit(MAX_NESTING).build().parse(source);
    // The rewriting can grow with the square of the length. What is left as it is gets a warning.
    let ast = ast.ok().filter(|_| source.len() <= 1_000);
    ast.and_then(|ast| non_empty(&ast, source)).unwrap_or_else(|| source.to_owned())
}

fn bounds(kind: &RepetitionKind) -> (u32, Option<u32>) {
    match *kind {
        RepetitionKind::ZeroOrOne => (0, Some(1)),
        RepetitionKind::ZeroOrMore => (0, None),
        RepetitionKind::OneOrMore => (1, None),
        RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
        RepetitionKind::Range(RepetitionRange::AtLeast(least)) => (least, None),
        RepetitionKind::Range(RepetitionRange::Bounded(least, most)) => (least, Some(most)),
    }
}

fn can_be_empty(ast: &Ast) -> bool {
    match ast {
        Ast::Empty(_) | Ast::Flags(_) => true,
        Ast::Repetition(repetition) => {
            bounds(&repetition.op.kind).0 == 0 || can_be_empty(&repetition.ast)
        }
        Ast::Group(group) => can_be_empty(&group.ast),
        Ast::Alternation(choices) => choices.asts.iter().any(can_be_empty),
        Ast::Concat(parts) => parts.asts.iter().all(can_be_empty),
        _ => false,
    }
}

/// `None` if it matches nothing but the empty text.
fn non_empty(ast: &Ast, source: &str) -> Option<String> {
    let text = |span: &Span| &source[span.start.offset..span.end.offset];
    let any = |choices: Vec<String>| (!choices.is_empty()).then(|| choices.join("|"));
    match ast {
        _ if !can_be_empty(ast) => Some(text(ast.span()).to_owned()),
        Ast::Repetition(repetition) => {
            let mut once = non_empty(&repetition.ast, source)?;
            if let Ast::Repetition(_) = *repetition.ast {
                once = format!("(?:{once})");
            }
            match bounds(&repetition.op.kind).1 {
                None => Some(once + "+"),
                Some(0) => None,
                Some(1) => Some(once),
                Some(most) => Some(format!("{once}{{1,{most}}}")),
            }
        }
        Ast::Group(group) => {
            let opener = &source[group.span.start.offset..group.ast.span().start.offset];
            Some(format!("{opener}{})", non_empty(&group.ast, source)?))
        }
        Ast::Alternation(choices) => {
            any(choices.asts.iter().filter_map(|choice| non_empty(choice, source)).collect())
        }
        Ast::Concat(parts) => {
            // One choice for each part that can be the first to match something.
            let (mut flags, mut choices) = (String::new(), Vec::new());
            for part in &parts.asts {
                if let Ast::Flags(_) = part {
                    flags += text(part.span());
                }
                let rest = &source[part.span().end.offset..parts.span.end.offset];
                choices
                    .extend(non_empty(part, source).map(|first| format!("{flags}{first}{rest}")));
            }
            any(choices)
        }
        _ => None,
    }
}
