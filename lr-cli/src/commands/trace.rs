//! `trace`: each move of the LR or the predictive parser on terminals or on text.

use super::excerpts::{WINDOW, input_text, stack_text, window};
use super::readings;
use super::states::reduce_text;
use super::tree::{self, Order};
use crate::analysis::glr::{self, Fed, Graph};
use crate::analysis::ll1::Predictions;
use crate::analysis::lr::Parser;
use crate::analysis::recogniser::Recogniser;
use crate::analysis::{columns, conflicts_of, symbols_text, winner};
use crate::args::Input;
use crate::failure::Failure;
use crate::load::{self, Vocabulary, start_state};
use crate::terminal::grid::{self, Cell};
use crate::terminal::{self, BAD, GOOD, abridged};
use crate::text::{self, Reading};
use lr_core::automaton::StateId;
use lr_core::grammar::{Grammar, ProductionId, RuleId, Symbol, TerminalId};
use lr_core::pipeline::Built;
use lr_core::table::Action;
use std::io::Write;
use std::path::Path;

const MAX_MOVES: usize = 20_000;

/// A text of more terminals shows only its last moves, and no derivation.
const LONG_TEXT: usize = 500;

/// The input of a trace.
struct Sentence<'a> {
    reading: Reading,
    /// The source text, if the grammar has a lexer.
    text: Option<&'a [u8]>,
}

impl Sentence<'_> {
    fn is_long(&self) -> bool {
        self.text.is_some() && self.reading.terminals.len() > LONG_TEXT
    }

    /// Whether the moves on the terminal at `position` are printed.
    fn shows(&self, position: usize) -> bool {
        !self.is_long() || position + WINDOW >= self.reading.taken
    }

    /// The lexer's fault, if it stands at `position`.
    fn fault(&self, position: usize) -> Option<String> {
        let Reading { terminals, fault, .. } = &self.reading;
        let (at, cause) = fault.as_ref().filter(|_| position == terminals.len())?;
        Some(format!("{}: {cause}", text::place(self.text?, *at)))
    }

    fn place(&self, position: usize) -> String {
        match self.text {
            Some(text) => text::place(text, self.reading.spans[position].start),
            None => format!("terminal {}", position + 1),
        }
    }

    /// The highest move number allowed, when `made` moves have led to a new terminal. For a text the
    /// limit starts anew at each terminal, so that a real file fits.
    fn limit(&self, made: usize) -> usize {
        MAX_MOVES + if self.text.is_some() { made } else { 0 }
    }
}

/// A parse, as far as it got.
struct Trace {
    moves: Vec<Vec<Cell>>,
    /// The productions in the order of the derivation, or why there is none.
    outcome: Result<Vec<ProductionId>, String>,
}

pub fn run(
    text: &str,
    from_file: bool,
    input: &Input,
    start: Option<&str>,
    out: &mut dyn Write,
) -> Result<(), Failure> {
    let as_file = Path::new(text);
    if !from_file && as_file.is_file() && load::may_have_grammar(as_file) {
        return Err(Failure::Call(format!("the terminals come first: `trace 'INPUT' {text}`")));
    }
    let loaded = load::one(input)?;
    let built = loaded.require()?;
    let (grammar, vocabulary) = (&built.grammar, loaded.vocabulary(built));
    let start = start_state(built, start)?;
    let root = grammar.starts().nth(start.0 as usize).expect("a start state has a start symbol");
    let bytes = match from_file {
        true => {
            std::fs::read(text).map_err(|e| Failure::Call(format!("cannot read {text}: {e}")))?
        }
        false => text.as_bytes().to_vec(),
    };
    let sentence = match &loaded.lexer {
        Some(lexer) => Sentence { reading: lexer.read(built, start, &bytes), text: Some(&bytes) },
        None => {
            let words = String::from_utf8_lossy(&bytes);
            let mut terminals =
                vocabulary.read(&words).map_err(|word| unknown(word, grammar, &vocabulary))?;
            terminals.push(TerminalId::END);
            Sentence { reading: Reading { terminals, ..Reading::default() }, text: None }
        }
    };
    let mut events = Vec::new();
    let (header, order, trace): (&[&str], _, _) = if input.is_ll1() {
        (&["move", "stack", "input", "action"], Order::Leftmost, predict(built, root, &sentence))
    } else {
        let header = &["move", "stack", "input", "handle", "action"];
        let trace = match built.table.forks.is_empty() {
            true => shift_and_reduce(built, start, &sentence, None),
            false => follow_readings(built, start, &sentence, &mut events),
        };
        (header, Order::Rightmost, trace)
    };
    let printed = print_grids(&events, header, &trace.moves, out);
    match trace.outcome {
        Ok(productions) => {
            printed?;
            let Sentence { reading, text } = &sentence;
            let words = Vec::from_iter(
                reading.spans.iter().filter_map(|span| text.as_ref()?.get(span.clone())),
            );
            Ok(tree::print(grammar, root, &productions, order, &words, sentence.is_long(), out)?)
        }
        Err(reason) => {
            terminal::error(&reason);
            Err(Failure::Grammar)
        }
    }
}

