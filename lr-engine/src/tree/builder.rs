//! Builds rowan's tree from the bottom up, in the order of an LR parser's moves.
//!
//! One list holds all elements that have no parent yet. Each symbol on the parser's stack owns a stretch
//! of that list, which starts with the text that was skipped before the symbol. A reduction makes a node
//! of its symbols' stretches, but leaves out the skipped text at the front. So no node starts with
//! skipped text:
//!
//! ```text
//! symbols    "return"     expr         "+"         NUM
//! list       RETURN_KW    ws  Name     ws  PLUS    ws  NUM
//! reduced    RETURN_KW    ws  Binary(Name ws PLUS ws NUM)
//! ```

use super::completion::Move;
use super::depth::{self, MAX_DEPTH};
use super::tables::{COMMENT, ERROR, LABEL, OPEN, SYMBOL, TreeTables, UNKNOWN, WHITESPACE};
use crate::api::Span;
use crate::repair::script::BAD;
use alloc::collections::VecDeque;
use alloc::vec;
use alloc::vec::Vec;
use rowan::{GreenNode, GreenToken, NodeOrToken, SyntaxKind};

/// Gives the end of the piece of skipped text that starts at an offset, and the arm that skips it.
pub(super) trait Ends: FnMut(usize) -> (usize, usize) {}

impl<F: FnMut(usize) -> (usize, usize)> Ends for F {}

/// The label of a child that keeps it from getting another.
const MUTED: u16 = 0;

/// Short tokens recur often, so equal ones share their memory through a cache of at most this size.
const MAX_REMEMBERED: usize = 4096;
const MAX_SHARED_LENGTH: usize = 40;

struct Child {
    element: NodeOrToken<GreenNode, GreenToken>,
    /// How many levels of nodes it has.
    depth: u32,
    /// Whether the element is outside the derivation: skipped text, or something that a repair left out.
    is_extra: bool,
    /// The label that it gets when its parent is made.
    label: Option<u16>,
}

impl Child {
    #[inline]
    fn is_empty(&self) -> bool {
        match &self.element {
            NodeOrToken::Node(node) => node.text_len() == 0.into(),
            NodeOrToken::Token(token) => token.text().is_empty(),
        }
    }
}

pub(super) struct Builder<'t> {
    text: &'t str,
    pub(super) tables: &'static TreeTables,
    /// The text up to here is in `children`.
    at: usize,
    children: Vec<Child>,
    /// Where each symbol starts in `children`.
    symbols: Vec<usize>,
    /// The terminals and spans of the tokens that repairs have left out. Each waits for the next token that
    /// is shifted, so that it stays outside the nodes that end before it.
    left_out: VecDeque<(u16, Span)>,
    remembered: Vec<Option<GreenToken>>,
    pub(super) moves: Vec<Move>,
    /// Room for the starts of the stretches that [`Self::reshape`] has open.
    open: Vec<usize>,
}

/// Whether a character is whitespace. A byte-order mark counts as such.
#[inline]
fn is_blank(character: char) -> bool {
    character.is_whitespace() || character == '\u{feff}'
}

impl<'t> Builder<'t> {
    #[inline]
    pub(super) fn new(text: &'t str, tables: &'static TreeTables) -> Self {
        let remembered = vec![None; (text.len() / 8).min(MAX_REMEMBERED).next_power_of_two()];
        let (children, symbols, left_out) = Default::default();
        Self {
            text,
            tables,
            at: 0,
            children,
            symbols,
            left_out,
            remembered,
            open: Vec::new(),
            moves: Vec::with_capacity(text.len() / 4),
        }
    }

    /// Adds a terminal that the parser has shifted.
    #[inline]
    pub(super) fn token(&mut self, terminal: u16, span: Span, ends: &mut impl Ends) {
        self.symbols.push(self.children.len());
        self.skip_to(span.start, ends);
        let span = self.push(self.tables.kinds[usize::from(terminal)], span.end, false);
        self.moves.push(Move::Shifted(terminal, span));
    }

    /// Adds a terminal that a repair inserts. If the repair has just left out tokens, the terminal
    /// replaces them, so their error node goes into the same parent.
    #[inline]
    pub(super) fn insert(&mut self, terminal: u16, span: Span, ends: &mut impl Ends) {
        let waiting = self.left_out.len();
        self.token(terminal, span, ends);
        self.moves.pop();
        self.moves.push(Move::Inserted(terminal));
        if self.left_out.len() < waiting
            && let [.., replaced, _] = &mut self.children[..]
        {
            (replaced.is_extra, replaced.label) =
                (replaced.element.as_token().is_some(), Some(MUTED));
        }
    }

