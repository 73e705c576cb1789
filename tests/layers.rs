//! No import in `src/` runs upward or in a circle.
//!
//! An import counts for the file that defines the item, whichever re-exports lead there. Within each
//! folder, the files and folders side by side must not form a circle. A folder's own `mod.rs` holds
//! what they share, so it is left out of that.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// From the lowest up.
const LAYERS: [&str; 8] = ["base", "geometry", "exact", "search", "engine", "jobs", "run", "ffi"];

/// A module or an item, from the crate's root.
type Name = Vec<String>;

/// What each module's file says, apart from its inline modules, which are tests.
#[derive(Default)]
struct Tree(BTreeMap<Name, Module>);

#[derive(Default)]
struct Module {
    /// Every path in it, as written.
    paths: Vec<Name>,
    /// Those of `use` items.
    imports: Vec<Name>,
    types: Vec<String>,
}

/// Reads the path or the tree of paths at the start of `tokens`, and returns how many it took.
fn read_paths(tokens: &[TokenTree], mut path: Name, found: &mut Vec<Name>) -> usize {
    let is = |at: usize, text: &str| tokens.get(at).is_some_and(|it| it.to_string() == text);
    for at in (0..).step_by(3) {
        match tokens.get(at) {
            Some(TokenTree::Ident(name)) => path.push(name.to_string()),
            Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace => {
                let inner: Vec<_> = group.stream().into_iter().collect();
                for branch in inner.split(|it| it.to_string() == ",").filter(|it| !it.is_empty()) {
                    read_paths(branch, path.clone(), found);
                }
                return at + 1;
            }
            _ => {}
        }
        if !(is(at + 1, ":") && is(at + 2, ":")) {
            found.push(path);
            return at + 1;
        }
    }
    unreachable!()
}

impl Module {
    fn scan(&mut self, stream: TokenStream) {
        let (tokens, mut at): (Vec<_>, _) = (stream.into_iter().collect(), 0);
        let word = |at: usize| match tokens.get(at) {
            Some(TokenTree::Ident(name)) => name.to_string(),
            _ => String::new(),
        };
        while at < tokens.len() {
            at += match (&tokens[at], word(at).as_str()) {
                (TokenTree::Group(group), _) => {
                    self.scan(group.stream());
                    1
                }
                (_, "mod") => 3,
                (_, "use") => 1 + read_paths(&tokens[at + 1..], vec![], &mut self.imports),
                (_, "struct" | "enum" | "trait") => {
                    self.types.extend(Some(word(at + 1)).filter(|name| !name.is_empty()));
                    1
                }
                (_, "") => 1,
                _ => read_paths(&tokens[at..], vec![], &mut self.paths),
            };
        }
    }
}

impl Tree {
    fn of_src() -> Self {
        let mut tree = Self::default();
        tree.read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), "");
        tree
    }

    fn read(&mut self, folder: &Path, prefix: &str) {
        for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            let name = format!("{prefix}{}", path.file_name().unwrap().to_str().unwrap());
            if path.is_dir() {
                self.read(&path, &format!("{name}/"));
            } else {
                self.add(&name, &fs::read_to_string(path).unwrap());
            }
        }
    }

    fn add(&mut self, file: &str, source: &str) {
        let parts = file.trim_end_matches(".rs").split('/');
        let name = parts.filter(|part| !["mod", "lib"].contains(part)).map(String::from).collect();
        self.0.entry(name).or_default().scan(source.parse().unwrap());
    }

    /// The module that defines what `path` means in `module`.
    fn resolve(&self, module: &Name, path: &[String]) -> Name {
        let Some((first, rest)) = path.split_first() else { return module.clone() };
        let child = [&module[..], &path[..1]].concat();
        let imports = &self.0[module].imports;
        let next = match first.as_str() {
            "crate" => vec![],
            "self" => module.clone(),
            "super" => module[..module.len() - 1].to_vec(),
            _ if self.0.contains_key(&child) => child,
            _ => match imports.iter().find(|it| it.len() > 1 && it.last() == Some(first)) {
                Some(import) if import[0] != *first => return self.resolve(module, import),
                _ => return module.clone(),
            },
        };
        self.resolve(&next, rest)
    }

    /// Each module with each that it uses.
    fn uses(&self) -> BTreeSet<(&Name, Name)> {
        let each = self.0.iter().flat_map(|(name, module)| {
            let paths = module.paths.iter().filter(|path| path.len() > 1).chain(&module.imports);
            paths.map(move |path| (name, self.resolve(name, path)))
        });
        each.filter(|(from, to)| !from.is_empty() && !to.is_empty()).collect()
    }

    fn upward_imports(&self) -> Vec<String> {
        let rank =
            |name: &Name| LAYERS.iter().position(|layer| *layer == name[0]).expect("a layer");
        let upward = self.uses().into_iter().filter(|(from, to)| rank(from) < rank(to));
        upward.map(|(from, to)| format!("{} uses {}", from.join("/"), to.join("/"))).collect()
    }

    /// The imports that are part of a circle.
    fn circles(&self) -> Vec<String> {
        let mut siblings = BTreeMap::new();
        for (from, to) in self.uses() {
            if let Some(depth) = from.iter().zip(&to).position(|(a, b)| a != b) {
                let example = format!("{} uses {}", from.join("/"), to.join("/"));
                siblings.insert((from[..=depth].to_vec(), to[..=depth].to_vec()), example);
            }
        }
        let leads_back = |(from, to): &(Name, Name)| {
            let (mut reached, mut open) = (BTreeSet::new(), vec![to]);
            while let Some(name) = open.pop() {
                let next = siblings.keys().filter(|edge| edge.0 == *name).map(|edge| &edge.1);
                open.extend(next.filter(|&next| reached.insert(next)));
            }
            reached.contains(from)
        };
        siblings.iter().filter(|(edge, _)| leads_back(edge)).map(|(_, it)| it.clone()).collect()
    }
}

#[test]
fn no_import_runs_upward() {
    assert_eq!(Tree::of_src().upward_imports(), [""; 0]);
}

#[test]
fn no_import_runs_in_a_circle() {
    assert_eq!(Tree::of_src().circles(), [""; 0]);
}

#[test]
fn a_type_name_has_one_meaning() {
    let mut places = BTreeMap::<_, Vec<_>>::new();
    for (name, module) in Tree::of_src().0 {
        module.types.into_iter().for_each(|it| places.entry(it).or_default().push(name.join("/")));
    }
    // Each system has its own form of this one, and a build has one system.
    places.retain(|name, files| files.len() > 1 && name != "Thread");
    assert_eq!(places, BTreeMap::new());
}

#[test]
fn faults_are_found_through_re_exports_and_inside_functions() {
    let mut tree = Tree::default();
    tree.add("lib.rs", "pub use jobs::a::A;");
    tree.add("base/mod.rs", "fn f() { let _ = crate::A::new(); }");
    tree.add("jobs/mod.rs", "mod a; mod b; mod c; use c::{self, C};");
    tree.add("jobs/a.rs", "use super::{b::B, Shared}; struct A;");
    tree.add("jobs/b.rs", "fn g() { use super::C; } struct B;");
    tree.add("jobs/c.rs", "struct C; mod tests { use crate::A; }");
    assert_eq!(tree.upward_imports(), ["base uses jobs/a"]);
    assert_eq!(tree.circles(), [""; 0]);
    tree.add("jobs/c.rs", "use crate::A;");
    assert_eq!(tree.circles(), ["jobs/a uses jobs/b", "jobs/b uses jobs/c", "jobs/c uses jobs/a"]);
}
