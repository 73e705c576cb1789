//! Captioned drawings, and a grid of them as SVG.

use trisweep::{Mesh, Point, Stroke};

pub(crate) const BLUE: [&str; 2] = ["#cfe3f7", "#2b6cb0"];
pub(crate) const ORANGE: [&str; 2] = ["#fbd9a5", "#b45f06"];
const PANEL: usize = 220;

/// A captioned drawing in the square from (0, 0) to (10, 10), with y up.
pub(crate) struct Panel {
    caption: &'static str,
    body: String,
}

impl Panel {
    pub(crate) fn new(caption: &'static str) -> Self {
        Self { caption, body: String::new() }
    }

    pub(crate) fn triangles(
        mut self,
        points: &[Point<f64>],
        triangles: &[[u32; 3]],
        [fill, edge]: [&str; 2],
    ) -> Self {
        self.body +=
            &format!("<g fill='{fill}' fill-opacity='0.8' stroke='{edge}' stroke-width='0.7'>\n");
        for corners in triangles {
            let corners = corners.map(|corner| points[corner as usize]);
            self.body += &format!("<polygon points='{}'/>\n", pixels(&corners));
        }
        self.body += "</g>\n";
        self
    }

    /// Translucent triangles without edges, which are darker where they overlap.
    pub(crate) fn wash(
        mut self,
        points: &[Point<f64>],
        triangles: &[[u32; 3]],
        colour: &str,
    ) -> Self {
        self.body += "<g shape-rendering='crispEdges'>\n";
        self = self.triangles(points, triangles, [&format!("{colour}99"), "none"]);
        self.body += "</g>\n";
        self
    }

    pub(crate) fn mesh(self, mesh: &Mesh<f64>) -> Self {
        self.triangles(mesh.points(), mesh.triangles(), BLUE)
    }

    pub(crate) fn stroke(self, stroke: &Stroke<f64>, width: f64) -> Self {
        self.triangles(&stroke.vertices(width).collect::<Vec<_>>(), stroke.triangles(), ORANGE)
    }

    pub(crate) fn line(mut self, points: &[Point<f64>], colour: &str) -> Self {
        let points = pixels(points);
        self.body += &format!(
            "<polyline points='{points}' fill='none' stroke='{colour}' stroke-width='1.5'/>\n"
        );
        self
    }

    pub(crate) fn area(mut self, points: &[Point<f64>], colour: &str) -> Self {
        self.body += &format!("<polygon points='{}' fill='{colour}'/>\n", pixels(points));
        self
    }

    pub(crate) fn dot(mut self, point: Point<f64>, colour: &str) -> Self {
        let at = pixels(&[point]);
        self.body += &format!("<circle transform='translate({at})' r='3' fill='{colour}'/>\n");
        self
    }
}

fn pixels(points: &[Point<f64>]) -> String {
    let pixel = |[x, y]: &Point<f64>| format!("{:.1},{:.1}", 20.0 + 18.0 * x, 190.0 - 18.0 * y);
    points.iter().map(pixel).collect::<Vec<_>>().join(" ")
}

pub(crate) fn svg(panels: &[Panel], columns: usize) -> String {
    let (width, height) = (PANEL * columns, PANEL * panels.len().div_ceil(columns));
    let mut text = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{height}' \
         viewBox='0 0 {width} {height}' font-family='sans-serif' font-size='12' \
         text-anchor='middle' stroke-linejoin='round'>\n\
         <rect width='{width}' height='{height}' fill='white'/>\n"
    );
    for (at, Panel { caption, body }) in panels.iter().enumerate() {
        let (x, y) = (PANEL * (at % columns), PANEL * (at / columns));
        text += &format!(
            "<g transform='translate({x} {y})'>\n{body}<text x='110' y='211'>{caption}</text>\n</g>\n"
        );
    }
    text + "</svg>\n"
}
