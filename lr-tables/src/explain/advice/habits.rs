//! How the families of languages rank their operators, and which family a grammar is like.

use crate::collections::IdVec;
use crate::grammar::Associativity::{self, Left, Right};
use crate::grammar::{Grammar, TerminalId};

/// How an operator stands among its operands.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Fixity {
    /// Like `"return" e` or `"let" NAME "=" e "in" e`, whose last operand reaches as far as it can.
    Keyword,
    Infix,
    Prefix,
    /// Two operands with nothing between them.
    Juxtaposed,
    /// Also an index and a call.
    Postfix,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Family {
    C,
    Python,
    Lua,
    Sql,
    Ml,
}

/// A family's precedence levels, loosest first. A trailing `_`, as in `-_`, means the prefix use of an
/// operator. A word in capitals stands for all operators of that [`Fixity`] that are not listed.
type Levels = &'static [(Associativity, &'static str)];

const ASSIGN: &str = "= := += -= *= /= %= &= |= ^= <<= >>= **= //= ??= <-";

const C: Levels = &[
    (Left, ", ;"),
    // For grammars that have these words as well as `||` and `&&`, as Perl, PHP and Ruby do.
    (Left, "or"),
    (Left, "and"),
    (Right, "KEYWORD"),
    (Right, ASSIGN),
    (Right, "? ?: => ->"),
    (Left, ".. ..= ..."),
    (Left, "??"),
    (Left, "||"),
    (Left, "&&"),
    (Left, "|"),
    (Left, "xor"),
    (Left, "&"),
    (Left, "== != === !== <> =~ !~"),
    (Left, "< <= > >= <=> instanceof in is"),
    (Left, "INFIX"),
    (Left, "<< >> >>>"),
    (Left, "+ -"),
    (Left, "* / % // div mod"),
    (Left, "as"),
    (Right, "PREFIX -_ +_ !_ ~_ *_ &_ ++_ --_ not_ (_ sizeof_ typeof_ void_ delete_ await_ new_"),
    (Right, "**"),
    (Left, "JUXTAPOSED"),
    (Left, "POSTFIX ( [ . ?. ::"),
];

const PYTHON: Levels = &[
    (Left, ", ;"),
    (Right, "KEYWORD"),
    (Right, ASSIGN),
    (Right, "if ? => ->"),
    (Left, "or ||"),
    (Left, "and &&"),
    (Right, "not_"),
    (Left, "== != <> < <= > >= in is not"),
    (Left, "INFIX"),
    (Left, "|"),
    (Left, "xor"),
    (Left, "&"),
    (Left, "<< >>"),
    (Left, "+ -"),
    (Left, "* / // % @ div mod"),
    (Right, "PREFIX -_ +_ ~_ !_"),
    (Right, "**"),
    (Right, "await_"),
    (Left, "JUXTAPOSED"),
    (Left, "POSTFIX ( [ ."),
];

const LUA: Levels = &[
    (Left, ";"),
    (Right, "KEYWORD"),
    (Right, ASSIGN),
    (Left, "or"),
    (Left, "and"),
    (Left, "== ~= != < <= > >="),
    (Left, "INFIX"),
    (Left, "|"),
    (Left, "~"),
    (Left, "&"),
    (Left, "<< >>"),
    (Right, ".."),
    (Left, "+ -"),
    (Left, "* / // %"),
    (Right, "PREFIX -_ ~_ #_ not_"),
    (Right, "**"),
    (Left, "JUXTAPOSED"),
    (Left, "POSTFIX ( [ . :"),
];

const SQL: Levels = &[
    (Left, ";"),
    (Right, "KEYWORD"),
    (Right, ":="),
    (Left, "or"),
    (Left, "xor"),
    (Left, "and"),
    (Right, "not_"),
    (Left, "is isnull notnull"),
    (Left, "= <> != < <= > >="),
    (Left, "between in like ilike similar not"),
    (Left, "INFIX || | & << >> -> ->>"),
    (Left, "+ -"),
    (Left, "* / % div mod"),
    (Left, "**"),
    (Left, "collate"),
    (Right, "PREFIX -_ +_ ~_"),
    (Left, "JUXTAPOSED"),
    (Left, "POSTFIX ( [ :: ."),
];

