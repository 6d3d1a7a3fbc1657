lr_runtime::grammar! {
    parser Lines;

    #[line_end(NAME)]
    #[line_end(";", after(NAM, line))]
    #[line_end(";")]
    #[line_end(END, after(NAME), if_needed)]
    lexer &'src str {
        #[same_line] r"//.*" => _,
        r"\s+" => _,
        name @ r"[a-z]+" => NAME(name: &'src str),
    }

    pub line { NAME ";" }
}

fn main() {}
