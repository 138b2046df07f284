//! Random rules and routes, of so few words that they often overlap. The build script uses them too.

use fastrand::Rng;

/// The names of variables, in alphabetical order. The first two are groups.
pub const VARIABLES: [&str; 5] = ["G", "H", "X", "Y", "Z"];

/// Alone and in runs, these end on both sides of 8, 16 and 32 bytes.
const ROUTE_TAGS: [&str; 10] = [
    "a",
    "b",
    "ab",
    "seven-7",
    "eight_88",
    "fourteen-14141",
    "fifteen-1515151",
    "fifteen-15151516",
    "a-tag-of-thirty-one-characters-",
    "på",
];
const ROUTE_VALUES: [&str; 8] =
    ["1", "2", "12", "fifteen-1515151", "fifteen-15151516", "'a b'", "''", "é"];

pub fn seeded() -> Rng {
    let seed = std::env::var("AUTOMATCH_SEED").map(|seed| seed.parse().expect("a number"));
    Rng::with_seed(seed.unwrap_or(6))
}

pub fn pick<T: Copy>(random: &mut Rng, choices: &[T]) -> T {
    choices[random.usize(..choices.len())]
}

/// So many hashdots, of which about `variables` in 8 arguments are variables.
fn sequence(random: &mut Rng, len: usize, words: [&[&str]; 2], variables: u8) -> String {
    let mut text = String::new();
    for _ in 0..len {
        text.extend([pick(random, &["#", "/", "/", "!", "#!/"]), pick(random, words[0])]);
        if random.u8(..24) < variables {
            text.extend(["::", pick(random, &VARIABLES[..2])]);
            continue;
        }
        for _ in 0..pick(random, &[0, 0, 1, 1, 1, 2, 3]) {
            if random.u8(..8) < variables {
                text.extend([":", pick(random, &VARIABLES[2..])]);
            } else {
                text.extend([".", pick(random, words[1])]);
            }
        }
    }
    text
}

/// A link that [`rules`] may match.
pub fn link(random: &mut Rng, len: usize, variables: u8) -> String {
    sequence(random, len, [&["a", "b", "c"], &["1", "1", "2", "'1'", "'x y'"]], variables)
}

pub fn rules(random: &mut Rng) -> String {
    let side = |random: &mut Rng| {
        let (len, variables) = (pick(random, &[1, 1, 1, 2, 2, 3]), random.u8(..8));
        link(random, len, variables)
    };
    (0..random.usize(1..7)).map(|_| format!("{} = {};\n", side(random), side(random))).collect()
}

/// Some sets have no values, and some spell none out, since the walk differs for each.
pub fn routes(random: &mut Rng) -> Vec<String> {
    let (kind, tags) = (random.u8(..5), &ROUTE_TAGS[random.usize(..3)..random.usize(4..=10)]);
    let route = |random: &mut Rng| {
        let len = pick(random, &[0, 1, 1, 1, 2, 2, 2, 3, 3, 6]);
        match kind {
            0 => (0..len).map(|_| format!("/{}", pick(random, tags))).collect(),
            _ => sequence(random, len, [tags, &ROUTE_VALUES], if kind == 1 { 8 } else { 5 }),
        }
    };
    (0..random.usize(1..16)).map(|_| route(random)).collect()
}
