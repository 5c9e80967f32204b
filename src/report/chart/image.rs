//! The chart as an SVG document that stands alone, with its code and its legend.

use super::plots::{Plot, Size};
use crate::report::mark::Mark;
use gleason_core::export::Remarks;
use web_sys::Element;

const STYLES: &str = include_str!("../../../www/styles/plot.css");
const COLOURS: &str =
    "svg{--paper:#fff;--ink:#000;--faint:#444;--rule:#ddd;--edge:#888;--accent:#1d4f91;--bound:#8a4b00}";

/// The lines under the drawing. The codes come first.
fn legend(plot: &Plot) -> Vec<String> {
    let mark = |mark: &Mark| format!("{} {}", mark.symbol(), mark.meaning());
    let marks: Vec<String> = plot.marks.iter().map(mark).collect();
    let notes = plot.notes.iter().map(ToString::to_string);
    // Whichever view holds the chart, the page's notice of an import goes with it.
    let notice = gloo::utils::document().query_selector("[data-origin=imported]").ok().flatten();
    let lines = plot.codes.iter().cloned().chain([marks.join("\u{2003}")]).chain(notes);
    lines.chain(notice.map(|_| Remarks::IMPORTED.to_owned())).filter(|line| !line.is_empty()).collect()
}

pub fn document(drawing: &Element, spec: &str, plot: &Plot) -> String {
    let (legend, Size { width, height, em }) = (legend(plot), plot.size);
    let line = |(i, text): (usize, &String)| {
        // A long line is set smaller, so that it fits.
        let size = em.min(1.8 * width / text.chars().count() as f64);
        let (x, y) = (width / 2.0, height + 1.4 * em * (i + 1) as f64);
        let class = if plot.codes.len() > 1 { ["key", "key second"].get(i).unwrap_or(&"") } else { "" };
        format!(
            r#"<text class="{class}" x="{x}" y="{y:.1}" font-size="{size:.1}" text-anchor="middle">{}</text>"#,
            escaped(text)
        )
    };
    let lines: String = legend.iter().enumerate().map(line).collect();
    let height = (height + 1.4 * em * (legend.len() as f64 + 0.6)).ceil();
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" class="plot" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-size="{em}" font-family="STIX Two Text, Times New Roman, serif"><desc>{}</desc><style>{COLOURS}{STYLES}</style><rect width="100%" height="100%" fill="#fff"/>{}{lines}</svg>"##,
        escaped(spec),
        drawing.inner_html()
    )
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
