//! How each kind of grammar file spells what the advice asks for. No other part knows a spelling.

use super::change::{self, Change, is_from};
use super::text::{self, block, wrap};
use crate::automaton::Algorithm;
use crate::diagnostic::{Locate, Origin};
use crate::grammar::{Associativity, Grammar, Level, Member, Production, Rule, RuleId, Symbol};
use crate::table::ConflictCounts;

/// The tool for which advice is written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dialect {
    Macro,
    Bison,
    Menhir,
    /// A file without Menhir's own syntax. Both tools accept the advice for it.
    Ocamlyacc,
    /// Advice that LALRPOP cannot follow is for the import, and says so.
    Lalrpop,
}

/// The room for an alternative beside its file and line.
const PLACE_WIDTH: usize = 48;

/// One thing to do: words, the places that they are about, and the code that it takes.
struct Step {
    words: &'static str,
    places: Vec<String>,
    code: Vec<String>,
}

impl Dialect {
    /// Whether the dialect has `#[prefer_shift]`. Without it, only precedence can make a shift win.
    pub(super) fn has_prefer_shift(self) -> bool {
        matches!(self, Self::Macro | Self::Lalrpop)
    }

    /// Whether the parser can follow several readings.
    pub(super) fn has_glr(self) -> bool {
        matches!(self, Self::Macro | Self::Bison | Self::Lalrpop)
    }

    /// What is left to do once a parser follows several readings.
    pub(super) fn after_glr(self) -> Option<String> {
        let rest = "Bison still counts the conflicts: accept them with `%expect` and `%expect-rr`";
        (self == Self::Bison).then(|| rest.to_owned())
    }

    /// Whether the rules that a front end generates stand for actions amid an alternative.
    pub(super) fn has_mid_rule_actions(self) -> bool {
        self == Self::Bison
    }

    /// What to do about a conflict in a rule of Menhir's library, which a user cannot edit.
    pub(super) fn instead_of_library_rule(self, rule: &Rule) -> Option<String> {
        if self != Self::Menhir || !rule.generated {
            return None;
        }
        let reason = if rule.name.contains("list(") {
            "a left-recursive one: Menhir's lists are right-recursive, so they must know at each \
             element whether it is the last"
        } else {
            "so that its alternatives can be marked; or use `ioption`, which puts off the choice"
        };
        Some(format!("in place of `{}` write a rule of your own, {reason}", rule.name))
    }

    /// The associativity for a level that is not expected to be compared with itself.
    pub(super) fn no_associativity(self) -> Associativity {
        match self {
            Self::Macro | Self::Bison | Self::Lalrpop => Associativity::Unspecified,
            Self::Menhir | Self::Ocamlyacc => Associativity::NonAssoc,
        }
    }

    pub(super) fn keyword(self, associativity: Associativity) -> String {
        if self == Self::Lalrpop {
            return Self::Macro.keyword(associativity);
        }
        let word = match associativity {
            Associativity::Left => "left",
            Associativity::Right => "right",
            Associativity::NonAssoc => "nonassoc",
            Associativity::Unspecified if self == Self::Macro => "level",
            Associativity::Unspecified => "precedence",
        };
        format!("{}{word}", if self == Self::Macro { "" } else { "%" })
    }

    /// The help that asks for an algorithm, in order to reach a `goal` like "to mend this".
    pub fn choose_algorithm(self, goal: &str, algorithm: Algorithm) -> String {
        let keyword = algorithm.keyword();
        match self {
            Self::Macro => block(
                &format!("{goal}, mark the header with"),
                &[format!("#[algorithm({keyword})]")],
            ),
            Self::Bison if algorithm >= Algorithm::Lalr => {
                block(&format!("{goal}, declare"), &[format!("%define lr.type {keyword}")])
            }
            Self::Ocamlyacc if algorithm > Algorithm::Lalr => wrap(&format!(
                "{goal}, build it with Menhir in place of ocamlyacc, and check it with \
                 `--algorithm {keyword}`"
            )),
            _ => wrap(&format!("{goal}, check it with `--algorithm {keyword}`")),
        }
    }

    /// The line that accepts exactly these conflicts, if the tool has one. Bison takes a number of
    /// reduce/reduce conflicts only for a GLR parser.
    pub(super) fn accept(self, counts: ConflictCounts) -> Option<String> {
        let ConflictCounts { shift_reduce, reduce_reduce } = counts;
        Some(match (self, shift_reduce, reduce_reduce) {
            (Self::Bison, _, 0) => format!("%expect {shift_reduce}"),
            (Self::Macro, _, 0) => format!("#[conflicts(shift_reduce = {shift_reduce})]"),
            (Self::Macro, 0, _) => format!("#[conflicts(reduce_reduce = {reduce_reduce})]"),
            (Self::Macro, _, _) => format!(
                "#[conflicts(shift_reduce = {shift_reduce}, reduce_reduce = {reduce_reduce})]"
            ),
            _ => return None,
        })
    }

