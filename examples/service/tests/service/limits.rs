use crate::harness::{LOG, Service, TIMEOUT};
use std::{
    io::{BufRead, BufReader, Write},
    net::{Shutdown, TcpStream},
    thread,
};
use ureq::SendBody;

#[test]
fn a_body_may_fill_the_limit_but_not_pass_it() {
    let service = Service::with(&format!("limits\n    body_bytes {}", LOG.len()));
    assert_eq!(service.post("/logs", LOG).ok()["requests"], 3);
    assert_eq!(
        service.post("/logs", SendBody::from_reader(&mut LOG.as_bytes())).ok()["requests"],
        3
    );

    let expected = format!("the body is over {} bytes (limits/body_bytes)", LOG.len());
    assert_eq!(service.post("/logs", format!("{LOG}\n")).refused(413), expected);
    let chunk = format!("{:x}\r\n{LOG}\n\r\n", LOG.len() + 1);
    let chunked = finish(begin(&service, "transfer-encoding: chunked", &chunk));
    assert!(chunked.starts_with("HTTP/1.1 413") && chunked.contains(&expected), "{chunked}");
}

#[test]
fn the_default_limit_is_a_mebibyte() {
    let service = Service::start();
    let mut log = LOG.repeat(2000).into_bytes();
    log.resize(1 << 20, b' ');
    assert_eq!(service.post("/logs", &log).ok()["requests"], 6000);

    // The refusal comes before any of the body is sent.
    let answer = finish(begin(&service, "content-length: 1048577", ""));
    assert!(answer.starts_with("HTTP/1.1 413"), "{answer}");
}

#[test]
fn a_body_that_stalls_or_breaks_off_is_refused() {
    let service = Service::with("limits\n    body_seconds 1");
    let stalled = finish(begin(&service, "content-length: 100", "half"));
    assert!(stalled.starts_with("HTTP/1.1 408") && stalled.contains("over 1 s"), "{stalled}");

    let service = Service::start();
    let connection = begin(&service, "content-length: 100", "half");
    connection.shutdown(Shutdown::Write).unwrap();
    let broken = finish(connection);
    assert!(broken.starts_with("HTTP/1.1 400") && broken.contains("broke off"), "{broken}");
}

#[test]
fn an_answer_may_fill_its_limit_but_not_pass_it() {
    let limit = r#"[{"url":"a","text":"b"}]"#.len() + 1;
    let service = Service::with(&format!("limits\n    answer_bytes {limit}"));
    assert_eq!(service.post("/html/links", "<a href=a>b").ok()[0]["text"], "b");
    assert_eq!(
        service.post("/html/links", "<a href=a>bc").refused(422),
        "the answer is over 25 bytes (limits/answer_bytes)",
    );
}

#[test]
fn nested_items_count_towards_the_answer() {
    let service = Service::with("limits\n    answer_bytes 10000");
    let page = |depth| {
        let (items, text) = ("<ul><li>".repeat(depth), "x".repeat(1000));
        format!("<div class=product><h2>Pan</h2><b class=price>$1.00</b>{items}{text}")
    };
    assert_eq!(service.post("/html/products", page(9)).ok()[0]["features"][8], "x".repeat(1000));
    assert!(service.post("/html/products", page(200)).refused(422).contains("answer_bytes"));
}

#[test]
fn a_client_that_sends_all_before_it_reads_gets_its_refusal() {
    let (service, body) = (Service::start(), vec![b'x'; 16 << 20]);
    assert!(service.post("/logs", &body).refused(413).contains("body_bytes"));
    assert!(
        service
            .post("/logs", SendBody::from_reader(&mut &body[..]))
            .refused(413)
            .contains("body_bytes")
    );
    assert!(service.post("/log", &body).refused(404).starts_with("no route"));
}

#[test]
fn clients_at_once_each_get_their_own_answer() {
    let service = &Service::start();
    thread::scope(|scope| {
        for copies in 1..=8 {
            scope.spawn(move || {
                let summary = service.post("/logs", LOG.repeat(copies * 100)).ok();
                assert_eq!(summary["requests"], copies * 300);
            });
        }
    });
}

/// Sends a request that is not whole, which an HTTP client will not do.
fn begin(service: &Service, header: &str, body: &str) -> TcpStream {
    let mut connection = TcpStream::connect(service.address).unwrap();
    connection.set_read_timeout(Some(TIMEOUT)).unwrap();
    let request = format!("POST /logs HTTP/1.1\r\nhost: test\r\n{header}\r\n\r\n{body}");
    connection.write_all(request.as_bytes()).unwrap();
    connection
}

/// The answer, up to the end of its JSON.
fn finish(connection: TcpStream) -> String {
    let mut answer = Vec::new();
    BufReader::new(connection).read_until(b'}', &mut answer).unwrap();
    String::from_utf8(answer).unwrap()
}