const ML: Levels = &[
    (Right, "KEYWORD"),
    (Right, ";"),
    (Right, "if_"),
    (Right, "<- := $"),
    (Left, ","),
    (Right, "-> => ?"),
    (Right, "|| or orelse"),
    (Right, "&& and andalso"),
    (Left, "= == <> != /= < <= > >= |> >>="),
    (Left, "INFIX"),
    (Left, "|"),
    (Right, "@ ^ ++"),
    (Right, "::"),
    (Left, "+ - +. -."),
    (Left, "* / % *. /. div mod"),
    (Right, "**"),
    (Right, "PREFIX -_ -._ +_ not_"),
    (Left, "JUXTAPOSED"),
    (Left, "POSTFIX ( [ ."),
    (Right, "!_"),
];

/// Entries separated by `|`. Each is a symbol, and then the names that its terminal usually has.
const NAMES: &str = "+ plus add|- minus sub dash|* star times mul mult asterisk|/ slash divide|\
    % percent modulo|^ caret hat|** pow power starstar exp|= equal equals assign eq|== eqeq eqequal \
    equalequal|!= ne neq noteq notequal bangequal|< lt less|<= le leq lte lessequal|> gt greater|\
    >= ge geq gte greaterequal|&& andand ampamp amperamper land|& amp ampersand|<< shl lshift|\
    >> shr rshift|! bang|~ tilde|? question qmark|: colon|:: coloncolon cons|:= colonequal|\
    -> arrow|, comma|; semi semicolon|. dot|.. dotdot|( lparen lpar|[ lbracket lbrack lsqb|\
    ++ inc incr plusplus|-- dec decr minusminus|@ at|# hash";

/// The words that start a construct whose last part reaches as far as it can.
const KEYWORDS: &str = "if while for let fun fn function lambda \\ λ match try return yield throw \
    raise break print echo assert with do else case forall exists";

/// What a terminal is, as far as its name tells: `"+"`, `'+'`, `PLUS` and `T_PLUS` are all `+`.
pub(super) fn spelling(name: &str) -> String {
    let bare = name.trim_matches(['"', '\'']).replace("\\\\", "\\").to_ascii_lowercase();
    let mut word = bare.as_str();
    for prefix in ["t_", "tk_", "tok_", "token_", "op_", "kw_", "k_"] {
        word = word.strip_prefix(prefix).unwrap_or(word);
    }
    let word = word.strip_suffix("_op").unwrap_or(word).replace('_', "");
    match word.as_str() {
        "oror" | "barbar" | "lor" => return "||".to_owned(),
        "pipe" | "bar" => return "|".to_owned(),
        _ => {}
    }
    for names in NAMES.split('|') {
        if let Some((symbol, names)) = names.split_once(' ')
            && has(names, &word)
        {
            return symbol.to_owned();
        }
    }
    word
}

/// The [`spelling`] of each terminal. If the grammar also has `'='` or `ASSIGN`, the name `EQ` means
/// `==`.
pub(super) fn spellings(grammar: &Grammar) -> IdVec<TerminalId, String> {
    let is_named_equal = |name: &str| name.to_ascii_lowercase().contains("eq");
    let (mut spellings, mut has_assignment) = (IdVec::new(), false);
    for terminal in grammar.terminals.values() {
        let id = spellings.push(spelling(&terminal.name));
        has_assignment |= spellings[id] == "=" && !is_named_equal(&terminal.name);
    }
    for (id, terminal) in grammar.terminals.iter() {
        if has_assignment && spellings[id] == "=" && is_named_equal(&terminal.name) {
            spellings[id] = "==".to_owned();
        }
    }
    spellings
}

fn has(words: &str, word: &str) -> bool {
    words.split(' ').any(|each| each == word)
}

/// Whether a terminal with this name, followed by one operand, is more like `"return" e` than `"-" e`.
pub(super) fn is_keyword(name: &str) -> bool {
    has(KEYWORDS, &spelling(name))
}

/// The precedence and associativity that an operator usually has in a family of languages.
#[derive(Clone, Copy)]
pub(super) struct Habit {
    /// Higher binds tighter.
    pub rank: usize,
    pub associativity: Associativity,
    /// Whether the rank is a guess, because the operator's spelling does not determine it.
    pub is_guess: bool,
}

pub(super) struct Habits {
    pub family: Family,
    /// The spelling under which `^` is looked up in the family's levels: `xor`, `**` or `^` itself.
    caret: &'static str,
    /// Whether `caret` is a guess. Only the grammar's other operators can show what `^` means.
    caret_is_guess: bool,
    /// Whether it is a guess that `=` assigns, or that it compares.
    equals_is_guess: bool,
    /// The grammar has `and` or `or` beside `&&` or `||`.
    has_two_logics: bool,
}

