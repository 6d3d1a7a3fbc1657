use crate::run;

#[test]
fn evaluates_its_arguments() {
    assert_eq!(run("calc", &["1 + 2 * 3"], b"").unwrap(), "7\n");
    assert_eq!(run("calc", &["-2", "^", "2 ^ 3 / (1 - .5)"], b"").unwrap(), "-512\n");
}

#[test]
fn shows_an_error_under_the_text() {
    let wanted =
        "error: expected a number, `-` or `(`, found `*`\n --> 1:5\n  |\n1 | 1 + * 2\n  |     ^\n";
    assert_eq!(run("calc", &["1 + * 2"], b"").unwrap_err(), wanted);
    let wanted = "error: division by zero\n --> 1:5\n  |\n1 | 2 + 1 / 0\n  |     ^^^^^\n";
    assert_eq!(run("calc", &["2 + 1 / 0"], b"").unwrap_err(), wanted);
}

#[test]
fn answers_each_line() {
    assert_eq!(run("calc", &[], b"1 + 1\r\n\n2 * 4").unwrap(), "2\n8\n");
}

#[test]
fn continues_an_incomplete_line() {
    assert_eq!(run("calc", &[], b"1 +\n\n(2\n* 3)\n4\n").unwrap(), "7\n4\n");
    let wanted = "\
error: expected a number, `-` or `(`, found `*`
 --> 2:5
  |
2 | 2 * * 3
  |     ^
error: expected a number, `-` or `(`, found the end of the input
 --> 1:4
  |
1 | 4 -
  |    ^
";
    assert_eq!(run("calc", &[], b"1 +\n2 * * 3\n4 -\n").unwrap_err(), wanted);
}

#[test]
fn a_stray_character_is_no_incomplete_line() {
    let wanted = "error: stray `$`\n --> 1:5\n  |\n1 | 1 + $\n  |     ^\n";
    assert_eq!(run("calc", &[], b"1 + $\n2\n").unwrap_err(), wanted);
}
