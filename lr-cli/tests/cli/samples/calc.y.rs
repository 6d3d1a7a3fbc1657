// Imported from calc.y. Its types and actions are in comments.

lr_runtime::grammar! {
    #[conflicts(shift_reduce = 1)]
    pub parser Parser;

    #[derive(Clone, Debug, PartialEq)]
    #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
    pub enum Token {
        #[token("number")] NUM, // <number>
        NAME, // <char *>
        #[token("if")] IF,
        #[token("then")] THEN,
        #[token("else")] ELSE,
        #[token("**")] POW,
        #[token("<")] Less,
        #[token("+")] Plus,
        #[token("-")] Minus,
        #[token("\n")] Newline,
        #[token("{")] LBrace,
        #[token("}")] RBrace,
        #[token("t")] T,
    }

    precedence {
        nonassoc "<";
        left "+" "-";
        level NEG;
        right "**";
    }

    expr { // <std::map<int, int>>
        /* left: */ expr "+" /* right: */ expr,
            // { $result = $left + $right; }
        expr "-" expr,
            // { $$ = $1 - $3; /* } */ }
        expr "<" expr,
            // { $$ = $1 < $3 ? '}' : '\''; }
        expr POW expr,
            // { $$ = pow($1, $3); // }
            // }
        #[prec(NEG)] "-" expr,
            // { puts("} */ \" }"); }
        "number",
        NAME,
            // { $$ = lookup($1); }
    }

    pub program {
        => (),
        program if_stmt "\n",
    }

    if_stmt {
        "if" expr "then" if_stmt,
        "if" expr "then" if_stmt "else" if_stmt,
        type_ midrule_1 "{" program "}",
            // { leave(); }
        error,
            // { yyerrok; }
        expr,
    }

    midrule_1 {
        => (),
            // { enter(); }
    }

    type_ {
        "t",
    }
}