    /// Notes a token that a repair has left out. `terminal` is `None` for text that matches no terminal.
    #[inline]
    pub(super) fn leave_out(&mut self, terminal: Option<u16>, span: Span) {
        self.left_out.push_back((terminal.unwrap_or(BAD), span));
    }

    /// Makes the nodes for a reduction of the symbols from `first` on.
    #[inline]
    pub(super) fn reduce(&mut self, reduction: usize, first: usize) {
        let start = self.symbols.get(first).copied().unwrap_or(self.children.len());
        match *self.tables.shapes[reduction] {
            [] => {}
            [kind] => self.close(start, kind, false),
            ref shape => self.reshape(shape, first, start),
        }
        self.symbols.truncate(first);
        self.symbols.push(start);
    }

    /// Makes the nodes of a production into which alternatives with their own nodes were inlined, and gives the
    /// labels. It moves only the children after a new node, so that adding to a long list takes no longer.
    #[inline]
    fn reshape(&mut self, shape: &[u16], mut symbol: usize, mut at: usize) {
        let (end, mut open) = (self.children.len(), core::mem::take(&mut self.open));
        for &step in shape {
            match step {
                OPEN => open.push(at),
                SYMBOL => {
                    symbol += 1;
                    at += self.symbols.get(symbol).unwrap_or(&end) - self.symbols[symbol - 1];
                }
                LABEL.. => {
                    for child in &mut self.children[open.pop().unwrap_or(at)..at] {
                        if !child.is_extra && child.label.is_none() {
                            child.label = Some(step - LABEL);
                        }
                    }
                }
                kind => {
                    let after = self.children.split_off(at);
                    self.close(open.pop().unwrap_or(at), kind, false);
                    at = self.children.len();
                    self.children.extend(after);
                }
            }
        }
        self.open = open;
    }

    /// Drops all symbols but the first `height`. Their text stays in the tree, in an error node.
    #[inline]
    pub(super) fn unwind(&mut self, height: usize) {
        self.moves.push(Move::Unwound(height as u32));
        if let Some(&start) = self.symbols.get(height) {
            self.close(start, ERROR, true);
            self.symbols.truncate(height);
        }
    }

    /// `error` takes the place of all symbols but the first `height`, and of the tokens left out.
    #[inline]
    pub(super) fn shift_error(&mut self, height: usize, ends: &mut impl Ends) {
        let start = self.symbols.get(height).copied().unwrap_or(self.children.len());
        self.moves.push(Move::ErrorShifted);
        self.push_left_out(usize::MAX, ends);
        self.close(start, ERROR, false);
        self.symbols.truncate(height);
        self.symbols.push(start);
    }

    /// Gives the root, and where it was flattened if it was too deep.
    #[inline]
    pub(super) fn finish(&mut self, kind: u16, is_complete: bool) -> (GreenNode, Option<Span>) {
        if is_complete {
            self.skip_to(usize::MAX, &mut |_| (usize::MAX, usize::MAX));
        } else if self.at < self.text.len() {
            self.push(UNKNOWN, usize::MAX, false);
            self.close(self.children.len() - 1, ERROR, true);
        }
        // The root must also hold the skipped text at both ends, so the start rule's node is rebuilt.
        let is_alone = self.children.iter().filter(|child| !child.is_extra).count() == 1;
        let (mut elements, mut deepest) = (Vec::new(), 0);
        for Child { element, depth, is_extra, .. } in self.children.drain(..) {
            match element {
                NodeOrToken::Node(node) if is_alone && !is_extra && node.kind().0 == kind => {
                    elements.extend(node.children().map(|child| child.to_owned()));
                    deepest = deepest.max(depth);
                }
                _ => {
                    elements.push(element);
                    deepest = deepest.max(depth + 1);
                }
            }
        }
        let root = GreenNode::new(SyntaxKind(kind), elements);
        if deepest > MAX_DEPTH { depth::flatten(root, self.tables.count) } else { (root, None) }
    }

    /// Adds the text up to `end` that the parser has not taken: skipped text, and tokens that were left
    /// out.
    #[inline]
    pub(super) fn skip_to(&mut self, end: usize, ends: &mut impl Ends) {
        if self.left_out.front().is_some_and(|first| first.1.end <= end) {
            let start = self.children.len();
            self.push_left_out(end, ends);
            self.close(start, ERROR, true);
        }
        if self.at < end {
            self.push_skipped(end, ends);
        }
    }

