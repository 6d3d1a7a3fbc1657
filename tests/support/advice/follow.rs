//! Follows a help to the letter, as a user who does not think would. It knows only the printed text.

use lr_core::explain::Dialect;

/// The file after the steps of `help`, or `None` if that has no steps. The file has a line for each
/// alternative and for each level, and the help gives places as `FILE:LINE`.
pub fn follow(file: &str, dialect: Dialect, help: &str) -> Option<String> {
    let mut lines: Vec<String> = file.lines().map(str::to_owned).collect();
    let mut steps: Vec<(String, Vec<&str>)> = Vec::new();
    for line in help.lines() {
        match (line.strip_prefix("  "), steps.last_mut()) {
            (Some(code), Some(step)) => step.1.push(code),
            (None, Some((prose, code))) if code.is_empty() && !line.starts_with("and ") => {
                *prose += &format!(" {line}");
            }
            _ => steps.push((line.to_owned(), Vec::new())),
        }
    }
    for (prose, code) in &steps {
        take_step(&mut lines, dialect, prose, &code.join(" "), &code.join("\n"));
    }
    let followed: String =
        lines.iter().filter(|line| !line.is_empty()).map(|line| format!("{line}\n")).collect();
    (followed != file).then_some(followed)
}

fn take_step(lines: &mut Vec<String>, dialect: Dialect, prose: &str, code: &str, block: &str) {
    // What is in backquotes only describes. The places tell which lines are meant.
    let words: String = prose.split('`').step_by(2).collect();
    let places = words.split(" at ").skip(1).filter_map(|place| {
        let line = place.split([' ', ',']).find(|word| word.contains(':'))?.rsplit(':').next()?;
        Some(line.parse::<usize>().ok()? - 1)
    });
    let (places, is_macro): (Vec<usize>, _) = (places.collect(), dialect == Dialect::Macro);
    let says = |phrase: &str| words.contains(phrase);
    if says("precedence") && !code.is_empty() && places.is_empty() {
        let first = lines
            .iter()
            .position(|line| is_precedence(line) || line == "%%" || line.starts_with("pub "));
        if let Some(open) = lines.iter().position(|line| line == "precedence {") {
            let close = open + lines[open..].iter().position(|line| line == "}").unwrap();
            lines[close].clear();
        }
        lines.iter_mut().filter(|line| is_precedence(line)).for_each(String::clear);
        let one_line_each = block.replace("\n        ", " ").replace("\n    ", "\n");
        lines[first.unwrap()].insert_str(0, &format!("{one_line_each}\n"));
        *lines = std::mem::take(lines).into_iter().map(|line| line.trim_end().to_owned()).collect();
    } else if says("mark the header") {
        lines[0].insert_str(0, code);
    } else if code.starts_with("%define") {
        lines[0].insert_str(0, &format!("{code}\n"));
    } else if says("add these rules") {
        let own_lines = block.replace("\n    ", "\n").replace(":\n  ", ":\n");
        lines.push(own_lines);
    } else if says("remove the rule") {
        let end = places[0] + lines[places[0]..].iter().position(|line| line == ";").unwrap();
        lines[places[0]..=end].iter_mut().for_each(String::clear);
    } else {
        for at in places {
            let line = &mut lines[at];
            let action = line
                .find(" =>")
                .or_else(|| line.find(" { "))
                .unwrap_or(line.trim_end_matches(',').len());
            if says("replace the symbols") {
                let marks =
                    line.rfind("] ").filter(|_| line.starts_with("#[")).map_or(0, |end| end + 2);
                let start = if line.starts_with("| ") { 2 } else { marks };
                line.replace_range(start..line.find(" %prec").unwrap_or(action), code);
            } else if says("mark ") && (is_macro || says("the rule")) {
                line.insert_str(0, &format!("{code} "));
            } else if says("mark ") {
                line.insert_str(action, &format!(" {code}"));
            } else if says("replace ") {
                block.clone_into(line);
            } else if says("remove ") {
                line.clear();
            }
        }
    }
    if dialect == Dialect::Bison {
        // Bison reads a `|` before the first alternative as an empty alternative.
        for index in 0..lines.len() {
            let next = (index + 1..lines.len()).find(|&next| !lines[next].is_empty());
            if let Some(next) =
                next.filter(|&next| lines[index].ends_with(':') && lines[next].starts_with("| "))
            {
                lines[next].drain(..2);
            }
        }
    }
}

pub(super) fn is_precedence(line: &str) -> bool {
    let keyword = line.trim_start_matches('%').split(' ').next().unwrap_or_default();
    ["left", "right", "nonassoc", "level", "precedence"].contains(&keyword)
}
