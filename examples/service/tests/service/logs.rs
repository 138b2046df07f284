use crate::harness::{LOG, Service};
use serde_json::json;

fn line(bytes: &str) -> String {
    format!("::1 - - [20/Dec/2026:06:00:00 +0000] \"GET / HTTP/1.1\" 200 {bytes}\n")
}

#[test]
fn a_log_is_summed_up_however_it_was_saved() {
    let service = Service::start();
    let expected = json!({
        "requests": 3,
        "bytes": 5273,
        "statuses": { "200": 1, "304": 1, "404": 1 },
        "largest": { "request": "GET /index.html HTTP/1.1", "bytes": 5120 },
        "skipped": 0,
        "rejected": 1,
        "errors": [r#"line 4, column 66: expected a digit in `status`, found "O""#],
    });
    let latin1: Vec<u8> = LOG.chars().map(|c| u8::try_from(c).unwrap()).collect();
    assert_eq!(service.post("/logs", latin1).ok(), expected);
    for log in [LOG, LOG.trim_end(), &format!("\u{FEFF}{LOG}\n\n"), &LOG.replace('\n', " \r\n")] {
        assert_eq!(service.post("/logs", log).ok(), expected);
    }
}

#[test]
fn the_path_chooses_statuses() {
    let service = Service::start();
    let some = service.post("/logs/status.404.304.404", LOG).ok();
    assert_eq!(some["statuses"], json!({ "304": 1, "404": 1 }));
    assert_eq!(some["largest"], json!({ "request": "GET /café HTTP/2.0", "bytes": 153 }));
    assert_eq!(some["skipped"], 1);

    let none = service.post("/logs/status.500", LOG).ok();
    assert_eq!(json!([none["requests"], none["skipped"], none["largest"]]), json!([0, 3, null]));
}

#[test]
fn all_bad_lines_are_counted_and_ten_explained() {
    let summary = Service::start().post("/logs", line("1") + &"\nbad\n".repeat(25)).ok();
    assert_eq!(summary["rejected"], 25);
    let errors = summary["errors"].as_array().unwrap();
    assert_eq!(errors.len(), 10);
    assert!(errors[9].as_str().unwrap().starts_with("line 21, column 4: "));
}

#[test]
fn huge_sizes_do_not_overflow() {
    let log = line(&u64::MAX.to_string()).repeat(2) + &line("18446744073709551616");
    let summary = Service::start().post("/logs", log).ok();
    assert_eq!(summary["bytes"].as_f64(), Some(2.0 * u64::MAX as f64));
    assert!(summary["errors"][0].as_str().unwrap().starts_with("line 3, column 59: "));
}

#[test]
fn what_is_no_log_is_refused() {
    let service = Service::start();
    let json = service.post("/logs", r#"{"status":200}"#);
    let expected = "no line is in the common or combined log format: line 1, column 15: ";
    assert!(json.refused(422).starts_with(expected));

    let wide: Vec<u8> =
        format!("\u{FEFF}{LOG}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(service.post("/logs", wide).refused(415), "the log is UTF-16; convert it to UTF-8");
}
