//! Strokes of icons, beside kurbo's and tiny-skia's strokers followed by i_overlay, and lyon's mesh.

use std::hint::black_box;
use std::{env, fs};

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::float::overlay::FloatOverlay;
use kurbo::{BezPath, PathEl};
use lyon_tessellation::{self as lyon, BuffersBuilder, StrokeVertex, VertexBuffers};
use svgtypes::{SimplePathSegment, SimplifyingPathParser};
use tiny_skia_path::{self as skia, PathSegment};
use trisweep::{Cap, Context, Curves, Join, Mesh, MultiPolygons, StrokeCurvesOptions};
use trisweep_support::Input;
use trisweep_support::oracle::check_valid;

use crate::harness::{Run, milliseconds, ratio};

/// As the icons are drawn. They are 24 wide.
const WIDTH: f64 = 2.;

#[derive(Clone, Copy)]
struct Style {
    /// Otherwise joins are miters and caps are butts.
    is_round: bool,
    tolerance: f64,
    dashes: &'static [f64],
}

pub fn all(run: &mut Run) {
    let note = "Milliseconds from the path text of each Lucide icon to its stroke. The ratio is to the \
        faster of the two valid regions. lyon's triangles overlap, and it has no dashes.";
    let columns = "Benchmark | trisweep | kurbo, i_overlay | tiny-skia, i_overlay | Ratio | \
        trisweep's mesh | lyon's mesh";
    run.table("Strokes of curves", note, columns);
    let styles: [(_, _, _, &[f64]); 5] = [
        ("round-0.1", true, 0.1, &[]),
        ("round-0.01", true, 0.01, &[]),
        ("round-0.001", true, 0.001, &[]),
        ("miter-0.01", false, 0.01, &[]),
        ("dashed-0.01", false, 0.01, &[3., 1.]),
    ];
    for (name, is_round, tolerance, dashes) in styles {
        let row = format!("icons/{name}");
        if !run.wants(&row) {
            continue;
        }
        let Some(file) = env::var_os("TRISWEEP_ICONS") else {
            return eprintln!("TRISWEEP_ICONS is not set: leaving out {row}");
        };
        let icons = fs::read_to_string(file).expect("an icon a line");
        race(run, &row, &icons, Style { is_round, tolerance, dashes });
    }
}

fn race(run: &mut Run, row: &str, icons: &str, style: Style) {
    let ends = icons.match_indices('\n').map(|(at, _)| at as u32 + 1);
    let offsets: Vec<_> = [0].into_iter().chain(ends).collect();
    let curves = &Curves::<f64>::from_text(icons).with_verb_offsets(&offsets);
    let (Style { tolerance, dashes, .. }, plain) = (style, StrokeCurvesOptions::DEFAULT);
    let options =
        &if style.is_round { plain.with_join(Join::Round).with_cap(Cap::Round) } else { plain };
    let ([mut context, mut mesher], mut rows) =
        ([(); 2].map(|()| Context::new()), MultiPolygons::new());
    let region = &mut || {
        context
            .stroke_curves(curves, &[WIDTH], tolerance, dashes, options, &mut rows)
            .expect("a stroke")
    };
    let mut mesh = Mesh::new();
    let meshed = &mut || {
        mesher
            .stroke_curves_mesh(curves, &[WIDTH], tolerance, dashes, options, &mut mesh)
            .expect("a mesh")
    };
    let [ours, kurbo, skia, our_mesh, lyon] = run.time(
        row,
        [
            ("trisweep", region),
            ("kurbo", &mut kurbo_pass(icons, style)),
            ("tiny-skia", &mut skia_pass(icons, style)),
            ("trisweep-mesh", meshed),
            ("lyon", &mut lyon_pass(icons, style)),
        ],
    );
    for row in (0..rows.row_count()).filter(|_| run.judges) {
        let mut own = Input::default();
        rows.shape_range(row).for_each(|shape| own.push(rows.polygons().rings(shape)));
        check_valid(&own).expect("ours is valid");
    }
    let lyon = if dashes.is_empty() { milliseconds(lyon) } else { String::new() };
    let regions = [ours, kurbo, skia].map(milliseconds);
    run.row(
        row,
        &[&regions[..], &[ratio(kurbo.min(skia), ours), milliseconds(our_mesh), lyon]].concat(),
    );
}

/// As resvg reads path text. Arcs become cubics, at a tolerance of 0.1.
fn parse(text: &str) -> impl Iterator<Item = PathEl> {
    SimplifyingPathParser::from(text).map(|segment| match segment.expect("good text") {
        SimplePathSegment::MoveTo { x, y } => PathEl::MoveTo((x, y).into()),
        SimplePathSegment::LineTo { x, y } => PathEl::LineTo((x, y).into()),
        SimplePathSegment::Quadratic { x1, y1, x, y } => {
            PathEl::QuadTo((x1, y1).into(), (x, y).into())
        }
        SimplePathSegment::CurveTo { x1, y1, x2, y2, x, y } => {
            PathEl::CurveTo((x1, y1).into(), (x2, y2).into(), (x, y).into())
        }
        SimplePathSegment::ClosePath => PathEl::ClosePath,
    })
}

/// From an outline of curves that overlaps itself to a valid region.
struct Uniter {
    rings: Vec<Vec<[f64; 2]>>,
    overlay: FloatOverlay<[f64; 2]>,
}

