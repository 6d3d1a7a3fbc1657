//! Takes a built grammar; gives one HTML page that loads nothing else.
//!
//! The page holds the grammar as JSON, and its scripts draw only what is in view, so that its size
//! and speed hardly depend on the number of states. Names reach the page only as text nodes, or
//! escaped by `railroad`.

mod data;
mod diagrams;
mod lexer;

use crate::load::Loaded;
use lr_core::pipeline::Built;

const STYLE: &str = include_str!("page/style.css");

/// The page's scripts. They share one scope, and `main.js` starts them.
const SCRIPTS: [&str; 11] = [
    include_str!("page/model.js"),
    include_str!("page/dom.js"),
    include_str!("page/tree.js"),
    include_str!("page/rules.js"),
    include_str!("page/automaton.js"),
    include_str!("page/states.js"),
    include_str!("page/table.js"),
    include_str!("page/conflicts.js"),
    include_str!("page/lexer.js"),
    include_str!("page/stepper.js"),
    include_str!("page/main.js"),
];

pub fn page(loaded: &Loaded, built: &Built) -> String {
    // With every `<` escaped, nothing in the data can close its `<script>` element.
    let data = data::json(loaded, built).to_string().replace('<', "\\u003c");
    let scripts = SCRIPTS.join("\n");
    format!(
        r#"<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'">
<title>Grammar report</title>
<style>{STYLE}</style>
<body>
<noscript>This report needs JavaScript.</noscript>
<script type="application/json" id="data">{data}</script>
<script>"use strict";
{scripts}</script>
"#
    )
}
