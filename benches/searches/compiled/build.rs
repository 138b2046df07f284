//! Compiles the searches listed in the file that `AUTOMATCH_SEARCHES` names, or none without it.
//!
//! Each line is a kind of work, a space and a pattern. The code is what `strmatch!` expands to, but
//! it is made here, so that a refused pattern does not fail the build and every core has work.

use automatch_compiler::strmatch::{Enum, compile_text};
use std::{
    env, fs, panic,
    path::Path,
    sync::atomic::{AtomicUsize, Ordering},
    thread,
};

/// As much stack as rustc gives a macro.
const STACK_SIZE: usize = 8 << 20;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-env-changed=AUTOMATCH_SEARCHES");
    // The file is named after its contents, so the variable changes whenever they do.
    let list = env::var_os("AUTOMATCH_SEARCHES")
        .map(|file| fs::read_to_string(file).expect("the list of searches is readable"))
        .unwrap_or_default();
    let lines: Vec<_> = list.lines().collect();
    let (mut modules, mut entries) = (String::new(), String::new());
    for (index, outcome) in modules_of(&lines) {
        let run = match outcome {
            Ok(module) => {
                // rustc shares out its work by module.
                modules += &format!("mod search{index} {{\n{module}\n}}\n");
                format!("Ok(search{index}::run)")
            }
            Err(why) => format!("Err({why:?})"),
        };
        entries += &format!("Compiled {{ source: {:?}, run: {run} }},\n", lines[index]);
    }
    let source = format!(
        "use automatch_searches::work::Compiled;\n\
         {modules}pub static SEARCHES: &[Compiled] = &[\n{entries}];\n"
    );
    fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join("searches.rs"), source).unwrap();
}

/// The index and the [`module`] of each line, in order.
fn modules_of(lines: &[&str]) -> Vec<(usize, Result<String, String>)> {
    let next = AtomicUsize::new(0);
    let work = || {
        let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        Vec::from_iter(indices.map_while(|index| {
            let line = lines.get(index)?;
            let outcome = panic::catch_unwind(|| module(line));
            Some((index, outcome.unwrap_or_else(|_| Err("the compiler panicked".to_owned()))))
        }))
    };
    let mut modules: Vec<_> = thread::scope(|scope| {
        let spawn = |_| thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, work);
        let cores = thread::available_parallelism().map_or(1, usize::from);
        let workers: Vec<_> = (0..cores).map(spawn).collect();
        workers.into_iter().flat_map(|worker| worker.unwrap().join().unwrap()).collect()
    });
    modules.sort_by_key(|&(index, _)| index);
    modules
}

/// The match type of one line and a function `run` that does its work, or why it is refused.
fn module(line: &str) -> Result<String, String> {
    let (work, pattern) = line.split_once(' ').expect("a line has two parts");
    let compiled = compile_text(pattern, "search", None)
        .map_err(|errors| errors.as_slice()[0].message.clone())?;
    let pieces = if pattern.starts_with("#[bytes]") { "bytes" } else { "text" };
    let add_captures = "tally.add(index, found.range(), found.captures().map(|group| group.range))";
    let body = match work {
        _ if compiled.enumeration.is_some() => {
            &compiled.enumeration.iter().map(of_enum).collect::<String>()
        }
        "Spans" => "for range in Match::find_iter(piece).ranges() { tally.add(index, range, []) }",
        "Presence" => "if Match::MATCHER.contains(piece) { tally.add(index, 0..0, []) }",
        "Captures" => &format!("for found in Match::find_iter(piece) {{ {add_captures} }}"),
        "FirstCaptures" => &format!("if let Some(found) = Match::find(piece) {{ {add_captures} }}"),
        _ => panic!("{work} is no kind of work"),
    };
    Ok(format!(
        "{}\n\
         pub fn run(input: &automatch_searches::work::Input, tally: &mut automatch_searches::work::Tally) {{\n\
             for (index, &piece) in input.{pieces}.iter().enumerate() {{ {body} }}\n\
         }}",
        compiled.to_rust()
    ))
}

/// The statement that tallies each match of an enum, whose fields are all plain text.
fn of_enum(Enum { arms, .. }: &Enum) -> String {
    let with_fields = arms.iter().filter(|arm| !arm.ir.names.is_empty()).map(|arm| {
        let fields = Vec::from_iter(arm.ir.names.iter().flatten().cloned()).join(", ");
        format!(
            "Match::{} {{ {fields} }} => tally.add(index, range, [{fields}].map(place)),",
            arm.name()
        )
    });
    format!(
        "for found in Match::find_iter(piece) {{\n\
             let (range, arm) = (found.range(), found.value.index());\n\
             let start = |text: &[u8]| text.as_ptr().addr() - piece.as_ptr().addr();\n\
             let place = |text: _| {{ let text: &[u8] = [text, piece][0].as_ref(); start(text)..start(text) + text.len() }};\n\
             match found.value {{ {} _ => tally.add(index, range, []) }}\n\
             tally.of_arm(arm);\n\
         }}",
        String::from_iter(with_fields)
    )
}
