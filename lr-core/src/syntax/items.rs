//! The top level of a grammar, with the items that are short: the header, `type` and `precedence`.

use super::attributes::Place;
use super::cursor::{Cursor, Kind, Read};
use super::{Ast, Attributes, Header, Level, Parameter, Rule, Terminals, Type};
use crate::diagnostic::{Diagnostic, Origin};
use crate::grammar::Associativity;
use std::ops::Range;

#[derive(Default)]
struct Items {
    header: Option<Header>,
    error: Option<Type>,
    location: Option<Type>,
    terminals: Option<Terminals>,
    levels: Vec<Level>,
    rules: Vec<Rule>,
    /// The items seen so far that may appear only once.
    seen: Vec<(&'static str, Origin)>,
}

const HEADER: &str = "the header";
const TERMINALS: &str = "the list of terminals";

pub(super) fn grammar(cursor: &mut Cursor<'_>) -> Option<Ast> {
    let mut items = Items::default();
    let first = cursor.origin_at(0);
    while !cursor.done() {
        let start = cursor.at;
        if items.item(cursor).is_err() {
            cursor.skip_item(start);
        }
    }
    let has = |what| items.seen.iter().any(|seen| seen.0 == what);
    if !has(HEADER) {
        let error = Diagnostic::error(first, "a grammar starts with a header");
        cursor.report(error.help("write one like `pub parser Parser;`"));
    } else if !has(TERMINALS) {
        let error = Diagnostic::error(Origin::GRAMMAR, "the grammar has no terminals");
        cursor.report(error.help("to parse text, add `lexer &'src str { r\"\\s+\" => _, … }`;\nfor tokens, `match Token { Token::Plus => \"+\", … }` or an `enum`"));
    }
    let mut disabled = Vec::new();
    for rule in &mut items.rules {
        disabled.extend(
            rule.alternatives
                .extract_if(.., |own| own.attributes.disabled || rule.attributes.disabled),
        );
    }
    items.rules.retain(|rule| !rule.attributes.disabled);
    items.find_joined_levels(cursor);
    let Items { header, error, location, terminals, levels, rules, .. } = items;
    Some(Ast {
        header: header?,
        error,
        location,
        terminals,
        levels,
        rules,
        skipped: Vec::new(),
        disabled,
        missing: super::Missing::default(),
    })
}

impl Items {
    fn item(&mut self, cursor: &mut Cursor<'_>) -> Read<()> {
        let is_first = cursor.at == 0;
        cursor.open_fragment();
        let attributes = cursor.skip_attributes();
        cursor.open_fragment();
        let start = cursor.at;
        if cursor.eat_word("pub") && cursor.kind() == Kind::Parentheses {
            cursor.at += 1;
        }
        let visibility = start..cursor.at;
        // A rule that is named like an item gets a better message from the reader of rules.
        let is_rule = cursor.is_pair_at(cursor.at + 1, '-', '>')
            || cursor.kind_at(cursor.at + 1) == Kind::Braces && cursor.word() != "precedence";
        // `lexer` is not reserved. It starts a lexer only if a type follows directly, which a rule's
        // name never has.
        let is_rule = is_rule
            || cursor.word() == "lexer"
                && !matches!(
                    cursor.kind_at(cursor.at + 1),
                    Kind::Punct('&') | Kind::Word | Kind::Fragment
                );
        let keyword = if is_rule { String::new() } else { cursor.word().to_owned() };
        if matches!(&*keyword, "match" | "lexer" | "type" | "precedence") && !visibility.is_empty()
        {
            cursor.error(start, format!("`{keyword}` cannot be `pub`"));
        }
        match &*keyword {
            "parser" => {
                self.once(HEADER, cursor)?;
                if !is_first {
                    cursor.error(cursor.at, "the header must come first");
                }
                let attributes = cursor.attributes_in(attributes, Place::Header);
                self.header(cursor, attributes, visibility)
            }
            "type" => {
                cursor.attributes_in(attributes, Place::Other);
                self.type_item(cursor)
            }
            "match" | "enum" | "lexer" => {
                self.once(TERMINALS, cursor)?;
                self.terminals = Some(match &*keyword {
                    "match" => cursor.match_form(attributes)?,
                    "lexer" => cursor.lexer_form(attributes)?,
                    _ => cursor.enum_form(attributes, visibility)?,
                });
                Ok(())
            }
            "precedence" => {
                self.once("`precedence`", cursor)?;
                let allow_unused = cursor.attributes_in(attributes, Place::Other).allow_unused;
                cursor.at += 1;
                self.levels = cursor.enter(Kind::Braces, "`{`")?.levels(allow_unused);
                Ok(())
            }
            "use" | "fn" | "struct" | "impl" | "const" | "static" | "mod" | "trait" => {
                let message = format!("`{keyword}` cannot stand in a grammar");
                let error = Diagnostic::error(cursor.origin_at(cursor.at), message);
                Err(cursor
                    .report(error.help("move it out: actions see all that is around the macro")))
            }
            _ => {
                if visibility.len() > 1 {
                    let message = "a rule is either `pub` or not";
                    let error = Diagnostic::error(cursor.origin(start), message);
                    cursor
                        .report(error.note("the header's visibility applies to the whole parser"));
                }
                let attributes = cursor.attributes_in(attributes, Place::Rule);
                cursor.rule(attributes, !visibility.is_empty(), &mut self.rules)
            }
        }
    }

