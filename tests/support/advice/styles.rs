//! Grammars in a dozen styles, with the precedence that their languages' manuals give.

use lr_core::explain::Dialect;
use std::collections::BTreeSet;

pub struct Style {
    pub name: &'static str,
    /// Its operators are so well known that advice must find their order.
    pub is_well_known: bool,
    /// Lines of precedence, and then a rule on each line. `OP(+ -)` is an infix alternative for each
    /// operator, and `PRE(+ -)` a prefix one.
    text: &'static str,
}

pub const STYLES: [Style; 13] = [
    Style {
        name: "calculator",
        is_well_known: true,
        text: r#"
        left "+" "-"
        left "*" "/"
        right NEG
        right "^"
        left "!"
        e: OP(+ - * / ^), #[prec(NEG)] "-" e, e "!", "(" e ")", "num""#,
    },
    Style {
        name: "C",
        is_well_known: true,
        text: r#"
        right "=" "+="
        right "?" ":"
        left "||"
        left "&&"
        left "|"
        left "^"
        left "&"
        left "==" "!="
        left "<" ">="
        left "<<" ">>"
        left "+" "-"
        left "*" "/" "%"
        right UNARY
        left "[" "(" "." "->" "++"
        e: OP(= += || && | ^ & == != < >= << >> + - * / %), e "?" e ":" e, #[prec(UNARY)] PRE(- ! ~ * & ++ sizeof), #[prec(UNARY)] "(" "int" ")" e, e "[" e "]", e "(" args ")", e "." "id", e "->" "id", e "++", "(" e ")", "id"
        args: e, args "," e"#,
    },
    Style {
        name: "JavaScript",
        is_well_known: true,
        text: r#"
        right "yield"
        right "=" "?" ":"
        left "??"
        left "||"
        left "&&"
        left "===" "!=="
        left "<" "instanceof" "in"
        left ">>>"
        left "+" "-"
        left "*"
        right UNARY
        left "." "?." "["
        e: OP(?? || && === !== < instanceof in >>> + - *), "id" "=" e, e "?" e ":" e, "yield" e, #[prec(UNARY)] PRE(- ! typeof await), e "." "id", e "?." "id", e "[" e "]", "id""#,
    },
    Style {
        name: "Python",
        is_well_known: true,
        text: r#"
        right "lambda" ":"
        right "if" "else"
        left "or"
        left "and"
        right NOT
        left "==" "<" "in" "not"
        left "|"
        left "^"
        left "&"
        left "<<"
        left "+" "-"
        left "*" "//" "%" "@"
        right UNARY
        right "**"
        left "(" "[" "."
        e: OP(or and == < in | ^ & << + - * // % @ **), e "not" "in" e, e "if" e "else" e, "lambda" "id" ":" e, #[prec(NOT)] "not" e, #[prec(UNARY)] PRE(- ~), e "(" e ")", e "[" e "]", e "." "id", "(" e ")", "id""#,
    },
    Style {
        name: "Lua",
        is_well_known: true,
        text: r##"
        left "or"
        left "and"
        left "<" "~=" "=="
        left "|"
        left "~"
        left "&"
        left "<<"
        right ".."
        left "+" "-"
        left "*" "//"
        right UNARY
        right "^"
        e: OP(or and < ~= == | ~ & << .. + - * // ^), #[prec(UNARY)] PRE(not # - ~), "id""##,
    },
    Style {
        name: "SQL",
        is_well_known: true,
        text: r#"
        left "OR"
        left "AND"
        right "NOT"
        left "IS"
        nonassoc "=" "<>" "<"
        nonassoc "LIKE" "IN"
        left "||"
        left "+" "-"
        left "*" "/"
        right NEG
        left "::"
        query: "SELECT" e "WHERE" e
        e: OP(OR AND = <> < LIKE || + - * /), "NOT" e, #[prec(NEG)] "-" e, e "IS" "NULL", e "IN" "(" query ")", e "::" "id", "CASE" "WHEN" e "THEN" e "END", "id""#,
    },
    Style {
        name: "OCaml",
        is_well_known: true,
        text: r#"
        right "in" "->"
        right ";"
        right "else"
        right ":="
        right "||"
        right "&&"
        left "=" "<" "|>"
        right "@" "^"
        right "::"
        left "+" "-" "+."
        left "*" "mod"
        right "**"
        right NEG
        e: OP(; := || && = < |> @ ^ :: + - +. * mod **), "let" "id" "=" e "in" e, "fun" "id" "->" e, "if" e "then" e "else" e, #[prec(NEG)] "-" e, call
        call: call atom, atom
        atom: "id", "(" e ")""#,
    },
    Style {
        name: "lambda calculus",
        is_well_known: true,
        text: r#"
        right "."
        left "+"
        left APP "id" "(" "fun"
        e: "fun" "id" "." e, OP(+), #[prec(APP)] e e, "(" e ")", "id""#,
    },
    Style {
        name: "regular expressions",
        is_well_known: true,
        text: r#"
        left "|"
        left SEQUENCE "letter" "("
        left "*" "+" "?"
        e: OP(|), #[prec(SEQUENCE)] e e, e "*", e "+", e "?", "(" e ")", "letter""#,
    },
    Style {
        name: "types",
        is_well_known: true,
        text: r#"
        right "->"
        left "|"
        left "&"
        left "[" "?"
        e: OP(-> | &), e "[" "]", e "?", "(" e ")", "id""#,
    },
    Style {
        name: "statements",
        is_well_known: true,
        text: r#"
        level THEN
        level "else"
        left "=="
        left "+"
        program: s, program s
        s: #[prec(THEN)] "if" "(" e ")" s, "if" "(" e ")" s "else" s, "while" "(" e ")" s, "{" program "}", e ";"
        e: OP(== +), "id""#,
    },
    Style {
        name: "a rule for each kind",
        is_well_known: true,
        text: r#"
        left "OR"
        left "AND"
        left "EQEQ" "LT"
        left "PLUS" "MINUS"
        left "TIMES"
        right NEG
        e: binary, unary, "id"
        binary: OP(OR AND EQEQ LT PLUS MINUS TIMES)
        unary: #[prec(NEG)] "MINUS" e"#,
    },
    Style {
        name: "own operators",
        is_well_known: false,
        text: r#"
        right "until"
        left "<+>" "<|>"
        left "upto"
        right "eventually"
        left "percent"
        e: OP(until <+> <|> upto), "eventually" e, e "percent", "id""#,
    },
];

impl Style {
    pub fn levels(&self) -> Vec<&'static str> {
        self.lines().filter(|line| super::follow::is_precedence(line)).collect()
    }

    fn lines(&self) -> impl Iterator<Item = &'static str> {
        self.text.lines().map(str::trim).filter(|line| !line.is_empty())
    }

    /// The grammar as a file, with a line for each alternative.
    pub fn file(&self, dialect: Dialect) -> String {
        let rules =
            self.lines().skip(self.levels().len()).map(|line| line.split_once(": ").unwrap());
        let rules: Vec<_> =
            rules.map(|(name, alternatives)| (name, written_out(alternatives))).collect();
        file(dialect, &self.levels(), &rules)
    }
}

