//! `error` and `recover` are also the names of other crates' attributes.

use crate::compile;

#[test]
fn error_and_recover_are_passed_on_where_they_are_not_ours() {
    let compiled = compile(
        r#"#[error("header")] #[recover(other)] #[recover(repair_first)] parser P;
        #[recover] enum Token { #[error("variant")] #[recover(repair_first)] A }
        pub start { A }"#,
    );
    assert!(compiled.diagnostics.is_empty());
    let code = compiled.code.unwrap();
    let header = code.header.attributes.to_string().replace(' ', "");
    assert_eq!(header, r#"#[error("header")]#[recover(other)]"#);
    assert!(code.header.repair_first);
    let tokens = code.tokens.unwrap().declaration.to_string().replace(' ', "");
    assert!(tokens.contains("#[recover]"), "{tokens}");
    assert!(tokens.contains(r#"#[error("variant")]#[recover(repair_first)]"#), "{tokens}");
}
