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

use super::depth::{self, MAX_DEPTH};
use super::tables::{COMMENT, ERROR, OPEN, SYMBOL, TreeTables, UNKNOWN, WHITESPACE};
use crate::api::Span;
use alloc::collections::VecDeque;
use alloc::vec;
use alloc::vec::Vec;
use rowan::{GreenNode, GreenToken, NodeOrToken, SyntaxKind};

/// Gives the end of the piece of skipped text that starts at an offset.
pub(super) trait Ends: FnMut(usize) -> usize {}

impl<F: FnMut(usize) -> usize> Ends for F {}

/// Short tokens recur often, so equal ones share their memory through a cache of at most this size.
const MAX_REMEMBERED: usize = 4096;
const MAX_SHARED_LENGTH: usize = 40;

struct Child {
    element: NodeOrToken<GreenNode, GreenToken>,
    /// How many levels of nodes it has.
    depth: u32,
    /// Whether the element is outside the derivation: skipped text, or something that a repair left out.
    is_extra: bool,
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
    /// The kinds and spans of the tokens that repairs have left out. Each waits for the next token that
    /// is shifted, so that it stays outside the nodes that end before it.
    left_out: VecDeque<(u16, Span)>,
    remembered: Vec<Option<GreenToken>>,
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
        Self { text, tables, at: 0, children, symbols, left_out, remembered }
    }

    /// Adds a terminal that the parser has shifted.
    #[inline]
    pub(super) fn token(&mut self, terminal: u16, span: Span, ends: &mut impl Ends) {
        self.symbols.push(self.children.len());
        self.skip_to(span.start, ends);
        self.push(self.tables.kinds[usize::from(terminal)], span.end, false);
    }

    /// Adds a terminal that a repair inserts. If the repair has just left out tokens, the terminal
    /// replaces them, so their error node goes into the same parent.
    #[inline]
    pub(super) fn insert(&mut self, terminal: u16, span: Span, ends: &mut impl Ends) {
        let waiting = self.left_out.len();
        self.token(terminal, span, ends);
        if self.left_out.len() < waiting
            && let [.., replaced, _] = &mut self.children[..]
        {
            replaced.is_extra = replaced.element.as_token().is_some();
        }
    }

    /// Notes a token that a repair has left out. `terminal` is `None` for text that matches no terminal.
    #[inline]
    pub(super) fn leave_out(&mut self, terminal: Option<u16>, span: Span) {
        let kind = terminal.and_then(|terminal| self.tables.kinds.get(usize::from(terminal)));
        self.left_out.push_back((kind.copied().unwrap_or(UNKNOWN), span));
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

    /// Makes the nodes of a production into which alternatives with their own nodes were inlined.
    #[inline]
    fn reshape(&mut self, shape: &[u16], mut symbol: usize, start: usize) {
        let (end, mut open) = (self.children.len(), Vec::new());
        let mut old = self.children.split_off(start).into_iter();
        for &step in shape {
            match step {
                OPEN => open.push(self.children.len()),
                SYMBOL => {
                    symbol += 1;
                    let length =
                        self.symbols.get(symbol).unwrap_or(&end) - self.symbols[symbol - 1];
                    self.children.extend(old.by_ref().take(length));
                }
                kind => self.close(open.pop().unwrap_or(start), kind, false),
            }
        }
    }

    /// Drops all symbols but the first `height`. Their text stays in the tree, in an error node.
    #[inline]
    pub(super) fn unwind(&mut self, height: usize) {
        if let Some(&start) = self.symbols.get(height) {
            self.close(start, ERROR, true);
            self.symbols.truncate(height);
        }
    }

    /// `error` takes the place of all symbols but the first `height`, and of the tokens left out.
    #[inline]
    pub(super) fn shift_error(&mut self, height: usize, ends: &mut impl Ends) {
        let start = self.symbols.get(height).copied().unwrap_or(self.children.len());
        self.push_left_out(usize::MAX, ends);
        self.close(start, ERROR, false);
        self.symbols.truncate(height);
        self.symbols.push(start);
    }

    /// Gives the root, and where it was flattened if it was too deep.
    #[inline]
    pub(super) fn finish(mut self, kind: u16, is_complete: bool) -> (GreenNode, Option<Span>) {
        if is_complete {
            self.skip_to(usize::MAX, &mut |_| usize::MAX);
        } else if self.at < self.text.len() {
            self.push(UNKNOWN, usize::MAX, false);
            self.close(self.children.len() - 1, ERROR, true);
        }
        // The root must also hold the skipped text at both ends, so the start rule's node is rebuilt.
        let is_alone = self.children.iter().filter(|child| !child.is_extra).count() == 1;
        let (mut elements, mut deepest) = (Vec::new(), 0);
        for Child { element, depth, is_extra } in self.children {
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
        if deepest > MAX_DEPTH { depth::flatten(root) } else { (root, None) }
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
        while let Some(&(kind, span)) = self.left_out.front().filter(|first| first.1.end <= end) {
            self.left_out.pop_front();
            self.push_skipped(span.start, ends);
            self.push(kind, span.end, false);
        }
    }

    /// Adds the skipped text up to `end`. Each piece that is not blank becomes a comment, and the blanks
    /// around it become whitespace.
    #[inline]
    fn push_skipped(&mut self, end: usize, ends: &mut impl Ends) {
        let (end, mut from) = (self.boundary(end), self.at);
        if !self.text.as_bytes()[from..end].iter().all(u8::is_ascii_whitespace) {
            while from < end {
                let piece = &self.text[from..self.boundary(ends(from).clamp(from + 1, end))];
                let comment = piece.trim_matches(is_blank);
                // A backslash that continues a line is no comment.
                if !comment.is_empty() && comment != "\\" {
                    let start = from + piece.len() - piece.trim_start_matches(is_blank).len();
                    if self.at < start {
                        self.push(WHITESPACE, start, true);
                    }
                    self.push(COMMENT, start + comment.len(), true);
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

    /// Makes a token of the text up to `end`.
    #[inline]
    fn push(&mut self, kind: u16, end: usize, is_extra: bool) {
        let (kind, end) = (SyntaxKind(kind), self.boundary(end));
        let text = &self.text[core::mem::replace(&mut self.at, end)..end];
        let token = if text.len() > MAX_SHARED_LENGTH {
            GreenToken::new(kind, text)
        } else {
            let hash = text.bytes().fold(usize::from(kind.0), |hash, byte| {
                hash.wrapping_mul(31).wrapping_add(byte.into())
            });
            let mask = self.remembered.len() - 1;
            match &mut self.remembered[hash & mask] {
                Some(known) if known.kind() == kind && known.text() == text => known.clone(),
                slot => slot.insert(GreenToken::new(kind, text)).clone(),
            }
        };
        self.children.push(Child { element: token.into(), depth: 0, is_extra });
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
            child.element
        });
        let node = GreenNode::new(SyntaxKind(kind), elements);
        self.children.push(Child {
            element: node.into(),
            depth: depth.saturating_add(1),
            is_extra,
        });
    }
}
