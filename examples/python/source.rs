//! The text of a file, as PEP 263 has it: UTF-8, unless one of its first two lines names an encoding.

use std::borrow::Cow;

pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, String> {
    let (has_mark, bytes) =
        bytes.strip_prefix(b"\xef\xbb\xbf").map_or((false, bytes), |rest| (true, rest));
    let line = |at: usize| 1 + bytes[..at].iter().filter(|&&byte| byte == b'\n').count();
    if let Some(at) = bytes.iter().position(|&byte| byte == 0) {
        return Err(format!(
            "line {} has a NUL byte; if the file is UTF-16, save it as UTF-8",
            line(at)
        ));
    }
    let name = declared(bytes).unwrap_or("utf-8").to_ascii_lowercase().replace('_', "-");
    let is = |known: &str| {
        name.strip_prefix(known).is_some_and(|rest| rest.is_empty() || rest.starts_with('-'))
    };
    if has_mark && !is("utf-8") {
        Err(format!("it has the byte-order mark of UTF-8, but says that it is {name}"))
    } else if is("utf-8") || name == "utf8" {
        str::from_utf8(bytes).map(Cow::from).map_err(|error| {
            format!(
                "line {} is not UTF-8, and no `coding:` line names another encoding",
                line(error.valid_up_to())
            )
        })
    } else if ["latin", "latin1", "l1", "iso-8859-1", "iso8859-1", "iso-latin-1"]
        .into_iter()
        .any(is)
    {
        // To encoding_rs, as to a browser, this name would mean Windows-1252.
        Ok(bytes.iter().map(|&byte| char::from(byte)).collect())
    } else {
        let encoding = encoding_rs::Encoding::for_label(name.as_bytes())
            .ok_or(format!("the encoding {name} is not known"))?;
        let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
        text.filter(|text| !name.ends_with("ascii") || text.is_ascii())
            .ok_or(format!("it is not valid {name}"))
    }
}

/// The name after `coding:` or `coding=`, in a comment before any code.
fn declared(bytes: &[u8]) -> Option<&str> {
    let lines = bytes.split(|&byte| byte == b'\n').take(2).map(<[u8]>::trim_ascii);
    lines.take_while(|line| matches!(line, [] | [b'#', ..])).find_map(|line| {
        let at = line.windows(7).position(|word| word == b"coding:" || word == b"coding=")?;
        let rest = line[at + 7..].trim_ascii_start();
        let length = rest
            .iter()
            .take_while(|byte| byte.is_ascii_alphanumeric() || b"-_.".contains(byte))
            .count();
        str::from_utf8(&rest[..length]).ok().filter(|name| !name.is_empty())
    })
}
