//! Grammars without a mistake of syntax, so that the time goes into templates, inlining, automata,
//! explanations and packing. Their Rust is well formed, so the expansion must be too.

#![no_main]

use lr_core::table::ConflictCounts;

const TERMINALS: [&str; 8] = ["A", "B", "C", "N", "\"+\"", "\"*\"", "\"(\"", "\"else\""];

/// Each byte is one choice. When they run out, every choice is the first.
struct Choices<'a> {
    bytes: std::slice::Iter<'a, u8>,
    rules: usize,
    in_template: bool,
}

impl Choices<'_> {
    fn below(&mut self, bound: usize) -> usize {
        self.bytes.next().map_or(0, |&byte| usize::from(byte) % bound)
    }

    fn pick(&mut self, words: &[&'static str]) -> &'static str {
        words[self.below(words.len())]
    }

    fn symbol(&mut self, depth: usize) -> String {
        match self.below(if depth < 3 { 32 } else { 22 }) {
            18..=20 if self.in_template => "X".to_owned(),
            n @ (0..=9 | 18..=20) => TERMINALS[n % TERMINALS.len()].to_owned(),
            n @ 10..=17 => format!(
                "r{}{}",
                (n - 10) % self.rules,
                self.pick(&["", "", "", "", "[+F]", "[-F]", "[+G, -F]"])
            ),
            21 => "error".to_owned(),
            n @ 22..=26 => {
                format!("({}){}", self.symbol(depth + 1), ["?", "?", "?", "*", "+"][n - 22])
            }
            27 => format!("({} {})", self.symbol(depth + 1), self.symbol(depth + 1)),
            28 => format!("({} | {})", self.symbol(depth + 1), self.symbol(depth + 1)),
            29 => {
                let list = self.pick(&["list", "list1", "trailing"]);
                format!("{list}<{}, {}>", self.symbol(depth + 1), self.symbol(depth + 1))
            }
            n => format!("t{}<{}>", n - 30, self.symbol(depth + 1)),
        }
    }

    fn alternative(&mut self) -> String {
        let mut text = match self.below(16) {
            12 | 13 => format!("#[prec({})] ", self.pick(&["NEG", "\"+\"", "\"*\""])),
            14 => format!("#[prefer_shift({})] ", self.pick(&TERMINALS)),
            10 | 11 => self.pick(&["", "#[when(F)] ", "#[when(!F)] ", "#[when(G)] "]).to_owned(),
            15 => "#[span(at)] ".to_owned(),
            _ => String::new(),
        };
        let (length, style) = ([1, 0, 1, 2, 2, 3, 3, 4, 6][self.below(9)], self.below(4));
        for position in 0..length {
            match style {
                2 if position == 0 => text += "at0 @ ",
                3 if position == length - 1 => text += "last:",
                _ => {}
            }
            text += &format!("{} ", self.symbol(0));
        }
        text + if style == 0 && length > 0 { ", " } else { "=> f(), " }
    }

    fn rule(&mut self, name: &str, is_start: bool) -> String {
        let prefix = match self.pick(&["", "", "", "#[inline]", "#[name(\"it\")]", "pub"]) {
            _ if is_start => "pub",
            "pub" if self.in_template => "",
            prefix => prefix,
        };
        let ty = self.pick(&["", "", "-> u8", if self.in_template { "-> X" } else { "-> T" }]);
        let alternatives = String::from_iter((0..=self.below(5)).map(|_| self.alternative()));
        format!("{prefix} {name} {ty} {{ {alternatives} }}\n")
    }

    /// All of a grammar but `#[conflicts]`.
    fn grammar(&mut self) -> String {
        let algorithm = self.pick(&["lalr", "ielr", "lr1", "slr", "lr0"]);
        let tree = self.pick(&["", "", "#[tree]", "#[tree(nodes = ast)]"]);
        let mut text = format!("#[algorithm({algorithm})] {tree} parser P;\n");
        text += self.pick(&["", "type Error = E;\n"]);
        text += r#"match u8 { 0 => A, 1 => B, 2 => C, 3 => "+", 4 => "*", 5 => "(", 6 => "else","#;
        text += " n => N(n: u8) }\nprecedence { ";
        for level in ["\"+\" A", "\"*\"", "NEG", "\"else\" B"] {
            text += &format!("{} {level}; ", self.pick(&["level", "left", "right", "nonassoc"]));
        }
        text += "}\n";
        self.rules = 1 + self.below(8);
        for rule in 0..self.rules {
            text += &self.rule(&format!("r{rule}"), rule == 0);
        }
        self.in_template = true;
        text + &self.rule("t0<X>", false) + &self.rule("t1<X>", false)
    }
}

/// The conflicts that there are, and whether the grammar has an error.
fn check(text: &str) -> (Option<ConflictCounts>, bool) {
    if std::env::var_os("SHOW").is_some() {
        eprintln!("{text}");
    }
    let (compiled, output) = lr_fuzz::expand(text).expect("tokens");
    let failed = compiled.diagnostics.iter().any(|diagnostic| diagnostic.is_error());
    if !failed && let Err(error) = syn::parse2::<syn::File>(output) {
        panic!("the expansion is not Rust: {error}");
    }
    (compiled.built.map(|built| built.table.conflict_counts()), failed)
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = Choices { bytes: bytes.iter(), rules: 0, in_template: false }.grammar();
    if let (Some(counts), true) = check(&text) {
        let ConflictCounts { shift_reduce, reduce_reduce } = counts;
        let declared = format!("shift_reduce = {shift_reduce}, reduce_reduce = {reduce_reduce}");
        assert_eq!(check(&format!("#[conflicts({declared})] {text}")), (Some(counts), false));
    }
});
