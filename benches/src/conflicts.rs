pub fn in_builds() {}
pub fn in_the_cli() {}
