//! The README's picture, with a panel for each job.

use trisweep::{
    BooleanOp, BooleanOptions, Cap, ClipLinesOptions, Containment, Context, FillOptions, FillRule,
    Join, Lines, Mesh, MultiPolygons, OffsetOptions, PairOptions, Pairs, Point, Shapes, Stroke,
    StrokeOptions, TriangulateOptions,
};

use crate::panel::{BLUE, ORANGE, Panel};
use crate::{Outcome, text};

const GREY: &str = "#aaa";
const TANGLE: [Point<f64>; 7] =
    [[0.5, 1.0], [9.5, 7.5], [2.0, 9.5], [7.0, 0.5], [9.5, 3.0], [0.5, 6.5], [0.5, 1.0]];
const ARROW: [Point<f64>; 6] =
    [[1.5, 1.5], [5.0, 3.5], [8.5, 1.5], [7.5, 7.0], [4.0, 8.5], [1.5, 1.5]];

pub(crate) fn panels(context: &mut Context) -> Outcome<Vec<Panel>> {
    let jobs = [
        fill,
        stroke,
        triangulate,
        offset,
        |context: &mut Context| text(context, "flatten"),
        boolean,
        boolean_each,
        clip_lines,
        find_containing,
        find_intersections,
    ];
    jobs.iter().map(|job| job(context)).collect()
}

fn fill(context: &mut Context) -> Outcome<Panel> {
    let mut mesh = Mesh::new();
    context.fill(&Shapes::new(&TANGLE), &FillOptions::DEFAULT, &mut mesh)?;
    Ok(Panel::new("fill").mesh(&mesh).line(&TANGLE, "black"))
}

fn stroke(context: &mut Context) -> Outcome<Panel> {
    let pen = StrokeOptions::DEFAULT.with_join(Join::Round).with_cap(Cap::Round);
    let mut stroke = Stroke::new();
    context.stroke(&Shapes::new(&ARROW[..5]), &pen.with_round_step(0.4), &mut stroke)?;
    Ok(Panel::new("stroke").stroke(&stroke, 1.4).line(&ARROW[..5], "black"))
}

fn triangulate(context: &mut Context) -> Outcome<Panel> {
    let options = TriangulateOptions::DEFAULT.with_min_angle(0.5).with_max_area(0.7);
    let (crack, mut mesh) = ([[4.0, 5.0], [6.5, 6.0]], Mesh::new());
    context.triangulate(&crack, &[[0, 1]], Some(&Shapes::new(&ARROW)), &options, &mut mesh)?;
    Ok(Panel::new("triangulate").mesh(&mesh).line(&ARROW, "black").line(&crack, "black"))
}

fn offset(context: &mut Context) -> Outcome<Panel> {
    let (mut panel, mut mesh) = (Panel::new("offset"), Mesh::new());
    for (distance, colour) in [(1.2, BLUE[1]), (-0.8, ORANGE[1])] {
        let rows = Shapes::new(&ARROW).into();
        context.offset_mesh(&rows, &[distance], &OffsetOptions::DEFAULT, &mut mesh)?;
        panel = panel.wash(mesh.points(), mesh.triangles(), colour);
    }
    Ok(panel.line(&ARROW, "black"))
}

fn boolean(context: &mut Context) -> Outcome<Panel> {
    let (points, mut mesh) = ([&ARROW[..], &TANGLE].concat(), Mesh::new());
    let shapes = Shapes::new(&points).with_rings(&[0, 6, 13]).with_shapes(&[0, 1, 2]);
    let (op, options) = (BooleanOp::Difference, BooleanOptions::DEFAULT);
    context.boolean_mesh(op, &shapes, &[0, 1, 2], &options, &mut mesh)?;
    let panel = Panel::new("boolean, repair").wash(mesh.points(), mesh.triangles(), BLUE[1]);
    Ok(panel.line(&TANGLE, GREY).line(&ARROW, "black"))
}

fn boolean_each(context: &mut Context) -> Outcome<Panel> {
    let cell = |at: u32| {
        let [x, y] = [at % 4, at / 4].map(|step| 1.4 + 2.4 * f64::from(step));
        [[x - 1.1, y - 0.7], [x + 0.7, y - 1.1], [x + 1.1, y + 0.7], [x - 0.7, y + 1.1]]
    };
    let cells = Vec::from_iter((0..16).map(cell));
    let (rings, shapes) = (Vec::from_iter((0..=64).step_by(4)), Vec::from_iter(0..=16));
    let rows = Shapes::new(cells.as_flattened()).with_rings(&rings).with_shapes(&shapes).into();
    let (mask, options) = (Shapes::new(&ARROW).into(), BooleanOptions::DEFAULT);
    let (mut clipped, mut mesh) = (MultiPolygons::new(), Mesh::new());
    context.boolean_each(BooleanOp::Intersection, &rows, &mask, &options, &mut clipped)?;
    context.fill(&clipped.rows().shapes(), &FillOptions::DEFAULT, &mut mesh)?;
    let panel = Panel::new("boolean_each, dissolve").wash(mesh.points(), mesh.triangles(), BLUE[1]);
    let outline = |panel: Panel, &[a, b, c, d]: &[_; 4]| panel.line(&[a, b, c, d, a], GREY);
    Ok(cells.iter().fold(panel, outline).line(&ARROW, "black"))
}

fn clip_lines(context: &mut Context) -> Outcome<Panel> {
    let (paths, mut lines) = (Shapes::new(&TANGLE[..6]), Lines::new());
    context.clip_lines(&paths, &Shapes::new(&ARROW), &ClipLinesOptions::DEFAULT, &mut lines)?;
    let panel = Panel::new("clip_lines").line(&TANGLE[..6], GREY).line(&ARROW, "black");
    Ok(lines.path_offsets().windows(2).fold(panel, |panel, ends| {
        panel.line(&lines.points()[ends[0] as usize..ends[1] as usize], ORANGE[1])
    }))
}

fn find_containing(context: &mut Context) -> Outcome<Panel> {
    let scatter = |at| [0.7549, 0.5698].map(|step| 10.0 * (step * f64::from(at)).fract());
    let (points, mut found) = (Vec::from_iter((1..80).map(scatter)), Containment::new());
    context.find_containing(&Shapes::new(&ARROW).into(), FillRule::EvenOdd, &points, &mut found)?;
    let panel = Panel::new("find_containing").line(&ARROW, "black");
    let panel = points.iter().fold(panel, |panel, &point| panel.dot(point, GREY));
    let inside = found.pairs().iter().map(|&[point, _]| points[point as usize]);
    Ok(inside.fold(panel, |panel, point| panel.dot(point, ORANGE[1])))
}

fn find_intersections(context: &mut Context) -> Outcome<Panel> {
    let segments = Vec::from_iter(TANGLE.windows(2).map(|ends| [ends[0], ends[1]]));
    let (options, mut pairs) = (PairOptions::DEFAULT.with_points(true), Pairs::new());
    context.find_intersections(&segments, &options.with_skip_joints(true), &mut pairs)?;
    let panel = Panel::new("find_intersections").line(&TANGLE, "black");
    Ok(pairs.points().iter().fold(panel, |panel, ends| panel.dot(ends[0], ORANGE[1])))
}
