//! The functions, through SQL.

use datafusion::{
    arrow::{
        array::{Array, RecordBatch},
        datatypes::DataType,
        util::display::array_value_to_string,
    },
    error::{DataFusionError, Result},
    prelude::SessionContext,
};
use std::sync::atomic::{AtomicUsize, Ordering};

const PAIR: &str = r#"'letter(1..):key; "=" digit(1..):n as u8;'"#;

automatch::strmatch! { struct Pair = letter(1..):key; "=" digit(1..):n as u8; }

async fn context() -> SessionContext {
    let mut context = SessionContext::new();
    automatch_datafusion::register(&mut context).unwrap();
    automatch_datafusion::register_pattern(&mut context, "pair", Pair::MATCHER).unwrap();
    let table = "CREATE TABLE t(id INT, line VARCHAR) AS VALUES \
                 (1, 'a=1'), (2, 'so thirteenchars=22!'), (3, 'a=300'), (4, NULL), (5, '')";
    context.sql(table).await.unwrap();
    context
}

async fn batches(context: &SessionContext, query: &str) -> Result<Vec<RecordBatch>> {
    context.sql(query).await?.collect().await
}

/// The first column of the answer to `query`.
async fn column(context: &SessionContext, query: &str) -> Vec<String> {
    let mut cells = Vec::new();
    for batch in batches(context, query).await.unwrap_or_else(|error| panic!("{query}: {error}")) {
        let values = batch.column(0);
        cells.extend((0..values.len()).map(|row| match values.is_null(row) {
            true => "NULL".to_owned(),
            false => array_value_to_string(values, row).unwrap(),
        }));
    }
    cells
}

async fn each_row(context: &SessionContext, expression: &str) -> Vec<String> {
    column(context, &format!("SELECT {expression} FROM t ORDER BY id")).await
}

/// The message with which `query` is refused before it runs.
async fn planning_error(query: &str) -> String {
    let context = context().await;
    let planned = async { context.sql(query).await?.create_physical_plan().await }.await;
    let error = planned.expect_err(query);
    assert!(matches!(error.find_root(), DataFusionError::Plan(_)), "{query}: {error:?}");
    error.to_string()
}

#[tokio::test]
async fn each_call_means_the_same_for_every_string_type_and_both_kinds_of_pattern() {
    let context = &context().await;
    let calls = [
        ("", ["{key: a, n: 1}", "NULL", "NULL", "NULL", "NULL"]),
        ("_find", ["{key: a, n: 1}", "{key: thirteenchars, n: 22}", "NULL", "NULL", "NULL"]),
        ("_contains", ["true", "true", "false", "NULL", "false"]),
    ];
    for ty in ["Utf8", "LargeUtf8", "Utf8View", "Dictionary(Int32, Utf8)"] {
        let line = format!("arrow_cast(line, '{ty}')");
        for (suffix, rows) in calls {
            assert_eq!(each_row(context, &format!("strmatch{suffix}({line}, {PAIR})")).await, rows);
            assert_eq!(each_row(context, &format!("pair{suffix}({line})")).await, rows);
        }
    }
}

#[tokio::test]
async fn fields_have_their_types_and_are_null_without_a_match() {
    let context = &context().await;
    let query = format!("SELECT r['key'], r['n'] FROM (SELECT strmatch(line, {PAIR}) AS r FROM t)");
    let schema = batches(context, &query).await.unwrap()[0].schema();
    let types = Vec::from_iter(schema.fields().iter().map(|field| field.data_type().clone()));
    assert_eq!(types, [DataType::Utf8View, DataType::UInt8]);
    assert_eq!(
        each_row(context, "pair_find(line)['n'] + 1").await,
        ["2", "23", "NULL", "NULL", "NULL"]
    );
}

#[tokio::test]
async fn a_binary_column_is_matched_as_bytes() {
    let query = r#"SELECT strmatch(X'e93d37', 'any:key; "=" digit:n as u8;')"#;
    assert_eq!(column(&context().await, query).await, ["{key: e9, n: 7}"]);
}

#[tokio::test]
async fn a_constant_text_is_matched_like_a_column() {
    let context = &context().await;
    assert_eq!(each_row(context, &format!("strmatch('b=2', {PAIR})['n']")).await, ["2"; 5]);
    for expression in
        ["pair('b')", "pair('b')['n']", "pair(NULL)", "strmatch_contains(NULL, 'any')"]
    {
        assert_eq!(column(context, &format!("SELECT {expression}")).await, ["NULL"]);
    }
}

