//! Runs the service until the process is ended.

use automatch_service::{Automatch, Server, Settings};
use std::{env, error::Error, path::Path, process::ExitCode};

const USAGE: &str = "usage: automatch-service [SETTINGS.fud]";

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result<(), Box<dyn Error>> {
    let settings = match &env::args_os().skip(1).collect::<Vec<_>>()[..] {
        [] => Settings::default(),
        [flag] if flag == "--help" || flag == "-h" => {
            println!("{USAGE}\n\nThe settings and their defaults:\n");
            print!("{}", include_str!("../settings.fud"));
            return Ok(());
        }
        [flag] if flag.as_encoded_bytes().starts_with(b"-") => {
            return Err(format!("unknown option `{}`\n{USAGE}", flag.display()).into());
        }
        [path] => Settings::load(Path::new(path))?,
        _ => return Err(format!("expected one file at most\n{USAGE}").into()),
    };
    let server = Server::start(&settings, Automatch)
        .map_err(|error| format!("cannot listen on {}: {error}", settings.address()))?;
    println!("listening on http://{}", server.address());
    Ok(server.wait()?)
}
