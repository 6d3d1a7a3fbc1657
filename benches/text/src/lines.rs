//! One small language of statements, with each way to end them, and a lexer whose conditions keep failing.

#[derive(Debug, PartialEq)]
pub enum Node<'src> {
    Word(&'src str),
    Pair(Box<[Self; 2]>),
    List(Vec<Self>),
}

fn pair<'src>(left: Node<'src>, right: Node<'src>) -> Node<'src> {
    Node::Pair(Box::new([left, right]))
}

macro_rules! language {
    ($name:ident $(, #[$attribute:meta])?) => {
        lr_runtime::grammar! {
            pub parser $name;

            $(#[$attribute])?
            lexer &'src str { r"\s+" | r"//.*" => _, word @ r"[a-z_0-9]+" => WORD(word: &'src str) }

            precedence { left "+"; left "*"; }

            pub block -> Node<'src> { all:(statement ";")* => Node::List(all) }

            statement -> Node<'src> {
                expr,
                "let" name:WORD "=" value:expr => pair(Node::Word(name), value),
                "if" test:expr "{" body:block "}" => pair(test, body),
            }

            expr -> Node<'src> { call, l:expr "+" r:expr => pair(l, r), l:expr "*" r:expr => pair(l, r) }

            call -> Node<'src> {
                word:WORD => Node::Word(word),
                of:call "." field:WORD => pair(of, Node::Word(field)),
                callee:call "(" all:list<expr, ","> ")" => pair(callee, Node::List(all)),
            }
        }
    };
}

language!(Written);
language!(After, #[line_end(";", after(WORD, ")", "}"))]);
language!(IfNeeded, #[line_end(";", if_needed)]);
language!(Possible, #[line_end(";")]);

lr_runtime::grammar! {
    pub parser Hostile;
    lexer &str { r"[ab]+(?=c)" | r"(?<=a)[ab]+?c$" | r"^[ab]*c" => WORD, r"[ab]" => LETTER }
    pub count -> usize { => 0, n:count LETTER => n + 1, WORD => 0 }
}

/// About a megabyte of indented statements, each on a line, with semicolons.
pub fn program(below: &mut dyn FnMut(usize) -> usize) -> String {
    let (mut text, mut depth) = (String::new(), 0);
    while text.len() < 1_000_000 || depth > 0 {
        let kind = below(8);
        let closes = kind < 2 && depth > 0;
        depth -= usize::from(closes);
        text += &"    ".repeat(depth);
        let value = expression(below, 2);
        text += &match kind {
            _ if closes => "};\n".to_owned(),
            2 => format!("if {value} {{\n"),
            3..=5 => format!("let result = {value};\n"),
            _ => format!("report({value});\n"),
        };
        depth += usize::from(kind == 2);
    }
    text
}

fn expression(below: &mut dyn FnMut(usize) -> usize, depth: usize) -> String {
    let kind = if depth == 0 { 0 } else { below(5) };
    if kind < 2 {
        return ["count", "x", "100", "self.items", "buffer_size"][below(5)].to_owned();
    }
    let [left, right] = [(); 2].map(|()| expression(below, depth - 1));
    match kind {
        2 => format!("{left} + {right}"),
        3 => format!("{left} * {right}"),
        _ => format!("combine({left}, {right})"),
    }
}
