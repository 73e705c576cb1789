//! The README's chart of fill speed.

use crate::harness::figure;
use crate::jobs::fill::{LIBRARIES, Speeds};

const COLOURS: [&str; 4] = ["#1f6feb", "#d98c3f", "#5fa876", "#a487c9"];
const PANEL: [usize; 2] = [280, 118];
const LONGEST_BAR: f64 = 135.;

/// One panel for each workload, three abreast. A bar's length is speed; the panel's best fills it.
pub fn draw(speeds: &[Speeds]) -> String {
    let (width, height) = (3 * PANEL[0] + 20, 66 + PANEL[1] * speeds.len().div_ceil(3));
    let mut parts = vec![format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}" font-family="sans-serif" font-size="12" fill="#24292f">
<rect width="{width}" height="{height}" rx="6" fill="#fff"/>
<text x="20" y="28" font-size="16" font-weight="bold">Fill speed on one thread</text>
<text x="20" y="46" fill="#57606a">Million points a second; longer is faster. Each workload has its own scale.</text>"##
    )];
    for (panel, (name, times)) in speeds.iter().enumerate() {
        let (left, top) = (20 + panel % 3 * PANEL[0], 78 + panel / 3 * PANEL[1]);
        let best = times.iter().copied().fold(f64::INFINITY, f64::min);
        parts.push(format!(
            r#"<text x="{left}" y="{top}" font-size="13" font-weight="bold">{name}</text>"#
        ));
        for (row, &time) in times.iter().enumerate() {
            let (x, y, length) = (left + 68, top + 9 + 20 * row, LONGEST_BAR * best / time);
            let label = if time.is_finite() { figure(1e3 / time) } else { "left out".to_owned() };
            let (library, colour, line, end) =
                (LIBRARIES[row], COLOURS[row], y + 12, x as f64 + length + 5.);
            parts.extend([
                format!(r#"<text x="{left}" y="{line}">{library}</text>"#),
                format!(
                    r#"<rect x="{x}" y="{y}" width="{length:.1}" height="15" fill="{colour}"/>"#
                ),
                format!(r#"<text x="{end:.1}" y="{line}">{label}</text>"#),
            ]);
        }
    }
    parts.join("\n") + "\n</svg>\n"
}
