//! A parser for each way in which the macro and the driver can work.

use crate::values::{Aligned, Heap, Log, Token};

/// Statements and expressions. Each parser adds its own rule `special`.
macro_rules! language {
    ($(#[$header:meta])* $name:ident($log:ident) [$($kind:literal => $keyword:ident)*] { $($rules:tt)* }) => {
        lr_runtime::grammar! {
            $(#[$header])*
            #[allow(unused)]
            pub parser $name($log: &mut Log);
            type Location = Heap;

            match Token {
                #[insert(Heap::new(7))]
                Token(0, value) => NUM(value: Heap),
                Token(1, value) => NAME(value: Heap),
                Token(2, _) => "+",
                Token(3, _) => "^",
                Token(4, _) => "<",
                Token(5, _) => "(",
                Token(6, _) => ")",
                Token(7, _) => "{",
                Token(8, _) => "}",
                Token(9, _) => ",",
                Token(10, _) => ";",
                Token(11, _) => "if",
                Token(12, _) => "else",
                Token(13, _) => "!",
                $(Token($kind, _) => $keyword,)*
            }

            precedence { nonassoc "<"; left "+"; right "^"; right NEG; }

            pub program -> Heap { begin:mark all:statement* => $log.node(1, (begin, all)) }

            statement -> Heap {
                expr ";",
                "{" scope:mark all:statement* end:mark "}" => $log.node(2, (scope, all, end)),
                #[prefer_shift("else")]
                "if" c:atom t:statement e:("else" statement)? => $log.node(3, (c, t, e)),
                "!" chain ";",
                special,
            }

            chain -> Heap { mark, n:NAME nothing rest:chain => $log.node(4, (n, rest)) }

            mark -> Heap { => $log.node(5, ()) }

            nothing { => {} }

            expr -> Heap {
                l:expr "+" r:expr => $log.node(6, (l, r)),
                l:expr "^" r:expr => $log.node(7, (l, r)),
                l:expr "<" r:expr => $log.node(8, (l, r)),
                #[prec(NEG)] "+" expr,
                f:NAME "(" arguments:trailing<expr, ","> ")" => $log.node(9, (f, arguments)),
                atom,
            }

            atom -> Heap { NUM, NAME, "(" expr ")" }

            $($rules)*
        }
    };
}

language! {
    // No spans, and the actions stand in the driver's loop.
    Plain(log) [] {
        special -> Heap { "^" e:atom => log.explosive(e), "<" a:aligned n:NUM => log.node(10, (a, n)) }
        aligned -> Aligned { "!" => Aligned(log.node(11, ())), "!" n:NAME => Aligned(n) }
    }
}

language! {
    Spanned(log) [] {
        type Error = Heap;
        special -> Heap {
            "^" e:atom => log.risky(e)?,
            #[span(all)] "<" left @ mark e:NUM? right @ mark ";" => log.node(10, (all, left, e, right)),
            at:error ";" => log.node(11, at),
            "," e:atom at:error => log.explosive((e, at)),
        }
    }
}

language! {
    #[max_depth(9)]
    Shallow(log) [] {
        type Error = Heap;
        special -> Heap { "^" e:atom => log.risky(e)?, at:error ";" => log.node(10, at) }
    }
}

/// Some 300 productions, so the actions are called through a table, and the tables are sparse.
macro_rules! large {
    ($(#[$header:meta])* $name:ident($log:ident) { $($rules:tt)* }) => {
        large! {
            $(#[$header])* $name($log) { $($rules)* }
            14 => A 15 => B 16 => C 17 => D 18 => E 19 => F 20 => G 21 => H 22 => I 23 => J 24 => K
            25 => L 26 => M 27 => N 28 => O 29 => P 30 => Q 31 => R 32 => S 33 => T 34 => U 35 => V
            36 => W 37 => X 38 => Y 39 => Z
        }
    };
    ($(#[$header:meta])* $name:ident($log:ident) { $($rules:tt)* } $($kind:literal => $keyword:ident)*) => {
        language! {
            $(#[$header])* $name($log) [$($kind => $keyword)*] {
                special -> Heap { $(command<$keyword>,)* other }
                command<Word> -> Heap {
                    Word expr ";",
                    Word Word n:NAME "," e:expr "," m:mark ";" => $log.node(10, (n, e, m)),
                    Word "{" all:list<atom, Word> "}" Word? "!" => $log.node(11, all),
                    Word "if" "(" a:expr ")" "else" "{" b:statement "}" Word => $log.node(12, (a, b)),
                    Word "<" "(" NUM "," "," ")" "<" "<" ";",
                }
                $($rules)*
            }
        }
    };
}

large! {
    Large(log) { other -> Heap { "^" e:atom => log.explosive(e) } }
}

large! {
    #[max_depth(150)]
    LargeSpanned(log) {
        type Error = Heap;
        other -> Heap {
            #[span(all)] "^" e:atom => log.risky((all, e))?,
            at:error ";" => log.node(13, at),
        }
    }
}
