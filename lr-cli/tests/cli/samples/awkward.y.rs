// Imported from awkward.y. Its types and actions are in comments.
// Line 12: `barren` derives no sentence.
// Line 13: rule `orphan` is unreachable: no start symbol uses it.

lr_runtime::grammar! {
    #[algorithm(ielr)]
    pub parser Parser;

    #[derive(Clone, Debug, PartialEq)]
    #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
    pub enum Token {
        Self_,
        Token,
        a_b,
        a_b_,
        a_b_2,
        __,
        #[allow(unused)] UNUSED,
        EMPTY,
        #[token("\"\\")] QUOTE,
        #[token("\u{202e}")] TURN,
        #[token("+")] Plus,
        Plus_,
        #[token("1st")] Token1st,
        #[token("é")] UE9,
        #[token(" ")] Space,
        #[token(",")] Comma,
        #[token("Plus")] Plus_2,
        #[token("x")] X,
        #[token("m")] M,
    }

    precedence {
        #[allow(unused)] left fn_;
    }

    pub parser_ {
        Self_ "+" Plus_,
        precedence_,
        // Derives no sentence: parser → barren
        list,
    }

    precedence_ {
        a_b a_b_ a_b_2 __ Token,
        EMPTY "\"\\" "\u{202e}" "1st" "é" " ",
    }

    list {
        #[prec(fn_)] match_,
        list "," match_,
    }

    match_ {
        "Plus",
        midrule_1 midrule_1_ midrule_2 "x",
    }

    midrule_1_ {
        => (),
            // { a }
    }

    midrule_2 {
        => (),
            // { b }
    }

    midrule_1 {
        "m",
    }

    #[allow(unused)] orphan {
        "m",
    }
}
