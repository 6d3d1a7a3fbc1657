//! Finds which symbols have a value in `grammar!`, and which can be empty. In a macro that depends
//! on the arguments, so each macro is looked at with the shapes of the arguments of each call.

use super::limits::Steps;
use super::tree::{Index, Kind, Rule, Symbol, Terminal, selected};
use crate::log::Fault;
use std::collections::{BTreeMap, HashSet};

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Shape {
    pub has_value: bool,
    pub can_be_empty: bool,
    /// It can end in an empty rule that is not inlined. LALRPOP puts that where the next token
    /// starts, and `grammar!` where the last one ends.
    pub can_end_late: bool,
}

pub struct Shapes {
    index: Index,
    /// The terminals that have a value. `None` stands for all.
    valued: Option<HashSet<Terminal>>,
    /// For each rule, its shape for the shapes of its arguments.
    instances: Vec<BTreeMap<Vec<Shape>, Shape>>,
}

impl Shapes {
    pub fn new(
        rules: &[Rule],
        valued: Option<HashSet<Terminal>>,
        steps: &mut Steps,
    ) -> Result<Self, Fault> {
        let mut shapes = Self {
            index: Index::new(rules),
            valued,
            instances: vec![BTreeMap::new(); rules.len()],
        };
        for (number, _) in rules.iter().enumerate().filter(|pair| pair.1.parameters.is_empty()) {
            shapes.instances[number].insert(Vec::new(), Shape::default());
        }
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (number, rule) in rules.iter().enumerate().rev() {
                for (arguments, before) in shapes.instances[number].clone() {
                    steps.take(1 + rule.all_symbols().len(), &rule.name_place)?;
                    let mut scope = Scope {
                        shapes: &shapes,
                        rules,
                        rule,
                        arguments: &arguments,
                        calls: Vec::new(),
                    };
                    let mut shape = before;
                    for alternative in &rule.alternatives {
                        let own = scope.sequence(&alternative.symbols);
                        shape.can_be_empty |= own.can_be_empty;
                        shape.can_end_late |=
                            own.can_end_late || own.can_be_empty && !rule.is_inline;
                    }
                    changed |= shape != before || !scope.calls.is_empty();
                    for (callee, arguments) in scope.calls {
                        shapes.instances[callee].entry(arguments).or_default();
                    }
                    shapes.instances[number].insert(arguments, shape);
                }
            }
        }
        Ok(shapes)
    }

    pub fn instances(&self, number: usize) -> usize {
        self.instances[number].len()
    }

    /// Whether `symbols`, in the rule `number`, pass the test for some arguments that it is given.
    pub fn any(
        &self,
        rules: &[Rule],
        number: usize,
        symbols: &[Symbol],
        test: impl Fn(Shape) -> bool,
    ) -> bool {
        self.instances[number].keys().any(|arguments| {
            let mut scope =
                Scope { shapes: self, rules, rule: &rules[number], arguments, calls: Vec::new() };
            test(scope.sequence(symbols))
        })
    }
}

/// A rule with the shapes of its arguments.
struct Scope<'a> {
    shapes: &'a Shapes,
    rules: &'a [Rule],
    rule: &'a Rule,
    arguments: &'a [Shape],
    /// The instances that were asked for, and are not known yet.
    calls: Vec<(usize, Vec<Shape>)>,
}

impl Scope<'_> {
    fn sequence(&mut self, symbols: &[Symbol]) -> Shape {
        let parts = Vec::from_iter(symbols.iter().map(|symbol| self.symbol(symbol)));
        let has_value = selected(symbols).into_iter().any(|at| parts[at].has_value);
        let mut shape = Shape { has_value, can_be_empty: true, can_end_late: false };
        for part in parts {
            shape.can_end_late = part.can_end_late || shape.can_end_late && part.can_be_empty;
            shape.can_be_empty &= part.can_be_empty;
        }
        shape
    }

    fn symbol(&mut self, symbol: &Symbol) -> Shape {
        let solid = |has_value| Shape { has_value, ..Shape::default() };
        match &symbol.kind {
            Kind::Parameter(name) => {
                self.rule.position(name).map_or(solid(true), |at| self.arguments[at])
            }
            Kind::Terminal(terminal) => {
                solid(self.shapes.valued.as_ref().is_none_or(|all| all.contains(terminal)))
            }
            Kind::Error => solid(true),
            Kind::Start | Kind::End => Shape { can_be_empty: true, ..solid(true) },
            Kind::Group => self.sequence(&symbol.parts),
            Kind::Repeat(operator) => {
                let part = self.symbol(&symbol.parts[0]);
                Shape {
                    has_value: true,
                    can_be_empty: part.can_be_empty || *operator != '+',
                    ..part
                }
            }
            Kind::Rule(_) => {
                let arguments = Vec::from_iter(symbol.parts.iter().map(|part| self.symbol(part)));
                let mut shape = Shape::default();
                for &number in self.shapes.index.of(symbol) {
                    let (callee, known) =
                        (&self.rules[number], self.shapes.instances[number].get(&arguments));
                    let ty = callee.known_type().unwrap_or_default();
                    shape.has_value |=
                        callee.position(ty).map_or(ty != "()", |at| arguments[at].has_value);
                    shape.can_be_empty |= known.is_some_and(|known| known.can_be_empty);
                    shape.can_end_late |= known.is_some_and(|known| known.can_end_late);
                    self.calls.extend(known.is_none().then(|| (number, arguments.clone())));
                }
                shape
            }
        }
    }
}
