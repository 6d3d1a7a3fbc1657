//! Attributes: which are ours, where each may stand, and what is in them.

use super::cursor::{Cursor, Kind, Read};
use super::{Attributes, LineEnd, Name};
use crate::automaton::Algorithm;
use crate::diagnostic::{Diagnostic, Origin};
use crate::table::ConflictCounts;
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::quote;
use std::ops::Range;
use syn::Lit;

/// What attributes stand on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    Header,
    Rule,
    Alternative,
    Arm,
    Lexer,
    LexerArm,
    Enum,
    Variant,
    Level,
    /// Any other place, which takes only doc comments and lints.
    Other,
}

impl Place {
    fn own_attributes(self) -> &'static [&'static str] {
        match self {
            Self::Header => {
                &["algorithm", "conflicts", "glr", "max_depth", "recover", "span", "tree"]
            }
            Self::Rule => &["glr", "inline", "name", "node", "span"],
            Self::Alternative => {
                &["error", "glr", "node", "prec", "prefer_shift", "priority", "span", "when"]
            }
            Self::Arm => &["contextual", "insert", "name", "node"],
            Self::Lexer => &["ignore_case", "indent", "line_end"],
            Self::LexerArm => {
                &["contextual", "extend", "ignore_case", "insert", "name", "node", "same_line"]
            }
            Self::Variant => &["insert", "name", "token"],
            Self::Enum | Self::Level | Self::Other => &[],
        }
    }
}

/// Says where one of our attributes belongs, for the error when it is misplaced. `passes_on` says
/// whether the place where it was found passes unknown attributes on to rustc.
fn home(attribute: &str, passes_on: bool) -> Option<&'static str> {
    Some(match attribute {
        "algorithm" | "conflicts" | "max_depth" => "the header",
        "span" => "the header, a rule or an alternative",
        "inline" => "a rule",
        "name" => "a rule or a terminal",
        "prec" | "prefer_shift" => "an alternative",
        "insert" => "a terminal",
        "token" => "a variant of an `enum` of terminals",
        // Where attributes are passed on, the names below may belong to another crate.
        _ if passes_on => return None,
        "error" | "priority" | "when" => "an alternative",
        "glr" => "the header, a rule or an alternative",
        "recover" | "tree" => "the header",
        "node" => "a rule, an alternative or an arm",
        "contextual" => "an arm of a `lexer` or a `match`",
        "extend" | "same_line" => "an arm of a `lexer`",
        "ignore_case" => "a `lexer`, or one of its arms",
        "indent" | "line_end" => "a `lexer`",
        _ => return None,
    })
}

