//! Any bytes as a `.y` file and as a `.mly` file. What is imported must compile.

#![no_main]

use lr_cli::import::{Imported, convert};
use lr_cli::source::Source;
use lr_cli::yacc::Format;
use lr_core::diagnostic::Diagnostic;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let source = Source::decode("g", bytes);
    for format in [Format::Bison, Format::Ocamlyacc] {
        let Imported { rust, diagnostics, places } = convert(&source, format);
        assert_eq!(rust.is_none(), diagnostics.iter().any(Diagnostic::is_error));
        for place in places.values() {
            assert!(source.text.get(place.clone()).is_some(), "{place:?} cannot be shown");
        }
        let Some(rust) = rust else { continue };
        let (compiled, _) = lr_fuzz::expand(&lr_fuzz::grammar_in(&rust)).expect(&rust);
        let error = compiled.diagnostics.iter().find(|diagnostic| diagnostic.is_error());
        assert_eq!(error, None, "{rust}");
    }
});
