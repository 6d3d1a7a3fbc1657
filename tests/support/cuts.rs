//! Cuts an item of a file off at each of its bytes, as if it were being typed, and judges the trees.

use lr_runtime::rowan::{Language, NodeOrToken, SyntaxNode};

#[derive(Clone, Copy, Debug, Default)]
pub struct Cuts {
    pub all: usize,
    /// Those after which the items before and after have the same subtrees.
    pub kept_neighbours: usize,
    /// Those of them in which the cut item is a node of its kind that has all the tokens typed so far.
    pub good: usize,
}

impl Cuts {
    /// Tries each byte of `item`, which is a node of `text`'s tree with siblings on lines of their
    /// own. What follows it on its last line goes too. Gives the texts of the bad cuts, up to the cut.
    pub fn of_item<'t, K: Language<Kind = K>>(
        &mut self,
        (text, item): (&'t str, &SyntaxNode<K>),
        parse: &dyn Fn(&str) -> SyntaxNode<K>,
    ) -> Vec<&'t str> {
        let (parent, range) = (item.parent().expect("a parent"), item.text_range());
        let (start, end) = (usize::from(range.start()), usize::from(range.end()));
        // The item may end with its line break.
        let last = text[..end].trim_end().len();
        let rest = text[last..].find('\n').map_or("", |length| &text[last + length..]);
        let mut bad = Vec::new();
        for cut in (start + 1..last).filter(|&cut| text.is_char_boundary(cut)) {
            let root = parse(&[&text[..cut], rest].concat());
            let gone = text.len() - rest.len() - cut;
            let moved = |at: usize| if at < end { at } else { at.saturating_sub(gone) };
            let is_kept = |sibling: &SyntaxNode<K>| {
                let (at, depth) =
                    (moved(sibling.text_range().start().into()), sibling.ancestors().count());
                starting_at(&root, at).any(|node| {
                    node.green() == sibling.green() && node.ancestors().count() == depth
                })
            };
            let has_neighbours = parent
                .children()
                .filter(|sibling| sibling != item)
                .all(|sibling| is_kept(&sibling));
            // Skipped text at the end of what was typed lies outside the node.
            let tokens = item.descendants_with_tokens().filter_map(NodeOrToken::into_token);
            let typed = tokens.filter(|token| {
                K::kind_to_raw(token.kind()).0 > 2 && !token.text().trim().is_empty()
            });
            let typed_end = typed
                .map(|token| usize::from(token.text_range().end()))
                .filter(|&at| at <= cut)
                .last();
            let is_itself = starting_at(&root, start).any(|node| {
                node.kind() == item.kind()
                    && usize::from(node.text_range().end()) >= typed_end.unwrap_or(start)
            });
            self.all += 1;
            self.kept_neighbours += usize::from(has_neighbours);
            self.good += usize::from(has_neighbours && is_itself);
            bad.extend((!(has_neighbours && is_itself)).then(|| &text[start..cut]));
        }
        bad
    }
}

/// The nodes whose first byte is at this offset.
fn starting_at<K: Language>(
    root: &SyntaxNode<K>,
    at: usize,
) -> impl Iterator<Item = SyntaxNode<K>> {
    let range = lr_runtime::rowan::TextRange::at((at as u32).into(), 1.into());
    let inner = root.text_range().contains_range(range).then(|| root.covering_element(range));
    let around = inner.into_iter().flat_map(|inner| inner.ancestors());
    around.filter(move |node| node.text_range().start() == range.start())
}
