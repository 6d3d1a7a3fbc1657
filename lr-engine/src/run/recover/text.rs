//! `recover` for a grammar that has a `lexer`. No tokens are queued for a search. The text is lexed again,
//! because a repair can change which tokens the lexer finds there.

use super::check::{Verdict, judge};
use super::executor::Executor;
use super::moves::{Kept, Moves};
use super::source::{Failure, Next, ParserOf, Planned, Source, feed};
use crate::api::{LexError, Recovered, Span, Split};
use crate::driver::PopResult;
use crate::lexer::{Cursor, Found, Lexer, Lexicon, Shared};
use crate::proofread::proofread;
use crate::recogniser::CanTake;
use crate::repair::costs::Costs;
use crate::repair::input::Input;
use crate::repair::script::{BAD, Step, Token};
use crate::repair::stepwise::Progress;
use crate::run::text::{Reader, TextMachine};
use alloc::vec::Vec;

/// How often a text is proofread. Once is enough, unless the function of an `#[extend]` changes its answers.
const MAX_SEARCHES: u32 = 8;

/// Parses from the code `start`. `pop_result` pops the start symbol's value.
pub fn recover_text<'t, M: TextMachine<'t>, T>(
    machine: M,
    start: u16,
    text: &'t M::Text,
    pop_result: PopResult<M::Types, T>,
) -> Recovered<T, usize, LexError, M::Error> {
    let mut moves = Moves::new(text.as_ref().len());
    let verdict = first_pass(&machine, start, text, &mut moves);
    if verdict == Verdict::Valid {
        return Recovered::of(moves.replay(machine, text, pop_result));
    }
    drop(moves);
    let shared =
        &mut if verdict == Verdict::Wrong { Shared::for_wrong_text() } else { Shared::default() };
    Executor::new(machine, start, &mut Reader::new(text, shared))
        .run(verdict == Verdict::Wrong, pop_result)
}

#[inline(never)]
fn first_pass<'t, M: TextMachine<'t>>(
    machine: &M,
    start: u16,
    text: &'t M::Text,
    moves: &mut Moves,
) -> Verdict {
    let shared = &mut Shared::default();
    let mut reader = Reader::new(text, shared);
    judge::<M, _>(
        machine.tables(),
        start,
        moves,
        #[inline(always)]
        move |driver| {
            let (may_ask, candidates) = (machine.lexer().asks_parser(), driver.candidates());
            let item = driver.asking(
                may_ask,
                #[inline(always)]
                |_, can_take| reader.item(machine, candidates, can_take),
            );
            let Split::Token(token, span) = item? else { return Some(None) };
            Some(Some((token.terminal, Kept::new(machine.lexer().arms, token, span))))
        },
    )
}

impl<'t, M: TextMachine<'t>> Source<M, LexError> for Reader<'_, 't, M::Text> {
    fn feed(&mut self, parser: &mut ParserOf<M>, most: u64) -> Result<u64, Failure<M, LexError>> {
        feed(self, parser, most)
    }

    fn read(&mut self, machine: &M, can_take: CanTake<'_>) -> Option<Next<M, LexError>> {
        self.item(machine, u32::MAX, can_take).map(Next::Item)
    }

    fn unread(&mut self, _: Option<Next<M, LexError>>) {
        self.cursor = self.previous;
    }

    fn extent(&self, span: Span) -> Span {
        self.shared.malformed.filter(|whole| whole.end == self.cursor.offset()).unwrap_or(span)
    }

    fn edit(&mut self, machine: &M, step: Step) {
        Lexer::new(machine, self.text, self.shared).edit(&mut self.cursor, step);
    }

    fn pass(&mut self, span: Span) -> Option<Span> {
        (self.cursor.offset() == span.start).then(|| self.cursor.move_to(span.end)).map(|()| span)
    }

    fn search(
        &mut self,
        parser: &mut ParserOf<M>,
        &start: &usize,
        _: Progress,
    ) -> Vec<Planned<M, LexError>> {
        if self.shared.rewinds == MAX_SEARCHES {
            return Vec::new();
        }
        let (mut recogniser, machine) = parser.recogniser();
        let (costs, text) = (&Costs::new(machine), self.text.as_ref());
        let lexer = &mut Lexer::new(machine, self.text, self.shared);
        // Proofreading copies a cursor for each token, so it gets a bare offset where that is enough.
        let script = if M::KNOWS_LINES {
            proofread(&mut recogniser, costs, (lexer, self.cursor), text, start)
        } else {
            proofread(&mut recogniser, costs, (lexer, self.cursor.offset()), text, start)
        };
        self.shared.rewind();
        let planned = |mend| Planned::new(mend, &mut recogniser, &|own| own.token.span, &|at| at);
        script.into_iter().map(planned).collect()
    }
}

impl<L: Lexicon> Input<Cursor> for Lexer<'_, L> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self, at: &mut Cursor, candidates: u32, can_take: CanTake<'_>) -> Option<Token> {
        self.candidates = candidates;
        match Lexer::next(self, at, can_take) {
            (Found::End, _) => None,
            (Found::Token { terminal, .. }, span) => Some(Token { terminal, span }),
            (_, span) => Some(Token { terminal: BAD, span }),
        }
    }

    fn edit(&mut self, at: &mut Cursor, step: Step) {
        let tables = self.lexicon.lexer();
        match step {
            Step::Insert(terminal) => at.edit(tables, self.shared, terminal, false),
            Step::Delete(token) => at.edit(tables, self.shared, token.terminal, true),
            Step::Pass(span) => at.move_to(span.end),
            Step::Catch { .. } => at.is_skipping = true,
            Step::ShiftError => at.is_skipping = false,
            _ => {}
        }
    }

    fn is_contextual(&self) -> bool {
        self.lexicon.lexer().asks_parser()
    }
}

impl<L: Lexicon> Input<usize> for Lexer<'_, L> {
    fn next(&mut self, at: &mut usize, candidates: u32, can_take: CanTake<'_>) -> Option<Token> {
        let mut cursor = Cursor::at(*at);
        let token = Input::next(self, &mut cursor, candidates, can_take);
        *at = cursor.offset();
        token
    }

    fn edit(&mut self, at: &mut usize, step: Step) {
        if let Step::Pass(span) = step {
            *at = span.end;
        }
    }

    fn is_contextual(&self) -> bool {
        Input::<Cursor>::is_contextual(self)
    }
}
