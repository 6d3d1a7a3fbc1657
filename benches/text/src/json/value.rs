//! JSON to `serde_json::Value`, with the escapes decoded and the numbers rounded as serde_json does.

use serde_json::{Map, Number, Value};

lr_runtime::grammar! {
    parser ToValue;
    type Error = &'static str;

    lexer &'src str {
        r"[ \t\r\n]+" => _,
        text @ r#""[^"\\\x00-\x1f]*""# => STRING(super::unquoted(text): String),
        text @ r#""([^"\\\x00-\x1f]|\\.)*""# => STRING(unescaped(text).ok_or("a bad escape")?: String),
        digits @ r"0|-?[1-9][0-9]*" => NUMBER(integer(digits)?: Number),
        digits @ r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?" => NUMBER(float(digits)?: Number),
    }

    pub value -> Value {
        number:NUMBER => Value::Number(number),
        text:STRING => Value::String(text),
        "true" => Value::Bool(true),
        "false" => Value::Bool(false),
        "null" => Value::Null,
        "[" items:list<value, ","> "]" => Value::Array(items),
        "{" "}" => Value::Object(Map::new()),
        "{" all:members "}" => Value::Object(all),
    }

    members -> Map<String, Value> {
        key:STRING ":" value:value => { let mut all = Map::new(); all.insert(key, value); all }
        mut all:members "," key:STRING ":" value:value => { all.insert(key, value); all }
    }
}

pub fn parse(text: &str) -> Option<Value> {
    ToValue::parse(text).ok()
}

pub fn recover(text: &str) -> Option<Value> {
    ToValue::recover(text).value
}

fn float(digits: &str) -> Result<Number, &'static str> {
    digits.parse().ok().and_then(Number::from_f64).ok_or("a number out of range")
}

fn integer(digits: &str) -> Result<Number, &'static str> {
    let whole = digits.parse::<u64>().map(Number::from);
    whole.or_else(|_| digits.parse::<i64>().map(Number::from)).or_else(|_| float(digits))
}

fn unescaped(quoted: &str) -> Option<String> {
    let (mut text, mut rest) = (String::with_capacity(quoted.len()), &quoted[1..quoted.len() - 1]);
    let unit = |escape: &str| {
        let digits = escape.strip_prefix("\\u")?.get(..4).filter(|it| !it.starts_with('+'))?;
        u16::from_str_radix(digits, 16).ok()
    };
    while let Some(at) = rest.find('\\') {
        text.push_str(&rest[..at]);
        rest = &rest[at..];
        let (character, length) = match rest.as_bytes()[1] {
            own @ (b'"' | b'\\' | b'/') => (own.into(), 2),
            b'b' => ('\x08', 2),
            b'f' => ('\x0c', 2),
            b'n' => ('\n', 2),
            b'r' => ('\r', 2),
            b't' => ('\t', 2),
            _ => {
                let units = [unit(rest)?].into_iter().chain(unit(&rest[6..]));
                let character = char::decode_utf16(units).next()?.ok()?;
                (character, 6 * character.len_utf16())
            }
        };
        text.push(character);
        rest = &rest[length..];
    }
    Some(text + rest)
}
