//! `#[recover(repair_first)]`.

lr_runtime::grammar! {
    #[recover(repair_first)]
    parser Lines;
    match char { 'x' => "x", ';' => ";", #[allow(unused)] '?' => "?" }
    pub lines -> Vec<bool> { line* }
    line -> bool { "x" ";" => true, error ";" => false }
}

#[test]
fn a_single_edit_comes_before_error_and_a_larger_repair_does_not() {
    assert_eq!(Lines::recover("x?;x;".chars()).value.unwrap(), [true, true]);
    assert_eq!(Lines::recover("x??;x;".chars()).value.unwrap(), [false, true]);
}

#[test]
fn every_use_of_error_is_reported() {
    let recovered = Lines::recover("x?;x?;x?;x;".chars());
    assert_eq!(recovered.value.unwrap(), [false, false, true, true]);
    assert_eq!(recovered.errors.len(), 3);
}
