//! When a `.y` file cannot be read, looks for signs that it was written for another yacc-like
//! generator, and names that generator in the error.

use crate::log::Fault;

/// Words that start a line only in the files of one generator, each with that generator.
const OPENINGS: [(&str, &str); 7] = [
    ("%rule", "Lrama"),
    ("%inline", "Lrama"),
    ("%tokentype", "Happy"),
    ("%monad", "Happy"),
    ("%lex", "Jison"),
    ("%ebnf", "Jison"),
    ("prechigh", "Racc"),
];

pub fn explain(text: &str, mut fault: Fault) -> Fault {
    let mark = |line: &str| {
        let mut words = line.split_whitespace();
        let (first, second) = (words.next()?, words.next());
        match (first, second) {
            (_, Some("::=")) if !first.starts_with(['*', '/', '#']) => Some(("::=", "Lemon")),
            ("rule", None) if !text.contains("%%") => Some(("rule", "Racc")),
            _ => OPENINGS.into_iter().find(|opening| opening.0 == first),
        }
    };
    let follows_symbol =
        text[..fault.range.start].ends_with(|c: char| c.is_alphanumeric() || c == '\'');
    if let Some((mark, generator)) = text.lines().find_map(mark) {
        fault.message += &format!(
            "; `{mark}` shows that the file is for {generator}, whose dialect is not read"
        );
        fault.help = None;
    } else if follows_symbol && matches!(&text[fault.range.clone()], "(" | "?" | "*" | "+") {
        fault.message += "; after a symbol it belongs to Lrama's dialect, which is not read";
        fault.help =
            Some("write the rule out; or, if the file is for Menhir, end its name in .mly");
    }
    fault
}
