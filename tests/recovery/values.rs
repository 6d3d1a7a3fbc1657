//! Whatever is inserted, deleted, popped, skipped or handed back, each value is dropped once.

use lr_runtime::grammar;
use lr_tests::Rng;
use std::rc::Rc;

/// A letter of the input, and a share of the counter.
struct Token(u8, Rc<()>);

grammar! {
    #[max_depth(30)]
    #[span(at)]
    parser Nest(counter: &Rc<()>);

    type Error = Rc<()>;

    match Token {
        #[insert(counter.clone())] Token(b'n', share) => NUM(share: Rc<()>),
        Token(b'x', share) => NAME(share: Rc<()>),
        Token(b'!', share) => BANG(share: Rc<()>),
        Token(b'=', _) => "=",
        Token(b';', _) => ";",
        Token(b'(', _) => "(",
        Token(b')', _) => ")",
        Token(b'{', _) => "{",
        Token(b'}', _) => "}",
    }

    pub all -> Vec<Vec<Rc<()>>> { item* }

    item -> Vec<Rc<()>> {
        name:NAME "=" value:value ";" => vec![name, value],
        "{" items:guarded* "}" => { assert!(at.start <= at.end); items.concat() }
        "{" BANG "=" share:BANG => return Err(share),
    }

    guarded -> Vec<Rc<()>> {
        item,
        error ";" => vec![counter.clone()],
    }

    value -> Rc<()> { NUM, "(" value ")", "(" NAME NAME share:value ")" => share }
}

#[test]
fn no_value_is_lost_or_dropped_twice() {
    let (mut rng, counter) = (Rng(9), Rc::new(()));
    let pieces = [
        "x=n;",
        "x=(xx(n));",
        "{",
        "}",
        "{x=n;}",
        "x=(xx",
        "((((((((",
        "x",
        "n",
        "=",
        ";",
        ")",
        "!",
        "?",
        "#",
        "{!=!",
        "))==))==))==))",
    ];
    let (mut values, mut failures) = (0, 0);
    for _ in 0..600 {
        let text: String = (0..rng.below(12)).map(|_| rng.pick(&pieces)).collect();
        let tokens = || {
            let share = || counter.clone();
            text.bytes()
                .map(move |byte| if byte == b'#' { Err(share()) } else { Ok(Token(byte, share())) })
        };
        let recovered = Nest::recover(tokens(), &counter);
        assert_eq!(recovered, Nest::recover(tokens(), &counter), "{text}");
        assert_eq!(recovered.errors.first(), Nest::parse(tokens(), &counter).err().as_ref());
        *if recovered.value.is_some() { &mut values } else { &mut failures } += 1;
        drop(recovered);
        assert_eq!(Rc::strong_count(&counter), 1, "{text}");

        let mut parser = Nest::start(&counter);
        tokens().for_each(|token| drop(parser.push(token)));
        if rng.percent(50) {
            drop(parser.finish())
        } else {
            drop(parser)
        }
        assert_eq!(Rc::strong_count(&counter), 1, "{text}");
    }
    assert!(values > 300 && failures > 30, "{values} values, {failures} failures");
}
