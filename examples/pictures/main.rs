//! Draws the pictures of the manual: `cargo run --example pictures [FOLDER]`.

mod curves;
mod jobs;
mod methods;
mod panel;

use std::error::Error;
use std::f64::consts::TAU;
use std::path::PathBuf;
use std::{env, fs};

use trisweep::{
    Cap, Closure, Context, Curves, Faces, Fill3dOptions, FillOptions, FillRule, Join, Mesh,
    Notation, OffsetOptions, Point, Polygons, Shapes, Stroke, StrokeOptions, TriangulateOptions,
};

use panel::{BLUE, ORANGE, Panel, svg};

type Outcome<T> = Result<T, Box<dyn Error>>;

fn strokes(context: &mut Context) -> Outcome<Vec<Panel>> {
    let zigzag = [[1.0, 1.5], [1.0, 8.5], [5.0, 8.5], [6.5, 1.5], [9.0, 8.5]];
    let kite = [[1.5, 5.0], [5.0, 1.5], [8.5, 3.5], [6.5, 8.5]];
    let plain = StrokeOptions::DEFAULT;
    let closed = plain.with_closure(Closure::Closed);
    let round = plain.with_join(Join::Round).with_cap(Cap::Round).with_round_step(0.4);
    let cases: [(_, &[_], _, _); 6] = [
        ("miter joins, one past the limit", &zigzag, plain, 1.2),
        (
            "bevel joins, square caps",
            &zigzag,
            plain.with_join(Join::Bevel).with_cap(Cap::Square),
            1.2,
        ),
        ("round joins and caps", &zigzag, round, 1.2),
        ("closed, at width 0.5", &kite, closed, 0.5),
        ("the same mesh at width 2", &kite, closed, 2.0),
        ("one point, round cap", &[[5.0, 5.0]], round, 5.0),
    ];
    let mut stroke = Stroke::new();
    let draw = |(caption, path, options, width)| {
        context.stroke(&Shapes::new(path), &options, &mut stroke)?;
        Ok(Panel::new(caption).stroke(&stroke, width).line(stroke.centers(), "black"))
    };
    cases.into_iter().map(draw).collect()
}

fn outlines(context: &mut Context) -> Outcome<Vec<Panel>> {
    let outer = [[0.0, 5.0], [0.0, 0.0], [10.0, 0.0], [10.0, 10.0], [0.0, 10.0], [0.0, 5.0]];
    let hole = [[4.0, 5.0], [5.0, 8.0], [8.0, 6.0], [7.0, 2.0], [4.0, 5.0]];
    let path = [&outer[..], &hole].concat();
    let (shapes, fill) = (Shapes::new(&path), FillOptions::DEFAULT);
    let closed = StrokeOptions::DEFAULT.with_closure(Closure::Closed);
    let (mut mesh, mut whole, mut outline) = (Mesh::new(), Stroke::new(), Stroke::new());
    context.stroke(&shapes, &closed, &mut whole)?;
    context.fill_and_stroke(&shapes, &fill, &closed, &mut mesh, &mut outline)?;
    Ok(vec![
        Panel::new("one path, with a bridge").line(&path, "black"),
        Panel::new("fill, then stroke").mesh(&mesh).stroke(&whole, 0.5),
        Panel::new("fill_and_stroke").mesh(&mesh).stroke(&outline, 0.5),
    ])
}

fn offsets(context: &mut Context) -> Outcome<Vec<Panel>> {
    let bone = [[1.5, 2.0], [5.0, 4.6], [8.5, 2.0], [8.5, 8.0], [5.0, 5.6], [1.5, 8.0], [1.5, 2.0]];
    let (round, mut mesh, mut panels) = (OffsetOptions::DEFAULT, Mesh::new(), Vec::new());
    for (caption, distance, join) in [
        ("grown, with round joins", 1.2, Join::Round),
        ("grown, with miters", 0.8, Join::Miter),
        ("shrunk until it parts", -0.8, Join::Round),
    ] {
        let options = round.with_join(join).with_delaunay(true);
        context.offset_mesh(&Shapes::new(&bone).into(), &[distance], &options, &mut mesh)?;
        panels.push(Panel::new(caption).mesh(&mesh).line(&bone, "black"));
    }

    let (path, mut stroke) =
        (Shapes::new(&[[1.0, 2.0], [8.5, 8.0], [8.5, 2.0], [1.0, 8.0]]), Stroke::new());
    let pen = StrokeOptions::DEFAULT.with_join(round.join).with_cap(round.cap);
    context.stroke(&path, &pen, &mut stroke)?;
    let corners: Vec<_> = stroke.vertices(2.0).collect();
    panels.push(Panel::new("a translucent stroke").wash(&corners, stroke.triangles(), ORANGE[1]));
    context.offset_paths_mesh(&path.into(), &[1.0], &round, &mut mesh)?;
    panels.push(Panel::new("offset_paths_mesh").wash(mesh.points(), mesh.triangles(), ORANGE[1]));

    panels.push(text(context, "text, filled and outlined")?);
    Ok(panels)
}

