//! Turns a case into the steps that make its value.
//!
//! The pieces are read like postfix code: a symbol pushes its value, and each `Close` replaces the
//! values of its alternative with the result. For `s:sign? n:NUM => apply(s, n)`, with `sign?`
//! inlined:
//!
//! ```text
//! case                     step 0            step 1, the result
//! [ [some: sign ] NUM ]    Some(symbol 0)    action(step 0, symbol 1)
//! [ [none: ] NUM ]         None              action(step 0, symbol 0)
//! ```

use super::actions::{Argument, Make};
use super::case::Piece;
use super::expanded::{Alternative, Expanded};
use super::types::Value;
use super::{Operand, Recipe, Step};
use std::ops::Range;

/// A symbol of an alternative, or the case that was inlined for it.
struct Part {
    /// `None` for `error`, whose value is made when it is needed.
    operand: Option<Operand>,
    /// The production's symbols that it covers.
    symbols: Range<usize>,
}

pub(super) fn recipe(expanded: &Expanded, case: &[Piece]) -> Recipe {
    let mut steps = Steps(Vec::new());
    let mut parts: Vec<Part> = Vec::with_capacity(case.len());
    let mut position = 0;
    for piece in case {
        match *piece {
            Piece::Open(_) => {}
            Piece::Symbol(symbol, _) => {
                let operand = match expanded.value(symbol) {
                    Value::Typed(_) => Some(Operand::Symbol(position)),
                    Value::Span => None,
                    Value::Unit | Value::Unknown => Some(Operand::Unit),
                };
                parts.push(Part { operand, symbols: position..position + 1 });
                position += 1;
            }
            Piece::Close(id) => {
                let alternative = &expanded.alternatives[id];
                let first = parts.len() - alternative.symbols.len();
                let start = if first < parts.len() { parts[first].symbols.start } else { position };
                let output = expanded.rules[alternative.rule].value;
                let made = steps.make(alternative, output, &parts[first..], start..position);
                let operand = if let Value::Typed(_) = output { made } else { Operand::Unit };
                parts.truncate(first);
                parts.push(Part { operand: Some(operand), symbols: start..position });
            }
        }
    }
    Recipe { steps: steps.0, result: parts[0].operand.unwrap_or(Operand::Unit) }
}

struct Steps(Vec<Step>);

impl Steps {
    fn add(&mut self, step: Step) -> Operand {
        self.0.push(step);
        Operand::Step(self.0.len() - 1)
    }

    fn value(&mut self, part: &Part) -> Operand {
        part.operand.unwrap_or_else(|| self.add(Step::Span(part.symbols.clone())))
    }

    fn make(
        &mut self,
        alternative: &Alternative,
        output: Value,
        parts: &[Part],
        whole: Range<usize>,
    ) -> Operand {
        let step = match (&alternative.make, output) {
            (Make::Call(action, arguments), _) => {
                let mut operands = Vec::with_capacity(arguments.len());
                for argument in arguments {
                    operands.push(match *argument {
                        Argument::Value(position) => self.value(&parts[position]),
                        Argument::SpanOf(position) => {
                            self.add(Step::Span(parts[position].symbols.clone()))
                        }
                        Argument::WholeSpan => self.add(Step::Span(whole.clone())),
                    });
                }
                Step::Call(*action, operands)
            }
            (_, Value::Unit | Value::Span | Value::Unknown) => return Operand::Unit,
            (Make::Values(positions), _) => match positions[..] {
                [position] => return self.value(&parts[position]),
                _ => {
                    let mut operands = Vec::new();
                    for &position in positions {
                        operands.push(self.value(&parts[position]));
                    }
                    Step::Tuple(operands)
                }
            },
            (Make::Some, _) => Step::Some(self.value(&parts[0])),
            (Make::None, Value::Typed(ty)) => Step::None(ty),
            (Make::Empty, Value::Typed(ty)) => Step::NewVec(ty),
            (Make::First, _) => Step::VecOf(self.value(&parts[0])),
            (Make::Push, _) => Step::Push {
                vec: self.value(&parts[0]),
                element: self.value(&parts[parts.len() - 1]),
            },
        };
        self.add(step)
    }
}
