//! The structs of `hooman_schema!`.

use super::faults;
use crate::{Shared, all};
use automatch::{
    hooman::{Date, Entries, EntriesIter, FaultKind, Integer, Loader, Schema, Value},
    hooman_schema,
};
use serde::Serialize;
use std::{fmt::Display, hash::Hash, iter::FusedIterator};

hooman_schema! {
    #[allow(unused_rule)]
    /// Every type of field.
    #[derive(Serialize)]
    pub struct Regatta = "files/hooman/regatta.fud";
    struct Names = "files/hooman/names.fud", allow_folder = "files/common";
}

implements!(Regatta, RegattaBoatsBoat, RegattaJudge, RegattaFlags => Shared + Clone + PartialEq);
implements!(Regatta => Schema);
implements!(Date => Shared + Copy + Ord + Hash + Display + Serialize);
implements!(Integer => Shared + Clone + Eq + Hash + Display + Serialize);
implements!(Value => Shared + Clone + PartialEq + Display + Serialize);
implements!(Entries<String> => Shared + Clone + Eq + Default + Serialize);
implements!(EntriesIter<u8> => Shared + Clone + DoubleEndedIterator + ExactSizeIterator + FusedIterator);

#[test]
fn each_field_has_the_type_that_the_syntax_allows() {
    let text = "title Cup\nheld 24.12.2026\ntype open\nboats\n Tern\n  crew 2\n  fee 1,5\n  total\n\
        judge\n name A\n deputy\n  name B\n  deputy\n   name C\nflags\n finish red";
    let Regatta { title, laps, held, serial, r#type, boats, judge, flags } =
        Regatta::parse(text).unwrap();
    let simple: (String, i64, Option<Integer>, Option<String>) = (title, laps, serial, r#type);
    assert_eq!(simple, ("Cup".into(), 3, None, Some("open".into())));
    let held: Date = held.unwrap();
    assert_eq!((held.day, held.to_string()), (24, "2026-12-24".to_owned()));
    let boats: Entries<RegattaBoatsBoat> = boats;
    assert_eq!(
        boats["TERN"],
        RegattaBoatsBoat { crew: 2_i64, fee: 1.5_f64, total: Some(Value::Number(3.0)) }
    );
    let last: Box<RegattaJudgeDeputy> = judge.unwrap().deputy.unwrap().deputy.unwrap();
    assert_eq!((&*last.name, &last.deputy), ("C", &None));
    let RegattaFlags { start, other } = flags.unwrap();
    assert_eq!((&*start, &*other["finish"]), ("green", "red"));
}

#[test]
fn every_way_to_read_a_schema() {
    let path = "files/hooman/regatta.fud";
    let loaded = Regatta::load(path).unwrap();
    assert_eq!(Loader::new().load_as::<Regatta>(path).unwrap(), loaded);
    assert_eq!(
        serde_json::to_string(&loaded).unwrap().replace('"', "'"),
        "{'title':'Spring cup','laps':3,'held':'2026-05-01','serial':null,'type':null,\
         'boats':{'tern':{'crew':3,'fee':1000.5,'total':3001.5}},'judge':null,'flags':null}"
    );
    assert!(Loader::new().parse_as::<Regatta>("title Cup").unwrap().boats.is_empty());
    assert_eq!(
        faults(Regatta::parse("title 1st\nstray 1")),
        [(FaultKind::Rule, 1), (FaultKind::Structure, 2)]
    );
}

#[test]
fn a_document_must_fit_its_own_syntax_too() {
    let stricter = "\nhooman\n syntax\n  rules\n   +\n    ==>\n    title A+";
    assert_eq!(Regatta::parse(&format!("title AA{stricter}")).unwrap().title, "AA");
    assert_eq!(faults(Regatta::parse(&format!("title B{stricter}"))), [(FaultKind::Rule, 1)]);
}

#[test]
fn names_that_rust_cannot_spell_and_a_star_at_the_top() {
    let Names { _1, self_, rest } = Names::parse("1 a\nself b\nX c\ny d").unwrap();
    assert_eq!((&*_1, &*self_), ("a", "b"));
    assert_eq!(
        (rest.len(), rest.get("x").map(String::as_str), rest.get("z")),
        (2, Some("c"), None)
    );
    let entries: EntriesIter<String> = rest.iter();
    assert_eq!(all(entries.rev().map(|(name, _)| name)), ["y", "x"]);
    assert_eq!(all(rest.values().clone().rev()), ["d", "c"]);
    assert_eq!((rest.values().len(), all(&rest).len()), (2, 2));
    assert_eq!(all(rest)[0], ("x".to_owned(), "c".to_owned()));
}

#[test]
fn integers_keep_every_digit() {
    let serial =
        |digits| Regatta::parse(&format!("title A\nserial {digits}")).unwrap().serial.unwrap();
    assert!(serial("007") == 7 && serial("7") == Integer::from(7));
    let large = serial("18446744073709551615");
    assert_eq!(
        (large.as_i64(), large.as_u64(), serial("5").as_i64()),
        (None, Some(u64::MAX), Some(5))
    );
    let huge = serial("1000000000000000000000001");
    assert_eq!((huge.to_string(), huge.to_f64()), ("1000000000000000000000001".to_owned(), 1e24));
}

#[test]
fn values() {
    let date = Regatta::parse("title A\nheld 1.2.2026").unwrap().held.unwrap();
    let values = [Value::Text("a".into()), Value::Number(1.5), Value::Date(date)];
    assert_eq!(
        values.each_ref().map(|value| (value.as_str(), value.as_f64(), value.as_date())),
        [(Some("a"), None, None), (None, Some(1.5), None), (None, None, Some(date))]
    );
    assert!(values[0] == "a" && values[1] == 1.5 && values[1] != "1.5");
    assert_eq!(crate::strings(&values), ["a", "1.5", "2026-02-01"]);
    assert_eq!(serde_json::to_string(&values).unwrap(), r#"["a",1.5,"2026-02-01"]"#);
}