fn written_out(alternatives: &str) -> Vec<String> {
    let mut all = Vec::new();
    for alternative in alternatives.split(", ") {
        let (mark, rest) = alternative.split_once("PRE(").map_or(("", alternative), |parts| parts);
        let (before, operators) = match rest.strip_prefix("OP(") {
            Some(operators) => ("e ", operators),
            None if alternative.contains("PRE(") => (mark, rest),
            None => {
                all.push(alternative.to_owned());
                continue;
            }
        };
        all.extend(
            operators[..operators.len() - 1].split(' ').map(|sign| format!("{before}\"{sign}\" e")),
        );
    }
    all
}

/// A grammar of `rules` whose terminals are all in quotes. The first rule is the start symbol.
pub fn file(dialect: Dialect, levels: &[&str], rules: &[(&str, Vec<String>)]) -> String {
    let quoted =
        levels.iter().copied().chain(rules.iter().flat_map(|rule| &rule.1).map(String::as_str));
    let terminals: BTreeSet<&str> =
        quoted.flat_map(|text| text.split('"').skip(1).step_by(2)).collect();
    let mut text = String::new();
    if dialect == Dialect::Macro {
        let arms: String = terminals.iter().map(|name| format!("{name:?} => {name:?}, ")).collect();
        text += &format!("parser Parser; match &str {{ {arms} }}\n");
        if !levels.is_empty() {
            text += &format!("precedence {{\n{};\n}}\n", levels.join(";\n"));
        }
        for (index, (name, alternatives)) in rules.iter().enumerate() {
            text += &format!(
                "{}{name} {{\n{},\n}}\n",
                if index == 0 { "pub " } else { "" },
                alternatives.join(",\n")
            );
        }
        return text;
    }
    let is_bison = dialect == Dialect::Bison;
    for (number, name) in terminals.iter().enumerate() {
        text += &format!("%token T{number} {name:?}\n");
    }
    text += &format!(
        "%start {}{}\n",
        if is_bison { "" } else { "<unit> " },
        if is_bison { rules[0].0 } else { "main" }
    );
    text += if is_bison { "" } else { "%token EOF\n" };
    for level in levels {
        text += &format!(
            "%{}\n",
            level.replace("level ", if is_bison { "precedence " } else { "nonassoc " })
        );
    }
    text += "%%\n";
    if !is_bison {
        text += &format!("main: x = {} EOF {{ ignore x }}\n", rules[0].0);
    }
    for (name, alternatives) in rules {
        text += &format!("{name}:\n");
        for (index, alternative) in alternatives.iter().enumerate() {
            let line =
                match alternative.strip_prefix("#[prec(").and_then(|rest| rest.split_once(")] ")) {
                    Some((level, symbols)) => format!("{symbols} %prec {level}"),
                    None => alternative.clone(),
                };
            let (bar, action) =
                if is_bison { (if index == 0 { "" } else { "| " }, "") } else { ("| ", " { () }") };
            text += &format!("{bar}{line}{action}\n");
        }
        text += ";\n";
    }
    text
}
