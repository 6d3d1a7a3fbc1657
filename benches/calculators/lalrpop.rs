lalrpop_util::lalrpop_mod!(calculator);

fn main() {
    assert_eq!(calculator::SumParser::new().parse("(1 + 2) * 6 / 3 - 4").ok(), Some(2));
}