    /// The text that asks for `changes` to `grammar`, in order to reach a `goal`.
    pub(super) fn instructions(
        self,
        goal: &str,
        grammar: &Grammar,
        changes: &[Change],
        locate: Locate<'_>,
    ) -> String {
        let is_for_import = self == Self::Lalrpop && changes.iter().any(Change::keeps_rules);
        if is_for_import {
            let goal = format!("{goal}, run `cargo lr import`, and in what it writes");
            let mut text = Self::Macro.instructions(&goal, grammar, changes, locate);
            if changes.iter().any(|change| matches!(change, Change::Levels(_))) {
                text += "\n";
                text += &wrap(
                    "in LALRPOP itself, mark the alternatives like `#[precedence(level=\"1\")] \
                     #[assoc(side=\"left\")]`, where the lowest level binds tightest",
                );
            }
            return text;
        }
        let mut speller = Speller { dialect: self, grammar: grammar.clone(), locate };
        for change in changes {
            if let Change::Add(name, _) = change {
                speller.grammar.add_rule(name.clone(), Origin::GRAMMAR);
            }
        }
        let mut text = String::new();
        for Step { words, places, code } in speller.steps(changes) {
            text += &match text.is_empty() {
                true => wrap(&format!("{goal}, {words}")),
                false => format!("\nand {words}"),
            };
            // A line for each place, so that a long list is easy to work through.
            for (index, place) in places.iter().enumerate() {
                let is_last = index + 1 == places.len();
                let end = if !is_last {
                    ","
                } else if code.is_empty() {
                    ""
                } else {
                    " with"
                };
                text += &format!("\n{place}{end}");
            }
            text += &block("", &code);
        }
        text
    }
}

struct Speller<'a> {
    dialect: Dialect,
    /// The user's grammar, plus the names of the rules that are to be added.
    grammar: Grammar,
    locate: Locate<'a>,
}

