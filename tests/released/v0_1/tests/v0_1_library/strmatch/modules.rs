//! Imports: from `std`, from stored pattern files, and from modules in this crate and another.

use automatch::{strmatch, strmatch_module};

strmatch_module! {
    mod colours {
        pub colour { "#" channel(3) }
        pub name = "sea green"
        pub few = 1..2
        channel { hexDigit(2) }
    }

    /// Draws on a sibling, in two ways, and on a file.
    #[allow(regex_habits)]
    pub(crate) mod borders {
        use colour from colours
        use name from super::colours
        use length from "files/strmatch/units.strmatch"
        pub border { length:width; " " { colour | name.toKebabCase() }:colour; }
    }
}

#[test]
fn modules_of_this_crate() {
    strmatch! { use border from borders  struct Border = use few from self::colours  border "!"(few) }
    let border = Border::parse("1.5cm sea-green!!").unwrap();
    assert_eq!((border.width.amount, border.width.unit, border.colour), (1.5, "cm", "sea-green"));
    accepts!({ use colour from crate::strmatch::modules::colours; colour channel  channel { "!" } } ["#00ff00!"], rejects ["#!!!!"]);
}

#[test]
fn a_module_of_another_crate() {
    let origin = strmatch! { use origin from automatch_released_v0_1::web  origin };
    let found = origin.parse("https://example.org:8443").unwrap();
    assert_eq!((found.host, found.port.unwrap().get()), ("example.org", 8443));
    assert!(!origin.is_match("https://example.org:0"));
}

#[test]
fn stored_pattern_files() {
    accepts!({ use length, sides from "files/strmatch/units.strmatch"  { length " "(..1) }(sides) } ["1m 2% -3.5cm"], rejects ["1km", "1m 2m 3m 4m 5m"]);
    accepts!({ use greeting from "files/strmatch/utf16.strmatch"  greeting } ["grüß dich"], rejects ["gruss dich"]);
}

#[test]
fn std_numbers_and_words() {
    accepts!({ use integer from std  integer } ["0", "-12", "+007"], rejects ["", "-", "1.0"]);
    accepts!({ use float from std  float } ["1", "-3.25", ".5", "5.", "6e23", "1E-2"], rejects [".", "inf", "NaN", "1e"]);
    accepts!({ use identifier from std  identifier } ["x1", "_x", "größe"], rejects ["1x", "a-b", ""]);
    accepts!({ use quoted from std  quoted } [r#""""#, r#""a\"b""#], rejects [r#""a"b""#, r#""a\""#]);
    accepts!({ use semver from std  semver } ["1.2.3", "1.0.0-rc.1+b7"], rejects ["1.2", "01.2.3"]);
    accepts!({ use uuid from std  uuid } ["123e4567-E89B-12d3-a456-426614174000"], rejects ["123e4567e89b12d3a456426614174000"]);
}

#[test]
fn std_addresses() {
    accepts!({ use ipv4 from std  ipv4 } ["0.0.0.0", "192.0.2.255"], rejects ["192.0.2.256", "01.2.3.4", "1.2.3"]);
    accepts!({ use ipv6 from std  ipv6 } ["::", "2001:db8::1", "::ffff:192.0.2.1"], rejects ["1::2::3", "fe80::1%eth0"]);
    accepts!({ use email from std  email } ["ann+x@example.org", "\"a b\"@[192.0.2.1]"], rejects ["ann@", "a..b@example.org"]);
    accepts!({ use url from std  url } ["https://ann@example.org:8/a%20b?c#d", "file:///etc"], rejects ["example.org", "http://a b"]);
}

#[test]
fn std_dates() {
    accepts!({ use isoDate from std  isoDate } ["2026-12-20", "2024-02-29"], rejects ["2026-02-29", "2026-1-2"]);
    accepts!({ use isoDateTime from std  isoDateTime }
        ["2026-12-20T10:20:30Z", "2026-12-20T23:59:60.5+01:00", "2026-12-20T10:20:30"],
        rejects ["2026-12-20T24:00:00Z", "2026-12-20"]);
    assert_eq!(
        strmatch! { use isoDate from std  isoDate }.parse("2026-12-20").unwrap().captures().len(),
        0
    );
}
