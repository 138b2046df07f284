//! Makes up requests, each in HashDot's spelling and in matchit's.

use crate::sites::Part;
use fastrand::Rng;

/// Too many for a branch predictor to learn their order.
const SHUFFLED: usize = 30_000;

/// What the requests look like. Values are numbers and short names unless it says otherwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mix {
    Shuffled,
    /// Each route once, over and over, which the predictor does learn.
    InTurn,
    /// One request, over and over.
    Repeated,
    Uuids,
    /// Half match no route.
    Misses,
    /// Half have a query string.
    Queries,
    /// A fifth of the values are percent-encoded.
    Encoded,
}

#[derive(Default)]
pub struct Request {
    pub hashdot: String,
    pub matchit: String,
}

impl Request {
    fn push(&mut self, hashdot: char, text: &str) {
        self.hashdot.extend([hashdot].into_iter().chain(text.chars()));
        self.matchit.extend(["/", text]);
    }
}

/// The same route for matchit.
pub fn matchit_route(route: &[Part]) -> String {
    let part = |(index, part): (usize, &Part)| match part {
        Part::Tag(text) | Part::Value(text) => format!("/{text}"),
        Part::Variable => format!("/{{v{index}}}"),
        Part::Group => "/{*rest}".into(),
    };
    route.iter().enumerate().map(part).collect()
}

pub fn requests(routes: &[Vec<Part>], mix: Mix) -> Vec<Request> {
    let mut random = Rng::with_seed(60);
    let chosen: Vec<_> = match mix {
        Mix::InTurn => (0..routes.len()).collect(),
        Mix::Repeated => vec![routes.len() / 2 + 3; 100],
        _ => (0..SHUFFLED).map(|_| random.usize(..routes.len())).collect(),
    };
    let request = |route: usize| {
        if mix == Mix::Repeated {
            random.seed(60);
        }
        request(&routes[route], mix, &mut random)
    };
    chosen.into_iter().map(request).collect()
}

fn request(route: &[Part], mix: Mix, random: &mut Rng) -> Request {
    let mut request = Request::default();
    let wrong = (mix == Mix::Misses && random.bool()).then(|| random.usize(..route.len()));
    for (index, part) in route.iter().enumerate() {
        if wrong == Some(index) {
            request.push('/', "wp-admin");
            request.push('/', "setup");
        }
        match part {
            Part::Tag(tag) => request.push('/', tag),
            Part::Value(value) => request.push('.', value),
            Part::Variable => request.push('.', &value(mix, random)),
            Part::Group => {
                (0..random.usize(1..4)).for_each(|_| request.push('.', &value(mix, random)));
            }
        }
    }
    if mix == Mix::Queries && random.bool() {
        let query = format!("?page={}&sort=name", random.u8(..));
        request.hashdot += &query;
        request.matchit += &query;
    }
    request
}

fn value(mix: Mix, random: &mut Rng) -> String {
    let mut name = || String::from_iter((0..random.usize(3..12)).map(|_| random.lowercase()));
    let (first, second) = (name(), name());
    match mix {
        Mix::Uuids => {
            let group = |len| String::from_iter((0..len).map(|_| random.digit(16)));
            [8, 4, 4, 4, 12].map(group).join("-")
        }
        Mix::Encoded if random.u8(..5) == 0 => format!("{first}%20{second}"),
        _ if random.bool() => first,
        _ => random.u32(..1_000_000).to_string(),
    }
}
