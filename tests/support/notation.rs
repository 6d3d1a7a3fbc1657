//! Grammars as textbooks write them.

use lr_core::diagnostic::Origin;
use lr_core::grammar::{Associativity, Grammar, Level, Member, Production, Symbol, TerminalId};

/// Reads the likes of `%left + ; E -> E + E | id | ε`, with spaces around every word. A word with
/// no rule is a terminal, and the first rule is the start symbol. `%right`, `%nonassoc` and
/// `%precedence` work too. Production `n` has the origin `n + 1`.
pub fn grammar(text: &str) -> Grammar {
    let words: Vec<&str> = text.split_whitespace().collect();
    let lines = words.split(|&word| word == ";").filter(|line| !line.is_empty());
    let (levels, rules): (Vec<&[&str]>, Vec<_>) = lines.partition(|line| line[0].starts_with('%'));
    let mut grammar = Grammar::default();
    let ids: Vec<_> = rules.iter().map(|line| grammar.add_rule(line[0], Origin::GRAMMAR)).collect();
    for line in levels {
        let associativity = match line[0] {
            "%left" => Associativity::Left,
            "%right" => Associativity::Right,
            "%nonassoc" => Associativity::NonAssoc,
            "%precedence" => Associativity::Unspecified,
            other => panic!("unknown directive {other}"),
        };
        let members = line[1..].iter().map(|word| Member::Terminal(terminal(&mut grammar, word)));
        let level = Level { associativity, members: members.collect() };
        grammar.add_level(level);
    }
    for (line, &rule) in rules.iter().zip(&ids) {
        assert_eq!(line[1], "->");
        for alternative in line[2..].split(|&word| word == "|") {
            let symbols = alternative.iter().filter(|&&word| word != "ε").map(|word| {
                match rules.iter().position(|line| line[0] == *word) {
                    Some(index) => Symbol::Rule(ids[index]),
                    None => Symbol::Terminal(terminal(&mut grammar, word)),
                }
            });
            let symbols = symbols.collect();
            let origin = Origin(grammar.productions.len() as u32 + 1);
            let mut production = Production::new(rule, symbols, origin);
            let last = production.last_terminal();
            grammar.rank(&mut production, last);
            grammar.add_production(production);
        }
    }
    grammar.add_start(ids[0]);
    grammar
}

/// The terminals that the words of `text` name.
pub fn terminals(grammar: &Grammar, text: &str) -> Vec<TerminalId> {
    let named = |word| find(grammar, word).unwrap_or_else(|| panic!("no terminal {word}"));
    text.split_whitespace().map(named).collect()
}

fn find(grammar: &Grammar, name: &str) -> Option<TerminalId> {
    grammar.terminals.ids().find(|&id| grammar.terminals[id].name == name)
}

fn terminal(grammar: &mut Grammar, name: &str) -> TerminalId {
    find(grammar, name).unwrap_or_else(|| grammar.add_terminal(name, Origin::GRAMMAR))
}

/// A small language of statements, in the notation of [`grammar`].
pub const STATEMENTS: &str = "%left + ; %left * ; block -> ε | block stmt ; \
    stmt -> id = e . | do { block } while ( e ) . | { block } | try { block } finally { block } ; \
    e -> e + e | e * e | ( e ) | id | id ( args ) ; args -> ε | list ; list -> e | list , e";
