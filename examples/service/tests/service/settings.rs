use crate::harness::{Process, Service, SettingsFile};
use automatch_service::Settings;
use std::{
    io,
    net::{Ipv4Addr, TcpListener},
    path::Path,
};

/// What the binary says as it refuses to start.
fn failure(arguments: &[&str]) -> String {
    let (mut process, line) = Process::start(arguments);
    assert_eq!(line, "");
    let message = io::read_to_string(process.0.stderr.take().unwrap()).unwrap();
    assert_eq!(process.0.wait().unwrap().code(), Some(1));
    message
}

#[test]
fn it_listens_on_loopback_by_default() {
    assert_eq!(Service::start().address.ip(), Ipv4Addr::LOCALHOST);
}

#[test]
fn the_sample_file_holds_the_defaults() {
    let sample = Path::new(env!("CARGO_MANIFEST_DIR")).join("settings.fud");
    assert_eq!(Settings::load(&sample).unwrap(), Settings::default());
}

#[test]
fn a_bad_setting_is_named_with_its_file_and_line() {
    for (text, line, words) in [
        ("port 70000", 2, "70000"),
        ("port: 0", 2, "expected a space after `port`"),
        ("prot 0", 2, "prot"),
        ("host localhost", 2, "IP address"),
        ("limits\n    body_bytes 0", 3, "body_bytes"),
        ("limits\n    body_bytes 1MB", 3, "1MB"),
        ("limits\n    body 100", 3, "body_bytes"),
        ("limits 5", 2, "indented lines"),
    ] {
        let file = SettingsFile::new(&format!("port 0\n{text}\n"));
        let path = file.0.to_str().unwrap();
        let message = failure(&[path]);
        assert!(message.starts_with(&format!("error: {path}:{line}:")), "{message}");
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn a_port_in_use_is_named() {
    let taken = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).unwrap();
    let address = taken.local_addr().unwrap();
    let file = SettingsFile::new(&format!("port {}", address.port()));
    let message = failure(&[file.0.to_str().unwrap()]);
    assert!(message.starts_with(&format!("error: cannot listen on {address}: ")), "{message}");
}

#[test]
fn bad_arguments_are_explained() {
    assert!(failure(&["absent.fud"]).contains("absent.fud"));
    assert!(failure(&["--port"]).starts_with("error: unknown option `--port`\nusage: "));
    assert!(failure(&["a", "b"]).starts_with("error: expected one file at most\nusage: "));
    assert_eq!(Process::start(&["--help"]).1, "usage: automatch-service [SETTINGS.fud]\n");
}
