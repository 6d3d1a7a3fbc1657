use crate::at;

#[test]
fn lines_and_columns_count_characters() {
    let cases: [(&[u8], _, _, _); 10] = [
        (b"", 9, (1, 1), (0, 0)),
        (b"\t\tx", 2, (1, 3), (0, 2)),
        (b"a\r\nb\rc\n\rx", 8, (5, 1), (4, 0)),
        (b"a\r\n", 2, (1, 2), (0, 1)),
        (b"a\n", 2, (2, 1), (1, 0)),
        ("漢😀x".as_bytes(), 7, (1, 3), (0, 3)),
        ("漢😀x".as_bytes(), 6, (1, 2), (0, 1)),
        (b"\xEF\xBB\xBFax", 4, (1, 2), (0, 2)),
        (b"\xEF\xBB\xBFax", 1, (1, 1), (0, 0)),
        (b"\xE9\xA9\xFFx", 3, (1, 4), (0, 2)),
    ];
    for (text, offset, (line, column), utf16) in cases {
        let report = at(text, offset..offset, "bad");
        assert_eq!(report.line_column(offset), (line, column), "{text:?}");
        assert_eq!(report.utf16_position(offset), utf16, "{text:?}");
        assert_eq!(report.plain().to_string(), format!("{line}:{column}: bad"));
        assert!(report.to_string().contains(&format!("--> {line}:{column}\n")), "{report}");
    }
}

#[test]
fn controls_in_the_path_and_the_headline_are_text() {
    let report = at(b"x", 0..1, "a\x1b[2J\n\u{202E}").path("b\r");
    assert_eq!(report.plain().to_string(), r"b\r:1:1: a\u{1b}[2J\n\u{202e}");
    assert!(report.to_string().starts_with("error: a\\u{1b}[2J\\n\\u{202e}\n --> b\\r:1:1\n"));
}
