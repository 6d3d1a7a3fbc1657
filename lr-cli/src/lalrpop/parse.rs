//! Takes the tokens of a LALRPOP file; gives its tree. `parse_rules` reads the rules.

use super::code::Code;
use super::cursor::Cursor;
use super::scan::{self, Kind, Scanned};
use super::tree::{Arm, File, Header, Line, Pattern, Terminal, Tokens};
use crate::log::Fault;

/// The conditions, rung, pattern and terminal of an [`Arm`].
type BareArm = (Vec<String>, usize, Pattern, Option<Terminal>);

pub fn file(text: &str, scanned: Scanned) -> Result<File, Fault> {
    let (mut cursor, mut file) = (Cursor::new(text, scanned), File::default());
    while cursor.token().kind == Kind::ModuleAttribute || cursor.is("use") {
        file.prelude.push(cursor.line()?);
    }
    file.header = cursor.header()?;
    while !cursor.is_done() {
        match cursor.peek(0) {
            "use" => file.prelude.push(cursor.line()?),
            "extern" | "match" => cursor.tokens(&mut file.tokens)?,
            _ => file.rules.push(cursor.rule()?),
        }
    }
    file.last_comments = cursor.comments_above();
    if file.tokens.has_match && file.tokens.external.is_some() {
        let message = "a grammar has a `match` or an `enum` of tokens, and not both";
        return Err(Fault::new(file.tokens.place, message));
    }
    Ok(file)
}