    #[inline]
    fn push_left_out(&mut self, end: usize, ends: &mut impl Ends) {
        while let Some(&(terminal, span)) = self.left_out.front().filter(|first| first.1.end <= end)
        {
            self.left_out.pop_front();
            self.push_skipped(span.start, ends);
            let kind = self.tables.kinds.get(usize::from(terminal));
            let span = self.push(kind.copied().unwrap_or(UNKNOWN), span.end, false);
            self.moves.push(Move::LeftOut(terminal, span));
        }
    }

    /// Adds the skipped text up to `end`. Each piece that is not blank becomes a comment, and the blanks
    /// around it become whitespace.
    #[inline]
    fn push_skipped(&mut self, end: usize, ends: &mut impl Ends) {
        let (end, mut from) = (self.boundary(end), self.at);
        if !self.tables.skipped.is_empty()
            || !self.text.as_bytes()[from..end].iter().all(u8::is_ascii_whitespace)
        {
            while from < end {
                let (piece_end, arm) = ends(from);
                let piece = &self.text[from..self.boundary(piece_end.clamp(from + 1, end))];
                let (named, comment) = (
                    self.tables.skipped.get(arm).filter(|&&kind| kind != ERROR),
                    piece.trim_matches(is_blank),
                );
                // A backslash that continues a line is no comment.
                let is_comment = !comment.is_empty() && comment != "\\";
                if is_comment || named.is_some() {
                    let own = if is_comment { comment } else { piece };
                    let start = from + piece.find(own).unwrap_or(0);
                    if self.at < start {
                        self.push(WHITESPACE, start, true);
                    }
                    let span =
                        self.push(named.copied().unwrap_or(COMMENT), start + own.len(), true);
                    self.moves.extend(is_comment.then_some(Move::Comment(span)));
                }
                from += piece.len();
            }
        }
        if self.at < end {
            self.push(WHITESPACE, end, true);
        }
    }

    /// Moves an offset to a character boundary in the remaining text. The spans of an external lexer may
    /// overlap, split a character, or lie outside the text.
    #[inline]
    fn boundary(&self, offset: usize) -> usize {
        let mut offset = offset.clamp(self.at, self.text.len());
        while !self.text.is_char_boundary(offset) {
            offset += 1;
        }
        offset
    }

    /// Makes a token of the text up to `end`, and gives its start and end.
    #[inline]
    fn push(&mut self, kind: u16, end: usize, is_extra: bool) -> [u32; 2] {
        let end = self.boundary(end);
        let start = core::mem::replace(&mut self.at, end);
        let token = shared(&mut self.remembered, SyntaxKind(kind), &self.text[start..end]);
        self.children.push(Child { element: token.into(), depth: 0, is_extra, label: None });
        [start as u32, end as u32]
    }

    /// Makes a node of the children from `start` on. The extras before the node's first text stay
    /// outside.
    #[inline]
    fn close(&mut self, mut start: usize, kind: u16, is_extra: bool) {
        let mut next = start;
        while let Some(child) =
            self.children.get(next).filter(|child| child.is_extra || child.is_empty())
        {
            if child.is_extra {
                self.children[start..=next].rotate_right(1);
                start += 1;
            }
            next += 1;
        }
        let mut depth = 0;
        let elements = self.children.drain(start..).map(|child| {
            depth = depth.max(child.depth);
            let Some(label @ 1..) = child.label else { return child.element };
            let labelled = SyntaxKind(child.element.kind().0 + label * self.tables.count);
            match child.element {
                NodeOrToken::Token(token) => {
                    shared(&mut self.remembered, labelled, token.text()).into()
                }
                NodeOrToken::Node(node) => {
                    GreenNode::new(labelled, node.children().map(|it| it.to_owned())).into()
                }
            }
        });
        let node = GreenNode::new(SyntaxKind(kind), elements);
        self.children.push(Child {
            element: node.into(),
            depth: depth.saturating_add(1),
            is_extra,
            label: None,
        });
    }
}

/// A token, which shares its memory with an equal one if that is still `remembered`.
#[inline]
fn shared(remembered: &mut [Option<GreenToken>], kind: SyntaxKind, text: &str) -> GreenToken {
    if text.len() > MAX_SHARED_LENGTH {
        return GreenToken::new(kind, text);
    }
    let hash = text
        .bytes()
        .fold(usize::from(kind.0), |hash, byte| hash.wrapping_mul(31).wrapping_add(byte.into()));
    match &mut remembered[hash & (remembered.len() - 1)] {
        Some(known) if known.kind() == kind && known.text() == text => known.clone(),
        slot => slot.insert(GreenToken::new(kind, text)).clone(),
    }
}
