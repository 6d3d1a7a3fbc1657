// Imported from script.lalrpop.

// A small language that reads text. Its values spell out how it was read.

use super::types::{Call, Fault};

lr_runtime::grammar! {
    #[span(at)]
    #[allow(unused)]
    pub parser Parser(scale: i64, input: &'input str);
    type Error = Fault;

    lexer &'input str {
        r"\s+" => _,
        r"#[a-z]*;" => _, // A comment
        r"(?i)let" => LET,
        text @ "<>" => "!="(text: &'input str),
        text @ "-" => "-"(text: &'input str),
        text @ "," => ","(text: &'input str),
        #[cfg(all(feature = "x", not(feature = "x")))]
        text @ "never" => "never"(text: &'input str),
        text @ "!" => "!"(text: &'input str),
        text @ r"[a-z]+" => NAME(text: &'input str),
        text @ r"[0-9]+" => NUMBER(text: &'input str),
    }

    /// All statements, and where each starts and ends.
    pub Script -> Vec<(usize, String, usize)> {
        Located<Statement, ";">*,
    }

    Statement -> String {
        LET name:Name "=" expr_any:ExprAny => format!("let {name} = {expr_any}"),
        // Here a brace starts the body, and so no record.
        "while" test:ExprNoRecord "{" body:Statement? "}" => format!("while {test} {body:?}"),
        "pair" (first, mut second):Both<Number, Name> => {
            second.push('!');
            format!("{first} {second}")
        }
        "unit" group:Group<Name, Nothing, Number> => format!("{:?}", group),
        "mark" flags:Flag* sign_at @ sign:"-"? name_at @ name:Name "." => {
            let start = if sign_at.start != sign_at.end { sign_at.start } else { name_at.start };
            let end = name_at.end;
            format!("{:?}", (flags, start, sign, name, end))
        }
        // IMPORT: this action reads `input`, which `grammar!` does not pass by itself; it is the
        // parser's last parameter, so pass the text there too.
        "say" names_at @ Name+ => {
            let (l, r) = (names_at.start, at.end);
            input[l..r].to_uppercase()
        }
        "half" half:Half => format!("{half:?}"),
        Early,
    }

    ExprAny -> String {
        Sum,
        "{" separated:Separated<Field, ","> "}" => format!("{:?}", separated),
    }

    ExprNoRecord -> String {
        Sum,
        "?" expr_no_record:ExprNoRecord => format!("maybe {expr_no_record}"),
    }

    Field -> (String, String) {
        Name ":" Sum,
    }

    Sum0 -> String {
        Atom,
    }

    Sum1 -> String {
        l:Sum0 "^" r:Sum1 => format!("({} ^ {})", l, r),
        Sum0,
    }

    Sum2 -> String {
        "-" sum:Sum2 => format!("(-{sum})"),
        Sum1,
    }

    Sum3 -> String {
        sum:Sum3 "+" sum2:Sum2 => format!("({sum} + {sum2})"),
        l:Sum3 op:"-" r:Sum2 => format!("({l} {op} {r})"),
        Sum2,
    }

    Sum -> String {
        sum:Sum3 token:"!=" sum2:Sum3 => format!("{:?}", (sum, token, sum2)),
        Sum3,
    }

    Atom -> String {
        number:Number => (number * scale).to_string(),
        Name,
        call:Call => format!("{call:?}"),
        "(" Sum ")",
        #[cfg(all(feature = "x", not(feature = "x")))]
        never:"never" => never.to_owned(),
    }

    Call -> Call {
        name:Name "(" arguments:Separated<Sum, ","> ")" => {
            let start = at.start;
            Call { start, name, arguments }
        }
    }

    Separated<Item, Separator> -> Vec<Item> {
        mut all:(Item Ignore<Separator>)* last:Item? => {
            all.extend(last);
            all
        }
    }

    Both<A, B> -> (A, B) {
        A "&" B,
    }

    Nothing -> () {
        "_" => (),
    }

    #[inline]
    Flag -> &'input str {
        "!",
        ",",
    }

    Name -> String {
        name:NAME => name.to_owned(),
    }

    Number -> i64 {
        number:NUMBER => number.parse().map_err(|_| Fault::TooLarge)?,
        "0x" digits:NUMBER => {
            let result: Result<_, Fault> = match i64::from_str_radix(digits, 16) {
                Ok(0) => Err(Fault::Zero),
                Ok(number) => Ok(number),
                Err(_) => Err(Fault::TooLarge)?,
            };
            result?
        }
    }

    // These cannot fail, so `?` and `return` give their values.
    Half -> Option<i64> {
        number:Number => (|| Some(number.checked_sub(1).filter(|n| n % 2 == 0)? / 2))(),
    }

    Early -> String {
        "early" n:Number => {
            let is_small = |n: i64| {
                if n < 5 { return true; }
                n == 7
            };
            if is_small(n) {
                return Ok("small".to_owned());
            }
            "a string
  of two lines".to_owned()
        }
    }

    #[inline]
    Located<Part1, Part2> -> (usize, Part1, usize) {
        part:Part1 Part2 => {
            let (start, end) = (at.start, at.end);
            (start, part, end)
        }
    }

    #[inline]
    Group<Part1, Part2, Part3> -> (Part1, Part2, Part3) {
        part:Part1 part2:Part2 part3:Part3 => (part, part2, part3),
    }

    #[inline]
    Ignore<Part> -> () {
        Part => (),
    }
}
