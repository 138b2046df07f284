//! The same jobs in SQL, for each way to take fields from the table `lines`.

/// The pattern of `access_log` as a regex, with `{name}` in place of each field's opening bracket.
///
/// The next byte decides each of its choices, so regex can use its one-pass engine. Ending in the more obvious
/// `(?: "…" "…")? *$` would make it twice as slow.
const REGEX: &str = concat!(
    r#"^{client}[^ ]+) [^ ]+ {user}[^ ]+) \[{time}[^\]]+)\] "{method}[^ ]+) {target}[^ ]+) {protocol}[^"]+)" "#,
    r#"{status}[0-9]{3}) {size}[0-9]+|-)"#,
    r#"(?: (?:"{referrer}[^"\\]*(?:\\.[^"\\]*)*)" "{agent}[^"\\]*(?:\\.[^"\\]*)*)")? *)?$"#,
);

access_log::both_ways! {
    /// The same lines, of which only three fields are captured.
    Brief, BRIEF =
        token " " token " " token " [" !"]"(1..) "] \"" token:method; " " token " " !"\""(1..) "\" "
        digit(3):status as u16; " " { digit(1..):size as u64; | "-" } { " \"" text "\" \"" text "\"" }(..1) " "(..)
}

/// The fields of the whole line, in order.
const FIELDS: [&str; 10] = [
    "client", "user", "time", "method", "target", "protocol", "status", "size", "referrer", "agent",
];

#[derive(Clone, Copy)]
pub enum Way {
    Regex,
    Literal,
    Compiled,
}

pub struct Job {
    pub name: &'static str,
    /// The fields that it reads, in the order of the line.
    fields: &'static [&'static str],
    /// The pattern that captures just those, as text and as the name of its compiled form.
    pattern: &'static str,
    function: &'static str,
    /// Its query of the table `fields`.
    query: &'static str,
}

pub const EXTRACT: Job = Job {
    name: "all ten fields",
    fields: &FIELDS,
    pattern: access_log::PATTERN,
    function: "access",
    query: "SELECT * FROM fields",
};

pub const GROUP: Job = Job {
    name: "three fields, grouped",
    fields: &["method", "status", "size"],
    pattern: BRIEF,
    function: "brief",
    query: "SELECT method, status, count(*), sum(size) FROM fields GROUP BY 1, 2 ORDER BY 1, 2",
};

impl Way {
    pub const ALL: [Self; 3] = [Self::Regex, Self::Literal, Self::Compiled];

    pub fn name(self) -> &'static str {
        match self {
            Self::Regex => "regexp_match",
            Self::Literal => "strmatch",
            Self::Compiled => "compiled",
        }
    }

    pub fn sql(self, job: &Job) -> String {
        let call = match self {
            Self::Regex => format!("regexp_match(line, '{}')", regex(job)),
            Self::Literal => format!("strmatch(line, '{}')", job.pattern),
            Self::Compiled => format!("{}(line)", job.function),
        };
        let columns = (1..).zip(job.fields).map(|(group, &name)| match (self, name) {
            (Self::Regex, "status") => format!("CAST(r[{group}] AS SMALLINT UNSIGNED) AS status"),
            (Self::Regex, "size") => format!("TRY_CAST(r[{group}] AS BIGINT UNSIGNED) AS size"),
            (Self::Regex, _) => format!("r[{group}] AS {name}"),
            (Self::Literal | Self::Compiled, _) => format!("r['{name}'] AS {name}"),
        });
        let columns = Vec::from_iter(columns).join(", ");
        format!(
            "WITH fields AS (SELECT {columns} FROM (SELECT {call} AS r FROM lines)) {}",
            job.query
        )
    }
}

/// The regex captures only what `job` reads, as its pattern does.
fn regex(job: &Job) -> String {
    FIELDS.iter().fold(REGEX.to_owned(), |regex, name| {
        regex.replace(&format!("{{{name}}}"), if job.fields.contains(name) { "(" } else { "(?:" })
    })
}
