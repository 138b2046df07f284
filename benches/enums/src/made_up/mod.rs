//! The patterns of the benchmarks, as lists and as the source of enums. The build script shares this.

pub mod groups;
pub mod routes;
pub mod rules;
pub mod templates;

/// A call of `strmatch!` for the enum `name` with these `arms`, and a method `fields` that gives each one's text.
/// An arm is its steps and how many fields it has, which are named `f0` and so on.
fn enumeration(name: &str, arms: &[(String, usize)], declarations: &str) -> String {
    let (mut variants, mut readers) = (String::new(), String::new());
    for (index, (steps, count)) in arms.iter().enumerate() {
        let fields = Vec::from_iter((0..*count).map(|field| format!("f{field}")));
        let calls = String::from_iter(fields.iter().map(|field| format!("each({field}.into());")));
        variants += &format!("A{index} {{ {steps} }}\n");
        readers += &format!("Self::A{index} {{ {} }} => {{ {calls} }}\n", fields.join(", "));
    }
    let lifetime = if arms.iter().any(|(_, count)| *count > 0) { "<'a>" } else { "" };
    format!(
        "automatch::strmatch! {{ #[allow(unreachable_arm)] enum {name} {{\n{variants}}} {declarations} }}\n\
         impl<'a> automatch_enum_bench::Fields<'a> for {name}{lifetime} {{\n\
         fn arm(&self) -> usize {{ self.index() }}\n\
         #[allow(unused, clippy::all)]\n\
         fn fields(&self, each: &mut dyn FnMut(Option<&'a str>)) {{ match *self {{\n{readers}}} }} }}\n"
    )
}

/// One of the words of `options`.
fn pick(random: &mut fastrand::Rng, options: &'static str) -> &'static str {
    random.choice(Vec::from_iter(options.split(' '))).unwrap_or_default()
}
