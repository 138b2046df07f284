//! Lines, variables and errors.

use super::{data, faults};
use crate::{Failure, Shared, all, assert_shows};
use automatch::hooman::{Children, Document, Error, Fault, FaultKind, Location, Variable};
use std::{fmt::Display, hash::Hash, iter::FusedIterator, path::Path};

implements!(Document => Shared + Clone + Eq);
implements!(Variable => Shared + Copy + Eq + Display);
implements!(Children => Shared + Clone + DoubleEndedIterator + ExactSizeIterator + FusedIterator);
implements!(Error, Fault => Failure);
implements!(FaultKind => Shared + Copy + Eq + Hash);
implements!(Location => Shared + Clone + Eq + Hash + Display);

static CLUB: Document = automatch::hooman!("files/hooman/club.fud");

#[test]
fn lines() {
    assert_eq!(
        data("Z_1   two  words \t\n  *** remark\n\nempty\n"),
        "{'z_1':'two  words','empty':''}"
    );
    assert_eq!(data("a\n  + x\n  7 y\n  + z"), "{'a':{'1':'x','7':'y','8':'z'}}");
    assert_eq!(data("a\r\n\tb\r\t\tc 1"), "{'a':{'b':{'c':'1'}}}");
    assert_eq!(data("a 1\nb\n x 1\nA 2\nb\n y 2"), "{'a':'2','b':{'x':'1','y':'2'}}");
    assert_eq!(data("a\n x 1\nb 2\nc 3\na @\nc @\na 4"), "{'a':'4','b':'2'}");
}

#[test]
fn guillemots() {
    let text =
        "poem\n  <<Markdown\n    one  \n      >>\n    <-- text\n  >>\nn\n  <<number\n    1.5\n  >>";
    assert_eq!(data(text), r"{'poem':'one\n  >>\n<-- text','n':1.5}");
    assert_eq!(Document::parse(text).unwrap().get("poem").unwrap().tag(), Some("markdown"));
}

#[test]
fn stored_documents() {
    let loaded = Document::load("files/hooman/club.fud").unwrap();
    assert_eq!(
        loaded.to_json().replace('"', "'"),
        "{'name':'Tern Sailing Club','port':'8080','members':{'1':'Ada','2':'Emmy'},\
         'motto':'*Fair* winds,\\nfollowing seas.','rates':{'day':'12','week':'60'}}"
    );
    assert_eq!(loaded, CLUB);
    assert_eq!(CLUB.get("hooman/classifier").unwrap(), "club");
    assert_eq!(Document::load("files/hooman/utf16.fud"), "city\n name Köln".parse());
    assert_eq!(
        Document::load("files/hooman/regatta.fud").unwrap().to_json().replace('"', "'"),
        "{'title':'Spring cup','laps':3,'held':'1.5.2026','boats':{'tern':{'crew':3,'fee':1000.5,'total':3001.5}}}"
    );
}

#[test]
fn variables() {
    let members: Variable = CLUB.get("MEMBERS").unwrap();
    assert_eq!((members.name(), members.is_complex(), members.as_str()), ("members", true, None));
    let children: Children = members.children();
    assert_eq!((children.len(), all(children.rev().map(|it| it.name()))), (2, vec!["2", "1"]));
    let second = members.get("2").unwrap();
    assert!(
        second == "Emmy" && second == *"Emmy" && second != members && members.get("3").is_none()
    );
    assert_eq!((second.path(), second.to_string()), ("members/2".to_owned(), "Emmy".to_owned()));
    assert_eq!(
        (second.as_str(), second.as_f64(), second.as_date(), second.tag()),
        (Some("Emmy"), None, None, None)
    );
    assert_eq!([members.to_string(), members.to_json()], [r#"{"1":"Ada","2":"Emmy"}"#; 2]);
    assert_eq!(members.to_json_pretty(), "{\n  \"1\": \"Ada\",\n  \"2\": \"Emmy\"\n}");

    let small = Document::parse("a 1\nb 2").unwrap();
    assert_eq!(small.to_json_pretty(), "{\n  \"a\": \"1\",\n  \"b\": \"2\"\n}");
    assert!(small.children().eq(small.root().children()) && small.children().len() == 2);
}

#[test]
fn a_variable_knows_where_it_is_written() {
    let day = CLUB.get("rates/day").unwrap();
    let location: Location = day.location();
    assert_eq!(
        (location.file(), location.line()),
        (Some(Path::new("files/hooman/parts/rates.fud")), 4)
    );
    assert_eq!(
        location.to_string(),
        format!("files/hooman/parts/rates.fud:4:{}", location.column())
    );
    assert_eq!(day.parse::<u8>(), Ok(12));
    assert_eq!(faults(day.parse::<bool>()), [(FaultKind::Conversion, 4)]);
}

#[test]
fn an_error_has_every_fault() {
    let error = Document::parse("port: 80\nhost a\n    name b").unwrap_err();
    assert_eq!(
        faults(Err::<(), _>(error.clone())),
        [(FaultKind::Syntax, 1), (FaultKind::Syntax, 3)]
    );
    assert_eq!(
        (error.kind(), error.file(), error.line(), error.column()),
        (FaultKind::Syntax, None, 1, 5)
    );
    assert_shows(&error, error.message());
    let first: &Fault = &error.faults()[0];
    assert_eq!((first.message(), first.help()), (error.message(), error.help()));
    assert_eq!((first.file(), first.column(), first.location().column()), (None, 5, 5));
    assert_eq!(Document::load("files/absent.fud").unwrap_err().kind(), FaultKind::Read);
    assert_eq!(faults(Document::parse("hooman\n version nonsense")), [(FaultKind::Header, 2)]);
}
