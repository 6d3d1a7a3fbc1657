//! Reads a rule, with its attributes, alternatives and symbols.

use super::cursor::Cursor;
use super::limits::MAX_NESTING;
use super::scan;
use super::tree::{Action, Alternative, Kind, Mark, Rule, Side, Symbol, Test, TypePart};
use crate::log::Fault;

#[derive(Default)]
pub struct Attributes {
    pub conditions: Vec<String>,
    is_inline: bool,
    level: Option<u32>,
    side: Option<Side>,
}

impl Cursor<'_> {
    pub fn attributes(&mut self, allowed: &[&str]) -> Result<Attributes, Fault> {
        let mut attributes = Attributes::default();
        while self.eat("#") {
            self.expect("[")?;
            if !allowed.contains(&self.peek(0)) {
                return Err(self.expected(&format!("`{}`", allowed.join("` or `"))));
            }
            match self.take() {
                "cfg" => {
                    self.expect("(")?;
                    attributes.conditions.push(format!("#[cfg({})]", self.text_until(&[")"])));
                    self.expect(")")?;
                }
                "inline" => attributes.is_inline = true,
                "precedence" => {
                    let level = self.argument("level", "a number", |text| text.parse().ok());
                    attributes.level = Some(level?);
                }
                "assoc" => {
                    let sides = "`left`, `right`, `none` or `all`";
                    attributes.side = Some(self.argument("side", sides, |text| match text {
                        "left" => Some(Side::Left),
                        "right" => Some(Side::Right),
                        "none" => Some(Side::None),
                        "all" => Some(Side::All),
                        _ => None,
                    })?);
                }
                _ => {}
            }
            self.expect("]")?;
        }
        Ok(attributes)
    }

    /// `(key = "value")`.
    fn argument<T>(
        &mut self,
        key: &str,
        what: &str,
        read: fn(&str) -> Option<T>,
    ) -> Result<T, Fault> {
        ["(", key, "="].into_iter().try_for_each(|text| self.expect(text))?;
        let wrong = Fault::new(self.place(), format!("the {key} must be {what}"));
        let value = read(&self.literal()?).ok_or(wrong)?;
        self.eat(",");
        self.expect(")").map(|()| value)
    }

    pub fn rule(&mut self) -> Result<Rule, Fault> {
        let (above, start) = (self.comments_above(), self.place().start);
        let Attributes { conditions, is_inline, .. } = self.attributes(&["inline", "cfg"])?;
        let mut rule = Rule { conditions, is_inline, ..Rule::default() };
        if self.eat("pub") {
            let mut visibility = "pub".to_owned();
            if self.eat("(") {
                visibility += &format!("({})", self.text_until(&[")"]));
                self.expect(")")?;
            }
            rule.visibility = Some(visibility);
        }
        rule.name_place = self.place();
        rule.name = self.name("a rule")?;
        if self.eat("<") {
            rule.parameters = self.list(">", |cursor| cursor.word("a parameter"))?;
        }
        if self.eat(":") {
            rule.ty = self.rule_type()?;
        }
        self.expect("=")?;
        if self.eat("{") {
            rule.comments = self.comments(above);
            while !self.is("}") {
                rule.alternatives.push(self.alternative(",")?);
            }
            rule.last_comments = self.comments_above();
            self.take();
            self.eat(";");
            rule.last_comments.extend(self.comments(Vec::new()).beside);
        } else {
            rule.comments = self.comments(above);
            rule.alternatives.push(self.alternative(";")?);
        }
        Ok(Rule { place: start..self.end(), ..rule })
    }

    fn name(&mut self, what: &str) -> Result<String, Fault> {
        match self.token().kind {
            scan::Kind::Escaped => Ok(self.take().trim_matches('`').to_owned()),
            _ => self.word(what),
        }
    }

    fn rule_type(&mut self) -> Result<Vec<TypePart>, Fault> {
        let mut parts = vec![TypePart::Text(self.text_until(&["="]))];
        while self.eat("#") {
            parts.push(TypePart::Of(self.symbol(0)?));
            self.expect("#")?;
            parts.push(TypePart::Text(self.text_until(&["="])));
        }
        match &parts[..] {
            [TypePart::Text(text)] if text.is_empty() => Err(self.expected("a type")),
            _ => Ok(parts),
        }
    }

    fn alternative(&mut self, end: &str) -> Result<Alternative, Fault> {
        let above = self.comments_above();
        let Attributes { conditions, level, side, .. } =
            self.attributes(&["precedence", "assoc", "cfg"])?;
        let mut alternative = Alternative { conditions, level, side, ..Alternative::default() };
        let start = self.place().start;
        while !matches!(self.peek(0), "" | "," | ";" | "}" | "if")
            && !self.peek(0).starts_with("=>")
        {
            alternative.symbols.push(self.symbol(0)?);
        }
        let symbols_end = self.end();
        if self.eat("if") {
            alternative.test = Some(self.test()?);
        }
        let arrow = self.place();
        match self.peek(0) {
            "=>" | "=>?" => {
                let is_fallible = self.take() == "=>?";
                let (place, code) = (self.place(), self.take());
                let code = if code.is_empty() { "()" } else { code }.to_owned();
                alternative.action = Some(Action { place, code, is_fallible });
            }
            "=>@L" | "=>@R" => {
                let kind = if self.take() == "=>@L" { Kind::Start } else { Kind::End };
                alternative.symbols.iter_mut().for_each(|symbol| symbol.mark = Mark::Plain);
                let symbol = Symbol::new(kind, Vec::new(), &arrow);
                alternative.symbols.push(Symbol { mark: Mark::Chosen, ..symbol });
            }
            _ if alternative.symbols.is_empty() => return Err(self.expected("an alternative")),
            _ => {}
        }
        alternative.place = if symbols_end > start { start..symbols_end } else { arrow };
        if !(self.eat(end) || end == "," && self.is("}")) {
            return Err(self.expected(&format!("`{end}`")));
        }
        Ok(Alternative { comments: self.comments(above), ..alternative })
    }

    fn test(&mut self) -> Result<Test, Fault> {
        let (start, parameter) = (self.place().start, self.word("a parameter")?);
        if !matches!(self.peek(0), "==" | "!=" | "~~" | "!~") {
            return Err(self.expected("`==`, `!=`, `~~` or `!~`"));
        }
        let (operator, text) = (self.take(), self.literal()?);
        let (is_negated, is_regex) = (operator.starts_with('!'), operator.ends_with('~'));
        Ok(Test { place: start..self.end(), parameter, is_negated, is_regex, text })
    }

    fn within_limit(&self, depth: usize) -> Result<(), Fault> {
        if depth <= MAX_NESTING {
            return Ok(());
        }
        Err(Fault::new(
            self.place(),
            format!("symbols nest deeper than the limit of {MAX_NESTING}"),
        ))
    }

    fn symbol(&mut self, depth: usize) -> Result<Symbol, Fault> {
        let starts_line = self.gap().contains('\n');
        if !self.eat("<") {
            return Ok(Symbol { starts_line, ..self.repetition(depth)? });
        }
        let mut length = 0;
        while matches!(self.peek(length), "(" | ")" | ",")
            || self.peek(length).starts_with(|c: char| c.is_alphabetic() || c == '_')
        {
            length += 1;
        }
        let mut mark = Mark::Chosen;
        if self.peek(length) == ":" {
            if depth > 0 {
                return Err(Fault::new(
                    self.place(),
                    "only a whole symbol of an alternative can have a name",
                ));
            }
            mark = Mark::Bound(self.pattern(0)?);
            self.expect(":")?;
        }
        let symbol = self.repetition(depth)?;
        self.expect(">")?;
        Ok(Symbol { mark, starts_line, ..symbol })
    }

    fn pattern(&mut self, depth: usize) -> Result<String, Fault> {
        self.within_limit(depth)?;
        if self.eat("(") {
            let parts = self.list(")", |cursor| cursor.pattern(depth + 1))?;
            return Ok(format!(
                "({}{})",
                parts.join(", "),
                if parts.len() == 1 { "," } else { "" }
            ));
        }
        let prefix = if self.eat("mut") { "mut " } else { "" };
        Ok(format!("{prefix}{}", self.word("a name")?))
    }

    fn repetition(&mut self, depth: usize) -> Result<Symbol, Fault> {
        self.within_limit(depth)?;
        let (start, mut parts) = (self.place().start, Vec::new());
        let kind = match self.token().kind.clone() {
            scan::Kind::Literal(_) | scan::Kind::Regex(_) => Kind::Terminal(self.terminal()?),
            _ if self.eat("@L") => Kind::Start,
            _ if self.eat("@R") => Kind::End,
            _ if self.eat("!") => Kind::Error,
            _ if self.eat("(") => {
                while !self.eat(")") {
                    parts.push(self.symbol(depth + 1)?);
                }
                Kind::Group
            }
            _ => {
                let name = self.name("a symbol")?;
                // After a space, `<` opens the next symbol.
                if self.gap().is_empty() && self.eat("<") {
                    parts = self.list(">", |cursor| cursor.symbol(depth + 1))?;
                    parts.iter_mut().for_each(|part| part.mark = Mark::Plain);
                }
                Kind::Rule(name)
            }
        };
        let mut symbol = Symbol::new(kind, parts, &(start..self.end()));
        while let [operator @ (b'?' | b'*' | b'+')] = *self.peek(0).as_bytes() {
            self.within_limit(depth + height(&symbol))?;
            self.take();
            symbol = Symbol::new(Kind::Repeat(operator.into()), vec![symbol], &(start..self.end()));
        }
        Ok(symbol)
    }
}

fn height(symbol: &Symbol) -> usize {
    1 + symbol.parts.iter().map(height).max().unwrap_or(0)
}
