//! The stack of values holds types of any size and alignment, in all three ways to parse.

use lr_runtime::grammar;
use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind};

/// The value of a valid text, which `parse`, `recover` and the push parser must agree on.
macro_rules! all_ways {
    ($parser:ident, $text:expr $(, $argument:expr)*) => {{
        let parsed = $parser::parse($text.chars() $(, $argument)*).unwrap();
        assert_eq!($parser::recover($text.chars() $(, $argument)*).value.as_ref(), Some(&parsed));
        let mut parser = $parser::start($($argument),*);
        $text.chars().for_each(|c| parser.push(c).unwrap());
        assert_eq!(parser.finish().unwrap(), parsed);
        parsed
    }};
}

#[test]
fn a_huge_type_that_is_never_built_takes_no_room() {
    type Huge = [u8; 128 * 1024];
    grammar! {
        parser Sum;
        match char { '1' => ONE(1: u32), '+' => "+", 'h' => "h", '!' => "!" }
        pub sum -> u32 { ONE, l:ONE "+" r:sum => l + r, h:huge "!" => h[0].into() }
        huge -> Huge { "h" => [7; 128 * 1024], mut h:huge "h" => { h[0] += 1; h } }
    }
    let on_stack = |bytes, run: fn() -> u32| {
        std::thread::Builder::new().stack_size(bytes).spawn(run).unwrap().join().unwrap()
    };
    let never_built = || {
        assert_eq!(Sum::recover("1++1+".chars()).errors.len(), 1);
        assert!(Sum::parse("1+1+".chars()).is_err());
        all_ways!(Sum, "1+".repeat(99) + "1")
    };
    // An optimised driver has the actions in it, and so room for their values.
    assert_eq!(on_stack(if cfg!(debug_assertions) { 1 << 17 } else { 1 << 21 }, never_built), 100);
    assert_eq!(on_stack(1 << 24, || all_ways!(Sum, "1+1+hhh!")), 11);
}

#[test]
fn values_of_odd_sizes_and_alignments_survive_the_growth_of_the_stack() {
    #[repr(align(128))]
    struct Aligned(u8);
    struct Nothing;
    grammar! {
        parser Mixed;
        match char {
            'a' => ALIGNED(Aligned(1): Aligned),
            'b' => BYTES([2; 3]: [u8; 3]),
            'l' => LARGE([3; 50]: [u64; 50]),
            'n' => NOTHING(Nothing: Nothing),
            'w' => WIDE(1 << 70: u128),
            ';' => ";",
        }
        pub sum -> u128 {
            => 0,
            a:ALIGNED+ ";" rest:sum => {
                assert!(a.as_ptr().is_aligned());
                rest + a.iter().map(|a| u128::from(a.0)).sum::<u128>()
            }
            b:BYTES rest:sum => rest + u128::from(b[0] + b[2]),
            l:LARGE rest:sum => rest + u128::from(l.iter().sum::<u64>()),
            n:NOTHING+ ";" rest:sum => rest + n.len() as u128,
            w:WIDE rest:sum => rest + w,
        }
    }
    for times in [1, 2, 3, 500] {
        let wanted = times as u128 * (3 + 4 + 150 + 2 + (1 << 70));
        assert_eq!(all_ways!(Mixed, "aaa;blnn;w".repeat(times)), wanted);
    }
}

#[test]
fn the_other_values_are_dropped_when_one_panics_in_its_drop() {
    struct Counted<'a>(bool, &'a Cell<u32>);
    impl Drop for Counted<'_> {
        fn drop(&mut self) {
            self.1.set(self.1.get() + 1);
            assert!(!self.0, "in a drop");
        }
    }
    grammar! {
        parser Nest<'a>(drops: &'a Cell<u32>);
        match char { ')' => ")", c => OPEN(Counted(c == '!', drops): Counted<'a>) }
        pub nest { ")", OPEN nest ")" }
    }
    let drops = Cell::new(0);
    assert!(catch_unwind(AssertUnwindSafe(|| Nest::parse("((!((".chars(), &drops))).is_err());
    assert_eq!(drops.get(), 5);
}

#[test]
fn a_value_that_can_tell_is_made_before_the_reductions_that_its_token_causes() {
    thread_local!(static LOG: RefCell<String> = RefCell::default());
    fn note(c: char) -> char {
        LOG.with_borrow_mut(|log| log.push(c));
        c
    }
    grammar! {
        parser Calls;
        match char { '!' => "!", c => LETTER(note(c): char) }
        pub all { word* }
        word { LETTER => { note('.'); }, LETTER "!" }
    }
    all_ways!(Calls, "ab");
    assert_eq!(LOG.take(), "ab..".repeat(3));

    grammar! {
        parser Reads(words: &Cell<u8>);
        match char { '!' => "!", _ => LETTER(words.get(): u8) }
        pub all -> Vec<u8> { word* }
        word -> u8 { seen:LETTER => { words.set(words.get() + 1); seen }, LETTER "!" }
    }
    let counters: [Cell<u8>; 3] = Default::default();
    let mut fresh = counters.iter();
    assert_eq!(all_ways!(Reads, "abc", fresh.next().unwrap()), [0, 0, 1]);
}

#[test]
fn an_inserted_value_is_made_before_the_reductions_too() {
    grammar! {
        parser Fresh(count: &Cell<u8>);
        match char { 'x' => "x", '!' => "!", ';' => ";", #[insert(count.get())] 'n' => NUM(9: u8) }
        pub all -> u8 { word NUM ";" }
        word { "x" => count.set(10), "x" "!" }
    }
    assert_eq!(Fresh::recover("x;".chars(), &Cell::new(0)).value, Some(0));
}

#[test]
fn a_panic_in_a_terminals_value_leaves_a_push_parser_as_it_was() {
    grammar! {
        parser Words;
        match &str { "," => ",", "+" => "+", word => NUM(word.parse().unwrap(): u32) }
        pub all -> Vec<u32> { one* }
        one -> u32 { NUM, n:NUM "+" => n + 1, "," => 0 }
    }
    let mut parser = Words::start();
    parser.push("1").unwrap();
    assert!(catch_unwind(AssertUnwindSafe(|| parser.push("x"))).is_err());
    parser.push("+").unwrap();
    assert_eq!(parser.finish(), Ok(vec![2]));
}

#[test]
fn the_rest_of_a_token_is_gone_before_an_action_sees_its_value() {
    use std::rc::Rc;
    grammar! {
        parser Sole;
        match (Rc<u8>, Rc<u8>) { (share, _) => SHARE(share: Rc<u8>) }
        pub is_sole -> bool { share:SHARE => Rc::try_unwrap(share).is_ok() }
    }
    let share = Rc::new(1);
    assert_eq!(Sole::parse([(share.clone(), share)]), Ok(true));
}
