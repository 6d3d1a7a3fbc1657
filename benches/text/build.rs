//! Writes the Lua example's grammar with a `lexer` in place of its `enum`, so that the rules and the
//! functions for literals stand once.

use std::{env, fs, path::Path};

const LEXER: &str = r##"
    lexer &'src [u8] {
        br"[ \t\r\n\x0B\x0C]+" | br"--([^\[\r\n][^\r\n]*|\[=*([^=\[\r\n][^\r\n]*)?)?" => _,
        #[extend(long_bracket_end)] br"--\[=*\[" => _,
        word @ br"[a-zA-Z_][a-zA-Z0-9_]*" => Word(name(&Lexer::whole(word)).ok_or("")?: &'src str),
        digits @ br"\.?[0-9]([0-9a-fA-F.]|[eE][+-])*[g-wyzG-WYZ_]?"
            => Numeral(decimal(&Lexer::whole(digits)).map_err(say)?: Number),
        digits @ br"0[xX]([0-9a-fA-F.]|[pP][+-]?)*[g-zG-Z_]?"
            => Numeral(hexadecimal(&Lexer::whole(digits)).map_err(say)?: Number),
        text @ (br#""([^"\\\r\n]|\\(?s:.)|\\\r\n|\\z\s+)*""# | br"'([^'\\\r\n]|\\(?s:.)|\\\r\n|\\z\s+)*'")
            => Text(short_string(&mut Lexer::after(text, 1)).map_err(say)?: Vec<u8>),
        #[extend(long_bracket_end)] text @ br"\[=*\["
            => Text(long_string(&mut Lexer::after(text, opener(text))).map_err(say)?: Vec<u8>),
    }
"##;

fn main() {
    println!("cargo::rerun-if-changed=../../examples/lua");
    let read = |name: &str| fs::read_to_string(format!("../../examples/lua/{name}.rs")).unwrap();
    let (syntax, literals) = (read("syntax"), read("literals"));
    let find = |text: &str, part: &str| text.find(part).expect(part);
    let header = &syntax[find(&syntax, "grammar! {")..find(&syntax, "#[derive(Logos)]")];
    let rules = &syntax[find(&syntax, "precedence {")..];
    let functions = &literals[find(&literals, "#[derive(Clone")..];
    let path = Path::new(&env::var("OUT_DIR").unwrap()).join("lua.rs");
    fs::write(path, [header, LEXER, rules, functions].concat()).unwrap();
}
