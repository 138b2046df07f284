//! `hooman!` and `hooman_schema!`.

use crate::{folder, only_fault, with_syntax};
use automatch::{
    hooman,
    hooman::{Date, Document, Entries, FaultKind, Integer, Loader, Resolution, Value},
    hooman_schema,
};
use automatch_hooman_tests::{EMBEDDED, Everything, EverythingFieldsId, EverythingOwnerBoss};

hooman_schema! { struct Invoice = "../../examples/hooman/invoice.fud" }
hooman_schema! { struct Names = "schemas/names.fud"; }

static INVOICE: Document = hooman!("../../examples/hooman/invoice.fud");
static INSIDE: Document = hooman!("schemas/inside.fud", allow_folder = "../../examples",);

#[test]
fn an_embedded_document_is_the_loaded_one() {
    assert_eq!(INVOICE, Document::load("../../examples/hooman/invoice.fud").unwrap());
    assert_eq!(INVOICE.get("invoice/items/screws/amount").unwrap().as_f64(), Some(37.5));
    assert_eq!(EMBEDDED.to_json(), r#"{"title":"Sample","count":21,"double":42}"#);
    assert_eq!(INSIDE.to_json(), r#"{"server":{"host":"localhost","port":443}}"#);
    let error = INSIDE.get("server/host").unwrap().parse::<u8>().unwrap_err();
    assert_eq!(
        (error.file(), error.line()),
        (Some("../../examples/hooman/defaults.fud".as_ref()), 4)
    );
    assert_eq!(error.faults()[0].included_from()[0].to_string(), "schemas/inside.fud:1:5");
}

#[test]
fn a_schema_reads_its_own_file_and_bare_data() {
    let own = Invoice::load("../../examples/hooman/invoice.fud").unwrap().invoice.items;
    assert_eq!(
        Vec::from_iter(own.values().map(|item| item.amount.as_f64())),
        [Some(50.0), Some(37.5)]
    );
    let bare =
        Invoice::parse("invoice\n items\n  Nuts\n   quantity 3\n   price 1.50\n   amount").unwrap();
    let nuts = &bare.invoice.items["NUTS"];
    assert_eq!((nuts.quantity, nuts.price, &nuts.amount), (3_i64, 1.5_f64, &Value::Number(4.5)));
}

#[test]
fn fields_have_the_types_that_the_syntax_allows() {
    let text = "title É\nprice 1.000,5\ndue 1.2.2026\ndouble\nowner\n name a\n boss\n  name b\n  boss\n   name c\n\
        fields\n x\n  value 1\n +\n  type number\n  value 1\nlabels\n z 1\n other 2\ntree\n a\n  b";
    let all = Everything::parse(text).unwrap();
    let _: (&String, &Integer, Option<f64>, Option<Date>) =
        (&all.title, &all.count, all.price, all.due);
    assert_eq!((all.count, all.price, all.due.unwrap().month), (3.into(), Some(1000.5), 2));
    assert_eq!(all.double.unwrap(), 6.0);
    let boss: Box<EverythingOwnerBoss> = all.owner.unwrap().boss.unwrap().boss.unwrap();
    assert_eq!((boss.name.as_str(), boss.boss), ("c", None));
    let fields: Entries<EverythingFieldsId> = all.fields;
    assert_eq!((fields.len(), fields["x"].r#type.as_str(), fields.get("y")), (2, "string", None));
    assert_eq!(
        Vec::from_iter(fields.into_iter().map(|(name, it)| (name, it.value.unwrap()))),
        [("x".into(), Value::Text("1".into())), ("1".into(), Value::Number(1.0))]
    );
    let labels = all.labels.unwrap();
    assert_eq!(
        (labels.main.as_str(), format!("{:?}", labels.other)),
        ("none", r#"{"z": "1", "other": "2"}"#.into())
    );
    assert!(all.tree["a"].node["b"].node.is_empty());
    assert!(Everything::parse("title A").unwrap().fields.is_empty());
}

#[test]
fn a_whole_number_of_any_size_keeps_its_digits() {
    let count = |text: &str| Everything::parse(&format!("title A\ncount {text}")).unwrap().count;
    assert_eq!(count("09223372036854775807"), i64::MAX);
    let unsigned = count("18446744073709551615");
    assert_eq!((unsigned.as_i64(), unsigned.as_u64()), (None, Some(u64::MAX)));
    let long = count(&format!("001{:040}", 1));
    assert_eq!((long.to_string(), long.as_u64()), (format!("1{:040}", 1), None));
    assert_eq!(long.to_f64(), 1e40);
}

#[test]
fn names_that_rust_cannot_spell_get_an_underscore() {
    let names =
        Names::parse("type a\nself b\nself_ c\n+ d\n_1 e\ngen f\n_ g\na\n b_c\n  x h").unwrap();
    let inner: NamesABC2 = names.a.unwrap().b_c.unwrap();
    let all = [
        names.r#type,
        names.self__,
        names.self_,
        names._1_,
        names._1,
        names.r#gen,
        names.__,
        inner.x,
    ];
    assert_eq!(String::from_iter(all.into_iter().flatten()), "abcdefgh");
    assert!(automatch_hooman_tests::has_odd_names("a__b x"));
}

#[test]
fn a_schema_reports_as_the_validator_does() {
    let error = Everything::parse("title 1\ndue 30.2.2026\ncolour red").unwrap_err();
    let faults =
        Vec::from_iter(error.faults().iter().map(|fault| (fault.location().line(), fault.kind())));
    assert_eq!(faults, [(1, FaultKind::Rule), (2, FaultKind::Rule), (3, FaultKind::Structure)]);
    assert!(error.to_string().contains("the rule is at schemas/everything.fud:28"), "{error}");
    only_fault(Everything::load("no such file"), FaultKind::Read, "cannot read");
}

#[test]
fn a_document_is_also_held_against_a_syntax_of_its_own() {
    let parse = |syntax, data| Everything::parse(&with_syntax(syntax, data));
    let stricter = "rules\n +\n  ==>\n  title A+";
    assert_eq!(parse(stricter, "title AA\ndouble").unwrap().double.unwrap(), 6.0);
    only_fault(parse(stricter, "title B"), FaultKind::Rule, "`A+`");
    only_fault(parse(stricter, "title 2"), FaultKind::Rule, "`A+`");
    only_fault(parse("rules\n +\n  ==>\n  title .*", "title 2"), FaultKind::Rule, "Lu");
    only_fault(parse("rules\n +\n  ==>\n  title (", "title B"), FaultKind::Header, "regex");
    only_fault(parse("structure\n title\n due !", "title A"), FaultKind::Structure, "`due`");
    assert_eq!(parse("structure\n title\n count 7", "title A").unwrap().count, 7);
    only_fault(parse("structure\n title\n count x", "title A"), FaultKind::Rule, "default");
}

#[test]
fn a_schema_refuses_to_drop_the_javascript_of_a_document() {
    let own = include_str!("../../schemas/everything.fud");
    let longer = own.replace("title \\p{Lu}.*", "title S.*");
    assert_eq!(Everything::parse(&longer).unwrap().double.unwrap(), 42.0);
    for changed in [own.replace("twice(branch.count)", "0"), own.replace("2 * x", "3 * x")] {
        only_fault(Everything::parse(&changed), FaultKind::Formula, "not the schema's");
    }
    let extra = with_syntax("rules\n +\n  ==>\n  title\n   <<js\n    'x'\n   >>", "title A");
    only_fault(Everything::parse(&extra), FaultKind::Formula, "`title`");
}

#[test]
fn a_document_cannot_change_the_compiled_syntax() {
    only_fault(
        Everything::parse("hooman\n syntax\n  structure\n   a *\ntitle A\na 1"),
        FaultKind::Structure,
        "`a`",
    );
    let files = folder(&[("main", "<-- part"), ("part", "hooman\n classifier other\ntitle A")]);
    only_fault(Everything::load(files.path().join("main")), FaultKind::Module, "`other`");
    let loader =
        Loader::new().resolver(|_| Resolution::Text("hooman\n classifier data\ntitle A".into()));
    assert_eq!(loader.parse_as::<Everything>("<-- key").unwrap().title, "A");
}

#[test]
fn a_schema_computes_nothing_that_an_included_file_has_locked() {
    let locked = "hooman\n classifier data\n locked\ntitle A\ndouble";
    let parse = |value: &str| {
        let loader = Loader::new().resolver(|_| Resolution::Text(format!("{locked} {value}")));
        loader.parse_as::<Everything>("<-- key")
    };
    only_fault(parse("1"), FaultKind::Locked, "access violation");
    assert_eq!(parse("").unwrap().double.unwrap(), 6.0);
    assert_eq!(Everything::parse(&format!("{locked} 1")).unwrap().double.unwrap(), 6.0);
}
