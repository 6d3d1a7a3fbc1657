use crate::{at, nested};

#[test]
fn the_mark_is_under_its_text() {
    let text = [b"\xEF\xBB\xBFa\r\t\xFF\x07", "漢字 b\r\n".as_bytes()].concat();
    let wanted = r"error: bad
 --> f:2:4
  |
2 |     \xff\u{7}漢字 b
  |              ^^^^";
    assert_eq!(at(&text, 9..12, "bad").path("f").to_string(), wanted);
}

#[test]
fn lines_between_labels_are_true_or_left_out() {
    let near = nested(b"(\r\nmiddle\r\n)")[0].to_string();
    assert!(near.contains("1 | (\n") && near.contains("2 | middle\n3 | )\n"), "{near}");
    let far = nested(format!("({})", "a\n".repeat(11)).as_bytes())[0].to_string();
    assert!(far.contains("\n  --> ") && far.contains("...\n12 | )\n"), "{far}");
}

#[test]
fn long_lines_and_headlines_are_cut() {
    let text = "é".repeat(500_000);
    for span in [0..2, 600_000..600_002, 2..999_998, 1_000_000..1_000_000] {
        let drawn = at(text.as_bytes(), span.clone(), &text).to_string();
        assert!(drawn.len() < 1500 && drawn.contains("..."), "{}", drawn.len());
        assert!(drawn.contains(&format!("--> 1:{}\n", span.start / 2 + 1)));
    }
    let text = format!("{0}XY{0}", "a".repeat(1000));
    let drawn = at(text.as_bytes(), 1000..1002, "bad").to_string();
    let lines: Vec<&str> = drawn.lines().collect();
    assert_eq!(lines[3].find("XY").unwrap(), lines[4].find("^^").unwrap());
}

#[test]
fn only_the_coloured_form_has_colours() {
    let report = at(b"x", 0..1, "bad");
    assert!(report.colored().to_string().contains('\x1b') && !report.to_string().contains('\x1b'));
}
