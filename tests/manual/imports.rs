//! Sibling modules do not import each other in a circle. An item counts for the module that defines
//! it, whatever re-exports it. A module may use its parents and its children.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// The pointer from the tables to the code for `#[glr]`, which `docs/ARCHITECTURE.md` explains.
const ALLOWED: (&str, &str) = ("lr-engine::tables::forks", "Advancer");

const DEFINERS: [&str; 7] = ["const", "enum", "fn", "static", "struct", "trait", "type"];

/// The segments of a path. That of a module starts with its crate.
type Segments = Vec<String>;

/// For each module, the siblings that it or its children use, each with one of the items.
type Graph = BTreeMap<Segments, BTreeMap<Segments, String>>;

#[derive(Default)]
struct Module {
    /// The names of its items.
    items: Vec<String>,
    /// What each `use` binds, or `*`, and the path.
    imports: Vec<(String, Segments)>,
    /// The paths outside of a `use`.
    paths: Vec<Segments>,
}

impl Module {
    fn scan(&mut self, stream: TokenStream, is_top: bool) {
        let tokens: Vec<TokenTree> = stream.into_iter().collect();
        let text = |at: usize| match tokens.get(at) {
            None | Some(TokenTree::Group(_)) => String::new(),
            Some(token) => token.to_string(),
        };
        let mut at = 0;
        while at < tokens.len() {
            let mut path = vec![text(at)];
            if let TokenTree::Group(group) = &tokens[at] {
                self.scan(group.stream(), false);
            } else if path[0] == "use" && text(at + 1) != "<" {
                let end = (at..tokens.len()).find(|&at| text(at) == ";").unwrap();
                self.import(&tokens[at + 1..end], Vec::new());
                at = end;
            } else if is_top && DEFINERS.contains(&&*path[0]) {
                self.items.push(text(at + 1));
            } else {
                while text(at + 1) == ":" && text(at + 2) == ":" {
                    at += 3;
                    path.push(text(at));
                }
                self.paths.extend((path.len() > 1).then_some(path));
            }
            at += 1;
        }
    }

    fn import(&mut self, tree: &[TokenTree], mut path: Segments) {
        for token in tree {
            match token {
                TokenTree::Group(list) if list.delimiter() == Delimiter::Brace => {
                    let list: Vec<TokenTree> = list.stream().into_iter().collect();
                    let trees = list.split(|token| token.to_string() == ",");
                    return trees.for_each(|tree| self.import(tree, path.clone()));
                }
                TokenTree::Ident(word) if word == "as" => break,
                TokenTree::Ident(word) if word != "self" => path.push(word.to_string()),
                _ => {}
            }
        }
        match tree.last().map(TokenTree::to_string) {
            Some(name) if name == "self" => self.imports.push((path[path.len() - 1].clone(), path)),
            Some(name) => self.imports.push((name, path)),
            None => {}
        }
    }
}

#[derive(Default)]
struct Modules(BTreeMap<Segments, Module>);

impl Modules {
    fn read(&mut self, folder: &Path, parent: &[String]) {
        for entry in folder.read_dir().unwrap() {
            let file = entry.unwrap().path();
            let name = match file.file_stem().unwrap().to_str().unwrap() {
                "lib" | "mod" => parent.to_vec(),
                stem => [parent, &[stem.to_owned()]].concat(),
            };
            if file.is_dir() {
                self.read(&file, &name);
            } else if file.extension().is_some_and(|extension| extension == "rs") {
                let tokens = std::fs::read_to_string(&file).unwrap().parse().unwrap();
                self.0.entry(name).or_default().scan(tokens, true);
            }
        }
    }

    /// The module that `path` names, or that defines its item. `None` if that is outside the crate.
    fn resolve(&self, from: &[String], path: &[String]) -> Option<Segments> {
        let [first, rest @ ..] = path else { return Some(from.to_vec()) };
        let (module, child) = (&self.0[from], [from, &path[..1]].concat());
        match &**first {
            "crate" => return self.resolve(&from[..1], rest),
            "super" => return self.resolve(&from[..from.len() - 1], rest),
            "self" => return self.resolve(from, rest),
            _ if self.0.contains_key(&child) => return self.resolve(&child, rest),
            _ if module.items.contains(first) => return Some(from.to_vec()),
            _ => {}
        }
        // An import that starts with this very name cannot be where the name comes from.
        let mut imports = module.imports.iter().filter(|(_, source)| source[0] != *first);
        imports.find_map(|(name, source)| match &**name {
            "*" => self
                .0
                .get(&[from, source].concat())
                .and_then(|child| child.items.contains(first).then(|| [from, source].concat())),
            _ if name == first => self.resolve(from, &[source, rest].concat()),
            _ => None,
        })
    }

    fn graph(&self) -> Graph {
        let mut graph = Graph::new();
        for (from, module) in &self.0 {
            for path in module.imports.iter().map(|(_, path)| path).chain(&module.paths) {
                let Some(to) = self.resolve(from, path) else { continue };
                let item = &path[path.len() - 1];
                if let Some(level) = from.iter().zip(&to).position(|(a, b)| a != b)
                    && (&*from.join("::"), &**item) != ALLOWED
                {
                    let used = graph.entry(from[..=level].to_vec()).or_default();
                    used.entry(to[..=level].to_vec()).or_insert_with(|| item.clone());
                }
            }
        }
        graph
    }
}

fn reaches(graph: &Graph, from: &Segments, to: &Segments) -> bool {
    let (mut seen, mut pending) = (BTreeSet::new(), vec![from]);
    while let Some(module) = pending.pop() {
        let used = graph.get(module).into_iter().flat_map(BTreeMap::keys);
        pending.extend(used.filter(|&next| seen.insert(next)));
    }
    seen.contains(to)
}

#[test]
fn sibling_modules_form_no_circle() {
    let mut modules = Modules::default();
    for name in ["lr-core", "lr-tables", "lr-engine"] {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(name).join("src");
        modules.read(&folder, &[name.to_owned()]);
    }
    let (graph, mut lines) = (modules.graph(), String::new());
    for (from, used) in &graph {
        for (to, item) in used.iter().filter(|(to, _)| reaches(&graph, to, from)) {
            lines += &format!("{} uses `{item}` of {}\n", from.join("::"), to.join("::"));
        }
    }
    assert!(lines.is_empty(), "these imports are part of a circle:\n{lines}");
}
