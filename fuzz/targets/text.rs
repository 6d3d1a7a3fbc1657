//! Any text as the body of a `grammar!`.

#![no_main]

/// rustc gives a macro only matched brackets, and few mutations would keep them so.
fn balanced(text: &str) -> String {
    let (mut output, mut open) = (String::new(), Vec::new());
    for character in text.chars() {
        match character {
            '(' => open.push(')'),
            '[' => open.push(']'),
            '{' => open.push('}'),
            ')' | ']' | '}' => {
                output.extend(open.pop());
                continue;
            }
            _ => {}
        }
        output.push(character);
    }
    output.extend(open.into_iter().rev());
    output
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    lr_fuzz::expand(&balanced(text));
});
