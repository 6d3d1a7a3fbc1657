//! The repairs that the indentation suggests at the start of a line, though the parser could go on.
//! Each only adds a hypothesis, at about the cost of an error, and the unchanged text remains a
//! hypothesis too. So odd indentation alone does not force a repair.

use super::Search;
use super::costs::{EXTRA_CLOSER, MISSING_CLOSER, MISSING_OPENER};
use super::starts::Start;
use super::vocabulary::{Kind, Vocabulary};
use super::walk::{Next, Point, Walker};
use crate::repair::script::{Finding, Mend, Step};
use alloc::vec::Vec;

/// For this many tokens at the start of a text, every keyword is tried as a closer. After that, only
/// the keywords that have closed a construct are tried.
const LEARNING: u32 = 1_000;

/// The terminals that are tried as closers once `items` tokens have been read.
#[inline]
fn closers(vocabulary: &Vocabulary, items: u32) -> &[u16] {
    if items < LEARNING { &vocabulary.insertable } else { &vocabulary.closers }
}

impl<C: Copy + PartialEq> Search<'_, '_, C> {
    /// Returns the repairs that the indentation of `next` suggests. `closed` is the opener that this
    /// token closes in the unchanged text.
    pub(super) fn suggested_by_layout(
        &mut self,
        point: &Point<C>,
        next: &Next<C>,
        closed: Option<Start>,
    ) -> Vec<(Point<C>, Mend)> {
        let for_cut = if self.costs.exits.is_some() {
            self.suggested_for_cut(point, next)
        } else {
            Vec::new()
        };
        let (walker, indent, mut suggestions) =
            (&mut self.walker, next.indent.unwrap_or(0), for_cut);
        let mut suggest = |after: Point<C>, cost: u32, steps: &[Step], opener| {
            // A closer that ends deeper lines is likelier to lack its opener than to be one too many.
            let is_sure = !matches!(steps, [Step::Delete(_)]) || indent >= point.indent;
            let finding = point.finding(next.token, is_sure, opener);
            let mend = point.mend(steps.to_vec(), Finding { by_indentation: true, ..finding });
            suggestions.push((Point { cost: after.cost + cost, ..after }, mend));
        };
        let previous = walker.vocabulary.kind(point.previous);
        match closed {
            Some(opener) if indent == opener.indent => {}
            Some(opener) if indent > opener.indent => {
                suggest(
                    walker.delete(point, next),
                    EXTRA_CLOSER,
                    &[Step::Delete(next.token)],
                    None,
                );
            }
            _ if indent > point.indent => {
                let vocabulary = &walker.vocabulary;
                let brace = vocabulary
                    .insertable
                    .iter()
                    .copied()
                    .find(|&terminal| vocabulary.text(terminal) == b"{");
                if let Some(brace) =
                    brace.filter(|_| matches!(previous, Kind::Closer | Kind::Keyword))
                    && let Some(opened) = walker.insert(point, brace)
                {
                    suggest(opened.point, MISSING_OPENER, &[Step::Insert(brace)], None);
                }
            }
            // A block can be empty, and then the line after its opener is as deep as that.
            _ if indent < point.indent
                || matches!(previous, Kind::Opener | Kind::Keyword | Kind::Closer)
                || walker.has_hanging_bracket(point) =>
            {
                let [bracket, keyword] =
                    walker.starts.open_at(&walker.vocabulary, point.start, indent);
                let mut index = 0;
                while (bracket || keyword)
                    && let Some(&closer) = closers(&walker.vocabulary, point.items).get(index)
                {
                    index += 1;
                    let closes = |walker: &mut Walker<'_, '_, C>| {
                        walker
                            .insert(point, closer)?
                            .opener
                            .filter(|opener| opener.indent >= indent)
                    };
                    let may_close = match walker.vocabulary.kind(closer) {
                        Kind::Closer => bracket,
                        Kind::Keyword => keyword,
                        _ => false,
                    };
                    if may_close
                        && let Some(opener) = walker.trying(closes)
                        && let Some(closed) = walker.insert(point, closer)
                    {
                        let (mut after, mut steps) =
                            (closed.point, alloc::vec![Step::Insert(closer)]);
                        // Where a line break is a token, the closer's line needs one too.
                        if walker.has_break(point.read_to.saturating_sub(1), point.read_to)
                            && !walker.recogniser.accepts(after.stack, next.token.terminal)
                            && let Some(ended) = walker.insert(&after, point.previous)
                        {
                            after = ended.point;
                            steps.push(Step::Insert(point.previous));
                        }
                        suggest(after, MISSING_CLOSER, &steps, Some(opener.token.span));
                    }
                }
            }
            _ => {}
        }
        suggestions
    }
}
