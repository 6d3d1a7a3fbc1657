//! The pattern of a regular expression that has the flag `u`. Without it, nearly any text is a pattern.

#[derive(Default)]
struct Groups {
    count: usize,
    /// The highest number that a back-reference has.
    wanted: usize,
}

lr_runtime::grammar! {
    parser Unicode(groups: &mut Groups);

    lexer &str {
        r"[^\^$\\.*+?()\[\]{}|]" | "." => CHARACTER,
        r"(?x) \\ ( [dDsSwWfnrtv\^$\\.*+?()\[\]{}|/] | c[a-zA-Z] | x[0-9a-fA-F]{2} | [pP]\{[0-9a-zA-Z_=]+\}
                  | u[0-9a-fA-F]{4} | u\{0*(10|[0-9a-fA-F])?[0-9a-fA-F]{1,4}\} | k<[^>]+> )" => CHARACTER,
        r"\\0(?![0-9])" => CHARACTER,
        r"\[([^\]\\]|\\[-0bcdDfnpPrsStuvwWx\^$\\.*+?()\[\]{}|/])*\]" => CHARACTER,
        text @ r"\\[1-9][0-9]*" => REFERENCE(text[1..].parse().unwrap_or(usize::MAX): usize),
        r"[\^$]|\\[bB]" => ANCHOR,
        r"([*+?]|\{[0-9]+(,[0-9]*)?\})\??" => REPEAT,
        r"\((\?<[^=!>][^>]*>)?" => CAPTURE,
        r"\(\?[ims]*(-[ims]*)?:" => GROUP,
        r"\(\?<?[=!]" => LOOK,
    }

    pub pattern { list1<term*, "|"> }

    term { ANCHOR, LOOK pattern ")", atom REPEAT? }

    atom {
        CHARACTER,
        number:REFERENCE => groups.wanted = groups.wanted.max(number),
        CAPTURE pattern ")" => groups.count += 1,
        GROUP pattern ")",
    }
}

pub fn is_unicode_pattern(pattern: &str) -> bool {
    let groups = &mut Groups::default();
    // An empty alternative in front keeps a first U+FEFF from being taken as a byte-order mark.
    Unicode::parse(&format!("|{pattern}"), groups).is_ok() && groups.wanted <= groups.count
}