fn text(context: &mut Context, caption: &'static str) -> Outcome<Panel> {
    // The letters D and o.
    #[rustfmt::skip]
    let points = [
        [0, 15], [0, 85], [15, 85], [60, 85], [60, 15], [15, 15],
        [13, 28], [42, 25], [42, 75], [13, 72],
        [57, 37], [57, 60], [79, 60], [101, 60], [101, 37], [101, 14], [79, 14], [57, 14], [57, 37],
        [69, 37], [69, 21], [89, 21], [89, 37], [89, 53], [69, 53], [69, 37],
    ];
    let points = points.map(|point| point.map(|tenths| f64::from(tenths) / 10.0));
    let (curves, mut text) =
        (Curves::new(Notation::Svg, b"MLLCZMCZMQQQQZMCCZ", Shapes::new(&points)), Polygons::new());
    let mut mesh = Mesh::new();
    context.flatten(&curves, 0.02, &mut text)?;
    context.fill(
        &text.shapes(),
        &FillOptions::DEFAULT.with_fill_rule(FillRule::NonZero),
        &mut mesh,
    )?;
    let panel = Panel::new(caption).mesh(&mesh);
    let options = OffsetOptions::DEFAULT.with_closure(Closure::Auto).with_join(Join::Miter);
    context.offset_paths_mesh(&text.shapes().into(), &[0.15], &options, &mut mesh)?;
    Ok(panel.wash(mesh.points(), mesh.triangles(), ORANGE[1]))
}

fn meshes(context: &mut Context) -> Outcome<Vec<Panel>> {
    let ring = |count: u32, radius: fn(f64) -> f64| {
        let angles = (0..count).map(move |at| TAU * f64::from(at) / f64::from(count));
        angles.map(move |angle| [angle.cos(), angle.sin()].map(|part| 5.0 + radius(angle) * part))
    };
    let flower = ring(50, |angle| 4.0 + (5.0 * angle).sin());
    let points: Vec<_> = flower.chain(ring(10, |_| 1.2)).collect();
    let (mut mesh, mut panels) = (Mesh::new(), Vec::new());
    for (caption, delaunay) in [("plain fill", false), ("Delaunay fill", true)] {
        let options = FillOptions::DEFAULT.with_delaunay(delaunay);
        context.fill(&Shapes::new(&points).with_rings(&[0, 50, 60]), &options, &mut mesh)?;
        panels.push(Panel::new(caption).mesh(&mesh));
    }
    let left = [[2.0, 8.5], [4.0, 7.0], [4.0, 5.0], [1.0, 5.0], [2.5, 2.0]];
    let right = [[8.0, 9.0], [6.5, 6.0], [9.0, 4.0], [6.0, 2.5]];
    context.fill_monotone([5.0, 10.0], [5.0, 0.0], &left, &right, &mut mesh)?;
    panels.push(Panel::new("fill_monotone").mesh(&mesh));
    Ok(panels)
}