impl Cursor<'_> {
    fn line(&mut self) -> Result<Line, Fault> {
        let (above, start) = (self.comments_above(), self.place().start);
        let mut text = self.take().to_owned();
        if text == "use" {
            text = format!("use {};", self.take());
            self.expect(";")?;
        }
        Ok(Line { text, place: start..self.end(), comments: self.comments(above) })
    }

    fn header(&mut self) -> Result<Header, Fault> {
        let above = self.comments_above();
        // These choose how LALRPOP builds its tables and its code.
        self.attributes(&["LALR", "table_driven", "recursive_ascent", "test_all"])?;
        let mut header = Header { place: self.place(), ..Header::default() };
        if !self.eat("grammar") {
            return Err(self
                .expected("`grammar`")
                .help("a LALRPOP file has `grammar;` before its rules"));
        }
        if self.eat("<") {
            header.generics = self.list(">", |cursor| cursor.ty(&[",", ">"]))?;
        }
        if self.eat("(") {
            header.parameters = self.list(")", |cursor| {
                let name = cursor.word("a parameter")?;
                cursor.expect(":")?;
                Ok(format!("{name}: {}", cursor.ty(&[",", ")"])?))
            })?;
        }
        if self.eat("where") {
            header.bounds = Some(self.text_until(&[])).filter(|bounds| !bounds.is_empty());
        }
        self.expect(";")?;
        Ok(Header { comments: self.comments(above), ..header })
    }

    fn ty(&mut self, stops: &[&str]) -> Result<String, Fault> {
        Some(self.text_until(stops))
            .filter(|ty| !ty.is_empty())
            .ok_or_else(|| self.expected("a type"))
    }

    fn tokens(&mut self, tokens: &mut Tokens) -> Result<(), Fault> {
        tokens.comments.above.extend(self.comments_above());
        let place = self.place();
        if self.take() == "match" {
            if std::mem::replace(&mut tokens.has_match, true) {
                return Err(Fault::new(place, "the grammar has a `match` already")
                    .help("join them with `else`"));
            }
            tokens.place = place;
            for rung in 0.. {
                self.arms(tokens, |cursor| cursor.match_arm(rung))?;
                if !self.eat("else") {
                    break;
                }
            }
            return Ok(());
        }
        self.expect("{")?;
        while !self.is("}") {
            tokens
                .comments
                .above
                .extend(self.comments_above().into_iter().filter(|c| !c.is_empty()));
            if tokens.external.is_none() && self.eat("enum") {
                tokens.place = place.clone();
                tokens.external = Some(self.ty(&[])?);
                self.arms(tokens, Self::conversion)?;
                continue;
            }
            self.expect("type")?;
            let slot = match self.peek(0) {
                "Location" => &mut tokens.location,
                "Error" => &mut tokens.error,
                _ => return Err(self.expected("`Location` or `Error`")),
            };
            self.take();
            self.expect("=")?;
            *slot = Some(self.ty(&[])?);
            self.expect(";")?;
        }
        tokens.last_comments.extend(self.comments_above());
        self.expect("}")
    }

    fn arms(
        &mut self,
        tokens: &mut Tokens,
        arm: impl Fn(&mut Self) -> Result<BareArm, Fault>,
    ) -> Result<(), Fault> {
        self.expect("{")?;
        while !self.is("}") {
            let mut above = std::mem::take(&mut tokens.last_comments);
            above.extend(self.comments_above());
            let start = self.place().start;
            let (conditions, rung, pattern, terminal) = arm(self)?;
            let place = start..self.end();
            if !self.eat(",") && !self.is("}") {
                return Err(self.expected("`,` or `}`"));
            }
            let comments = self.comments(above);
            tokens.arms.push(Arm {
                comments,
                place,
                conditions,
                is_implied: false,
                rung,
                pattern,
                terminal,
            });
        }
        tokens.last_comments.extend(self.comments_above());
        self.expect("}")
    }

    pub fn terminal(&mut self) -> Result<Terminal, Fault> {
        let terminal = match self.token().kind.clone() {
            Kind::Literal(text) => Terminal::Literal(text),
            Kind::Regex(source) => Terminal::Regex(source),
            _ => return self.word("a terminal").map(Terminal::Name),
        };
        self.take();
        Ok(terminal)
    }

    fn match_arm(&mut self, rung: usize) -> Result<BareArm, Fault> {
        let pattern = match self.token().kind.clone() {
            Kind::Literal(text) => Pattern::Literal(text),
            Kind::Regex(source) => Pattern::Regex(source),
            _ if self.eat("_") => return Ok((Vec::new(), rung, Pattern::Rest, None)),
            _ => return Err(self.expected("a string, a regular expression or `_`")),
        };
        let mut terminal = Some(self.terminal()?);
        if self.eat("=>") {
            let (text, place) = (&self.text[..self.place().end], self.place());
            let mut inner = Cursor::new(text, scan::tokens(text, place.start)?);
            terminal = match inner.eat("{") {
                true => inner.expect("}").map(|()| None)?,
                false => Some(inner.terminal()?),
            };
            if !inner.is_done() {
                return Err(inner.expected("`,`"));
            }
            self.take();
        }
        Ok((Vec::new(), rung, pattern, terminal))
    }

    fn conversion(&mut self) -> Result<BareArm, Fault> {
        let conditions = self.attributes(&["cfg"])?.conditions;
        let terminal = self.terminal()?;
        self.expect("=>")?;
        let (place, code) = (self.place(), Code::new(self.take()));
        let (mut parts, mut types, mut from, mut depth) = (Vec::new(), Vec::new(), 0, 0);
        for number in 0..code.count() {
            let (list, is_outermost, step) = match code.at(number) {
                "<" => (&mut parts, depth == 0, 1),
                ">" => (&mut types, depth == 1, -1),
                "=>" => return Err(Fault::new(place, "expected `,` after this pattern")),
                _ => continue,
            };
            depth += step;
            if is_outermost {
                list.push(code.text[from..code.start(number)].to_owned());
                from = code.end(number);
            }
        }
        if depth != 0 || code.count() == 0 || parts.len() != types.len() {
            return Err(Fault::new(place, "expected a pattern like `Token::Number(<i64>)`"));
        }
        parts.push(code.text[from..].to_owned());
        Ok((conditions, 0, Pattern::Token { parts, types }, Some(terminal)))
    }
}
