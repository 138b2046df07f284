use automatch::{hashdot::Rules, hashdot_rules};

const SYNTAX: Rules = hashdot_rules!(
    "#book = #chp.1 #chp.;
     #a.b::C = #d;
     #e:X = #f::X;
     #alone;
     #old = #new
     #older = #new;
     # a comment"
);

fn main() {
    let _ = SYNTAX.rewrite(&Default::default());
    hashdot_rules!(#a = #b).rewrite(&Default::default());
    hashdot_rules!("site.hashdot");
    hashdot_rules!("#a = #b", "#c = #d");
    hashdot_rules!(#[allow(looping_rule)] "#a = #b");
}
