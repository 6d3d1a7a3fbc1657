//! Words a repair for the message of its error.

use super::script::{BAD, Step, Token};
use crate::tables::Tables;
use alloc::format;
use alloc::string::String;
use core::fmt;

/// The most terminals in a row that a message names.
const MAX_NAMED: usize = 8;

/// Describes the repairs, as in "missing `)`", or "remove `,`; after `x`, replace `]` with `)`".
#[inline]
pub(crate) fn advice(tables: &Tables, steps: &[Step]) -> String {
    // Bad text has an error of its own.
    let mut steps = steps.to_vec();
    steps.retain(|step| !matches!(step, Step::Delete(Token { terminal: BAD, .. }) | Step::Finish));
    let (mut text, mut repairs) = (String::new(), &steps[..]);
    while !repairs.is_empty() {
        let mut run = |belongs: fn(&&Step) -> bool| {
            let run;
            (run, repairs) = repairs.split_at(repairs.iter().take_while(belongs).count());
            Words { tables, repairs: run }
        };
        let kept = run(|repair| matches!(repair, Step::Keep(..)));
        let deleted = run(|repair| matches!(repair, Step::Delete(..)));
        let inserted = run(|repair| matches!(repair, Step::Insert(_)));
        if !kept.repairs.is_empty() {
            text += &format!("; after {kept}, ");
        }
        text += &match (deleted.repairs, inserted.repairs) {
            ([], _) => format!("missing {inserted}"),
            (_, []) => format!("remove {deleted}"),
            _ => format!("replace {deleted} with {inserted}"),
        };
    }
    text
}

/// The terminals of some repairs.
struct Words<'a> {
    tables: &'a Tables,
    repairs: &'a [Step],
}

impl fmt::Display for Words<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut after_literal = false;
        for (index, &repair) in self.repairs.iter().enumerate() {
            let (Step::Insert(terminal)
            | Step::Delete(Token { terminal, .. })
            | Step::Keep(Token { terminal, .. })) = repair
            else {
                continue;
            };
            let Some(terminal) = self.tables.terminal(terminal) else { continue };
            match index {
                0 => {}
                MAX_NAMED => return write!(f, " and {} more", self.repairs.len() - index),
                _ if after_literal && terminal.is_literal() => f.write_str(" ")?,
                _ => f.write_str(" and ")?,
            }
            match terminal.noun() {
                Some(noun) if !matches!(repair, Step::Insert(_)) => write!(f, "the {noun}")?,
                _ => write!(f, "{terminal}")?,
            }
            after_literal = terminal.is_literal();
        }
        Ok(())
    }
}
