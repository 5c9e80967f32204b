//! Imports only run down the floors of docs/developers/architecture.md.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

/// The crate's modules from the bottom up. Each may use only those before it.
const FLOORS: &[&[&str]] = &[
    &["error", "pattern", "text_form", "integer", "range", "sentence", "meter"],
    &["algebra"],
    &["group"],
    &["enumerator"],
    &["code"],
    &["family", "crc"],
    &["kernel"],
    &["words"],
    &["tally", "method"],
    &["automorphism"],
    &["count", "congruence", "plan", "run", "report", "checkpoint", "certificate"],
    &["lecture"],
    &["text"],
    &["question"],
];

fn tokens(text: &str) -> Vec<TokenTree> {
    text.parse::<TokenStream>().unwrap().into_iter().collect()
}

fn inside(token: &TokenTree) -> Vec<TokenTree> {
    if let TokenTree::Group(group) = token { group.stream().into_iter().collect() } else { Vec::new() }
}

fn is(token: &TokenTree, text: &str) -> bool {
    !matches!(token, TokenTree::Group(_)) && token.to_string() == text
}

/// The first names of the paths that start at the crate's root, outside tests. `depth` is how many
/// `super` lead there.
fn root_names(tokens: &[TokenTree], depth: usize, names: &mut Vec<String>) {
    let (mut rest, mut supers) = (tokens, 0);
    while let [token, after @ ..] = rest {
        rest = after;
        if is(token, "#")
            && after.first().is_some_and(|attribute| attribute.to_string().replace(' ', "") == "[cfg(test)]")
        {
            let is_braced =
                |token: &TokenTree| matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace);
            let end = after.iter().position(|token| is_braced(token) || is(token, ";"));
            // A variant or an arm ends with a comma.
            rest = &after[end.or_else(|| after.iter().position(|token| is(token, ","))).unwrap()..][1..];
            continue;
        }
        supers = if is(token, "super") { supers + 1 } else { supers * usize::from(is(token, ":")) };
        match after {
            [a, b, next, ..]
                if is(a, ":") && is(b, ":") && (is(token, "crate") || is(token, "super") && supers == depth) =>
            {
                let listed = if let TokenTree::Group(_) = next { inside(next) } else { vec![next.clone()] };
                names.extend(listed.split(|token| is(token, ",")).filter_map(|path| Some(path.first()?.to_string())));
            }
            _ => root_names(&inside(token), depth, names),
        }
    }
}

/// The module behind each name at the root.
fn homes(root: &str) -> BTreeMap<String, String> {
    let mut homes = BTreeMap::new();
    for item in tokens(root).split(|token| is(token, ";")) {
        let Some(at) = item.iter().position(|token| is(token, "mod") || is(token, "use")) else { continue };
        let (module, last) = (item[at + 1].to_string(), &item[item.len() - 1]);
        let names = inside(last).into_iter().chain([last.clone()]).filter(|token| matches!(token, TokenTree::Ident(_)));
        homes.extend(names.map(|name| (name.to_string(), module.clone())));
    }
    homes
}

fn files(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    entries.flat_map(|path| if path.is_dir() { files(&path) } else { vec![path] }).collect()
}

/// What one file, named from `src`, takes from above its own module.
fn upward(path: &Path, text: &str, homes: &BTreeMap<String, String>) -> Vec<String> {
    let height = |module: &str| {
        FLOORS.concat().iter().position(|&own| own == module).unwrap_or_else(|| panic!("{module} has no floor"))
    };
    let module = Path::new(path.iter().next().unwrap()).file_stem().unwrap().to_str().unwrap();
    let mut names = Vec::new();
    root_names(&tokens(text), path.iter().count() - usize::from(path.ends_with("mod.rs")), &mut names);
    let home =
        |name: &String| homes.get(name).unwrap_or_else(|| panic!("{} takes {name} from the root", path.display()));
    names.retain(|name| height(home(name)) > height(module));
    names
}

#[test]
fn no_import_runs_up_a_floor() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    // The rooms of `count` are in order too, so they are taken for the root's own.
    let read = |file: &Path| fs::read_to_string(file).unwrap().replace("count::", "");
    let root = read(&source.join("lib.rs")).replace("pub use {certificate, checkpoint};", "");
    let homes = homes(&(root + &read(&source.join("count/mod.rs")).replace("pub(crate)", "")));
    let mut faults = Vec::new();
    for file in files(&source).iter().filter(|file| file.extension().is_some_and(|ending| ending == "rs")) {
        let path = file.strip_prefix(source.join("count")).or(file.strip_prefix(&source)).unwrap();
        if !path.ends_with("lib.rs") && path != Path::new("mod.rs") && !path.ends_with("tests.rs") {
            let names = upward(path, &read(file), &homes);
            faults.extend(names.iter().map(|name| format!("{} uses {name} from {}", path.display(), homes[name])));
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn every_way_of_reaching_up_is_seen() {
    let homes = homes("mod algebra; mod code; pub mod plan; pub use plan::{Plan, Request}; pub use code::Code;");
    for (text, expected) in [
        ("use crate::plan::Route;", &["plan"][..]),
        ("use crate::{Code, Request, algebra::Bits, plan::{Goal, Route}};", &["Request", "plan"]),
        ("fn f() { let _ = vec![crate::Plan::VERSION]; }", &["Plan"]),
        ("use super::super::Plan; use super::Plan;", &["Plan"]),
        ("/// See [`crate::Plan`].\nfn f() {} #[cfg(test)] mod tests { use crate::Plan; }", &[]),
    ] {
        assert_eq!(upward(Path::new("code/summary.rs"), text, &homes), expected, "{text}");
    }
}
