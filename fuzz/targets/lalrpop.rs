//! Any bytes as a `.lalrpop` file. What is imported must pass the macro, unless a warning says not.

#![no_main]

use lr_cli::import::Imported;
use lr_cli::lalrpop::convert;
use lr_cli::source::Source;
use lr_core::diagnostic::Diagnostic;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    proc_macro2::extra::invalidate_current_thread_spans();
    let source = Source::decode("g", bytes);
    let Imported { rust, diagnostics, places } = convert(&source);
    assert_eq!(rust.is_none(), diagnostics.iter().any(Diagnostic::is_error));
    for place in places.values() {
        assert!(source.text.get(place.clone()).is_some(), "{place:?} cannot be shown");
    }
    let mut notes = diagnostics.iter().flat_map(|diagnostic| &diagnostic.notes);
    let Some(rust) = rust.filter(|_| !notes.any(|note| note.contains("does not compile"))) else {
        return;
    };
    let (compiled, _) = lr_fuzz::expand(&lr_fuzz::grammar_in(&rust)).expect(&rust);
    let error = compiled.diagnostics.iter().find(|diagnostic| diagnostic.is_error());
    assert_eq!(error, None, "{rust}");
});
