//! Rules, their alternatives and their symbols.

use super::attributes::Place;
use super::cursor::{Cursor, Kind, Read, Reported};
use super::{
    Action, Alternative, Attributes, Binding, Element, Flag, Name, Repeat, Rule, RuleType, Symbol,
    SymbolKind,
};
use crate::diagnostic::Diagnostic;
use crate::limits::MAX_NESTING;
use proc_macro2::TokenTree;
use quote::quote;

/// What to write for LALRPOP's `@L` and `@R`.
pub(crate) const FOR_LOCATIONS: &str = "for LALRPOP's `@L` and `@R`, put `#[span(at)]` before the alternative \
    and use `at.start` and `at.end`;\n`at @ symbol` gives the span of one symbol";

impl Cursor<'_> {
    /// Adds the rule to `rules` if as much as its name can be read.
    pub fn rule(
        &mut self,
        attributes: Attributes,
        public: bool,
        rules: &mut Vec<Rule>,
    ) -> Read<()> {
        let ident = self.ident("a rule")?;
        self.at -= 1;
        let mut rule = Rule {
            attributes,
            public,
            name: self.new_name("a rule")?,
            ident,
            parameters: Vec::new(),
            ty: RuleType::Unreadable,
            alternatives: Vec::new(),
            incomplete: true,
        };
        rule.parameters = self.template_parameters()?;
        let outcome = self.rule_body(&mut rule);
        rules.push(rule);
        outcome
    }

    fn template_parameters(&mut self) -> Read<Vec<Name>> {
        let mut parameters = Vec::new();
        if self.eat('<') {
            loop {
                if self.kind() != Kind::Word {
                    let error = self.expectation("a template's parameter");
                    return Err(self.report(error.note("lifetimes and generics go on the header")));
                }
                parameters.push(self.new_name("a parameter")?);
                if !self.eat(',') || self.is('>') {
                    break;
                }
            }
            self.expect('>')?;
        }
        Ok(parameters)
    }

    fn rule_body(&mut self, rule: &mut Rule) -> Read<()> {
        if self.eat_pair('-', '>') {
            match self.ty(&rule.name.text) {
                Ok(ty) => rule.ty = RuleType::Written(ty),
                Err(Reported) if self.kind() == Kind::Braces => {}
                // The next rule has begun.
                Err(Reported) if matches!(self.kind(), Kind::Word | Kind::Punct('#')) => {
                    return Ok(());
                }
                Err(Reported) => return Err(Reported),
            }
        } else if let Kind::Braces = self.kind() {
            rule.ty = RuleType::Omitted;
        }
        if matches!(self.kind(), Kind::Word | Kind::Punct('#') | Kind::End) {
            let message =
                format!("expected `{{ … }}` with the alternatives of `{}`", rule.name.text);
            self.error(self.at - 1, message);
            return Ok(());
        } else if self.kind() != Kind::Braces {
            let help = format!("a rule is written like `{} -> Type {{ … }}`", rule.name.text);
            return Err(self.report(self.expectation("`->` or `{`").help(help)));
        }
        let mut body = self.enter(Kind::Braces, "`{`")?;
        rule.incomplete = body.done();
        if body.done() {
            let message = format!("`{}` has no alternatives", rule.name.text);
            let error = Diagnostic::error(rule.name.origin, message);
            self.report(error.help("the empty alternative is written `=> (),`"));
        }
        while !body.done() {
            let start = body.at;
            match body.alternative(&rule.name.text) {
                Ok(alternative) => rule.alternatives.push(alternative),
                Err(Reported) => {
                    rule.incomplete = true;
                    body.skip_alternative(start);
                }
            }
        }
        if rule.alternatives.iter().all(|own| own.attributes.disabled)
            && !rule.incomplete
            && !rule.attributes.disabled
        {
            rule.incomplete = true;
            let message = format!("`#[cfg]` leaves `{}` no alternatives", rule.name.text);
            let help = "put the `#[cfg]` on the rule, and on the alternatives that use it";
            self.report(Diagnostic::error(rule.name.origin, message).help(help));
        }
        if self.is(';') || self.is(',') {
            self.error(self.at, "nothing follows a rule's `}`: remove this");
            self.at += 1;
        }
        Ok(())
    }

    fn skip_alternative(&mut self, start: usize) {
        let mut angles = 0_usize;
        self.at = start;
        while !self.done() && !self.is_pair('=', '>') && (angles > 0 || !self.is(',')) {
            angles = (angles + usize::from(self.is('<'))).saturating_sub(self.is('>').into());
            self.at += 1;
        }
        if self.eat_pair('=', '>') {
            self.eat('?');
            self.skip_action();
        }
        self.eat(',');
    }

    fn alternative(&mut self, rule: &str) -> Read<Alternative> {
        let attributes = self.attributes(Place::Alternative);
        let start = self.at;
        let mut elements = Vec::new();
        while !matches!(self.kind(), Kind::End | Kind::Punct(',' | ';' | '|' | '#'))
            && !self.is_pair('=', '>')
        {
            elements.push(self.element(rule)?);
        }
        let has_action = self.is_pair('=', '>');
        if elements.is_empty() && !has_action {
            let error = self.expectation("an alternative");
            return Err(self.report(error.help("the empty alternative is written `=> value,`")));
        }
        let end = self.at;
        self.at += if elements.is_empty() { 2 } else { 0 };
        let origin = self.origin(start);
        let (mut action, mut needs_comma) = (None, true);
        if has_action {
            let start = end + 2;
            self.at = start;
            if self.is('?') {
                let error = self.expectation("an action");
                let help =
                    "write `=>`: with `type Error`, any action can use `?` and `return Err(…)`";
                return Err(self.report(error.help(help)));
            }
            needs_comma = !self.skip_action();
            self.refuse_placeholders(start)?;
            action = Some(if self.at == start {
                // An editor needs a body in which to offer completions. `loop {}` fits any type.
                self.expected("an action");
                needs_comma = false;
                Action { body: quote!({ loop {} }), variable: None }
            } else {
                Action { body: self.expression(start), variable: self.only_word(start) }
            });
        } else if elements.iter().any(|e| {
            e.binding.is_some() && !self.findings.borrow().has_nodes || e.span_name.is_some()
        }) {
            let message = "this alternative binds names, but has no action that could use them";
            self.report(Diagnostic::error(origin, message).help("add `=> …`, or remove the names"));
        }
        if self.is('|') {
            self.error(self.at, "alternatives are separated by `,`, as the arms of a `match` are");
            self.at += 1;
        } else if !self.eat(',') && !self.done() && (needs_comma || self.is(';')) {
            self.missing_comma(if has_action { "action" } else { "alternative" });
            self.eat(';');
        }
        Ok(Alternative { attributes, elements, action, origin })
    }

    /// Reports LALRPOP's `<>` or yacc's `$1` at the beginning of the action at `start`, or of one of
    /// its top-level groups. Anywhere deeper, and in a macro's arguments, they are left to rustc.
    fn refuse_placeholders(&self, start: usize) -> Read<()> {
        for index in start..self.at {
            let mut trees = match self.tree(index) {
                TokenTree::Group(group) if !self.is_at(index - 1, '!') => group.stream(),
                TokenTree::Punct(_) if index == start => self.stream(start),
                _ => continue,
            }
            .into_iter();
            let Some(TokenTree::Punct(first)) = trees.next() else { continue };
            let found = match (first.as_char(), trees.next()) {
                ('<', Some(TokenTree::Punct(next))) if next.as_char() == '>' => "`<>`",
                ('$', Some(TokenTree::Punct(_) | TokenTree::Literal(_))) => "`$`",
                _ => continue,
            };
            let message = format!("an action cannot take values with {found}");
            let error = Diagnostic::error(self.origin_at(index), message);
            return Err(self.report(error.help("name them, as in `l:expr \"+\" r:expr => l + r`")));
        }
        Ok(())
    }

    /// The token from `start` up to the cursor, if it is one word.
    fn only_word(&self, start: usize) -> Option<String> {
        let is_word = self.at == start + 1 && matches!(self.kind_at(start), Kind::Word);
        if is_word { Some(self.word_at(start).to_owned()) } else { None }
    }

    fn element(&mut self, rule: &str) -> Read<Element> {
        let (mut span_name, mut binding) = (None, None);
        if self.is_at(self.at + 1, '@')
            && (self.kind() == Kind::Word || !matches!(self.word_at(self.at + 2), "L" | "R"))
        {
            span_name = Some(self.variable("a name for the span")?);
            self.at += 1;
        }
        let start = self.at;
        if self.is_at(start + 2, ':') && self.word() == "mut" {
            self.at += 1;
        }
        if self.is_colon_at(self.at + 1) {
            match self.kind() {
                Kind::Parentheses | Kind::Brackets | Kind::Fragment => self.at += 1,
                _ => drop(self.variable("a name or a pattern")?),
            }
            binding =
                Some(Binding { pattern: self.stream(start), variable: self.only_word(start) });
            self.at += 1;
        }
        Ok(Element { span_name, binding, symbol: self.symbol(rule, 0)?.0 })
    }

    /// Reads a symbol that is nested in `depth` others. Also returns its height: how many levels nest
    /// inside it.
    fn symbol(&mut self, rule: &str, depth: usize) -> Read<(Symbol, usize)> {
        let start = self.at;
        let too_deep = |cursor: &Self| {
            let message =
                format!("symbols in `{rule}` nest deeper than the limit of {MAX_NESTING}");
            Err(cursor.error(start, message))
        };
        if depth > MAX_NESTING {
            return too_deep(self);
        }
        let (span, mut height) = (self.span_at(start), 0);
        let mut symbol = match self.kind() {
            Kind::Parentheses => {
                let mut inner = self.enter(Kind::Parentheses, "`(`")?;
                let kind = SymbolKind::Group(inner.group(rule, depth + 1, &mut height)?);
                Symbol { kind, settings: Vec::new(), span, origin: self.origin(start) }
            }
            Kind::Word if self.word() == "if" && self.is_comparison_at(start + 2) => {
                let error =
                    Diagnostic::error(self.origin_at(start), "an alternative has no condition");
                let help = "pass the symbols that differ as the template's arguments, or write a rule for each case;\n\
                            `cargo lr import` does that for a `.lalrpop` file";
                return Err(self.report(error.help(help)));
            }
            Kind::Word | Kind::Literal => {
                let name = self.name("a symbol")?;
                let (mut arguments, mut origin) = (Vec::new(), name.origin);
                if self.is('<') {
                    arguments = self.arguments(rule, depth + 1, &mut height)?;
                    origin = self.origin(start);
                }
                Symbol {
                    kind: SymbolKind::Named(name, arguments),
                    settings: Vec::new(),
                    span,
                    origin,
                }
            }
            _ => return Err(self.no_symbol(depth)),
        };
        loop {
            // Brackets before a `:` are the pattern of the next symbol.
            if self.kind() == Kind::Brackets
                && !self.is_colon_at(self.at + 1)
                && matches!(self.inside(self.at).kind(), Kind::Punct('+' | '-'))
            {
                symbol.settings = self.enter(Kind::Brackets, "`[`")?.flags(true)?;
            }
            let repeat = match self.kind() {
                Kind::Punct('?') => Repeat::Optional,
                Kind::Punct('*') => Repeat::ZeroOrMore,
                Kind::Punct('+') => Repeat::OneOrMore,
                _ => return Ok((symbol, height)),
            };
            self.at += 1;
            height += 1;
            if depth + height > MAX_NESTING {
                return too_deep(self);
            }
            let kind = SymbolKind::Repeat(Box::new(symbol), repeat);
            symbol = Symbol { kind, settings: Vec::new(), span, origin: self.origin(start) };
        }
    }

    /// Reads all that is left as flags: like `+A, -B` if they `are_set`, and else like `A, !B`.
    pub fn flags(&mut self, are_set: bool) -> Read<Vec<Flag>> {
        let mut flags: Vec<Flag> = Vec::new();
        while flags.is_empty() || self.eat(',') && !self.done() {
            let is_on = !self.eat(if are_set { '-' } else { '!' });
            if are_set && is_on && !self.eat('+') {
                return Err(self.expected("`+` or `-` and a flag"));
            } else if self.kind() != Kind::Word {
                return Err(self.expected(if are_set {
                    "a flag"
                } else {
                    "a flag, or `!` and a flag"
                }));
            }
            let name = self.name("a flag")?;
            if flags.iter().any(|known| known.name.text == name.text) {
                return Err(self.error(self.at - 1, format!("`{}` is given twice", name.text)));
            }
            flags.push(Flag { name, is_on });
        }
        self.expect_end("`,`").map(|()| flags)
    }

    /// Whether one of the operators in LALRPOP's conditions starts here: `==`, `!=`, `~~` or `!~`.
    fn is_comparison_at(&self, index: usize) -> bool {
        matches!(self.kind_at(index), Kind::Punct('=' | '!' | '~'))
            && matches!(self.kind_at(index + 1), Kind::Punct('=' | '~'))
    }

    /// Whether LALRPOP's `@L` or `@R` comes next, perhaps within `<name:…>`.
    fn is_location(&self) -> bool {
        let is_at = |index| self.is_at(index, '@') && matches!(self.word_at(index + 1), "L" | "R");
        is_at(self.at) || self.is('<') && (is_at(self.at + 1) || is_at(self.at + 3))
    }

    /// The error for what is no symbol, with advice for the habits of other generators.
    fn no_symbol(&self, depth: usize) -> Reported {
        let error = self.expectation("a symbol");
        self.report(match self.kind() {
            _ if self.is_location() => error.help(FOR_LOCATIONS),
            Kind::Punct('!') => error.help(
                "LALRPOP's `!` is `error` here, whose value is a span;\nmost such alternatives can go, as `recover` repairs the input by itself",
            ),
            Kind::Punct(':' | '@' | '=') if depth > 0 => error
                .help("only a rule's alternatives bind names and have actions: make this a rule"),
            Kind::Punct(',') if depth > 0 => error.help("a group is written like `(a b | c)`"),
            Kind::Punct('<') => error.help("a value is bound like `name:symbol`, without `<…>`"),
            Kind::Braces => error.help("an action is written like `=> { … }`"),
            Kind::Brackets => error.help("what is optional is written like `(a b)?`, and a flag is set like `a[+Flag]`"),
            _ => error,
        })
    }

    /// Reads a symbol inside another, and raises the outer symbol's `height` to cover it.
    fn part(&mut self, rule: &str, depth: usize, height: &mut usize) -> Read<Symbol> {
        let (symbol, own) = self.symbol(rule, depth)?;
        *height = (*height).max(own + 1);
        Ok(symbol)
    }

    fn group(&mut self, rule: &str, depth: usize, height: &mut usize) -> Read<Vec<Vec<Symbol>>> {
        let (mut choices, mut symbols) = (Vec::new(), Vec::new());
        if self.done() {
            return Err(self.expected("a symbol"));
        }
        while !self.done() {
            if self.eat('|') {
                choices.push(std::mem::take(&mut symbols));
            } else {
                symbols.push(self.part(rule, depth, height)?);
            }
        }
        choices.push(symbols);
        Ok(choices)
    }

    fn arguments(&mut self, rule: &str, depth: usize, height: &mut usize) -> Read<Vec<Symbol>> {
        if self.is_colon_at(self.at + 2) || self.kind_at(self.at - 1) == Kind::Literal {
            return Err(self.no_symbol(0));
        }
        self.at += 1;
        let mut arguments = Vec::new();
        loop {
            arguments.push(self.part(rule, depth, height)?);
            let has_comma = self.eat(',');
            if self.eat('>') {
                return Ok(arguments);
            } else if !has_comma {
                let error = self.expectation("`,` or `>`");
                return Err(
                    self.report(error.note("an argument is one symbol, or a group like `(a b)`"))
                );
            }
        }
    }
}
