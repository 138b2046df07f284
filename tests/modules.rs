//! Modules from files and from this crate. `crates/user` imports from another crate.

use automatch::{strmatch, strmatch_module};

strmatch_module! {
    mod colours {
        pub colour { "#" channel(3) }
        pub name = "light blue"
        channel { hexDigit(2) }
    }

    mod borders {
        use colour from colours
        use name from super::colours
        use length from "tests/patterns/units.strmatch"
        pub border { length:width; " " { colour | name.toKebabCase() }:colour; }
    }
}

#[test]
fn a_file_may_import_from_std_and_from_beside_itself() {
    let pattern = strmatch! { use length, few from "tests/patterns/units.strmatch"  { length:sides; " "(..1) }(few) };
    let sides = pattern.parse("1.5em 20%").unwrap().sides;
    assert_eq!(
        Vec::from_iter(sides.iter().map(|side| (side.amount, side.unit))),
        [(1.5, "em"), (20.0, "%")]
    );
    assert!(!pattern.is_match("1px 2px 3px 4px"));
}

#[test]
fn a_module_may_import_from_others() {
    let pattern = strmatch! { use border from borders  use colour from crate::colours  border { " on " colour:ground; }(..1) };
    let found = pattern.parse("2px light-blue on #00ff00").unwrap();
    assert_eq!(
        (found.width.amount, found.colour, found.ground),
        (2.0, "light-blue", Some("#00ff00"))
    );
}

#[test]
fn private_names_do_not_clash_with_the_importers() {
    strmatch! { use colour from self::colours; struct Tagged = colour channel  channel { "!" } }
    assert!(Tagged::is_match("#123456!") && !Tagged::is_match("#!!!!"));
}

#[deny(deprecated, unfulfilled_lint_expectations)]
mod habits {
    automatch::strmatch_module! {
        #[expect(deprecated)]
        mod warned { pub code { oneOf("A-Z") } }

        #[allow(regex_habits)]
        mod quiet { pub escape { r"\d" } }
    }

    #[test]
    fn a_module_warns_where_it_is_defined_and_not_where_it_is_used() {
        let both =
            automatch::strmatch! { use code from warned  use escape from quiet  code escape };
        assert!(both.is_match(r"-\d") && !both.is_match("B7"));
    }
}

macro_rules! units {
    ($unit:literal) => {
        automatch::strmatch_module! { pub mod units { pub unit { $unit } } }
    };
}

mod metric {
    units!("km");
}

mod imperial {
    units!("mi");
}

mod also_imperial {
    units!("mi");
}

#[test]
fn one_module_may_be_expanded_several_times() {
    assert!(strmatch! { use unit from metric::units  unit }.is_match("km"));
    assert!(strmatch! { use unit from imperial::units  unit }.is_match("mi"));
    assert!(strmatch! { use unit from also_imperial::units  unit }.is_match("mi"));
}
