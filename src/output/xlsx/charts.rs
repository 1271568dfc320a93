//! Native charts.

use rust_xlsxwriter::{
    Chart, ChartAxisLabelPosition, ChartEmptyCells, ChartFormat, ChartLegendPosition, ChartLine,
    ChartLineDashType as Dash, ChartSolidFill, ChartType,
};

use super::Written;
use super::page::Page;
use crate::calc::figure::Plot;

const PENS: [(u32, Dash); 6] = [
    (0x1b3a57, Dash::Solid),
    (0xb3261e, Dash::Dash),
    (0x2e7d32, Dash::SquareDot),
    (0xa35f00, Dash::DashDot),
    (0x6a1b9a, Dash::LongDash),
    (0x000000, Dash::RoundDot),
];
/// In pixels.
const ROW_HEIGHT: u32 = 20;

fn insert(page: &mut Page, chart: &mut Chart, width: u32, rows: u32) -> Written {
    page.sheet.insert_chart_with_offset(page.row, 0, chart.set_width(width).set_height(rows * ROW_HEIGHT - 8), 4, 4)?;
    for _ in 0..rows {
        page.sheet.set_row_height_pixels(page.row, ROW_HEIGHT)?;
        page.next_row();
    }
    Ok(())
}

/// Bars for the rows from `first` to the one above, from these columns of names and values.
pub fn bars(page: &mut Page, first: u32, [names, values]: [u16; 2]) -> Written {
    let mut chart = Chart::new(ChartType::Bar);
    let (name, last) = (page.name.as_str(), page.row - 1);
    let series = chart
        .add_series()
        .set_categories((name, first, names, last, names))
        .set_values((name, first, values, last, values));
    series.set_gap(60).set_format(ChartSolidFill::new().set_color(page.formats.colour));
    chart.legend().set_hidden();
    chart.title().set_hidden();
    // In a bar chart the categories are on the y axis.
    chart.y_axis().set_reverse();
    chart.x_axis().set_min(0).set_num_format("General");
    insert(page, &mut chart, 620, 7)
}

/// A curve: its name, and its x and y columns with their first and last row.
pub struct Curve {
    pub name: String,
    pub columns: [u16; 2],
    pub rows: [u32; 2],
}

/// `source` is the sheet that holds the numbers.
pub fn curves(page: &mut Page, source: &str, plot: &Plot, curves: &[Curve]) -> Written {
    let mut chart = Chart::new(ChartType::ScatterStraight);
    for (curve, (colour, dash)) in curves.iter().zip(PENS.iter().cycle()) {
        let ([x, y], [first, last]) = (curve.columns, curve.rows);
        let series =
            chart.add_series().set_categories((source, first, x, last, x)).set_values((source, first, y, last, y));
        // The library takes a name with an exclamation mark for a cell.
        series.set_name(curve.name.replace(['!', '='], " ").as_str()).set_format(
            ChartFormat::new().set_line(ChartLine::new().set_color(*colour).set_dash_type(*dash).set_width(1.75)),
        );
    }
    chart.show_empty_cells_as(ChartEmptyCells::Gaps).title().set_hidden();
    chart.x_axis().set_name(plot.x_label.as_str());
    chart.y_axis().set_name(plot.y_label.as_str());
    if plot.downwards {
        chart.y_axis().set_reverse();
    } else {
        // Not across a curve that changes its sign.
        chart.x_axis().set_label_position(ChartAxisLabelPosition::Low);
    }
    if curves.len() > 1 {
        chart.legend().set_position(ChartLegendPosition::Right)
    } else {
        chart.legend().set_hidden()
    };
    insert(page, &mut chart, 820, 15)
}

/// Writes the plot's numbers from `column` on, outside the printed page, and its chart. Returns the next free column.
pub fn plot_with_data(page: &mut Page, plot: &Plot, mut column: u16) -> Written<u16> {
    const TOP: u32 = 1;
    let (mut written, format) = (Vec::new(), page.formats.number(3));
    for series in &plot.series {
        page.sheet.write_string_with_format(TOP, column, &series.name, &page.formats.plain.clone().set_font_size(8))?;
        for (row, (x, y)) in (TOP + 1..).zip(&series.points).filter_map(|(row, point)| Some((row, (*point)?))) {
            page.sheet.write_number_with_format(row, column, x, &format)?.write_number_with_format(
                row,
                column + 1,
                y,
                &format,
            )?;
        }
        page.sheet.set_column_range_width(column, column + 1, 12)?;
        written.push(Curve {
            name: series.name.clone(),
            columns: [column, column + 1],
            rows: [TOP + 1, TOP + series.points.len() as u32],
        });
        column += 2;
    }
    curves(page, &page.name.clone(), plot, &written)?;
    Ok(column + 1)
}
