//! A large grammar with large values needs little of the call stack, also unoptimised.

type Large = [u64; 128];

/// Puts each digit before each sequence, once for every `*`, and makes an alternative of each.
macro_rules! alternatives {
    ([* $($more:tt)*] $([$($s:tt)*])*) => {
        alternatives! { [$($more)*] $(
            ['0' $($s)*] ['1' $($s)*] ['2' $($s)*] ['3' $($s)*] ['4' $($s)*]
            ['5' $($s)*] ['6' $($s)*] ['7' $($s)*] ['8' $($s)*] ['9' $($s)*]
        )* }
    };
    ([] $([$($s:tt)*])*) => {
        lr_runtime::grammar! {
            parser Parser;
            match char {
                '0' => '0', '1' => '1', '2' => '2', '3' => '3', '4' => '4',
                '5' => '5', '6' => '6', '7' => '7', '8' => '8', '9' => '9',
            }
            pub s -> Large {
                => [0; 128],
                $(before:s $($s)* => after(before, &[$($s),*]),)*
            }
        }
    };
}

alternatives! { [* * *] [] }

fn after(mut value: Large, digits: &[char]) -> Large {
    value[127] += String::from_iter(digits).parse::<u64>().unwrap();
    value
}

#[test]
fn a_thousand_alternatives_parse_on_a_small_stack() {
    let thread = std::thread::Builder::new().stack_size(128 * 1024);
    let sum = thread.spawn(|| Parser::parse("001020300999".chars()).unwrap()[127]);
    assert_eq!(sum.unwrap().join().unwrap(), 1320);
}
