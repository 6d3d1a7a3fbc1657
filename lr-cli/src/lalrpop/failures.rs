//! Rewrites how an action fails and returns. After `=>?` it gives a `Result` with LALRPOP's
//! `ParseError`; in `grammar!` it gives the plain value, and fails with `?` or `return Err(…)`.

use super::code::{Code, Kind};
use super::tree::Place;

/// The first piece of the path that ends at `last`.
fn path_start(code: &Code<'_>, mut last: usize) -> usize {
    while code.before(last) == "::" {
        let is_name = last >= 2
            && code.pieces[last - 2].kind == Kind::Word
            && code.before(last - 1) != "return";
        if !is_name {
            return last - 1;
        }
        last -= 2;
    }
    last
}

/// Whether this piece is LALRPOP's `ParseError`, if that name `is_imported` from there.
fn is_theirs(code: &Code<'_>, at: usize, is_imported: bool) -> bool {
    code.at(at) == "ParseError"
        && match code.before(at) {
            "::" => code.before(at - 1) == "lalrpop_util",
            _ => is_imported,
        }
}

/// The action with `error` in place of `ParseError::User { error }`. `None` if it needs more of
/// LALRPOP's type than that.
pub fn unwrap_errors(text: &str, error: &str, mut is_imported: bool) -> Option<String> {
    let (code, mut edits) = (Code::new(text), Vec::<(Place, String)>::new());
    for at in 0..code.count() {
        if code.has(at, &["use", "lalrpop_util", "::", "ParseError", ";"]) && at + 5 < code.count()
        {
            edits.push((code.start(at)..code.start(at + 5), String::new()));
            is_imported = true;
        }
        let is_user = code.has(at, &["ParseError", "::", "User", "{", "error"]);
        if !is_user && !is_theirs(&code, at, is_imported) || code.at(at + 1) == ";" {
            continue;
        }
        let first = path_start(&code, at);
        if is_user && (first < 2 || !code.has(first - 2, &["push", "("])) {
            let closer = code.partner(at + 3);
            let value = if code.at(at + 5) == ":" { at + 6 } else { at + 4 };
            let last = closer - 1 - usize::from(code.before(closer) == ",");
            if matches!(code.at(closer + 1), "=>" | "=") || last < value {
                return None;
            }
            edits.push((code.start(first)..code.start(value), String::new()));
            edits.push((code.end(last)..code.end(closer), String::new()));
        } else if code.has(at + 1, &["::", "from"]) {
            let is_path = error.chars().all(|c| c.is_alphanumeric() || "_:".contains(c));
            let ty = if is_path { error.to_owned() } else { format!("<{error}>") };
            edits.push((code.start(first)..code.end(at), ty));
        } else if !is_user {
            return None;
        }
    }
    Some(code.edited(edits))
}

/// An action that gives a `Result`, as one that gives the value. `result` is the type of that.
pub fn fallible(text: &str, result: &str) -> String {
    let code = Code::new(text);
    let (mut first, end) = if code.is_block() { (1, code.count() - 1) } else { (0, code.count()) };
    let mut at = first;
    while code.is_block() && at < end {
        let ends_statement = code.at(at) == ";"
            || code.at(at) == "{" && matches!(code.at(code.after(at)), "Ok" | "Err");
        at = code.after(at);
        first = if ends_statement { at } else { first };
    }
    let is_call = code.at(first + 1) == "(" && code.after(first + 1) == end && first + 3 < end;
    match code.at(first) {
        // At the start of a statement, a block or an `if` would end before an operator.
        "Ok" if is_call
            && (first == 0 || !matches!(code.at(first + 2), "{" | "if" | "match" | "unsafe")) =>
        {
            let last = end - 2 - usize::from(code.at(end - 2) == ",");
            let (opener, closer) =
                (code.start(first)..code.start(first + 2), code.end(last)..code.end(end - 1));
            let has_comment =
                text[opener.clone()].contains('/') || text[closer.clone()].contains('/');
            if !has_comment && code.at(first + 2) != "{" {
                return code.edited(vec![(opener, String::new()), (closer, String::new())]);
            }
        }
        "Err" if is_call => {
            return code.edited(vec![(code.start(first)..code.start(first), "return ".to_owned())]);
        }
        _ if has_plain_error(&code, first, end) => {
            return code.edited(vec![(code.end(end - 1)..code.end(end - 1), "?".to_owned())]);
        }
        _ => {}
    }
    // `?` converts the error, so without the type Rust could not infer it.
    format!("{{\n    let result: {result} = {};\n    result?\n}}", super::layout::indented(text, 4))
}

/// Whether these pieces are a chain of calls whose last one tells the type of its error.
fn has_plain_error(code: &Code<'_>, first: usize, end: usize) -> bool {
    let mut at = first;
    while at < end {
        let is_name = code.pieces[at].kind == Kind::Word
            && !matches!(code.at(at), "if" | "match" | "as" | "return");
        if !is_name && !matches!(code.at(at), "." | "::" | "(" | "<" | ">") {
            return false;
        }
        at = code.after(at);
    }
    let opener = code.partner(end.saturating_sub(1));
    first < opener
        && matches!(code.before(opener), "map_err" | "ok_or" | "ok_or_else")
        && !(opener..end).any(|at| matches!(code.at(at), "into" | "Into" | "From" | "Default"))
}

/// An action that cannot fail, in a grammar where others can. There `return` takes a `Result`,
/// and `?` would end the parse.
pub fn infallible(text: &str) -> String {
    let (code, mut edits, mut at) = (Code::new(text), Vec::new(), 0);
    while at < code.count() {
        match code.at(at) {
            "|" if matches!(code.before(at), "" | "(" | "," | "=" | "move" | ";" | ":" | "=>") => {
                at += 1;
                while !matches!(code.at(at), "|" | "") {
                    at = code.after(at);
                }
                at = code.end_of_expression(at + 1);
                continue;
            }
            "fn" if code.at(at + 1) != "(" => {
                while !matches!(code.at(at), "{" | "") {
                    at = code.after(at);
                }
                at = code.partner(at);
            }
            "?" => return format!("(|| {text})()"),
            "return" => {
                let last = code.end_of_expression(at + 1) - 1;
                if last == at {
                    edits.push((code.end(at)..code.end(at), " Ok(())".to_owned()));
                } else {
                    edits.push((code.start(at + 1)..code.start(at + 1), "Ok(".to_owned()));
                    edits.push((code.end(last)..code.end(last), ")".to_owned()));
                }
            }
            _ => {}
        }
        at += 1;
    }
    code.edited(edits)
}
