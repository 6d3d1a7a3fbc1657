use lr_runtime::grammar;

grammar! {
    #[algorithm(glr)]
    #[conflicts(shift = 1)]
    #[max_depth(0)]
    #[inline]
    parser Parser;

    match char {
        #[name(a_letter)] 'a' => "a",
        #[insert(0)] 'b' => "b",
        #[token("c")] 'c' => "c",
    }

    #[prec(HIGH)]
    #[inline]
    #[inline]
    pub start {
        #[precedence(HIGH)] "a",
        #[cfg] "b",
        #[span] "c",
        #[error(wrong)] "a" "a",
        #[recover(repair_first)] "a" "b",
    }

    #[error("on a rule")]
    pub other { "a" }
}

fn main() {}