fn print_grids(
    events: &[Vec<Cell>],
    header: &[&str],
    moves: &[Vec<Cell>],
    out: &mut dyn Write,
) -> std::io::Result<()> {
    if !events.is_empty() {
        grid::print(out, &readings::HEADER, &[], events.iter().cloned())?;
        if moves.is_empty() {
            return out.flush();
        }
        writeln!(out)?;
    }
    grid::print(out, header, &[], moves.iter().cloned())?;
    out.flush()
}

fn unknown(word: &str, grammar: &Grammar, vocabulary: &Vocabulary) -> Failure {
    let declared = columns(grammar).into_iter().filter(|&terminal| terminal > TerminalId::ERROR);
    let known = abridged(declared.map(|terminal| &vocabulary.words[terminal]), " ", 60);
    Failure::Call(format!("`{word}` is not a terminal; the grammar has: {known}"))
}

/// Traces a grammar with forks. The moves shown are those of the winning reading or, if all readings
/// fail, of one that got furthest.
fn follow_readings(
    built: &Built,
    start: StateId,
    source: &Sentence<'_>,
    events: &mut Vec<Vec<Cell>>,
) -> Trace {
    let (input, mut graph) = (&source.reading.terminals, Graph::new(built, start));
    let (mut fed, mut position) = (Fed::Shifted, 0);
    while fed == Fed::Shifted && position < input.len() {
        let limit = source.limit(graph.moves);
        fed = graph.feed(input[position]);
        if graph.moves > limit {
            fed = Fed::OverLimit;
        }
        position += usize::from(fed == Fed::Shifted);
    }
    // Show no events at the position where the limit was hit, as some of its derivations are missing.
    let is_whole = |at| fed != Fed::OverLimit || at < position;
    *events = readings::rows(&graph, input, |at| source.shows(at) && is_whole(at));
    let failure = |reason| Trace { moves: Vec::new(), outcome: Err(reason) };
    let (node, last) = match fed {
        Fed::Accepted(node) => (node, Action::Accept),
        Fed::Refused(node) => (node, Action::Error),
        // The terminals ran out at a fault of the lexer. The trace stops there, before this last move.
        Fed::Shifted => (graph.tops, Action::Error),
        Fed::OverLimit => return failure(too_long()),
    };
    let Some(mut winner) = winner::find(&graph, node) else { return failure(too_long()) };
    if let (Some(tie), Action::Accept) = (winner.tie, last) {
        let edge = &graph.edges[tie];
        let (from, to) = (graph.nodes[edge.below].position, graph.nodes[edge.above].position);
        let stretch = match from == to {
            true => "nothing".to_owned(),
            false => input_text(&built.grammar, &input[from..to]),
        };
        let [one, other] =
            [0, 1].map(|n| readings::derivation_text(&graph, input, &edge.derivations[n]));
        return failure(format!(
            "the input is ambiguous at {}: two readings of {stretch} tie\n  {one}\n  {other}",
            source.place(from)
        ));
    }
    winner.moves.push(last);
    shift_and_reduce(built, start, source, Some(&winner.moves))
}

/// Makes the moves of `script`, or else those of the table.
fn shift_and_reduce(
    built: &Built,
    start: StateId,
    source: &Sentence<'_>,
    script: Option<&[Action]>,
) -> Trace {
    let (sentence, mut number, mut limit) = (&source.reading.terminals, 0, MAX_MOVES);
    let grammar = &built.grammar;
    let (mut parser, mut position) = (Parser::new(built, start), 0);
    let (mut moves, mut reduced) = (Vec::new(), Vec::new());
    while number < limit {
        if let Some(fault) = source.fault(position) {
            return Trace { moves, outcome: Err(fault) };
        }
        number += 1;
        let (stack, lookahead) = (stack_text(grammar, start, &parser.stack), sentence[position]);
        let conflicts = conflicts_of(&built.table, parser.state());
        let contested = conflicts.iter().any(|conflict| conflict.terminal == lookahead);
        let cell = glr::actions(&built.table, parser.state(), lookahead);
        let action = script.map_or(cell[0], |script| script[number - 1]);
        parser.make(action, lookahead);
        let (handle, mut told) = match action {
            Action::Shift(target) => (String::new(), Cell::from(format!("shift {}", target.0))),
            Action::Reduce(id) => {
                let handle = symbols_text(grammar, &grammar.productions[id].symbols);
                (handle, reduce_text(grammar, id).into())
            }
            Action::Accept => (String::new(), Cell::styled("accept", GOOD)),
            Action::Error => (String::new(), Cell::styled("error", BAD)),
        };
        if contested {
            told = Cell::styled(told.text + " (conflict)", BAD);
        } else if cell.len() > 1 {
            told.text += " (fork)";
        }
        if source.shows(position) || action == Action::Error {
            moves.push(vec![
                number.to_string().into(),
                stack.into(),
                input_text(grammar, &sentence[position..]).into(),
                handle.into(),
                told,
            ]);
        }
        match action {
            Action::Shift(_) => (position, limit) = (position + 1, source.limit(number)),
            Action::Reduce(id) => reduced.push(id),
            Action::Accept => {
                return Trace { moves, outcome: Ok(reduced.into_iter().rev().collect()) };
            }
            Action::Error => {
                // The reductions made on the wrong terminal may have ruled out terminals that could
                // have come. So parse again up to the last shift, and try each terminal from there.
                let mut before = Recogniser::new(built, start);
                for &terminal in &sentence[..position] {
                    before.feed(terminal);
                }
                let fits = |terminal| before.can_take(terminal);
                return Trace { moves, outcome: Err(rejection(grammar, source, position, fits)) };
            }
        }
    }
    Trace { moves, outcome: Err(too_long()) }
}

