//! Takes a rule; gives its railroad diagram, in which lists are loops and ε is a bypass.

use lr_core::grammar::{Grammar, RuleId, Symbol};
use railroad::{
    Choice, Diagram, Empty, Link, MultiChoice, Node, NonTerminal, Optional, Repeat, Sequence,
    SimpleEnd, SimpleStart, Stack, Terminal,
};

type Track = Box<dyn Node>;

/// The width of a diagram in pixels. A wider alternative is wrapped, and a long list of short ones is
/// put in columns.
const WIDTH: i64 = 760;
const TALLEST_COLUMN: usize = 16;

/// The rules generated for `?`, `*`, `+` and groups are drawn in place, up to this depth and this
/// number.
const MOST_NESTED: usize = 4;
const MOST_EXPANDED: usize = 200;

struct Drawer<'a> {
    grammar: &'a Grammar,
    expanded: usize,
}

pub fn svg(grammar: &Grammar, rule: RuleId) -> String {
    let body = Drawer { grammar, expanded: 0 }.rule(rule, 0);
    let track = Sequence::<Track>::new(vec![Box::new(SimpleStart), body, Box::new(SimpleEnd)]);
    Diagram::new(track).to_string().replace('\n', "")
}

impl Drawer<'_> {
    fn rule(&mut self, rule: RuleId, depth: usize) -> Track {
        let (grammar, itself) = (self.grammar, Symbol::Rule(rule));
        let bodies = grammar.rules[rule].productions.iter();
        let bodies: Vec<&[Symbol]> =
            bodies.map(|&id| &grammar.productions[id].symbols[..]).collect();
        let (recursive, plain): (Vec<&[Symbol]>, Vec<_>) =
            bodies.iter().partition(|body| body.contains(&itself));
        let tails = recursive.iter().map(|body| body.strip_prefix(&[itself]));
        let tails = tails.map(|tail| tail.filter(|tail| !tail.contains(&itself)));
        let tails = tails.collect::<Option<Vec<_>>>().unwrap_or_default();
        match (&plain[..], &tails[..]) {
            (_, []) | ([], _) => self.choice(&bodies, depth),
            // `list: item | list "," item`
            ([item], [tail]) if !item.is_empty() && tail.ends_with(item) => {
                let separator = self.sequence(&tail[..tail.len() - item.len()], depth);
                Box::new(Repeat::new(self.sequence(item, depth), separator))
            }
            _ => {
                let more = Box::new(Optional::new(Repeat::new(self.choice(&tails, depth), Empty)));
                Box::new(Sequence::new(vec![self.choice(&plain, depth), more]))
            }
        }
    }

    fn choice(&mut self, bodies: &[&[Symbol]], depth: usize) -> Track {
        let solid = bodies.iter().filter(|body| !body.is_empty());
        let mut tracks: Vec<Track> = solid.map(|body| self.sequence(body, depth)).collect();
        let widest = tracks.iter().map(|track| track.width()).max().unwrap_or(0);
        let columns = ((WIDTH / (widest + 50)) as usize).min(tracks.len().div_ceil(TALLEST_COLUMN));
        let choice: Track = match tracks.len() {
            0 => return Box::new(Empty),
            1 => tracks.remove(0),
            count if columns > 1 => {
                let mut tracks = tracks.into_iter();
                let height = count.div_ceil(columns);
                let columns =
                    (0..count.div_ceil(height)).map(|_| tracks.by_ref().take(height).collect());
                Box::new(MultiChoice::new(columns.collect()))
            }
            _ => Box::new(Choice::new(tracks)),
        };
        if bodies.iter().any(|body| body.is_empty()) {
            Box::new(Optional::new(choice))
        } else {
            choice
        }
    }

    fn sequence(&mut self, symbols: &[Symbol], depth: usize) -> Track {
        if symbols.is_empty() {
            return Box::new(Empty);
        }
        let (mut lines, mut line, mut width) = (Vec::new(), Vec::new(), 0);
        for &symbol in symbols {
            let track = self.symbol(symbol, depth);
            if width > 0 && width + track.width() > WIDTH {
                lines.push(Sequence::new(std::mem::take(&mut line)));
                width = 0;
            }
            width += track.width() + 10;
            line.push(track);
        }
        if lines.is_empty() {
            return Box::new(Sequence::new(line));
        }
        lines.push(Sequence::new(line));
        Box::new(Stack::new(lines))
    }

    fn symbol(&mut self, symbol: Symbol, depth: usize) -> Track {
        let name = self.grammar.name(symbol).to_owned();
        let Symbol::Rule(rule) = symbol else { return Box::new(Terminal::new(name)) };
        if self.grammar.rules[rule].generated
            && depth < MOST_NESTED
            && self.expanded < MOST_EXPANDED
        {
            self.expanded += 1;
            return self.rule(rule, depth + 1);
        }
        let mut link = Link::new(NonTerminal::new(name), format!("#rules/{}", rule.0));
        link.set_target(None);
        Box::new(link)
    }
}
