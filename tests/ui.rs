//! What the compiler prints for faulty grammars. `TRYBUILD=overwrite` renews the `.stderr` files.

#[test]
fn ui() {
    trybuild::TestCases::new().compile_fail("ui-tests/**/*.rs");
}
