//! Rewrites each rule that has `#[precedence]` as one rule for each level.
//!
//! A `precedence` block would be shorter, but it ranks terminals, and so takes another language
//! where a prefix operator binds loosely or the operators come from a rule.

use super::limits::Steps;
use super::tree::{Alternative, Kind, Rule, Side, Symbol};
use crate::import::names::Namer;
use crate::log::Fault;
use std::collections::BTreeMap;

pub fn expand(rules: Vec<Rule>, namer: &mut Namer, steps: &mut Steps) -> Result<Vec<Rule>, Fault> {
    let mut expanded = Vec::new();
    for rule in rules {
        let mut marked = rule.alternatives.iter().filter(|a| a.level.is_some() || a.side.is_some());
        match marked.next() {
            None => expanded.push(rule),
            Some(_) if rule.alternatives[0].level.is_some() => {
                expanded.extend(tiers(rule, namer, steps)?)
            }
            Some(_) => {
                let message =
                    "this needs a `#[precedence]`, as its rule has `#[precedence]` or `#[assoc]`";
                return Err(Fault::new(rule.alternatives[0].place.clone(), message));
            }
        }
    }
    Ok(expanded)
}

fn tiers(mut rule: Rule, namer: &mut Namer, steps: &mut Steps) -> Result<Vec<Rule>, Fault> {
    let (mut levels, mut level, mut side) = (BTreeMap::<_, Vec<_>>::new(), 0, Side::All);
    for alternative in std::mem::take(&mut rule.alternatives) {
        if let Some(own) = alternative.level {
            (level, side) = (own, Side::All);
        }
        side = alternative.side.unwrap_or(side);
        levels.entry(level).or_default().push((side, alternative));
    }
    let (comments, last_comments) =
        (std::mem::take(&mut rule.comments), std::mem::take(&mut rule.last_comments));
    let (count, mut tiers) = (levels.len(), Vec::<Rule>::new());
    for (level, alternatives) in levels {
        steps.take(
            rule.parameters.len() + rule.ty.len() + rule.known_type().map_or(0, str::len),
            &rule.name_place,
        )?;
        let mut tier = rule.clone();
        if tiers.len() + 1 < count {
            (tier.name, tier.visibility) = (namer.unique(format!("{}{level}", rule.name)), None);
        }
        let tighter = tiers.last().map(|tighter| &tighter.name);
        for (side, mut alternative) in alternatives {
            if side != Side::All && tighter.is_none() {
                let message = "the tightest level cannot have an `#[assoc]`";
                return Err(Fault::new(alternative.place, message));
            }
            let mut uses = Vec::new();
            uses_of(&rule.name, &mut alternative.symbols, &mut uses);
            let last = uses.len().saturating_sub(1);
            for (position, name) in uses.into_iter().enumerate() {
                let stays = match side {
                    Side::Left => position == 0,
                    Side::Right => position == last,
                    Side::None => false,
                    Side::All => true,
                };
                name.clone_from(tighter.filter(|_| !stays).unwrap_or(&tier.name));
            }
            tier.alternatives.push(alternative);
        }
        if let Some(tighter) = tighter {
            let place = rule.name_place.clone();
            let parameter =
                |name: &String| Symbol::new(Kind::Parameter(name.clone()), Vec::new(), &place);
            let arguments = rule.parameters.iter().map(parameter).collect();
            let symbols = vec![Symbol::new(Kind::Rule(tighter.clone()), arguments, &place)];
            tier.alternatives.push(Alternative { symbols, place, ..Alternative::default() });
        }
        tiers.push(tier);
    }
    (tiers[0].comments, tiers[count - 1].last_comments) = (comments, last_comments);
    Ok(tiers)
}

/// From left to right, at any depth.
fn uses_of<'a>(rule: &str, symbols: &'a mut [Symbol], uses: &mut Vec<&'a mut String>) {
    for Symbol { kind, parts, .. } in symbols {
        if let Kind::Rule(name) = kind
            && name == rule
        {
            uses.push(name);
        }
        uses_of(rule, parts, uses);
    }
}
