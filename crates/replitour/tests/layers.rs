//! No top-level module of any crate is in a circle: none uses another that leads back to it.
//!
//! It reads the paths that begin with `crate::`. Tests may use anything, and are left out.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

/// For each module, the others that it uses.
type Uses = BTreeMap<String, BTreeSet<String>>;

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path())
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap().to_string_lossy().into_owned()
}

/// The code of a file or a folder, without its comments and its tests.
fn code(path: &Path) -> String {
    if ["tests", "fixtures"].contains(&&*stem(path)) {
        return String::new();
    } else if path.is_dir() {
        return entries(path).map(|inner| code(&inner)).collect();
    } else if path.extension().is_none_or(|extension| extension != "rs") {
        return String::new();
    }
    let text = fs::read_to_string(path).unwrap();
    let lines = text.lines().take_while(|&line| line != "mod tests {");
    lines.filter(|line| !line.trim_start().starts_with("//")).flat_map(|line| [line, " "]).collect()
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|letter: char| !letter.is_alphanumeric() && letter != '_').filter(|w| !w.is_empty())
}

/// The first name of each path that follows a `crate::`: `a` and `d` of `{a::{b, c}, d}`.
fn first_names(after: &str) -> Vec<&str> {
    let (mut starts, mut depth) = (vec![0], 0);
    for (index, letter) in after.char_indices() {
        depth += i32::from(letter == '{') - i32::from(letter == '}');
        match (depth, letter) {
            (0, _) => break,
            (1, ',') if !after[index + 1..].trim_start().starts_with('}') => starts.push(index),
            _ => {}
        }
    }
    starts.into_iter().filter_map(|start| words(&after[start..]).next()).collect()
}

/// `modules` gives each one's code. The root, `lib` or `main`, may pass on their items.
fn uses(modules: &BTreeMap<String, String>) -> Uses {
    let mut homes: BTreeMap<&str, &str> = BTreeMap::new();
    for root in ["lib", "main"].into_iter().filter_map(|root| modules.get(root)) {
        for statement in root.split(';').filter_map(|statement| statement.split_once("use ")) {
            let mut names = words(statement.1).skip_while(|&name| name == "crate");
            let home = names.next().filter(|&home| modules.contains_key(home));
            homes.extend(
                home.into_iter().flat_map(|home| words(statement.1).map(move |n| (n, home))),
            );
        }
    }
    homes.extend(modules.keys().map(|name| (&**name, &**name)));
    let used_by = |(name, code): (&String, &String)| {
        let names = code.split("crate::").skip(1).flat_map(first_names);
        let others = names.filter_map(|used| homes.get(used)).filter(|&home| home != name);
        (name.clone(), others.map(|&home| home.to_owned()).collect())
    };
    modules.iter().map(used_by).collect()
}

/// What is left once modules that use none of the rest, or that none of it uses, are taken away.
fn circles(mut uses: Uses) -> Uses {
    loop {
        let before = uses.clone();
        uses.retain(|name, used| !used.is_empty() && before.values().any(|by| by.contains(name)));
        uses.values_mut().for_each(|used| used.retain(|other| before.contains_key(other)));
        if uses == before {
            return uses;
        }
    }
}

#[test]
fn a_circle_is_found_through_braces_and_through_the_root() {
    let modules = [
        ("lib", "mod a; pub use a::{First, Second};"),
        ("a", "use crate::{d::{x, e}, b, };"),
        ("b", "fn f() { crate::c::g() }"),
        ("c", "use crate::Second;"),
        ("d", ""),
        ("e", "use crate::a::First;"),
    ];
    let modules = modules.map(|(name, code)| (name.to_owned(), code.to_owned())).into();
    assert_eq!(Vec::from_iter(circles(uses(&modules)).into_keys()), ["a", "b", "c"]);
}

#[test]
fn no_crate_has_modules_in_a_circle() {
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let crates = ["crates", "web"]
        .into_iter()
        .flat_map(|folder| Vec::from_iter(entries(&workspace.join(folder))));
    let mut found = BTreeMap::new();
    for folder in crates.filter(|folder| folder.join("Cargo.toml").exists()) {
        let mut modules: BTreeMap<String, String> = BTreeMap::new();
        for path in entries(&folder.join("src")) {
            modules.entry(stem(&path)).or_default().push_str(&code(&path));
        }
        found.insert(stem(&folder), circles(uses(&modules)));
    }
    assert!(found.contains_key("replitour"));
    found.retain(|_, circles| !circles.is_empty());
    assert!(found.is_empty(), "these modules use each other: {found:?}");
}
