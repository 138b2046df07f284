use automatch::hml_pattern;

hml_pattern! { struct Cell = (td text) }

fn main() {
    let _ = Cell::matches("<td>");
}