fn predict(built: &Built, root: RuleId, source: &Sentence<'_>) -> Trace {
    let (sentence, mut number, mut limit) = (&source.reading.terminals, 0, MAX_MOVES);
    let Built { grammar, sets, .. } = built;
    let predictions = Predictions::new(grammar, sets);
    let mut stack = vec![Symbol::Terminal(TerminalId::END), Symbol::Rule(root)];
    let (mut moves, mut expanded, mut position) = (Vec::new(), Vec::new(), 0);
    // What could come next when the last terminal had just been matched.
    let mut expected = grammar.empty_terminal_set();
    sets.add_first(&[stack[1], stack[0]], &mut expected);
    while number < limit {
        if let Some(fault) = source.fault(position) {
            return Trace { moves, outcome: Err(fault) };
        }
        number += 1;
        let shown = window(stack.iter().rev().map(|&symbol| grammar.name(symbol)));
        let input = input_text(grammar, &sentence[position..]);
        let mut record = |action: Cell| {
            if source.shows(position) {
                moves.push(vec![
                    number.to_string().into(),
                    shown.as_str().into(),
                    input.as_str().into(),
                    action,
                ]);
            }
        };
        let (top, lookahead) = (stack.pop().expect("`$` stays on the stack"), sentence[position]);
        let entries = match top {
            Symbol::Terminal(TerminalId::END) if lookahead == TerminalId::END => {
                record(Cell::styled("accept", GOOD));
                return Trace { moves, outcome: Ok(expanded) };
            }
            Symbol::Terminal(terminal) if terminal == lookahead => {
                record(format!("match {}", grammar.name(top)).into());
                (position, limit) = (position + 1, source.limit(number));
                expected.clear();
                stack.iter().rev().all(|&symbol| sets.add_first(&[symbol], &mut expected));
                continue;
            }
            Symbol::Terminal(_) => Vec::new(),
            Symbol::Rule(rule) => predictions.entries(rule, lookahead),
        };
        let reason = match entries[..] {
            [id] => {
                record(grammar.production_text(id).into());
                stack.extend(grammar.productions[id].symbols.iter().rev());
                expanded.push(id);
                continue;
            }
            [] => rejection(grammar, source, position, |terminal| expected.contains(terminal)),
            _ => format!(
                "the grammar is not LL(1): at [{}, {}] the table has {}\n\
                 `check --algorithm ll1` tells why",
                grammar.name(top),
                grammar.terminals[lookahead].name,
                abridged(entries.iter().map(|&id| grammar.production_text(id)), " and ", 4),
            ),
        };
        record(Cell::styled("error", BAD));
        return Trace { moves, outcome: Err(reason) };
    }
    Trace { moves, outcome: Err(too_long()) }
}

fn rejection(
    grammar: &Grammar,
    source: &Sentence<'_>,
    position: usize,
    mut fits: impl FnMut(TerminalId) -> bool,
) -> String {
    let name = |terminal: TerminalId| grammar.terminals[terminal].name.as_str();
    let place = source.place(position);
    let found = match source.reading.terminals[position] {
        TerminalId::END => "the input ends too soon".to_owned(),
        terminal => format!("unexpected {} at {place}", name(terminal)),
    };
    let mut expected = columns(grammar);
    expected.retain(|&terminal| terminal != TerminalId::ERROR && fits(terminal));
    match abridged(expected.into_iter().map(name), ", ", 30) {
        expected if expected.is_empty() => format!("{found}; nothing can come here"),
        expected => format!("{found}; expected {expected}"),
    }
}

fn too_long() -> String {
    format!("the trace is cut off at the limit of {MAX_MOVES} moves")
}
