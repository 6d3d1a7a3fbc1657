//! Safe code cannot put a value on the stack that the parser's `Send` does not account for.

lr_runtime::grammar! {
    parser Letter;
    match char { 'x' => "x" }
    pub letter { "x" }
}

impl lr_runtime::__private::Tagged<7> for __LetterValue {
    type Value = std::rc::Rc<()>;
}

fn main() {}