fn triangulations(context: &mut Context) -> Outcome<Vec<Panel>> {
    let seed = |at: u32| {
        let (angle, radius) = (2.4 * f64::from(at), 0.85 * f64::from(at).sqrt());
        [angle.cos(), angle.sin()].map(|part| 5.0 + radius * part)
    };
    let points = Vec::from_iter((0..36).map(seed));
    let segments = [[34, 30], [35, 31], [33, 3]];
    let outer = [[0.0, 0.0], [10.0, 0.0], [10.0, 7.0], [5.0, 10.0], [0.0, 7.0]];
    let corners = [&outer[..], &[[2.0, 2.0], [2.4, 2.0], [2.4, 5.0], [2.0, 5.0]]].concat();
    let region = Shapes::new(&corners).with_rings(&[0, 5, 9]);
    let (crack, plain) = ([[5.0, 3.0], [8.0, 6.0], [8.0, 5.6]], TriangulateOptions::DEFAULT);
    let graded = plain.with_min_angle(30f64.to_radians());
    let cases: [(_, &[_], &[_], _, _); 6] = [
        ("points", &points, &[], None, plain),
        ("with segments that cross", &points, &segments, None, plain),
        ("in a region", &points, &segments, Some(&region), plain),
        ("a region and a segment", &crack, &[[0, 1]], Some(&region), plain),
        ("min_angle of 30 degrees", &crack, &[[0, 1]], Some(&region), graded),
        ("and max_area", &crack, &[[0, 1]], Some(&region), graded.with_max_area(0.5)),
    ];
    let mut mesh = Mesh::new();
    let draw = |(caption, points, segments, region, options)| {
        context.triangulate(points, segments, region, &options, &mut mesh)?;
        let ends =
            mesh.segment_edges().iter().map(|edge| edge.map(|at| mesh.points()[at as usize]));
        Ok(ends.fold(Panel::new(caption).mesh(&mesh), |panel, ends| panel.line(&ends, ORANGE[1])))
    };
    cases.into_iter().map(draw).collect()
}

fn planes(context: &mut Context) -> Outcome<Vec<Panel>> {
    let ramp = [[0.0, 0.0], [6.0, 0.0], [6.0, 6.0], [0.0, 6.0]];
    let holed = [ramp, ramp.map(|corner| corner.map(|part| 2.0 + part / 3.0))].concat();
    let bow_tie = [ramp[0], ramp[2], ramp[1], ramp[3]];
    let cases: [(_, &[_], &[u32]); 3] = [
        ("a tilted quad and its normal", &ramp, &[0, 4]),
        ("with a hole", &holed, &[0, 4, 8]),
        ("a bow-tie", &bow_tie, &[0, 4]),
    ];
    let seen = |[x, y, z]: [f64; 3]| [1.0 + x + 0.45 * y, 1.0 + z + 0.4 * y];
    let mut faces = Faces::new();
    let draw = |(caption, flat, rings): (_, &[Point<f64>], _)| {
        let points: Vec<_> = flat.iter().map(|&[x, y]| [x, y, 0.4 * x + 0.5 * y]).collect();
        context.fill_3d(
            &Shapes::new(&points).with_rings(rings),
            &Fill3dOptions::DEFAULT,
            &mut faces,
        )?;
        let (mesh, plane) = (faces.mesh(), faces.planes()[0]);
        let mut panel = Panel::new(caption);
        for corner in ramp.map(|[x, y]| [[x, y, 0.0], [x, y, 0.4 * x + 0.5 * y]]) {
            panel = panel.line(&corner.map(seen), "#bbb");
        }
        let floor = [0, 1, 2, 3, 0].map(|at| seen([ramp[at][0], ramp[at][1], 0.0]));
        let tip = [0, 1, 2].map(|axis| plane.origin[axis] + 2.0 * plane.normal[axis]);
        let corners: Vec<_> = mesh.points().iter().copied().map(seen).collect();
        let panel = panel.line(&floor, "#bbb").triangles(&corners, mesh.triangles(), BLUE);
        Ok(panel.line(&[seen(plane.origin), seen(tip)], ORANGE[1]))
    };
    cases.into_iter().map(draw).collect()
}

fn main() -> Outcome<()> {
    let folder = env::args_os().nth(1).map_or_else(|| "docs/images".into(), PathBuf::from);
    fs::create_dir_all(&folder)?;
    let context = &mut Context::new();
    for (name, columns, panels) in [
        ("jobs.svg", 5, jobs::panels(context)?),
        ("strokes.svg", 3, strokes(context)?),
        ("curves.svg", 4, curves::panels(context)?),
        ("outlines.svg", 3, outlines(context)?),
        ("offsets.svg", 3, offsets(context)?),
        ("meshes.svg", 3, meshes(context)?),
        ("triangulations.svg", 3, triangulations(context)?),
        ("planes.svg", 3, planes(context)?),
        ("sweep.svg", 4, methods::way_of_a_shape(context)?),
        ("snap-rounding.svg", 3, methods::snap_rounding()),
        ("noding.svg", 3, methods::noding()),
    ] {
        fs::write(folder.join(name), svg(&panels, columns))?;
        println!("wrote {}", folder.join(name).display());
    }
    Ok(fs::write(folder.join("layers.svg"), methods::layers())?)
}
