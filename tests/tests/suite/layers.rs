//! The folders of both crates are layers, and import one way.

use std::fs;
use std::path::{Path, PathBuf};

/// Folders on one line may not import each other. `*` is every folder that declares a format.
const CORE: &[&[&str]] =
    &[&["base"], &["scan"], &["syntax"], &["token"], &["xml", "sgml"], &["io"], &["internal"]];
const FORMATS: &[&[&str]] = &[
    &["value"],
    &["budget"],
    &["picture", "container"],
    &["setup"],
    &["store"],
    &["event"],
    &["tape"],
    &["build"],
    &["format"],
    &["*"],
    &["read"],
    &["write"],
];

fn files(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| files(&entry.unwrap().path())).collect(),
        Err(_) => Vec::from_iter(path.extension().is_some_and(|ending| ending == "rs").then(|| path.into())),
    }
}

/// The name after each `crate::` in a file's code. A macro's parameter there has none.
fn imports(file: &Path) -> Vec<String> {
    let source = fs::read_to_string(file).unwrap();
    let code = source.lines().filter(|line| !line.trim_start().starts_with("//") && !line.contains("#[doc"));
    let paths = code.flat_map(|line| line.split("crate::").skip(1)).filter(|path| !path.starts_with('$'));
    paths
        .map(|path| path.chars().take_while(|&letter| letter.is_alphanumeric() || letter == '_').collect())
        .collect()
}

/// Each import that goes upward, sideways, or through the crate's root, which hides its layer.
fn wrong_imports(package: &str, layers: &[&[&str]]) -> Vec<String> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(package).join("src");
    let rank = |name: &str| {
        let name = if root.join(name).join("signature.rs").is_file() { "*" } else { name };
        layers.iter().position(|layer| layer.contains(&name))
    };
    let mut wrong = Vec::new();
    for file in files(&root).iter().filter(|file| !file.ends_with("src/lib.rs")) {
        let within = file.strip_prefix(&root).unwrap();
        let own = within.iter().next().unwrap().to_str().unwrap().trim_end_matches(".rs");
        // Detection, which is part of `format`, reads the signatures.
        let own = if file.ends_with("signature.rs") { "format" } else { own };
        let own_rank = rank(own).unwrap_or_else(|| panic!("{own} is no layer"));
        let is_wrong = |name: &String| name != own && rank(name).is_none_or(|rank| rank >= own_rank);
        wrong.extend(
            imports(file).into_iter().filter(is_wrong).map(|name| format!("{}: {name}", within.display())),
        );
    }
    wrong
}

#[test]
fn the_core_imports_one_way() {
    assert_eq!(wrong_imports("core", CORE), [""; 0]);
}

#[test]
fn the_formats_import_one_way() {
    assert_eq!(wrong_imports("formats", FORMATS), [""; 0]);
}

#[test]
fn the_opposite_order_is_found_wrong() {
    let reversed: Vec<_> = CORE.iter().copied().rev().collect();
    assert!(wrong_imports("core", &reversed).contains(&"internal.rs: base".to_string()));
}