#[tokio::test]
async fn lists_and_enums_can_be_taken_apart() {
    let context = &context().await;
    let list = r#"SELECT unnest(strmatch('1,2,3', '{ digit:n as u8; ","(..1) }(1..)')['n'])"#;
    assert_eq!(column(context, list).await, ["1", "2", "3"]);
    let kinds = r#"strmatch(line, 'enum E { Pair { letter "=" digit(1..):n as u16; } Other { any(1..) } }')"#;
    assert_eq!(
        each_row(context, &format!("{kinds}['arm']")).await,
        ["Pair", "Other", "Pair", "NULL", "NULL"]
    );
    assert_eq!(
        each_row(context, &format!("{kinds}['Pair']['n']")).await,
        ["1", "NULL", "300", "NULL", "NULL"]
    );
}

#[tokio::test]
async fn many_fields_of_one_call_match_a_row_only_once() {
    static MATCHES: AtomicUsize = AtomicUsize::new(0);
    fn counted(_: &str) -> Option<usize> {
        Some(MATCHES.fetch_add(1, Ordering::Relaxed))
    }
    let mut context = context().await;
    let pattern = automatch::strmatch! { any:first; any(..):n as usize with counted; };
    automatch_datafusion::register_pattern(&mut context, "counted", pattern).unwrap();
    for query in [
        "SELECT r['first'], r['n'], r IS NULL FROM (SELECT counted(line) AS r FROM t)",
        "SELECT r['first'], sum(r['n']) FROM (SELECT counted(line) AS r FROM t) GROUP BY 1",
        "SELECT counted(line)['first'], counted(line)['n'] FROM t",
    ] {
        // A new table has new arrays, so nothing is known of them from the last query.
        let table = "CREATE OR REPLACE TABLE t(line VARCHAR) AS VALUES ('ab'), ('cd'), ('')";
        context.sql(table).await.unwrap();
        batches(&context, query).await.unwrap();
        assert_eq!(MATCHES.swap(0, Ordering::Relaxed), 2, "{query}");
    }
}

#[tokio::test]
async fn a_bad_pattern_is_a_planning_error_with_its_place() {
    for query in [
        "SELECT strmatch(line, 'digit\n  digt') FROM t",
        "SELECT strmatch_find(line, 'digit\n  digt')['n'] FROM t WHERE false",
        "SELECT id FROM t WHERE strmatch_contains(line, 'digit\n  digt')",
    ] {
        let error = planning_error(query).await;
        assert!(error.contains("line 2, column 3") && error.contains("`digit`"), "{error}");
    }
}

#[tokio::test]
async fn wrong_arguments_are_planning_errors() {
    for (arguments, cause) in [
        ("line, line", "must be one string literal"),
        ("line, 'any' || ' any'", "must be one string literal"),
        ("line, NULL", "cannot be NULL"),
        ("line, 7", "must be a string, not Int64"),
        ("id, 'any'", "needs strings or bytes as its first argument, not Int32"),
        ("line, 'any:x as Colour;'", "`Colour` is not known at run time"),
        ("line, 'enum E { arm { any:x; } }'", "cannot be called `arm`"),
        ("line", "expected 2 arguments"),
    ] {
        let error = planning_error(&format!("SELECT strmatch({arguments}) FROM t")).await;
        assert!(error.contains(cause), "{arguments}: {error}");
    }
}

#[tokio::test]
async fn a_pattern_imports_from_std_but_reads_no_file() {
    let query = "SELECT strmatch_find('from 10.0.0.7', 'use ipv4 from std ipv4')['text']";
    assert_eq!(column(&context().await, query).await, ["10.0.0.7"]);

    let module = concat!(env!("CARGO_TARGET_TMPDIR"), "/words.strmatch");
    std::fs::write(module, "pub greeting { \"hello\" }").unwrap();
    let error = planning_error(&format!(
        "SELECT strmatch('hello', 'use greeting from {module:?} greeting')"
    ))
    .await;
    assert!(error.contains("may not import from files"), "{error}");
}

#[test]
fn a_pattern_that_sql_could_not_use_is_not_registered() {
    let context = &mut SessionContext::new();
    for name in ["", "Pair", "1st", "a b"] {
        let error =
            automatch_datafusion::register_pattern(context, name, Pair::MATCHER).unwrap_err();
        assert!(error.to_string().contains("lower-case"), "{error}");
    }
    let unfit = automatch::strmatch! { any:unit as () with (|_| Some(())); };
    let error = automatch_datafusion::register_pattern(context, "unfit", unfit).unwrap_err();
    assert!(error.to_string().contains("the field `unit` cannot be a column"), "{error}");
}
