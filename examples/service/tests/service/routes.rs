use crate::harness::{LOG, Service};
use serde_json::json;

#[test]
fn health_is_found_however_its_path_is_spelled() {
    let service = Service::start();
    for path in ["/health", "/health/", "/health?probe=1", "/%68ealth"] {
        assert_eq!(service.get(path).ok(), json!({ "status": "ok" }));
    }
}

#[test]
fn an_unknown_path_gets_the_list_of_routes() {
    let service = Service::start();
    for path in ["/", "/html", "/health.1", "/logs/status", "/logs/status/404"] {
        let expected = format!("no route for {path}; the routes are GET /health, and POST /logs");
        assert!(service.get(path).refused(404).starts_with(&expected));
    }
}

#[test]
fn a_malformed_path_is_explained() {
    let service = Service::start();
    for path in ["/logs/status.%zz", "/logs/status:any", "/a+b"] {
        assert!(service.get(path).refused(400).starts_with("the path is not valid: "));
    }
    assert_eq!(
        service.post("/logs/status.200.4xx", LOG).refused(400),
        r#"a status is three digits, not "4xx""#,
    );
    assert_eq!(
        service.post("/logs?status=404", LOG).refused(400),
        "this route takes no query; write a filter as /logs/status.404",
    );
}

#[test]
fn a_wrong_method_gets_the_right_ones() {
    let service = Service::start();
    let answer = service.get("/html/links");
    assert_eq!(answer.refused(405), "this route takes POST, not GET");
    assert_eq!(answer.head.headers["allow"], "POST");
    assert_eq!(service.post("/health", "").refused(405), "this route takes GET, HEAD, not POST");
}

#[test]
fn an_empty_or_wrapped_body_is_refused() {
    let service = Service::start();
    for path in ["/logs", "/html/links", "/html/products"] {
        assert_eq!(service.post(path, "").refused(400), "the body is empty");
        let packed = service.send("POST", path, &[("content-encoding", "br")], "x");
        assert_eq!(packed.refused(415), "the body is encoded as br; send it uncompressed");
        let unmarked = service.post(path, b"\x1F\x8B\x08\0");
        assert_eq!(unmarked.refused(415), "the body is compressed with gzip; send it uncompressed");
        let form = service.send("POST", path, &[("content-type", "multipart/form-data")], "x");
        assert!(form.refused(415).starts_with("the body is a form"));
    }
}
