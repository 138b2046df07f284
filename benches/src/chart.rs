//! The speed table as a picture.

use crate::report::Row;
use anyhow::Result;
use plotters::{
    prelude::*,
    style::text_anchor::{HPos, Pos, VPos},
};
use std::path::Path;

const OVER_REGEX: RGBColor = RGBColor(158, 188, 218);
const OVER_FASTEST: RGBColor = RGBColor(23, 78, 140);

type Ratio = fn(&Row) -> f64;

pub fn draw(rows: &[Row], file: &Path) -> Result<()> {
    let count = rows.len() as f64;
    let area = SVGBackend::new(file, (900, 90 + 24 * rows.len() as u32)).into_drawing_area();
    area.fill(&WHITE)?;
    let least = rows.iter().map(|row| row.over_fastest).fold(0.8, f64::min);
    let most = rows.iter().map(|row| row.over_regex).fold(10.0, f64::max);
    let mut chart = ChartBuilder::on(&area)
        .caption("How many times as fast automatch is", ("sans-serif", 22))
        .margin(12)
        .margin_left(290)
        .x_label_area_size(28)
        .build_cartesian_2d((least * 0.9..most * 1.3).log_scale(), -count..0.0)?;
    let times = |ratio: &f64| format!("{ratio}×");
    chart
        .configure_mesh()
        .disable_y_mesh()
        .disable_y_axis()
        .x_label_formatter(&times)
        .label_style(("sans-serif", 15))
        .draw()?;

    let series: [(_, _, Ratio); 2] = [
        ("as regex", OVER_REGEX, |row| row.over_regex),
        ("as the fastest peer", OVER_FASTEST, |row| row.over_fastest),
    ];
    for ((label, colour, ratio), inset) in series.into_iter().zip([0.12, 0.5]) {
        let bars = rows.iter().zip(0..).map(|(row, index)| {
            let top = -f64::from(index) - inset;
            Rectangle::new([(1.0, top), (ratio(row), top - 0.38)], colour.filled())
        });
        let swatch = move |(x, y)| Rectangle::new([(x, y - 5), (x + 14, y + 5)], colour.filled());
        chart.draw_series(bars)?.label(label).legend(swatch);
    }
    let style = TextStyle::from(("sans-serif", 16)).pos(Pos::new(HPos::Right, VPos::Center));
    for (row, index) in rows.iter().zip(0..) {
        let (_, y) = chart.backend_coord(&(1.0, -f64::from(index) - 0.5));
        area.draw_text(row.name, &style, (282, y))?;
    }
    let mut legend = chart.configure_series_labels();
    legend
        .position(SeriesLabelPosition::LowerRight)
        .label_font(("sans-serif", 16))
        .background_style(WHITE)
        .draw()?;
    Ok(area.present()?)
}
