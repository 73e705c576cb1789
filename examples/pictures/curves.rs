//! The joins, caps and dashes of `stroke_curves`.

use trisweep::{Cap, Context, Curves, Join, Mesh, Polygons, StrokeCurvesOptions};

use crate::Outcome;
use crate::panel::{ORANGE, Panel};

pub(crate) fn panels(context: &mut Context) -> Outcome<Vec<Panel>> {
    let svg = StrokeCurvesOptions::DEFAULT;
    let (peak, wave) = ("M1.5 1Q4.2 2.5 5 6.6Q5.8 2.5 8.5 1", "M1.5 3C2 13 8-3 8.5 7");
    let drop = "M5 8.4C4 6.5 2 5.5 2 3.6a3 3 0 0 1 6 0C8 5.5 6 6.5 5 8.4z";
    let [clipped, round] =
        [svg.with_join(Join::MiterClip).with_miter_limit(2.5), svg.with_cap(Cap::Round)];
    let cases: [(_, _, _, &[f64], _); 12] = [
        ("miter, with a limit of 6", peak, 1.3, &[], svg.with_miter_limit(6.0)),
        ("miter_clip, with a limit of 2.5", peak, 1.3, &[], clipped),
        ("square join", peak, 1.3, &[], svg.with_join(Join::Square)),
        ("round join", peak, 1.3, &[], svg.with_join(Join::Round)),
        ("bevel", peak, 1.3, &[], svg.with_join(Join::Bevel)),
        ("butt caps", wave, 1.8, &[], svg),
        ("square caps", wave, 1.8, &[], svg.with_cap(Cap::Square)),
        ("round caps", wave, 1.8, &[], round),
        ("dashes 2, 0.8 on a closed path", drop, 1.0, &[2.0, 0.8], svg),
        ("dashes 0, 1.5 with round caps", drop, 1.0, &[0.0, 1.5], round),
        ("a cusp", "M1.5 1.5C8.5 11 1.5 11 8.5 1.5", 1.8, &[], svg),
        ("a bend tighter than the width", "M6.2 4.5a1.2 1.2 0 0 1-2.4 0", 6.6, &[], svg),
    ];
    let (mut mesh, mut path) = (Mesh::new(), Polygons::new());
    let draw = |(caption, text, width, dashes, options)| {
        let curves = Curves::from_text(text);
        context.stroke_curves_mesh(&curves, &[width], 0.01, dashes, &options, &mut mesh)?;
        context.flatten(&curves, 0.01, &mut path)?;
        let panel = Panel::new(caption).wash(mesh.points(), mesh.triangles(), ORANGE[1]);
        Ok(panel.line(path.points(), "black"))
    };
    cases.into_iter().map(draw).collect()
}
