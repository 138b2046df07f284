use automatch::{strmatch, strmatch_module};

strmatch_module! {
    mod web { pub host { label }  label { letter(1..) } }
    mod ping { use b from pong  pub a { "a" } }
    mod pong { use a from ping  pub b { "b" } }
}

fn main() {
    strmatch! { use label, hots from web  label hots };
    strmatch! { use ip4 from std  ip4 };
}
