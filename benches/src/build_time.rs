//! Times the build of a user's crate.

use anyhow::{Result, ensure};
use std::{fs, path::Path, process::Command, time::Instant};

/// Makes `folder` a crate that depends on the `checkout`, with just this `feature`.
pub fn create(folder: &Path, checkout: &str, feature: &str) -> Result<()> {
    let manifest = format!(
        "package = {{ name = 'user', edition = '2024' }}\nworkspace = {{}}\n\
         bin = [{{ name = 'user', path = 'main.rs' }}]\n\
         [dependencies.automatch]\npath = {checkout:?}\ndefault-features = false\nfeatures = ['{feature}']"
    );
    fs::write(folder.join("Cargo.toml"), manifest)?;
    fs::copy(Path::new(checkout).join("Cargo.lock"), folder.join("Cargo.lock"))?;
    Ok(())
}

/// The seconds that `command` takes on `source`, with nothing kept from the last one.
pub fn build(folder: &Path, command: &[&str], source: &str) -> Result<f64> {
    let target = folder.join("target");
    fs::write(folder.join("main.rs"), source)?;
    fs::remove_dir_all(target.join("debug/incremental")).ok();
    let (mut cargo, start) = (Command::new(env!("CARGO")), Instant::now());
    let built = cargo.args(command).arg("--target-dir").arg(target).current_dir(folder).output()?;
    ensure!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
    Ok(start.elapsed().as_secs_f64())
}
