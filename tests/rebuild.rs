//! Editing a module file rebuilds the crate that imports it.

use std::{
    fs::{self, File},
    path::Path,
    process::Command,
    time::{Duration, SystemTime},
};

#[test]
fn a_changed_module_file_takes_effect() {
    let (checkout, folder) = (
        Path::new(env!("CARGO_MANIFEST_DIR")),
        Path::new(env!("CARGO_TARGET_TMPDIR")).join("rebuild"),
    );
    let manifest = format!(
        "[package]\nname = 'user'\nedition = '2021'\n[dependencies]\nautomatch = {{ path = {checkout:?}, default-features = false }}\n[workspace]"
    );
    let program = r#"fn main() { print!("{}", automatch::strmatch!(use pet from "outer.strmatch" pet).is_match("cat")); }"#;
    fs::create_dir_all(folder.join("src")).unwrap();
    fs::copy(checkout.join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    let outer = r#"use animal from "inner.strmatch"  pub pet { animal }"#;
    for (name, text) in
        [("Cargo.toml", manifest.as_str()), ("src/main.rs", program), ("outer.strmatch", outer)]
    {
        fs::write(folder.join(name), text).unwrap();
    }
    for (animal, answer) in [("cat", "true"), ("dog", "false")] {
        let inner = folder.join("inner.strmatch");
        fs::write(&inner, format!("pub animal = {animal:?}")).unwrap();
        // Some file systems keep whole seconds only.
        File::options()
            .write(true)
            .open(inner)
            .unwrap()
            .set_modified(SystemTime::now() + Duration::from_secs(1))
            .unwrap();
        let mut cargo = Command::new(env!("CARGO"));
        let output = cargo
            .args(["run", "--quiet", "--offline", "--target-dir", "target"])
            .current_dir(&folder)
            .output()
            .unwrap();
        assert_eq!(
            String::from_utf8_lossy(&output.stdout),
            answer,
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );
    }
}
