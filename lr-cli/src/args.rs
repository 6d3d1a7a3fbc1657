//! The command line. Every name here is public, and `tests/cli/call.rs` pins it.

use crate::analysis::sentences::MAX_LENGTH;
use clap::{
    Args, ColorChoice, CommandFactory, FromArgMatches, Parser, Subcommand, ValueEnum, value_parser,
};
use lr_core::automaton::Algorithm;
use std::ffi::OsString;
use std::path::PathBuf;

/// See inside a grammar, and bring one over from yacc or LALRPOP
#[derive(Parser)]
#[command(name = "cargo-lr", bin_name = "cargo lr", version)]
#[command(after_help = "Exit status: 0 for fine, 1 for a fault in the grammar, 2 for a wrong call")]
pub struct Call {
    #[command(subcommand)]
    pub command: Command,
    /// Print no progress or status lines
    #[arg(short, long, global = true, display_order = 100)]
    pub quiet: bool,
    /// When to use colour
    #[arg(long, global = true, value_enum, value_name = "WHEN", display_order = 100)]
    #[arg(env = "CARGO_TERM_COLOR", hide_env_values = true, default_value_t)]
    pub color: ColorChoice,
}

#[derive(Subcommand)]
pub enum Command {
    /// Report mistakes and conflicts, and which classes the grammar is in
    Check {
        #[command(flatten)]
        input: Input,
        /// How to print the result
        #[arg(long, value_enum, default_value_t)]
        format: CheckFormat,
    },
    /// Print nullable, FIRST and FOLLOW
    Sets {
        #[command(flatten)]
        input: Input,
    },
    /// Print the item sets with their lookaheads, and what precedence decided
    States {
        #[command(flatten)]
        input: Input,
        /// How to print the automaton
        #[arg(long, value_enum, default_value_t)]
        format: StatesFormat,
        /// Show only this state, with nothing cut short; may be repeated
        #[arg(long, value_name = "N")]
        state: Vec<u32>,
    },
    /// Print ACTION and GOTO, or the predictive table
    Table {
        #[command(flatten)]
        input: Input,
    },
    /// Parse terminals or text, showing each move, the derivation and the tree
    Trace {
        /// The terminals, like 'id * id + id', or the text if the grammar has a `lexer`
        #[arg(value_name = "INPUT", allow_hyphen_values = true)]
        terminals: String,
        /// Take INPUT as the path of a file that holds the input
        #[arg(long)]
        from_file: bool,
        #[command(flatten)]
        input: Input,
        /// The start symbol [default: the first]
        #[arg(long, value_name = "RULE")]
        start: Option<String>,
    },
    /// Print the lossless tree of a file, as `#[tree]` builds it
    Tree {
        /// The file to parse
        #[arg(value_name = "INPUT")]
        text: PathBuf,
        #[command(flatten)]
        input: Input,
        /// The start symbol [default: the first]
        #[arg(long, value_name = "RULE")]
        start: Option<String>,
    },
    /// Print sentences that the parser accepts, one a line
    Generate {
        #[command(flatten)]
        input: Input,
        /// The start symbol [default: the first]
        #[arg(long, value_name = "RULE")]
        start: Option<String>,
        #[command(flatten)]
        sample: Sample,
    },
    /// Write one HTML file with diagrams, states, table, conflicts and a stepper
    Report {
        #[command(flatten)]
        input: Input,
        /// Where to write it; - is standard output
        #[arg(short, long, value_name = "FILE", default_value = "lr-report.html")]
        output: PathBuf,
    },
    /// Print a .lalrpop, .y or .mly grammar as a `grammar!`
    Import {
        /// A .lalrpop, .y or .mly file
        file: PathBuf,
    },
}

#[derive(Args)]
pub struct Input {
    /// .rs, .lalrpop, .y or .mly files, or folders of Rust files [default: the current package]
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Take only the grammar of this name
    #[arg(long, value_name = "NAME")]
    pub parser: Option<String>,
    /// Use this in place of the grammar's own algorithm
    #[arg(long, value_enum)]
    pub algorithm: Option<Method>,
    #[command(flatten)]
    pub packages: Packages,
}

#[derive(Args)]
#[group(conflicts_with = "files")]
pub struct Packages {
    /// Read this package of the workspace; may be repeated
    #[arg(short, long, value_name = "SPEC")]
    pub package: Vec<String>,
    /// Read all packages of the workspace
    #[arg(long)]
    pub workspace: bool,
    /// Leave this package out of --workspace; may be repeated
    #[arg(long, value_name = "SPEC", requires = "workspace")]
    pub exclude: Vec<String>,
    /// The Cargo.toml to start from
    #[arg(long, value_name = "PATH")]
    pub manifest_path: Option<PathBuf>,
}

impl Packages {
    pub fn are_chosen(&self) -> bool {
        self.workspace || !self.package.is_empty() || self.manifest_path.is_some()
    }
}

#[derive(Args)]
pub struct Sample {
    /// How many sentences
    #[arg(long, value_name = "N", default_value_t = 10)]
    pub count: u64,
    /// The most terminals in a sentence, unless the shortest has more
    #[arg(long, value_name = "N", default_value_t = 30)]
    #[arg(value_parser = value_parser!(u32).range(..=i64::from(MAX_LENGTH)))]
    pub length: u32,
    /// The same seed gives the same sentences
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub seed: u64,
    /// Print short sentences that together use every production
    #[arg(long, conflicts_with_all = ["count", "length"])]
    pub cover: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Method {
    Ll1,
    Lr0,
    Slr,
    Lalr,
    Ielr,
    Lr1,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum CheckFormat {
    #[default]
    Text,
    Json,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum StatesFormat {
    #[default]
    Text,
    Dot,
}

impl Input {
    pub fn is_ll1(&self) -> bool {
        self.algorithm == Some(Method::Ll1)
    }

    /// The LR algorithm that was asked for.
    pub fn lr_algorithm(&self) -> Option<Algorithm> {
        match self.algorithm? {
            Method::Ll1 => None,
            Method::Lr0 => Some(Algorithm::Lr0),
            Method::Slr => Some(Algorithm::Slr),
            Method::Lalr => Some(Algorithm::Lalr),
            Method::Ielr => Some(Algorithm::Ielr),
            Method::Lr1 => Some(Algorithm::Lr1),
        }
    }
}

/// Exits with status 2 if the call is wrong.
pub fn parse() -> Call {
    let mut arguments: Vec<_> = std::env::args_os().collect();
    // Cargo runs `cargo lr check` as `cargo-lr lr check`.
    if arguments.get(1).is_some_and(|first| first == "lr") {
        arguments.remove(1);
    }
    let matches = Call::command().color(early_color(&arguments)).get_matches_from(arguments);
    Call::from_arg_matches(&matches).unwrap_or_else(|error| error.exit())
}

/// Help, and the error for a wrong call, are printed before there is a [`Call`] to ask.
fn early_color(arguments: &[OsString]) -> ColorChoice {
    let mut when = std::env::var("CARGO_TERM_COLOR").ok();
    let mut words = arguments.iter().map(|word| word.to_string_lossy());
    while let Some(word) = words.next().filter(|word| word != "--") {
        if word == "--color" {
            when = words.next().map(String::from);
        } else if let Some(value) = word.strip_prefix("--color=") {
            when = Some(value.to_owned());
        }
    }
    when.and_then(|when| when.parse().ok()).unwrap_or_default()
}
