//! Takes the conditions out of a pattern: `^`, `$`, `\b` and look-around.
//!
//! regex-syntax knows no look-around, so each is first rewritten as a plain group of the same length. Every
//! condition is then wrapped in a capture with a number of ours, by which it is found again once the flags have
//! been applied. Choices that have conditions are multiplied out:
//!
//! ```text
//! (^|(?<=\s))#.*      branch 1: front ^         body #.*
//!                     branch 2: front (?<=\s)   body #.*
//! ```
//!
//! What a look-around looks for is split in the same way, so `(?=\s|$)` works.

use crate::limits::{MAX_BRANCHES, MAX_CONDITIONS, MAX_LOOK_AHEAD, MAX_NESTING};
use regex_syntax::ast::{self, AssertionKind, Ast, GroupKind, RepetitionKind};
use regex_syntax::hir::{Hir, HirKind, Look};
use std::ops::Range;

/// The number of the capture around the first condition. A pattern's own captures have lower numbers.
const FIRST_MARK: u32 = 1 << 30;

/// One way for a pattern to match.
#[derive(Clone, PartialEq)]
pub(crate) struct Branch {
    pub front: Vec<Condition>,
    pub body: Hir,
    pub back: Vec<Condition>,
}

#[derive(Clone, PartialEq)]
pub(crate) enum Condition {
    LineStart,
    LineEnd,
    /// `#[same_line]`.
    SameLine,
    /// Holds between a character of a word and one of no word.
    Boundary {
        is_unicode: bool,
        is_negated: bool,
    },
    Around {
        is_behind: bool,
        is_negated: bool,
        branches: Vec<Branch>,
    },
}

/// What is wrong with a part of the pattern.
pub(crate) struct Fault {
    pub place: Range<usize>,
    pub message: String,
    pub help: Help,
}

pub(crate) enum Help {
    Words(String),
    /// The words that lead up to a whole new pattern, and that pattern.
    Write(&'static str, String),
}

/// The conditions of one pattern, in the order of their numbers.
pub(crate) struct Marks<'a> {
    source: &'a str,
    /// Where each look-around starts.
    arounds: Vec<usize>,
    places: Vec<Range<usize>>,
    /// The operator of each repetition without an upper bound, its least count, and whether it repeats a group.
    unbounded: Vec<(Range<usize>, u32, bool)>,
}

/// A part of a branch: a condition with its place, or text to match.
#[derive(Clone)]
enum Part {
    Condition(Condition, Range<usize>),
    Text(Hir),
}

