// The parser would have to remember which of the last sixteen terminals were `a`.

lr_runtime::grammar! {
    parser Parser;
    match &'static str { "a" => "a", "b" => "b", "c" => "c" }

    pub start { "a" start, "b" start, "a" r0 }
    r0 { "a" r1, "b" r1 }
    r1 { "a" r2, "b" r2 }
    r2 { "a" r3, "b" r3 }
    r3 { "a" r4, "b" r4 }
    r4 { "a" r5, "b" r5 }
    r5 { "a" r6, "b" r6 }
    r6 { "a" r7, "b" r7 }
    r7 { "a" r8, "b" r8 }
    r8 { "a" r9, "b" r9 }
    r9 { "a" r10, "b" r10 }
    r10 { "a" r11, "b" r11 }
    r11 { "a" r12, "b" r12 }
    r12 { "a" r13, "b" r13 }
    r13 { "a" r14, "b" r14 }
    r14 { "a" r15, "b" r15 }
    r15 { "a" r16, "b" r16 }
    r16 { "c" }
}

fn main() {}
