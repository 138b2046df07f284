//! The route table of a REST service, with `{}` for each parameter.

use super::pick;
use fastrand::Rng;

const NOUNS: &str = "users orgs repos issues pulls comments teams members projects releases assets hooks keys \
    events labels branches commits tags invoices orders products reviews sessions tokens";
const ACTIONS: &str = "search stats export latest settings archive status";

/// So many different routes. Most extend an earlier one, and a fixed segment comes before a parameter in its place.
pub fn table(count: usize) -> Vec<String> {
    let (mut random, mut routes) = (Rng::with_seed(1), Vec::<String>::new());
    while routes.len() < count {
        let shallow = Vec::from_iter(routes.iter().filter(|route| route.matches('/').count() < 7));
        let parent = random.choice(shallow).filter(|_| random.u8(..8) > 0).cloned();
        let route = match parent {
            None => format!("/api/v1/{}", pick(&mut random, NOUNS)),
            Some(parent) if parent.ends_with('}') => {
                format!("{parent}/{}", pick(&mut random, NOUNS))
            }
            Some(parent) if random.u8(..3) == 0 => {
                format!("{parent}/{}", pick(&mut random, ACTIONS))
            }
            Some(parent) => format!("{parent}/{{}}"),
        };
        if !routes.contains(&route) {
            routes.push(route);
        }
    }
    // The brace sorts after every letter.
    routes.sort();
    routes
}

/// The enum `name` for `routes`.
pub fn source(name: &str, routes: &[String]) -> String {
    let arm = |route: &String| {
        let mut steps = Vec::new();
        for (index, literal) in route.split("{}").enumerate() {
            steps.extend(index.checked_sub(1).map(|field| format!("segment:f{field};")));
            steps.push(format!("{literal:?}"));
        }
        (steps.join(" ") + " rest", route.matches("{}").count())
    };
    let declarations = r#"segment { !oneOf("/?#")(1..) } rest { { "?" any(..) }(..1) end }"#;
    super::enumeration(name, &Vec::from_iter(routes.iter().map(arm)), declarations)
}

/// A path for `route`, with a number or a name for each parameter.
pub fn request(route: &str, random: &mut Rng) -> String {
    let mut path = route.to_owned();
    while path.contains("{}") {
        let name = String::from_iter((0..random.usize(4..14)).map(|_| random.lowercase()));
        let value = if random.bool() { random.u32(..1_000_000).to_string() } else { name };
        path = path.replacen("{}", &value, 1);
    }
    path
}
