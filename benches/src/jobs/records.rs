//! Jobs that take the fields of each line.

use super::{Job, Kind, Run, Source};
use crate::{
    inputs::{Corpus, lines, records as generate},
    parsers,
};
use anyhow::Result;

fn fields(name: &'static str, text: &str, regex: Source, ours: Run) -> Job {
    Job::new(name, Kind::Fields, text, regex, ours)
}

pub fn jobs(corpus: &Corpus) -> Result<Vec<Job>> {
    let mut jobs = logs(corpus)?;
    jobs.extend(values());
    jobs.extend(headers());
    jobs.extend(lists());
    Ok(jobs)
}

fn logs(corpus: &Corpus) -> Result<Vec<Job>> {
    let service_log = |name, text: &str| {
        fields(
            name,
            text,
            ascii!(
                r"^([^ ]+ [^ ]+) ([DIWEF])[1234]: ((?:(?:\[[^\]]*?\]|\([^\)]*?\)): )*)(.*?) \{([^\}]*)\}$"
            ),
            each_line! {
                { !" "(1..) " " !" "(1..) }:time; " " oneOf("DIWEF"):level; '1'..'4' ": "
                { { "[" !"]"(, ungreedy) "]" | "(" !")"(, ungreedy) ")" } ": " }(,):tags;
                !"\n"(, ungreedy):message; " {" !"}"(,):place; "}"
            },
        )
    };
    let access_log = lines(generate::access_log);
    Ok(vec![
        fields(
            "UnicodeData, 15 fields",
            &corpus.file("UnicodeData-15.0.0.txt", || lines(generate::character))?,
            ascii!(r"^([A-Z0-9]+);([^;]+);([^;]+);([0-9]+);([^;]+);([^;]*);([0-9]*);([0-9]*);([-0-9/]*);([YN]);([^;]*);([^;]*);([^;]*);([^;]*);([^;]*)$"),
            each_line! {
                { 'A'..'Z' | digit }(1..):code; ";" !";"(1..):name; ";" !";"(1..):category; ";"
                digit(1..):combining; ";" !";"(1..):direction; ";" !";"(,):decomposition; ";"
                digit(,):decimal; ";" digit(,):digit; ";" { digit | oneOf("-/") }(,):numeric; ";"
                oneOf("YN"):mirrored; ";" !";"(,):old_name; ";" !";"(,):comment; ";"
                !";"(,):upper; ";" !";"(,):lower; ";" !";"(,):title;
            },
        )
        .beside(parsers::CHARACTER),
        service_log(
            "service log, 5 fields",
            &corpus.file("unstructured-to-json.log", || lines(generate::service_log))?,
        ),
        fields(
            "date, 3 fields",
            &lines(generate::date),
            ascii!(r"^([0-9]{4})-([0-9]{2})-([0-9]{2})$"),
            each_line! { digit(4):year; "-" digit(2):month; "-" digit(2):day; },
        )
        .beside(parsers::DATE),
        service_log("service log, varied lines", &lines(generate::service_log)),
        fields(
            "access log",
            &access_log,
            ascii!(r#"^([^ ]+) [^ ]+ ([^ ]+) \[([^\]]+)\] "([A-Z]+) ([^ ]+) ([^"]+)" ([0-9]{3}) ([0-9]+|-) "([^"]*)" "([^"]*)"$"#),
            each_line! {
                token:client; " " token " " token:user; " [" !"]"(1..):time; "] \"" 'A'..'Z'(1..):method; " "
                token:target; " " !"\""(1..):protocol; "\" " digit(3):status; " " { digit(1..) | "-" }:size;
                " \"" !"\""(,):referrer; "\" \"" !"\""(,):agent; "\""
                token { !" "(1..) }
            },
        )
        .beside(parsers::ACCESS_LOG),
        fields(
            "access log, few lines match",
            &access_log,
            ascii!(r#"^([^ ]+) .*?"POST ([^ ]+) [^"]*" (5[0-9][0-9]) .*$"#),
            each_line! {
                !" "(1..):client; " " !"\n"(, ungreedy) "\"POST " !" "(1..):target; " " !"\""(,) "\" "
                { "5" digit(2) }:status; " " !"\n"(,)
            },
        ),
        fields(
            "syslog",
            &lines(generate::syslog),
            ascii!(r"^([A-Z][a-z]{2} [ 0-9][0-9] [0-9:]{8}) ([^ ]+) ([^\[:]+)(?:\[([0-9]+)\])?: (.*)$"),
            each_line! {
                { 'A'..'Z' 'a'..'z'(2) " " { " " | digit } digit " " { digit | ":" }(8) }:time; " " !" "(1..):host; " "
                !oneOf("[:")(1..):program; { "[" digit(1..):process; "]" }(..1) ": " !"\n"(,):message;
            },
        ),
        fields(
            "CSV with quotes, 6 columns",
            &lines(generate::csv),
            ascii!(
                "^",
                r#"("(?:[^"]|"")*"|[^",]*),("(?:[^"]|"")*"|[^",]*),"#,
                r#"("(?:[^"]|"")*"|[^",]*),("(?:[^"]|"")*"|[^",]*),"#,
                r#"("(?:[^"]|"")*"|[^",]*),("(?:[^"]|"")*"|[^",]*)$"#,
            ),
            each_line! {
                cell:a; "," cell:b; "," cell:c; "," cell:d; "," cell:e; "," cell:f;
                cell { "\"" { !"\"" | "\"\"" }(,) "\"" | !oneOf("\",")(,) }
            },
        ),
    ])
}

fn values() -> Vec<Job> {
    vec![
        fields(
            "HTTP request line",
            &lines(generate::request),
            ascii!(r"^(GET|HEAD|POST|PUT|DELETE|OPTIONS|PATCH) ([^ ?]+)(?:\?([^ ]*))? HTTP/([0-9]\.[0-9])$"),
            each_line! {
                { "GET" | "HEAD" | "POST" | "PUT" | "DELETE" | "OPTIONS" | "PATCH" }:method; " "
                !oneOf(" ?")(1..):path; { "?" !" "(,):query; }(..1) " HTTP/" { digit "." digit }:version;
            },
        )
        .beside(parsers::REQUEST),
        fields(
            "URL",
            &lines(generate::url),
            ascii!(r"^([a-z]+)://([^/:?#]+)(?::([0-9]+))?(/[^?#]*)?(?:\?([^#]*))?(?:#(.*))?$"),
            each_line! {
                'a'..'z'(1..):scheme; "://" !oneOf("/:?#")(1..):host; { ":" digit(1..):port; }(..1)
                { { "/" !oneOf("?#")(,) }:path; }(..1) { "?" !"#"(,):query; }(..1) { "#" !"\n"(,):fragment; }(..1)
            },
        ),
        fields(
            "e-mail address",
            &lines(generate::email),
            ascii!(r"^([A-Za-z0-9._%+-]+)@([A-Za-z0-9.-]+)\.([A-Za-z]{2,})$"),
            each_line! {
                { asciiLetter | digit | oneOf("._%+-") }(1..):user; "@"
                { asciiLetter | digit | oneOf(".-") }(1..):domain; "." asciiLetter(2..):top;
            },
        ),
        fields(
            "UUID",
            &lines(generate::uuid),
            ascii!(r"^([0-9a-fA-F]{8})-([0-9a-fA-F]{4})-([0-9a-fA-F]{4})-([0-9a-fA-F]{4})-([0-9a-fA-F]{12})$"),
            each_line! { hexDigit(8):a; "-" hexDigit(4):b; "-" hexDigit(4):c; "-" hexDigit(4):d; "-" hexDigit(12):e; },
        ),
        fields(
            "IPv4 address, checked",
            &lines(generate::ipv4),
            ascii!(
                r"^(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])\.(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])\.",
                r"(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])\.(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])$",
            ),
            each_line! {
                octet:a; "." octet:b; "." octet:c; "." octet:d;
                octet { "25" '0'..'5' | "2" '0'..'4' digit | "1" digit(2) | '1'..'9'(..1) digit }
            },
        ),
        fields(
            "semantic version",
            &lines(generate::semver),
            ascii!(r"^(0|[1-9][0-9]*)\.(0|[1-9][0-9]*)\.(0|[1-9][0-9]*)(?:-([0-9A-Za-z-]+(?:\.[0-9A-Za-z-]+)*))?(?:\+([0-9A-Za-z-]+(?:\.[0-9A-Za-z-]+)*))?$"),
            each_line! {
                number:major; "." number:minor; "." number:patch; { "-" labels:pre; }(..1) { "+" labels:build; }(..1)
                number { "0" | '1'..'9' digit(,) }
                labels { label { "." label }(,) }
                label { { digit | asciiLetter | "-" }(1..) }
            },
        ),
        fields(
            "timestamp",
            &lines(generate::timestamp),
            ascii!(r"^([0-9]{4})-([0-9]{2})-([0-9]{2})T([0-9]{2}):([0-9]{2}):([0-9]{2})(?:\.([0-9]{1,9}))?(Z|[+-][0-9]{2}:[0-9]{2})$"),
            each_line! {
                digit(4):year; "-" digit(2):month; "-" digit(2):day; "T" digit(2):hour; ":" digit(2):minute; ":"
                digit(2):second; { "." digit(1..9):fraction; }(..1) { "Z" | oneOf("+-") digit(2) ":" digit(2) }:zone;
            },
        ),
        fields(
            "file path, greedy runs",
            &lines(generate::path),
            ascii!(r"^(.*)/(.*)\.(.*)$"),
            each_line! { !"\n"(,):folder; "/" !"\n"(,):stem; "." !"\n"(,):extension; },
        ),
        fields(
            "names in three scripts",
            &lines(generate::person),
            unicode!(r"^(\p{Lu}\p{Ll}+), (\p{Lu}\p{Ll}+) \(([0-9]{4})\)$"),
            each_line! { name:family; ", " name:given; " (" digit(4):born; ")"  name { regex(r"\p{Lu}\p{Ll}+") } },
        ),
    ]
}

fn headers() -> Vec<Job> {
    vec![
        fields(
            "HTTP header",
            &lines(generate::header),
            ascii!(r"^([A-Za-z][A-Za-z0-9-]*):[ \t]*(.*?)[ \t]*$"),
            each_line! {
                { asciiLetter { asciiLetter | digit | "-" }(,) }:name; ":" blank(,) !"\n"(, ungreedy):value; blank(,)
                blank = oneOf(" \t")
            },
        ),
        fields(
            "stack frame",
            &lines(generate::stack_frame),
            ascii!(r"^\s+at ((?:\w+\.)+)(\w+)\((?:(\w+\.java):([0-9]+)|Native Method)\)$"),
            each_line! {
                whitespace(1..) "at " { word(1..) "." }(1..):class; word(1..):method;
                "(" { { word(1..) ".java" }:file; ":" digit(1..):line; | "Native Method" } ")"
            },
        ),
        fields(
            "metric with labels",
            &lines(generate::metric),
            ascii!(
                r"^([a-z_:]+)(?:\{([^}]*)\})? (-?[0-9]+(?:\.[0-9]+)?(?:e[+-]?[0-9]+)?)(?: ([0-9]+))?$"
            ),
            each_line! {
                { 'a'..'z' | oneOf("_:") }(1..):name; { "{" !"}"(,):labels; "}" }(..1) " "
                { "-"(..1) digit(1..) { "." digit(1..) }(..1) { "e" oneOf("+-")(..1) digit(1..) }(..1) }:value;
                { " " digit(1..):time; }(..1)
            },
        ),
    ]
}

fn lists() -> Vec<Job> {
    vec![
        Job::new(
            "query string, repeated",
            Kind::Lists { item: ascii!("([^=&]+)=([^&]*)") },
            &lines(generate::query),
            ascii!("^[^=&]+=[^&]*(?:&[^=&]+=[^&]*)*$"),
            each_line! { pair { "&" pair }(,)  pair { !oneOf("=&")(1..):keys; "=" !"&"(,):values; } },
        ),
        Job::new(
            "logfmt, repeated",
            Kind::Lists { item: ascii!(r#"([a-z_]+)=("[^"]*"|[^" ]+)"#) },
            &lines(generate::logfmt),
            ascii!(r#"^(?:[a-z_]+=(?:"[^"]*"|[^" ]+)(?: |$))+$"#),
            each_line! { { { 'a'..'z' | "_" }(1..):keys; "=" { "\"" !"\""(,) "\"" | !oneOf("\" ")(1..) }:values; { " " | end } }(1..) },
        ),
    ]
}
