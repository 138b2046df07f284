//! Starts the binary, and sends it requests.

use serde_json::Value;
use std::{
    fs,
    io::{BufRead, BufReader},
    net::SocketAddr,
    path::{Path, PathBuf},
    process::{self, Child, Command, Stdio},
    sync::atomic::{AtomicUsize, Ordering},
    time::Duration,
};
use ureq::{Agent, AsSendBody, http};

pub const LOG: &str = include_str!("../../samples/access.log");
pub const SHOP: &str = include_str!("../../samples/shop.html");
pub const TIMEOUT: Duration = Duration::from_secs(60);

/// A settings file, which is removed when this is dropped.
pub struct SettingsFile(pub PathBuf);

impl SettingsFile {
    pub fn new(text: &str) -> Self {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        let name = format!("{}-{}.fud", process::id(), COUNT.fetch_add(1, Ordering::Relaxed));
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        fs::write(&path, text).unwrap();
        Self(path)
    }
}

impl Drop for SettingsFile {
    fn drop(&mut self) {
        fs::remove_file(&self.0).ok();
    }
}

/// The binary's process, which is ended when this is dropped.
pub struct Process(pub Child);

impl Process {
    /// Runs the binary, and gives the first line that it prints, or nothing if it just exits.
    pub fn start(arguments: &[&str]) -> (Self, String) {
        let mut command = Command::new(env!("CARGO_BIN_EXE_automatch-service"));
        command.args(arguments).stdout(Stdio::piped()).stderr(Stdio::piped());
        let (mut process, mut line) = (Self(command.spawn().unwrap()), String::new());
        BufReader::new(process.0.stdout.as_mut().unwrap()).read_line(&mut line).unwrap();
        (process, line)
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.0.kill().ok();
        self.0.wait().ok();
    }
}

pub struct Service {
    pub address: SocketAddr,
    _process: Process,
}

impl Service {
    pub fn start() -> Self {
        Self::with("")
    }

    pub fn with(settings: &str) -> Self {
        let file = SettingsFile::new(&format!("port 0\n{settings}"));
        let (process, line) = Process::start(&[file.0.to_str().unwrap()]);
        let address = line.trim_end().strip_prefix("listening on http://").expect("an address");
        Self { address: address.parse().unwrap(), _process: process }
    }

    pub fn get(&self, path: &str) -> Answer {
        self.send("GET", path, &[], ())
    }

    pub fn post(&self, path: &str, body: impl AsSendBody) -> Answer {
        self.send("POST", path, &[], body)
    }

    pub fn send(
        &self,
        method: &str,
        path: &str,
        headers: &[(&str, &str)],
        body: impl AsSendBody,
    ) -> Answer {
        let config = Agent::config_builder().proxy(None).max_redirects(0);
        let config = config.http_status_as_error(false).timeout_global(Some(TIMEOUT));
        let url = format!("http://{}{path}", self.address);
        let mut request = http::Request::builder().method(method).uri(url);
        for &(name, value) in headers {
            request = request.header(name, value);
        }
        let response = Agent::from(config.build()).run(request.body(body).unwrap());
        let (head, mut body) = response.unwrap().into_parts();
        assert_eq!(head.headers["content-type"], "application/json");
        let json = serde_json::from_slice(&body.read_to_vec().unwrap()).unwrap();
        Answer { head, json }
    }
}

pub struct Answer {
    pub head: http::response::Parts,
    json: Value,
}

impl Answer {
    #[track_caller]
    pub fn ok(self) -> Value {
        assert_eq!(self.head.status, 200, "{}", self.json);
        self.json
    }

    /// The cause of a refusal with this status.
    #[track_caller]
    pub fn refused(&self, status: u16) -> &str {
        assert_eq!(self.head.status, status, "{}", self.json);
        self.json["error"].as_str().unwrap()
    }
}