    /// Reports a forgotten `;` between two lines of `precedence`. `left` and the other associativities
    /// are not reserved, so one is taken to start a new line only if a literal follows it and no
    /// terminal has its name.
    fn find_joined_levels(&mut self, cursor: &Cursor<'_>) {
        let arms = self.terminals.as_ref().map_or(&[][..], |terminals| &terminals.arms);
        for Level { members, .. } in &mut self.levels {
            for index in (1..members.len() - 1).rev() {
                let word = &members[index].text;
                if matches!(&**word, "left" | "right" | "nonassoc" | "level")
                    && members.get(index + 1).is_some_and(|next| next.literal.is_some())
                    && !arms.iter().any(|arm| arm.terminal.text == *word)
                {
                    cursor.report(Diagnostic::error(
                        members[index - 1].origin,
                        "expected `;` after this",
                    ));
                    members.remove(index);
                }
            }
        }
    }

    fn once(&mut self, what: &'static str, cursor: &Cursor<'_>) -> Read<()> {
        let origin = cursor.origin_at(cursor.at);
        if let Some(&(_, first)) = self.seen.iter().find(|seen| seen.0 == what) {
            let error = Diagnostic::error(origin, format!("{what} is given twice"));
            return Err(cursor.report(error.label(first, format!("{what} is first given here"))));
        }
        self.seen.push((what, origin));
        Ok(())
    }

    fn header(
        &mut self,
        cursor: &mut Cursor<'_>,
        attributes: Attributes,
        visibility: Range<usize>,
    ) -> Read<()> {
        let visibility = cursor.stream(visibility.start);
        cursor.at += 1;
        let name = cursor.variable("the parser's name")?;
        let (generics, parameters) = Default::default();
        let header =
            self.header.insert(Header { attributes, visibility, name, generics, parameters });
        header.generics = cursor.generics()?;
        if cursor.kind() == Kind::Parentheses {
            let mut list = cursor.enter(Kind::Parentheses, "`(`")?;
            while !list.done() {
                header.parameters.push(list.parameter()?);
            }
        }
        header.generics.where_clause = cursor.where_clause()?;
        cursor.semicolon()
    }

    fn type_item(&mut self, cursor: &mut Cursor<'_>) -> Read<()> {
        cursor.at += 1;
        let name = cursor.word().to_owned();
        let slot = match &*name {
            "Error" => self.once("`type Error`", cursor).map(|()| &mut self.error)?,
            "Location" => self.once("`type Location`", cursor).map(|()| &mut self.location)?,
            _ => {
                let error = cursor.expectation("`Error` or `Location`");
                return Err(cursor.report(error.help("other aliases go outside the grammar")));
            }
        };
        cursor.at += 1;
        cursor.expect('=')?;
        *slot = Some(cursor.ty(&name)?);
        cursor.semicolon()
    }
}

impl Cursor<'_> {
    /// Goes on to the end of the item that began at `start`, which cannot be read.
    fn skip_item(&mut self, start: usize) {
        let ends = |cursor: &Self| {
            matches!(cursor.kind_at(cursor.at - 1), Kind::Braces | Kind::Punct(';'))
        };
        while !self.done() && (self.at == start || !ends(self)) {
            self.at += 1;
        }
        self.skipped(start);
        if self.at > start
            && (start..self.at)
                .any(|index| matches!(self.word_at(index), "match" | "enum" | "lexer"))
        {
            let mut body = self.inside(self.at - 1);
            body.skip_to_end();
            body.skipped(0);
        }
        self.eat(';');
    }

    /// Expects a `;`. If the next item seems to start here, it reports the missing `;` and lets
    /// parsing go on.
    fn semicolon(&mut self) -> Read<()> {
        if self.eat(';') {
            return Ok(());
        } else if !matches!(self.kind(), Kind::Word | Kind::Punct('#') | Kind::End) {
            return Err(self.expected("`;`"));
        }
        self.expected_next("`;`");
        Ok(())
    }

    fn parameter(&mut self) -> Read<Parameter> {
        self.attributes(Place::Other);
        let mutable = self.eat_word("mut");
        let mut name = self.variable("a parameter's name")?;
        if name == "_" {
            // The parameter needs a name, because the generated code passes it on like any other.
            name = proc_macro2::Ident::new(&format!("__unnamed{}", self.at), name.span());
        }
        self.expect(':')?;
        let ty = self.ty(&name.to_string())?;
        if !self.done() {
            self.expect(',')?;
        }
        Ok(Parameter { mutable, name, ty })
    }

    fn levels(mut self, allow_unused: bool) -> Vec<Level> {
        let mut levels = Vec::new();
        while !self.done() {
            let start = self.at;
            if self.level(allow_unused, &mut levels).is_err() {
                while !self.done() && !self.eat(';') {
                    self.at += 1;
                }
                self.skipped(start);
            }
        }
        levels
    }

    fn level(&mut self, allow_unused: bool, into: &mut Vec<Level>) -> Read<()> {
        const LEVEL: &str = "a level is written like `left \"+\" \"-\";`";
        let mut attributes = self.attributes(Place::Level);
        attributes.allow_unused |= allow_unused;
        let start = self.at;
        let associativity = match self.word() {
            "left" => Associativity::Left,
            "right" => Associativity::Right,
            "nonassoc" => Associativity::NonAssoc,
            "level" => Associativity::Unspecified,
            _ => {
                let error = self.expectation("`left`, `right`, `nonassoc` or `level`");
                return Err(self.report(error.help(LEVEL)));
            }
        };
        self.at += 1;
        let mut members = vec![self.name("a terminal, or a name for the level")?];
        while !self.done() && !self.is(';') && !self.is('#') {
            if self.is(',') {
                return Err(self.report(self.expectation("a terminal or `;`").help(LEVEL)));
            }
            members.push(self.name("a terminal or `;`")?);
        }
        if !attributes.disabled {
            into.push(Level { attributes, associativity, members, origin: self.origin(start) });
        }
        if self.done() { Ok(()) } else { self.semicolon() }
    }
}
