//! `#[cfg]`. A macro cannot tell whether a condition holds, so it asks rustc: it expands to two
//! calls of itself, one under the condition and one under its opposite, each with that answer.

use super::cursor::{Cursor, Kind};
use super::findings::Conditions;
use crate::diagnostic::Diagnostic;
use std::env::consts::{ARCH, FAMILY, OS};
use std::ops::Range;

/// Each answer takes one level of rustc's limit on the recursion of macros, which is 128.
const MAX_CONDITIONS: usize = 64;

impl Cursor<'_> {
    /// Whether all `#[cfg]`s among the attributes hold. `passed_on` says that rustc will see them too,
    /// so that it is no error if one past the limit on conditions gets no answer.
    pub fn is_enabled(&self, attributes: Range<usize>, passed_on: bool) -> bool {
        for index in attributes.step_by(2) {
            let attribute = self.attribute(index);
            if attribute.word() != "cfg" || attribute.is_at(1, ':') {
                continue;
            }
            let mut condition = attribute.inside(1);
            if attribute.kind_at(1) != Kind::Parentheses || condition.done() {
                attribute.error(0, "this attribute is written like `#[cfg(…)]`");
            } else if !condition.answer(passed_on) {
                return false;
            }
        }
        true
    }

    fn answer(&mut self, passed_on: bool) -> bool {
        if self.findings.borrow().conditions.answers.is_none() {
            self.findings.borrow_mut().conditions.is_guessed = true;
            return self.holds_with_all_features(0);
        }
        self.skip_to_end();
        let end = self.at;
        self.at -= usize::from(self.is_at(end - 1, ','));
        let tokens = self.stream(0);
        let (text, mut findings) = (tokens.to_string(), self.findings.borrow_mut());
        let Conditions { answers, seen, open, .. } = &mut findings.conditions;
        let number = seen.iter().position(|known| *known == text).unwrap_or(seen.len());
        if number == seen.len() {
            seen.push(text);
        }
        if let Some(&answer) = answers.as_deref().unwrap_or_default().get(number) {
            return answer;
        } else if number < MAX_CONDITIONS {
            open.get_or_insert(tokens);
        } else if !passed_on {
            drop(findings);
            let message = format!("`#[cfg]`s pass the limit of {MAX_CONDITIONS} conditions");
            self.report(Diagnostic::error(self.origin(0), message));
        }
        true
    }

    /// Steps over a condition and guesses its value: the target is this machine, and every other
    /// option is set.
    fn holds_with_all_features(&mut self, depth: usize) -> bool {
        self.open_fragment();
        let (word, mut operands) = (self.word().to_owned(), self.inside(self.at + 1));
        let value = match self.literal_at(self.at + 2) {
            Some(syn::Lit::Str(value)) => value.value(),
            _ => String::new(),
        };
        while !self.done() && !self.eat(',') {
            self.at += 1;
        }
        let (mut all, mut any) = (true, false);
        while !operands.done() && depth < crate::limits::MAX_NESTING {
            let holds = operands.holds_with_all_features(depth + 1);
            (all, any) = (all && holds, any || holds);
        }
        match &*word {
            "not" => !all,
            "any" => any,
            "false" => false,
            "unix" | "windows" => word == FAMILY,
            "target_family" => value == FAMILY,
            "target_os" => value == OS,
            "target_arch" => value == ARCH,
            "target_pointer_width" => value == usize::BITS.to_string(),
            "target_endian" => (value == "little") == cfg!(target_endian = "little"),
            _ => all,
        }
    }
}
