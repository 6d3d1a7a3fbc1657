//! Work on the user's Rust as tokens, without recursion however deep it nests.

use proc_macro2::{Group, Ident, Punct, Spacing, TokenStream, TokenTree};
use quote::quote;

fn punct(trees: &[TokenTree], index: usize) -> Option<(char, bool)> {
    match trees.get(index) {
        Some(TokenTree::Punct(punct)) => Some((punct.as_char(), punct.spacing() == Spacing::Joint)),
        _ => None,
    }
}

fn is_path_separator(trees: &[TokenTree], index: usize) -> bool {
    punct(trees, index) == Some((':', true)) && matches!(punct(trees, index + 1), Some((':', _)))
}

/// Whether the name at `index` follows `.`, `::` or `'`, and so is a member, a lifetime or a label.
fn belongs(trees: &[TokenTree], index: usize) -> bool {
    let (one_back, two_back) = (index.wrapping_sub(1), index.wrapping_sub(2));
    match punct(trees, one_back) {
        Some(('.', _)) => punct(trees, two_back) != Some(('.', true)),
        Some((':', _)) => is_path_separator(trees, two_back),
        Some(('\'', _)) => true,
        _ => false,
    }
}

/// Whether the name at `index` is looked up in the scope: it is neither a member nor the `name` of
/// `name: …`.
fn is_free(trees: &[TokenTree], index: usize) -> bool {
    let is_given =
        matches!(punct(trees, index + 1), Some((':', _))) && !is_path_separator(trees, index + 1);
    !belongs(trees, index) && !is_given
}

/// Whether `code` may use the variable or type `name`, also as `{name}` or `{:name$}` in a format
/// string. In a macro's arguments, `name: …` may be a use too.
pub fn mentions(code: &TokenStream, name: &str) -> bool {
    let name = name.trim_start_matches("r#");
    let mut pending = vec![(code.clone(), false)];
    while let Some((stream, in_macro)) = pending.pop() {
        let trees = Vec::from_iter(stream);
        for (index, tree) in trees.iter().enumerate() {
            let found = match tree {
                TokenTree::Ident(ident) => {
                    ident.to_string().trim_start_matches("r#") == name
                        && if in_macro { !belongs(&trees, index) } else { is_free(&trees, index) }
                }
                TokenTree::Literal(literal) => {
                    let text = literal.to_string().replace("{{", "");
                    let mut rests = text.split('{').skip(1).filter_map(|s| s.strip_prefix(name));
                    rests.any(|rest| rest.starts_with(['}', ':', ' ']))
                        || (text.contains('{') && text.contains(&format!("{name}$")))
                }
                TokenTree::Group(group) => {
                    let is_call = matches!(punct(&trees, index.wrapping_sub(1)), Some(('!', _)));
                    pending.push((group.stream(), in_macro || is_call));
                    false
                }
                TokenTree::Punct(_) => false,
            };
            if found {
                return true;
            }
        }
    }
    false
}

/// `code`, with types in the place of the names that stand for them.
pub(crate) fn substitute(code: &TokenStream, types: &[(&str, TokenStream)]) -> TokenStream {
    let type_of = |ident: &Ident| types.iter().find(|ty| ident == ty.0).map(|ty| ty.1.clone());
    // For each open group: its tokens, how many are done, the output so far, and whether anything was
    // replaced.
    let open = |stream: TokenStream| (Vec::from_iter(stream), 0, Vec::new(), false);
    let mut outer = Vec::new();
    let mut level = open(code.clone());
    loop {
        let (trees, index, output, changed) = &mut level;
        match trees.get(*index) {
            Some(TokenTree::Group(group)) => {
                let inner = open(group.stream());
                outer.push(std::mem::replace(&mut level, inner));
                continue;
            }
            Some(tree) => {
                if let TokenTree::Ident(ident) = tree
                    && is_free(trees, *index)
                    && let Some(ty) = type_of(ident)
                {
                    let qualifies = is_path_separator(trees, *index + 1);
                    let angle = |angle| {
                        let mut punct = Punct::new(angle, Spacing::Alone);
                        punct.set_span(ident.span());
                        qualifies.then_some(TokenTree::Punct(punct))
                    };
                    output.extend(angle('<'));
                    output.extend(ty);
                    output.extend(angle('>'));
                    *changed = true;
                } else {
                    output.push(tree.clone());
                }
            }
            None => {
                let inner = changed.then(|| TokenStream::from_iter(std::mem::take(output)));
                let Some(parent) = outer.pop() else {
                    return inner.unwrap_or_else(|| code.clone());
                };
                level = parent;
                let mut tree = level.0[level.1].clone();
                if let (Some(inner), TokenTree::Group(group)) = (inner, &mut tree) {
                    let span = group.span();
                    *group = Group::new(group.delimiter(), inner);
                    group.set_span(span);
                    level.3 = true;
                }
                level.2.push(tree);
            }
        }
        level.1 += 1;
    }
}

/// The only one of `parts`, or else a tuple of them.
pub(crate) fn tuple(parts: &[TokenStream]) -> TokenStream {
    if let [only] = parts { only.clone() } else { quote!((#(#parts),*)) }
}
