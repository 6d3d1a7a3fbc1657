use crate::{at, nested};
use lr_tests::Rng;

#[test]
fn no_text_and_no_span_panics_or_prints_a_control() {
    let long = "w".repeat(170);
    let words =
        ["(", "(", ")", "x", "\n", "\r", "\t", "漢", "😀", "\u{301}", "\u{200D}", "\u{FEFF}"];
    let mut pieces = words.map(str::as_bytes).to_vec();
    pieces.extend([b"\x1b", &b"\xE6\xBC"[..], b"\x80", &[b' '; 50], long.as_bytes()]);
    let mut rng = Rng(15);
    for _ in 0..3000 {
        let text: Vec<u8> =
            (0..rng.below(16)).flat_map(|_| pieces[rng.below(pieces.len())]).copied().collect();
        let span = rng.below(text.len() + 4)..rng.below(text.len() + 4);
        let mut reports = nested(&text);
        reports.push(at(&text, span, &format!("a{}", String::from_utf8_lossy(&text))));
        for report in reports {
            let (line, column) = report.line_column(report.labels()[0].span.start);
            let (drawn, plain) = (report.to_string(), report.plain().to_string());
            assert!(plain.starts_with(&format!("{line}:{column}: ")), "{plain}");
            assert!(
                drawn.contains(&format!("{line} |")) && drawn.contains('^'),
                "{text:?}\n{drawn}"
            );
            assert!(!(drawn + &plain).contains(|c: char| c.is_control() && c != '\n'), "{text:?}");
        }
    }
}
