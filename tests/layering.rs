//! Reads the imports, to keep each module using only those below it.

use std::fs;
use std::path::{Path, PathBuf};

/// From the bottom up.
const LAYERS: &[&str] = &[
    "groups",
    "ordering",
    "linear_assignment",
    "problem",
    "plan",
    "search",
    "solvers",
    "wire",
    "formats",
    "facade",
    "store",
    "metrics",
    "worker",
    "api",
    "cli",
];

/// The pairs that are in order but must still keep apart.
const FORBIDDEN: &[(&str, &str)] = &[("store", "solvers")];

fn sources(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let files = entries.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] });
    files.filter(|path| path.extension().is_some_and(|extension| extension == "rs")).collect()
}

/// The top-level modules that a file names outside its tests, which may use any.
fn imports(source: &str) -> Vec<&str> {
    let product = source.split("#[cfg(test)]\nmod tests {").next().unwrap_or_default();
    let is_break = |it: char| !it.is_alphanumeric() && it != '_';
    let mut modules = Vec::new();
    for path in product.split("crate::").skip(1) {
        let statement = path.split(';').next().unwrap_or_default();
        match statement.strip_prefix('{') {
            Some(group) => modules.extend(group.split(is_break).filter(|it| LAYERS.contains(it))),
            None => modules.extend(statement.split(is_break).next()),
        }
    }
    modules
}

#[test]
fn each_module_uses_only_those_below_it() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut checked = 0;
    for path in sources(&root) {
        let parts: Vec<_> = path
            .strip_prefix(&root)
            .unwrap()
            .with_extension("")
            .iter()
            .map(|it| it.to_string_lossy().into_owned())
            .collect();
        let module = parts[0].as_str();
        if ["lib", "main", "fuzzing"].contains(&module)
            || parts.iter().any(|it| it.starts_with("test"))
        {
            continue;
        }
        let layer = |name: &str| {
            let layer = LAYERS.iter().position(|&layer| layer == name);
            layer.unwrap_or_else(|| panic!("{path:?}: `{name}` is not one of the layers"))
        };
        for used in imports(&fs::read_to_string(&path).unwrap()) {
            let is_allowed = layer(used) <= layer(module) && !FORBIDDEN.contains(&(module, used));
            assert!(is_allowed, "{path:?} must not use `{used}`");
            checked += 1;
        }
    }
    assert!(checked > 0);
}