impl Speller<'_> {
    fn steps(&self, changes: &[Change]) -> Vec<Step> {
        let (mut steps, mut marks): (_, Vec<Step>) = (Vec::new(), Vec::new());
        let (mut removed, mut added) = (Vec::new(), Vec::new());
        // The alternatives that get one mark are named together.
        let mut mark = |alternative: Origin, mark: String| {
            let (places, code) = (vec![self.place(alternative)], vec![mark]);
            match marks.iter_mut().find(|known| known.code == code) {
                Some(known) => known.places.extend(places),
                None => marks.push(Step { words: "mark", places, code }),
            }
        };
        for change in changes {
            match change {
                Change::Levels(levels) => steps.push(self.levels(levels)),
                Change::Prec(origin, member) => mark(*origin, self.prec(member)),
                Change::PreferShift(origin, terminals) => {
                    let mut names = Vec::new();
                    for &terminal in terminals {
                        names.push(self.grammar.terminals[terminal].name.clone());
                    }
                    mark(*origin, format!("#[prefer_shift({})]", text::code(&names, ",")));
                }
                Change::Glr(origin) if self.dialect == Dialect::Macro => {
                    mark(*origin, "#[glr]".to_owned());
                }
                // Bison has one switch for the whole grammar.
                Change::Glr(_) if steps.is_empty() => {
                    let code = vec!["%glr-parser".to_owned()];
                    steps.push(Step { words: "declare", places: Vec::new(), code });
                }
                Change::Glr(_) => {}
                Change::Priority(origin, rank) => mark(*origin, format!("#[priority({rank})]")),
                Change::Inline(rule) => self.inline(*rule, &mut steps),
                Change::Replace(origin, symbols) => steps.push(Step {
                    words: "replace the symbols of",
                    places: vec![self.place(*origin)],
                    code: vec![self.symbols(symbols)],
                }),
                Change::Remove(origin) => removed.push(self.place(*origin)),
                Change::Add(name, alternatives) => self.rule(name, alternatives, &mut added),
            }
        }
        if !removed.is_empty() {
            steps.push(Step { words: "remove", places: removed, code: Vec::new() });
        }
        if !added.is_empty() {
            let words = "add these rules, which take over the type and the actions:";
            steps.push(Step { words, places: Vec::new(), code: added });
        }
        steps.append(&mut marks);
        steps
    }

    /// Like "`e → e "+" e` at src/main.rs:7".
    fn place(&self, alternative: Origin) -> String {
        let mut productions = self.grammar.productions.iter();
        let found = productions.find(|(_, production)| is_from(production, alternative));
        let (id, _) = found.expect("advice is about alternatives of the grammar");
        self.at(text::written(&self.grammar, id, PLACE_WIDTH), alternative)
    }

    fn at(&self, what: String, origin: Origin) -> String {
        let place = (self.locate)(origin);
        if place.is_empty() { what } else { format!("{what} at {place}") }
    }

    fn name(&self, member: &Member) -> String {
        match member {
            Member::Terminal(terminal) => self.grammar.terminals[*terminal].name.clone(),
            Member::Name(name) => name.clone(),
        }
    }

    fn prec(&self, member: &Member) -> String {
        match self.dialect {
            Dialect::Macro => format!("#[prec({})]", self.name(member)),
            _ => format!("%prec {}", self.name(member)),
        }
    }

    fn levels(&self, levels: &[Level]) -> Step {
        let (is_macro, mut code) = (self.dialect == Dialect::Macro, Vec::new());
        for level in levels {
            let mut names = Vec::new();
            for member in &level.members {
                names.push(self.name(member));
            }
            let line =
                format!("{} {}", self.dialect.keyword(level.associativity), text::code(&names, ""));
            code.push(if is_macro { format!("    {line};") } else { line });
        }
        if is_macro {
            code.insert(0, "precedence {".to_owned());
            code.push("}".to_owned());
        }
        let words = match (self.grammar.levels.is_empty(), is_macro) {
            (true, _) => "declare this precedence, loosest first:",
            (false, true) => "replace the precedence block with",
            (false, false) => "replace all precedence declarations with",
        };
        Step { words, places: Vec::new(), code }
    }

    fn symbols(&self, symbols: &[Symbol]) -> String {
        let mut names = Vec::new();
        for &symbol in symbols {
            names.push(self.grammar.name(symbol).to_owned());
        }
        text::code(&names, "")
    }

    /// One alternative among those of a rule.
    fn alternative(&self, symbols: &[Symbol]) -> String {
        let symbols = self.symbols(symbols);
        match self.dialect {
            Dialect::Lalrpop if symbols.is_empty() => "=> (),".to_owned(),
            Dialect::Macro | Dialect::Lalrpop => format!("{symbols},"),
            Dialect::Bison => format!("| {symbols}"),
            Dialect::Menhir | Dialect::Ocamlyacc => format!("| {symbols} {{ (* action *) }}"),
        }
    }

    fn rule(&self, name: &str, alternatives: &[(Origin, Vec<Symbol>)], code: &mut Vec<String>) {
        let (opener, closer) = match self.dialect {
            Dialect::Macro => (" {", "}"),
            Dialect::Lalrpop => (" = {", "};"),
            _ => (":", "    ;"),
        };
        code.push(format!("{name}{opener}"));
        for (index, (_, symbols)) in alternatives.iter().enumerate() {
            let mut line = self.alternative(symbols);
            if index == 0 && line.starts_with('|') {
                line.replace_range(..1, " ");
            }
            code.push(format!("    {line}"));
        }
        code.push(closer.to_owned());
    }

    fn inline(&self, id: RuleId, steps: &mut Vec<Step>) {
        let (grammar, rule) = (&self.grammar, &self.grammar.rules[id]);
        let places = vec![self.at(format!("`{}`", rule.name), rule.origin)];
        let mark = match self.dialect {
            Dialect::Macro | Dialect::Lalrpop => "#[inline]",
            Dialect::Menhir => "%inline",
            Dialect::Bison | Dialect::Ocamlyacc => {
                let all = grammar.productions.values();
                let inlined = change::inline(grammar, all, id).unwrap_or_default();
                for host in all.iter().filter(|host| host.symbols.contains(&Symbol::Rule(id))) {
                    steps.push(self.written_out(host.origin, &inlined));
                }
                return steps.push(Step { words: "remove the rule", places, code: Vec::new() });
            }
        };
        steps.push(Step { words: "mark the rule", places, code: vec![mark.to_owned()] });
    }

    fn written_out(&self, host: Origin, inlined: &[Production]) -> Step {
        let mut code = Vec::new();
        for case in inlined.iter().filter(|case| is_from(case, host)) {
            let mut line = self.alternative(&case.symbols);
            if let (Some(marked), None) = (case.precedence, case.ranked_by) {
                let member = &self.grammar.levels[marked.level as usize - 1].members[0];
                let end = line.find(" { (*").unwrap_or(line.len());
                line.insert_str(end, &format!(" {}", self.prec(member)));
            }
            code.push(line);
        }
        Step { words: "replace", places: vec![self.place(host)], code }
    }
}