impl Uniter {
    fn new() -> Self {
        let overlay =
            FloatOverlay::<[f64; 2]>::new_empty(Default::default(), Default::default(), 0);
        Self { rings: Vec::new(), overlay }
    }

    /// The chords get the whole tolerance, as the stroker did.
    fn unite(&mut self, outline: impl Iterator<Item = PathEl>, tolerance: f64) {
        let (rings, mut count) = (&mut self.rings, 0);
        kurbo::flatten(outline, tolerance, |element| {
            if let PathEl::MoveTo(_) = element {
                count += 1;
                rings.resize(rings.len().max(count), Vec::new());
                rings[count - 1].clear();
            }
            rings[count - 1].extend(element.end_point().map(|point| [point.x, point.y]));
        });
        self.overlay.reinit_with_subj(&rings[..count]);
        black_box(self.overlay.overlay(OverlayRule::Subject, FillRule::NonZero));
    }
}

fn kurbo_pass(icons: &str, style: Style) -> impl FnMut() {
    let (join, cap) = match style.is_round {
        true => (kurbo::Join::Round, kurbo::Cap::Round),
        false => (kurbo::Join::Miter, kurbo::Cap::Butt),
    };
    let pen =
        kurbo::Stroke::new(WIDTH).with_join(join).with_caps(cap).with_dashes(0., style.dashes);
    let (mut uniter, mut state, mut path) =
        (Uniter::new(), kurbo::StrokeCtx::default(), BezPath::new());
    move || {
        for text in icons.lines() {
            path.truncate(0);
            path.extend(parse(text));
            kurbo::stroke_with(&path, &pen, &Default::default(), style.tolerance, &mut state);
            uniter.unite(state.output().iter(), style.tolerance);
        }
    }
}

fn skia_pass(icons: &str, style: Style) -> impl FnMut() {
    let mut pen = skia::Stroke { width: WIDTH as f32, ..Default::default() };
    if style.is_round {
        (pen.line_join, pen.line_cap) = (skia::LineJoin::Round, skia::LineCap::Round);
    }
    let dash = skia::StrokeDash::new(style.dashes.iter().map(|&it| it as f32).collect(), 0.);
    // Its tolerance is a quarter of a pixel.
    let pixels = 0.25 / style.tolerance as f32;
    let (mut uniter, mut stroker) = (Uniter::new(), skia::PathStroker::new());
    let point = |point: skia::Point| kurbo::Point::new(point.x.into(), point.y.into());
    move || {
        for text in icons.lines() {
            let mut path = skia::PathBuilder::new();
            parse(text).for_each(|element| match element {
                PathEl::MoveTo(a) => path.move_to(a.x as f32, a.y as f32),
                PathEl::LineTo(a) => path.line_to(a.x as f32, a.y as f32),
                PathEl::QuadTo(a, b) => {
                    path.quad_to(a.x as f32, a.y as f32, b.x as f32, b.y as f32)
                }
                PathEl::CurveTo(a, b, c) => {
                    path.cubic_to(
                        a.x as f32, a.y as f32, b.x as f32, b.y as f32, c.x as f32, c.y as f32,
                    );
                }
                PathEl::ClosePath => path.close(),
            });
            let path = match &dash {
                Some(dash) => path.finish().and_then(|path| path.dash(dash, pixels)),
                None => path.finish(),
            };
            let Some(outline) = path.and_then(|path| stroker.stroke(&path, &pen, pixels)) else {
                continue;
            };
            let elements = outline.segments().map(|segment| match segment {
                PathSegment::MoveTo(a) => PathEl::MoveTo(point(a)),
                PathSegment::LineTo(a) => PathEl::LineTo(point(a)),
                PathSegment::QuadTo(a, b) => PathEl::QuadTo(point(a), point(b)),
                PathSegment::CubicTo(a, b, c) => PathEl::CurveTo(point(a), point(b), point(c)),
                PathSegment::Close => PathEl::ClosePath,
            });
            uniter.unite(elements, style.tolerance);
        }
    }
}

fn lyon_pass(icons: &str, style: Style) -> impl FnMut() {
    let mut pen =
        lyon::StrokeOptions::tolerance(style.tolerance as f32).with_line_width(WIDTH as f32);
    if style.is_round {
        pen = pen.with_line_join(lyon::LineJoin::Round).with_line_cap(lyon::LineCap::Round);
    }
    let (mut state, mut mesh) = (lyon::StrokeTessellator::new(), VertexBuffers::<_, u32>::new());
    let point = |point: kurbo::Point| lyon::math::point(point.x as f32, point.y as f32);
    move || {
        for text in icons.lines() {
            let mut path = lyon::path::Path::svg_builder();
            parse(text).for_each(|element| match element {
                PathEl::MoveTo(a) => _ = path.move_to(point(a)),
                PathEl::LineTo(a) => _ = path.line_to(point(a)),
                PathEl::QuadTo(a, b) => _ = path.quadratic_bezier_to(point(a), point(b)),
                PathEl::CurveTo(a, b, c) => _ = path.cubic_bezier_to(point(a), point(b), point(c)),
                PathEl::ClosePath => path.close(),
            });
            mesh.clear();
            let mut output =
                BuffersBuilder::new(&mut mesh, |vertex: StrokeVertex| vertex.position());
            state
                .tessellate_path(&path.build(), &pen, &mut output)
                .expect("lyon's stroke succeeds");
            black_box(&mesh);
        }
    }
}