impl Cursor<'_> {
    /// Steps over attributes, which can be read once it is known what they stand on.
    pub fn skip_attributes(&mut self) -> Range<usize> {
        while self.is('#')
            && self.is_at(self.at + 1, '!')
            && self.kind_at(self.at + 2) == Kind::Brackets
        {
            self.at += 3;
            let error =
                Diagnostic::error(self.origin(self.at - 3), "a grammar has no inner attributes");
            self.report(error.help("write `///` or `#[…]` before what it applies to"));
        }
        let start = self.at;
        while self.is('#') && matches!(self.kind_at(self.at + 1), Kind::Brackets) {
            self.at += 2;
        }
        start..self.at
    }

    pub fn attributes(&mut self, place: Place) -> Attributes {
        if !self.is('#') {
            return Attributes::default();
        }
        let range = self.skip_attributes();
        self.attributes_in(range, place)
    }

    /// A cursor inside the attribute whose `#` is at `index`.
    pub fn attribute(&self, index: usize) -> Self {
        let mut attribute = self.inside(index + 1);
        attribute.open_fragment();
        attribute
    }

    pub fn has_word(&mut self, word: &str) -> bool {
        loop {
            self.open_fragment();
            if self.done() || self.word() == word {
                return !self.done();
            }
            self.at += 1;
        }
    }

    pub fn attributes_in(&self, range: Range<usize>, place: Place) -> Attributes {
        let mut attributes = Attributes::default();
        let mut seen = Vec::new();
        let passes_on = matches!(place, Place::Header | Place::Enum | Place::Variant);
        for index in range.step_by(2) {
            let mut inner = self.attribute(index);
            let name = if inner.is_at(1, ':') { String::new() } else { inner.word().to_owned() };
            let mut whole = vec![self.tree(index).clone(), self.tree(index + 1).clone()];
            // The header passes attributes on, so any other `#[recover]` may be another crate's.
            let is_foreign =
                name == "recover" && place == Place::Header && !inner.is_repair_first();
            if place.own_attributes().contains(&name.as_str()) && !is_foreign {
                if seen.contains(&name) && !matches!(&*name, "token" | "prefer_shift" | "line_end")
                {
                    inner.error(0, format!("`#[{name}]` is given twice"));
                } else if inner.own_attribute(&name, &mut attributes).is_ok() {
                    inner.expect_end("`]`").ok();
                }
                seen.push(name);
            } else if matches!(&*name, "allow" | "expect" | "warn" | "deny" | "forbid") {
                let is_unused = |lint| inner.inside(1).has_word(lint);
                if is_unused("unused") || is_unused("dead_code") || is_unused("warnings") {
                    attributes.allow_unused = name == "allow" || name == "expect";
                }
                if inner.inside(1).has_word("ambiguity") {
                    let is_allowed = name == "allow" || name == "expect";
                    attributes.allow_ambiguity = is_allowed.then(|| inner.origin(0));
                    // The lint is ours, and rustc does not know it.
                    whole.extend(quote!(#[allow(unknown_lints)]));
                    whole.rotate_left(2);
                }
                if name == "expect" {
                    let last = whole.len() - 1;
                    whole[last] = inner.as_allow(whole[last].span());
                }
                if passes_on && place != Place::Header {
                    attributes.foreign.append(&mut whole);
                } else {
                    attributes.lints.append(&mut whole);
                }
            } else if let Some(home) = home(&name, passes_on) {
                inner.error(0, format!("`#[{name}]` goes on {home}"));
            } else if name == "cfg"
                && matches!(place, Place::Header | Place::Enum | Place::Lexer | Place::Other)
            {
                let error = Diagnostic::error(inner.origin(0), "`#[cfg]` cannot stand here");
                let help = "put it on a rule, an alternative, a terminal, a line of `precedence`, \
                            or the whole `grammar!`";
                self.report(error.help(help));
            } else if name == "cfg" {
                attributes.disabled =
                    attributes.disabled || !self.is_enabled(index..index + 2, passes_on);
                if passes_on {
                    attributes.foreign.append(&mut whole);
                }
            } else if name == "doc" || passes_on {
                if name == "cfg_attr" && place == Place::Variant {
                    inner.inside(1).conditional_tokens(&mut attributes.aliases);
                } else if name == "doc" {
                    attributes.docs.extend_from_slice(&whole);
                }
                attributes.foreign.append(&mut whole);
            } else if name == "precedence" || name == "assoc" {
                let error = Diagnostic::error(inner.origin(0), format!("`#[{name}]` is LALRPOP's"));
                self.report(error.help(
                    "rank the operators in a block of their own, the loosest first:\n  precedence { left \"+\" \"-\"; left \"*\"; right \"^\"; }",
                ));
            } else {
                let mut note = String::new();
                for own in place.own_attributes() {
                    note += &format!("`#[{own}]`, ");
                }
                if !matches!(place, Place::Header | Place::Enum | Place::Lexer | Place::Other) {
                    note += "`#[cfg]`, ";
                }
                note += "lints and doc comments may stand here";
                self.report(Diagnostic::error(inner.origin(0), "unknown attribute").note(note));
            }
        }
        attributes
    }

    fn is_repair_first(&self) -> bool {
        self.kind_at(1) == Kind::Parentheses && self.inside(1).word() == "repair_first"
    }

    /// Rewrites `[expect(…)]` as `[allow(…)]`. The attribute is copied to many actions, and most of
    /// them would not fulfil the expectation.
    fn as_allow(&mut self, brackets: proc_macro2::Span) -> TokenTree {
        self.skip_to_end();
        let mut trees = self.trees(0);
        trees[0] = Ident::new("allow", trees[0].span()).into();
        let mut group = Group::new(Delimiter::Bracket, TokenStream::from_iter(trees));
        group.set_span(brackets);
        group.into()
    }

    fn own_attribute(&mut self, name: &str, into: &mut Attributes) -> Read<()> {
        self.at += 1;
        if name == "tree" && self.kind() == Kind::Parentheses {
            into.tree = Some(self.origin(0));
            let mut arguments = self.enter(Kind::Parentheses, "`(`")?;
            if !(arguments.eat_word("nodes") && arguments.eat('=')) {
                return Err(arguments.expected("`nodes = ` and a name for a module"));
            }
            self.findings.borrow_mut().has_nodes = true;
            into.nodes = Some(arguments.variable("a name for the module")?);
            return arguments.expect_end("`)`");
        } else if name == "glr" || name == "tree" {
            if !self.done() {
                return Err(self.error(0, format!("`#[{name}]` takes no arguments")));
            }
            *(if name == "glr" { &mut into.glr } else { &mut into.tree }) = Some(self.origin(0));
            return Ok(());
        }
        let flag = match name {
            "inline" => Some(&mut into.inline),
            "contextual" => Some(&mut into.contextual),
            "same_line" => Some(&mut into.same_line),
            "ignore_case" => Some(&mut into.ignore_case),
            _ => None,
        };
        if let Some(flag) = flag {
            *flag = true;
            return Ok(());
        }
        if self.kind() != Kind::Parentheses {
            return Err(self.error(0, format!("this attribute is written like `#[{name}(…)]`")));
        }
        let mut arguments = self.enter(Kind::Parentheses, "`(`")?;
        match name {
            "algorithm" => {
                for &algorithm in &Algorithm::ALL {
                    if arguments.eat_word(algorithm.keyword()) {
                        into.algorithm = Some(algorithm);
                        break;
                    }
                }
                if into.algorithm.is_none() {
                    return Err(arguments.expected("`lr0`, `slr`, `lalr`, `ielr` or `lr1`"));
                }
            }
            "conflicts" => into.conflicts = Some((arguments.conflict_counts()?, self.origin(0))),
            "max_depth" => match arguments.number()? {
                0 => return Err(arguments.error(0, "`#[max_depth]` must be at least 1")),
                depth => into.max_depth = Some(depth),
            },
            "priority" => match u16::try_from(arguments.number()?) {
                Ok(priority) => into.priority = Some((priority, self.origin(0))),
                Err(_) => return Err(arguments.error(0, "a priority is at most 65535")),
            },
            "node" if arguments.kind() != Kind::Word => {
                return Err(arguments.expected("a name, or `_`"));
            }
            "node" => {
                let (text, origin) = (arguments.word().to_owned(), arguments.origin_at(0));
                arguments.at += 1;
                into.node = Some(Name { text, literal: None, origin });
            }
            "recover" => into.repair_first = arguments.eat_word("repair_first"),
            "error" => {
                let Some(Lit::Str(text)) = arguments.literal_at(0) else {
                    return Err(arguments.expected("a string"));
                };
                arguments.at += 1;
                into.error = Some(text.value());
            }
            "span" => into.span = Some(arguments.variable("a name for the span")?),
            "name" => {
                let Some(Lit::Str(text)) = arguments.literal_at(0) else {
                    return Err(arguments.expected("a string"));
                };
                arguments.at += 1;
                into.name = Some((text.value(), self.origin(0)));
            }
            "insert" if arguments.done() => return Err(arguments.expected("an expression")),
            "insert" => {
                arguments.skip_to_end();
                into.insert = Some((arguments.expression(0), self.origin(0)));
            }
            "extend" if arguments.done() => return Err(arguments.expected("a function")),
            "extend" => {
                arguments.skip_to_end();
                into.extend = Some(arguments.expression(0));
            }
            "indent" => {
                let mut names: Vec<Name> = Vec::new();
                while !arguments.done() {
                    let name = arguments.new_name("a terminal")?;
                    if names.iter().all(|other| other.text != name.text) {
                        names.push(name);
                    }
                    arguments.eat(',');
                }
                if names.len() != 3 {
                    return Err(self.error(0, "this attribute names three terminals: `#[indent(NEWLINE, INDENT, DEDENT)]`"));
                }
                into.indent = names;
            }
            "when" => into.when = arguments.flags(false)?,
            "line_end" => into.line_ends.push(arguments.line_end(self.origin(0))?),
            "prec" => into.prec = Some(arguments.name("a terminal or a level")?),
            "prefer_shift" => loop {
                into.prefer_shift.push(arguments.name("a terminal")?);
                if !arguments.eat(',') || arguments.done() {
                    break;
                }
            },
            _ if arguments.kind() != Kind::Literal => return Err(arguments.expected("a string")),
            _ => {
                into.tokens.push(arguments.name("a string")?);
                // The other arguments of `#[token]` are for logos.
                arguments.skip_to_end();
            }
        }
        arguments.eat(',');
        arguments.expect_end("`)`")
    }

    fn line_end(&mut self, origin: Origin) -> Read<LineEnd> {
        let terminal = self.new_name("a terminal")?;
        let mut own =
            LineEnd { terminal, after: Vec::new(), if_needed: false, before: Vec::new(), origin };
        while self.eat(',') && !self.done() {
            let list = match self.word() {
                "after" if !own.if_needed => &mut own.after,
                "before" => &mut own.before,
                "if_needed" if own.after.is_empty() => {
                    own.if_needed = self.eat_word("if_needed");
                    continue;
                }
                "after" | "if_needed" => {
                    return Err(self.error(self.at, "`after` and `if_needed` exclude each other"));
                }
                _ => return Err(self.expected("`after(…)`, `before(…)` or `if_needed`")),
            };
            self.at += 1;
            let mut names = self.enter(Kind::Parentheses, "`(`")?;
            list.push(names.name("a terminal")?);
            while names.eat(',') && !names.done() {
                list.push(names.name("a terminal")?);
            }
            names.expect_end("`,` or `)`")?;
        }
        Ok(own)
    }

    fn conflict_counts(&mut self) -> Read<ConflictCounts> {
        let (mut shift_reduce, mut reduce_reduce) = (None, None);
        while !self.done() {
            let count = match self.word() {
                "shift_reduce" => &mut shift_reduce,
                "reduce_reduce" => &mut reduce_reduce,
                _ => return Err(self.expected("`shift_reduce` or `reduce_reduce`")),
            };
            if count.is_some() {
                return Err(self.error(self.at, format!("`{}` is given twice", self.word())));
            }
            self.at += 1;
            self.expect('=')?;
            *count = Some(self.number()?);
            if !self.done() {
                self.expect(',')?;
            }
        }
        Ok(ConflictCounts {
            shift_reduce: shift_reduce.unwrap_or(0),
            reduce_reduce: reduce_reduce.unwrap_or(0),
        })
    }

    fn number(&mut self) -> Read<usize> {
        let Some(Lit::Int(literal)) = self.literal_at(self.at) else {
            return Err(self.expected("a whole number"));
        };
        self.at += 1;
        let number = literal.base10_digits().parse();
        number.map_err(|_| self.error(self.at - 1, "this number is out of range"))
    }
}
