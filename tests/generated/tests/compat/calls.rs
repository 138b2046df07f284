// Calls every method of a regex and of a set, and writes down what each gives.
//
// This file is compiled four times: against the regex crate and against `compat`, each for `str` and for bytes. All
// that differs is the module that is imported as `api`, and the haystack's type.

use api::{CaptureLocations, Captures, Match, NoExpand, Regex, RegexSet, Replacer};
use std::{borrow::Cow, fmt::Debug, ops::Range};

type Owned = <Haystack as ToOwned>::Owned;

/// What was called, and what it gave.
pub type Notes = Vec<(&'static str, String)>;

fn note(notes: &mut Notes, call: &'static str, value: impl Debug) {
    notes.push((call, format!("{value:?}")));
}

fn of_match(found: Match<'_>) -> impl Debug {
    let (text, range): (&Haystack, Range<usize>) = (found.into(), found.into());
    assert_eq!(text, text_of(&found));
    (text, range, found.start(), found.end(), found.len(), found.is_empty(), found.range())
}

fn of_groups(regex: &Regex, captures: &Captures<'_>) -> impl Debug + use<> {
    let all = Vec::from_iter(captures.iter().map(|group| group.map(|it| it.range())));
    let numbered = Vec::from_iter((0..captures.len() + 2).map(|i| captures.get(i).map(|_| captures[i].to_owned())));
    let names = regex.capture_names().flatten().chain(["absent"]);
    let named = Vec::from_iter(names.map(|name| captures.name(name).map(|_| captures[name].to_owned())));
    let extracted = match regex.static_captures_len() {
        Some(1) => format!("{:?}", captures.extract::<0>()),
        Some(2) => format!("{:?}", captures.extract::<1>()),
        Some(3) => format!("{:?}", captures.extract::<2>()),
        _ => String::new(),
    };
    (all, numbered, named, extracted, captures.get_match().range(), captures.iter().len())
}

fn of_locations(found: Option<Match<'_>>, locations: &CaptureLocations) -> impl Debug + use<> {
    let groups = (0..locations.len() + 1).map(|i| (locations.get(i), locations.pos(i)));
    (found.map(|found| (found.range(), Vec::from_iter(groups))), locations.len())
}

/// A replacer of the user's own, which numbers the matches.
struct Counter(usize);

impl Replacer for Counter {
    fn replace_append(&mut self, captures: &Captures<'_>, dst: &mut Owned) {
        self.0 += 1;
        captures.expand(from_str(&format!("<{}:${{1}}>", self.0)), dst);
    }
}

pub fn about(regex: &Regex) -> Notes {
    let mut notes = Notes::new();
    note(&mut notes, "as_str", (regex.as_str(), regex.to_string(), regex.clone()));
    note(&mut notes, "capture_names", (Vec::from_iter(regex.capture_names()), regex.capture_names().len()));
    note(&mut notes, "captures_len", (regex.captures_len(), regex.static_captures_len()));
    note(&mut notes, "locations", of_locations(None, &regex.locations()));
    notes
}

pub fn searches(regex: &Regex, haystack: &Haystack, start: usize, limit: usize) -> Notes {
    let mut all = Notes::new();
    let (notes, groups) = (&mut all, |captures: Captures<'_>| of_groups(regex, &captures));
    note(notes, "is_match", (regex.is_match(haystack), regex.is_match_at(haystack, start)));
    note(notes, "find", regex.find(haystack).map(of_match));
    note(notes, "find_at", regex.find_at(haystack, start).map(of_match));
    note(notes, "find_iter", Vec::from_iter(regex.find_iter(haystack).map(of_match)));
    note(notes, "captures", regex.captures(haystack).map(groups));
    note(notes, "captures_at", regex.captures_at(haystack, start).map(groups));
    note(notes, "captures_iter", Vec::from_iter(regex.captures_iter(haystack).map(groups)));
    note(notes, "count", (regex.find_iter(haystack).count(), regex.captures_iter(haystack).count()));
    note(notes, "split", Vec::from_iter(regex.split(haystack)));
    note(notes, "splitn", (Vec::from_iter(regex.splitn(haystack, limit)), regex.splitn(haystack, limit).size_hint()));

    let locations = &mut regex.capture_locations();
    note(notes, "captures_read", of_locations(regex.captures_read(locations, haystack), locations));
    note(notes, "captures_read_at", of_locations(regex.captures_read_at(locations, haystack, start), locations));
    note(notes, "read_captures_at", of_locations(regex.read_captures_at(locations, haystack, 0), locations));

    // The regex crate promises no more of these than that they lie within the leftmost match.
    let shortest = [(regex.shortest_match(haystack), 0), (regex.shortest_match_at(haystack, start), start)];
    let is_within = |(end, start): (Option<usize>, _)| end.map(|end| end <= regex.find_at(haystack, start).unwrap().end());
    note(notes, "shortest_match", shortest.map(is_within));
    all
}

pub fn replacements(regex: &Regex, haystack: &Haystack, template: &Haystack, limit: usize) -> Notes {
    let mut notes = Notes::new();
    let mut replaced = |call, text: Cow<'_, Haystack>| note(&mut notes, call, (matches!(text, Cow::Borrowed(_)), text));
    let (owned, cow, mut counter): (Owned, _, _) = (template.to_owned(), Cow::Borrowed(template), Counter(0));
    replaced("replace", regex.replace(haystack, template));
    replaced("replace_all", regex.replace_all(haystack, &owned));
    replaced("replacen", regex.replacen(haystack, limit, owned));
    replaced("a borrowed Cow", regex.replace_all(haystack, &cow));
    replaced("a Cow", regex.replace(haystack, cow));
    replaced("NoExpand", regex.replace_all(haystack, NoExpand(template)));
    replaced("a closure", regex.replace_all(haystack, |captures: &Captures<'_>| captures[0].repeat(2)));
    replaced("by_ref", regex.replace_all(haystack, counter.by_ref()));
    replaced("a replacer", regex.replace(haystack, counter));
    note(&mut notes, "no_expansion", { template }.no_expansion());
    notes
}

pub fn of_set(set: &RegexSet, haystack: &Haystack, start: usize) -> Notes {
    let mut notes = Notes::new();
    note(&mut notes, "patterns", (set.patterns(), set.len(), set.is_empty(), set.clone()));
    note(&mut notes, "is_match", (set.is_match(haystack), set.is_match_at(haystack, start)));
    for matches in [set.matches(haystack), set.matches_at(haystack, start), RegexSet::empty().matches(haystack)] {
        let each = Vec::from_iter((0..matches.len()).map(|index| matches.matched(index)));
        note(&mut notes, "matched", (each, matches.matched_any(), matches.matched_all()));
        note(&mut notes, "iter", (Vec::from_iter(&matches), Vec::from_iter(matches.iter().rev())));
        note(&mut notes, "into_iter", Vec::from_iter(matches));
    }
    notes
}