fn range(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

impl<'a> Marks<'a> {
    pub fn new(source: &'a str) -> Self {
        Self { source, arounds: Vec::new(), places: Vec::new(), unbounded: Vec::new() }
    }

    pub fn parse(&mut self) -> Result<Ast, Box<ast::Error>> {
        let mut source = self.source.to_owned();
        loop {
            match ast::parse::ParserBuilder::new().nest_limit(MAX_NESTING).build().parse(&source) {
                Err(error)
                    if *error.kind() == ast::ErrorKind::UnsupportedLookAround
                        && self.arounds.len() <= MAX_CONDITIONS =>
                {
                    // The flag `m` only tells `^` from `\A`, and `\A` is refused.
                    let opener = range(error.span());
                    let plain = source[opener.clone()].replace('<', "m").replace(['=', '!'], ":");
                    self.arounds.push(opener.start);
                    source.replace_range(opener, &plain);
                }
                parsed => return parsed.map_err(Box::new),
            }
        }
    }

    /// Wraps each condition in a capture.
    pub fn mark(&mut self, syntax: &mut Ast) -> Result<(), Fault> {
        let span = *syntax.span();
        match syntax {
            Ast::Assertion(assertion) => {
                use AssertionKind::{EndLine, EndText, NotWordBoundary, StartLine, StartText};
                let instead = match assertion.kind {
                    StartLine | EndLine | NotWordBoundary | AssertionKind::WordBoundary => "",
                    StartText => "(?<!(?s:.))",
                    EndText => "(?!(?s:.))",
                    _ => r"\b",
                };
                if !instead.is_empty() {
                    let message =
                        format!("a lexer's pattern has no `{}`", &self.source[range(&span)]);
                    let help = Help::Write("write", self.with(range(&span), instead));
                    return Err(Fault { place: range(&span), message, help });
                }
            }
            Ast::Group(group) => {
                self.mark(&mut group.ast)?;
                if !self.arounds.contains(&span.start.offset) {
                    return Ok(());
                }
            }
            Ast::Repetition(repetition) => {
                let least = match repetition.op.kind {
                    RepetitionKind::ZeroOrMore => Some(0),
                    RepetitionKind::OneOrMore => Some(1),
                    RepetitionKind::Range(ast::RepetitionRange::AtLeast(least)) => Some(least),
                    _ => None,
                };
                let is_group = matches!(*repetition.ast, Ast::Group(_));
                self.unbounded
                    .extend(least.map(|least| (range(&repetition.op.span), least, is_group)));
                return self.mark(&mut repetition.ast);
            }
            Ast::Alternation(all) => return all.asts.iter_mut().try_for_each(|it| self.mark(it)),
            Ast::Concat(all) => return all.asts.iter_mut().try_for_each(|it| self.mark(it)),
            _ => return Ok(()),
        }
        let kind = GroupKind::CaptureIndex(FIRST_MARK + self.places.len() as u32);
        self.places.push(range(&span));
        let inner = Box::new(std::mem::replace(syntax, Ast::empty(span)));
        *syntax = Ast::group(ast::Group { span, kind, ast: inner });
        if self.places.len() > MAX_CONDITIONS {
            return Err(too_many(range(&span), MAX_CONDITIONS, "conditions"));
        }
        Ok(())
    }

    /// The source with `new` in the `place` of a part.
    fn with(&self, place: Range<usize>, new: &str) -> String {
        [&self.source[..place.start], new, &self.source[place.end..]].concat()
    }

    /// The branches of a tree that was translated from the marked syntax.
    pub fn branches(&self, tree: &Hir) -> Result<Vec<Branch>, Fault> {
        self.multiply(tree)?.into_iter().map(|parts| self.branch(parts)).collect()
    }

    /// The place of the first condition in the tree.
    fn first_in(&self, tree: &Hir) -> Option<Range<usize>> {
        match tree.kind() {
            _ if self.places.is_empty() => None,
            HirKind::Capture(capture) if capture.index >= FIRST_MARK => {
                Some(self.places[(capture.index - FIRST_MARK) as usize].clone())
            }
            kind => kind.subs().iter().find_map(|part| self.first_in(part)),
        }
    }

    fn multiply(&self, tree: &Hir) -> Result<Vec<Vec<Part>>, Fault> {
        let Some(place) = self.first_in(tree) else {
            return Ok(vec![vec![Part::Text(tree.clone())]]);
        };
        let mut all = Vec::new();
        match tree.kind() {
            HirKind::Capture(capture) if capture.index >= FIRST_MARK => {
                all.push(vec![Part::Condition(
                    self.condition(&capture.sub, &place)?,
                    place.clone(),
                )]);
            }
            HirKind::Capture(capture) => all = self.multiply(&capture.sub)?,
            HirKind::Alternation(choices) => {
                for choice in choices {
                    all.extend(self.multiply(choice)?);
                }
            }
            HirKind::Concat(parts) => {
                all.push(Vec::new());
                for part in parts {
                    let tails = self.multiply(part)?;
                    let joined = |head: &Vec<Part>| {
                        Vec::from_iter(tails.iter().map(|tail| [&head[..], tail].concat()))
                    };
                    all = all.iter().flat_map(joined).take(MAX_BRANCHES + 1).collect();
                }
            }
            _ => return Err(self.misplaced(place)),
        }
        if all.len() > MAX_BRANCHES {
            Err(too_many(place, MAX_BRANCHES, "choices of conditions"))
        } else {
            Ok(all)
        }
    }

    fn condition(&self, inner: &Hir, place: &Range<usize>) -> Result<Condition, Fault> {
        let boundary = |is_unicode, is_negated| Ok(Condition::Boundary { is_unicode, is_negated });
        match inner.kind() {
            _ if self.arounds.contains(&place.start) => {}
            HirKind::Look(Look::Start | Look::StartLF | Look::StartCRLF) => {
                return Ok(Condition::LineStart);
            }
            HirKind::Look(Look::WordAscii) => return boundary(false, false),
            HirKind::Look(Look::WordAsciiNegate) => return boundary(false, true),
            HirKind::Look(Look::WordUnicode) => return boundary(true, false),
            HirKind::Look(Look::WordUnicodeNegate) => return boundary(true, true),
            _ => return Ok(Condition::LineEnd),
        }
        let sign = self.source[place.clone()].split_once('?').map_or("", |halves| halves.1);
        let (is_behind, is_negated) =
            (sign.starts_with('<'), sign.trim_start_matches('<').starts_with('!'));
        let branches = self.branches(inner)?;
        let reach = branches.iter().map(Branch::reach).max().unwrap_or(0);
        let (message, help) = if is_behind && branches.iter().any(|it| longest(&it.body) > 1) {
            let help = "if the text before is a token, mark the arm `#[contextual]` instead";
            ("a look-behind sees only one character".to_owned(), Help::Words(help.into()))
        } else if reach > MAX_LOOK_AHEAD {
            let mut bounded = self.source.to_owned();
            let mut inside =
                Vec::from_iter(self.unbounded.iter().filter(|it| place.contains(&it.0.start)));
            inside.sort_by_key(|it| usize::MAX - it.0.start);
            // Without counts and repeated groups, the rest of it is no longer than its source.
            let room = MAX_LOOK_AHEAD.saturating_sub(place.len());
            let most = (room / inside.len().max(1)).min(32);
            for (operator, least, _) in &inside {
                bounded.replace_range(operator.clone(), &format!("{{{least},{most}}}"));
            }
            let is_simple =
                !self.source[place.clone()].contains('{') && inside.iter().all(|it| !it.2);
            let help = match most {
                8.. if is_simple && !inside.is_empty() => {
                    Help::Write("give each repetition in it a bound:", bounded)
                }
                _ => {
                    Help::Words("look for less, or let `#[extend(f)]` find the token's end".into())
                }
            };
            (
                format!(
                    "a look-ahead sees at most {MAX_LOOK_AHEAD} characters, so that lexing is linear"
                ),
                help,
            )
        } else {
            return Ok(Condition::Around { is_behind, is_negated, branches });
        };
        Err(Fault { place: place.clone(), message, help })
    }

    fn branch(&self, parts: Vec<Part>) -> Result<Branch, Fault> {
        let is_text = |part: &Part| matches!(part, Part::Text(text) if *text != Hir::empty());
        let (first, last) = (parts.iter().position(is_text), parts.iter().rposition(is_text));
        let (mut front, mut body, mut back) = (Vec::new(), Vec::new(), Vec::new());
        for (position, part) in parts.into_iter().enumerate() {
            match part {
                Part::Text(text) => body.push(text),
                Part::Condition(own, _)
                    if first.is_none_or(|first| position < first && own.may_lead()) =>
                {
                    front.push(own)
                }
                Part::Condition(own, _) if Some(position) > last && own.may_trail() => {
                    back.push(own)
                }
                Part::Condition(_, place) => return Err(self.misplaced(place)),
            }
        }
        Ok(Branch { front, body: Hir::concat(body), back })
    }

    fn misplaced(&self, place: Range<usize>) -> Fault {
        let written = &self.source[place.clone()];
        let (what, side) = match written {
            "^" => ("`^`", "first"),
            "$" => ("`$`", "last"),
            _ if written.starts_with('\\') => ("a word boundary", "first or last"),
            _ if written.starts_with("(?<") => ("a look-behind", "first"),
            _ => ("a look-ahead", "last"),
        };
        let help = match written {
            "^" | "$" => Help::Write("for the character itself, write", self.with(place.clone(), &format!("\\{written}"))),
            _ => Help::Words(
                "make two tokens of the parts; or to leave some texts out, give them an arm above this one".into(),
            ),
        };
        Fault { place, message: format!("{what} can only stand {side} in a pattern"), help }
    }
}

fn too_many(place: Range<usize>, limit: usize, what: &str) -> Fault {
    let message = format!("this pattern passes the limit of {limit} {what}");
    Fault {
        place,
        message,
        help: Help::Words("write several patterns, with `|` between them".into()),
    }
}

impl Condition {
    fn may_lead(&self) -> bool {
        !matches!(self, Self::LineEnd | Self::Around { is_behind: false, .. })
    }

    fn may_trail(&self) -> bool {
        !matches!(self, Self::LineStart | Self::Around { is_behind: true, .. })
    }
}

impl Branch {
    pub fn plain(body: Hir) -> Self {
        Self { front: Vec::new(), body, back: Vec::new() }
    }

    pub fn has_conditions(&self) -> bool {
        !self.front.is_empty() || !self.back.is_empty()
    }

    /// How many characters it can look at, with its own look-aheads. Their lengths multiply, as each is tried
    /// wherever the body can end.
    fn reach(&self) -> usize {
        let inner = self.front.iter().chain(&self.back).map(|condition| match condition {
            Condition::Around { branches, .. } => {
                branches.iter().map(Self::reach).max().unwrap_or(1)
            }
            _ => 1,
        });
        inner.fold(longest(&self.body).max(1), usize::saturating_mul)
    }
}

/// The most characters in a match, or `usize::MAX`.
fn longest(tree: &Hir) -> usize {
    let parts = tree.kind().subs().iter().map(longest);
    match tree.kind() {
        HirKind::Literal(literal) => String::from_utf8_lossy(&literal.0).chars().count(),
        HirKind::Class(_) => 1,
        HirKind::Repetition(repetition) => parts
            .fold(repetition.max.map_or(usize::MAX, |most| most as usize), usize::saturating_mul),
        HirKind::Alternation(_) => parts.max().unwrap_or(0),
        _ => parts.fold(0, usize::saturating_add),
    }
}