/// What a grammar's operators show of its family.
#[derive(Default)]
pub(super) struct Evidence {
    /// The spellings of the grammar's infix operators.
    pub infix: Vec<String>,
    /// The spellings of its other operators.
    pub others: Vec<String>,
    /// Whether the grammar applies one operand to another, as in `f x`, either in the rule of the
    /// operators or in a rule of its own.
    pub has_application: bool,
}

impl Habits {
    pub(super) fn of(Evidence { infix, others, has_application }: &Evidence) -> Self {
        let any = |words: &str| infix.iter().any(|spelling| has(words, spelling));
        let any_other = |words: &str| others.iter().any(|spelling| has(words, spelling));
        let assigns_with_equals = any("=") && any("== === += -=");
        let compares_with_equals =
            any("=") && !assigns_with_equals && any("< <= > >= <> != and or && ||");
        let has_two_logics =
            any("and") && any("&&") || any("or") && any("||") && !compares_with_equals;
        let is_functional = any("::") && !any("and or") || any_other("let") && any_other("fun");
        let family =
            if *has_application || any("+. andalso") || is_functional && !assigns_with_equals {
                Family::Ml
            } else if any("and or") && any("~= .. ~") {
                Family::Lua
            } else if any("like between") {
                Family::Sql
            } else if any("?")
                || any_other("++ -- sizeof")
                || has_two_logics
                || assigns_with_equals && any_other("!")
            {
                Family::C
            } else if compares_with_equals && any("&&") {
                Family::Ml
            } else if compares_with_equals {
                Family::Sql
            } else if any("and or") {
                Family::Python
            } else {
                Family::C
            };
        let is_bitwise = any("& | << >> ** ===") && family != Family::Lua && family != Family::Sql;
        let caret = match family {
            Family::Ml if any(":: @ +.") => "^",
            Family::Ml => "**",
            _ if is_bitwise => "xor",
            _ => "**",
        };
        let equals_is_guess = match family {
            Family::Sql => !any("and or <> like between"),
            Family::Ml => !has_application && !is_functional && !any("<> +. andalso"),
            _ => !any("== ==="),
        };
        Self {
            family,
            caret,
            caret_is_guess: !is_bitwise && family != Family::Lua,
            equals_is_guess,
            has_two_logics,
        }
    }

    pub(super) fn name(&self) -> &'static str {
        match self.family {
            Family::C => "C",
            Family::Python => "Python",
            Family::Lua => "Lua",
            Family::Sql => "SQL",
            Family::Ml => "ML",
        }
    }

    pub(super) fn find(&self, spelling: &str, fixity: Fixity) -> Habit {
        let levels = match self.family {
            Family::C => C,
            Family::Python => PYTHON,
            Family::Lua => LUA,
            Family::Sql => SQL,
            Family::Ml => ML,
        };
        let is_word = spelling.starts_with(char::is_alphabetic);
        let (named, class) = match fixity {
            Fixity::Keyword => (format!("{spelling}_"), "KEYWORD"),
            Fixity::Prefix => (format!("{spelling}_"), "PREFIX"),
            Fixity::Infix if spelling == "^" => (self.caret.to_owned(), "INFIX"),
            Fixity::Infix if self.family == Family::C && !self.has_two_logics => match spelling {
                "and" => ("&&".to_owned(), "INFIX"),
                "or" => ("||".to_owned(), "INFIX"),
                _ => (spelling.to_owned(), "INFIX"),
            },
            Fixity::Infix => (spelling.to_owned(), "INFIX"),
            Fixity::Juxtaposed => (String::new(), "JUXTAPOSED"),
            // `x IS NULL` has a level of its own, but `x?` has nothing to do with `x ? y : z`.
            Fixity::Postfix => (if is_word { spelling } else { "" }.to_owned(), "POSTFIX"),
        };
        let position = |word: &str| levels.iter().position(|&(_, words)| has(words, word));
        let (rank, is_guess) = match position(&named) {
            Some(rank) => {
                let is_unsure = spelling == "^" && self.caret_is_guess
                    || spelling == "=" && self.equals_is_guess
                    || has("and or", spelling) && self.has_two_logics;
                (rank, is_unsure && fixity == Fixity::Infix)
            }
            None => {
                let is_unknown = match fixity {
                    Fixity::Infix => true,
                    Fixity::Prefix | Fixity::Postfix => is_word,
                    Fixity::Keyword => !has(KEYWORDS, spelling),
                    Fixity::Juxtaposed => false,
                };
                (position(class).expect("every family has every class"), is_unknown)
            }
        };
        Habit { rank, associativity: levels[rank].0, is_guess }
    }
}
