//! Every job of a context behind one signature.

use trisweep::*;
use trisweep_support::{Input, Real, workloads};

/// One input in the form that each job takes.
pub(crate) struct Arguments<T> {
    pub(crate) input: Input<T>,
    pub(crate) operand_offsets: Vec<u32>,
    /// One for each shape.
    pub(crate) keys: Vec<i64>,
    /// One for each point, as FreeType tags them.
    pub(crate) tags: Vec<u8>,
    pub(crate) segments: Vec<[[T; 2]; 2]>,
    /// Each of the first points to the next.
    pub(crate) links: Vec<[u32; 2]>,
    /// The points in a tilted plane.
    pub(crate) lifted: Vec<[T; 3]>,
    /// Two zigzags that fall from y = 0, each with as many points as the input.
    pub(crate) chains: [Vec<[T; 2]>; 2],
    /// Above and below the chains.
    pub(crate) tips: [[T; 2]; 2],
}

impl<T: Real> Arguments<T> {
    pub(crate) fn new(input: Input<T>) -> Self {
        let count = input.points.len();
        let chain = |side: f64| {
            (0..count)
                .map(|at| [side * (1 + at % 7) as f64, -(at as f64)].map(T::nearest))
                .collect()
        };
        Self {
            operand_offsets: (0..=input.shape_count() as u32).collect(),
            keys: (0..input.shape_count() as i64).map(|shape| shape % 3).collect(),
            tags: (0..count).map(|at| u8::from(at % 3 == 0)).collect(),
            segments: input.edges(),
            links: (1..count.min(1500) as u32).map(|at| [at - 1, at]).collect(),
            lifted: input.points.iter().map(|&[x, y]| [x, y, x]).collect(),
            chains: [chain(-1.), chain(1.)],
            tips: [[0., 1.], [0., -(count as f64)]].map(|tip| tip.map(T::nearest)),
            input,
        }
    }

    /// Small, but with every kind of shape: convex, small, swept, holed, bridged and crossed.
    pub(crate) fn mixed() -> Self {
        let mut input = workloads::generated::<f64>("quads", 4);
        for (name, points) in [("cells", 1), ("star", 70), ("sieve", 16)] {
            input.append(&workloads::generated(name, points));
        }
        let bridged = [0, 5, 15, 11, 81, 88, 18, 15, 5, 9, 99, 90];
        for ring in [&bridged[..], &[10, 63, 3, 50, 35]] {
            input.push([ring
                .iter()
                .map(|xy| [xy / 10, xy % 10].map(f64::from))
                .collect::<Vec<_>>()]);
        }
        Self::new(input.cast())
    }

    fn shapes(&self) -> Shapes<'_, T> {
        self.input.shapes()
    }

    /// The largest absolute coordinate, or 1 if that is 0.
    fn size(&self) -> f64 {
        let sizes = self.input.points.as_flattened().iter().map(|&value| value.into().abs());
        sizes.filter(|&size| size > 0.).reduce(f64::max).unwrap_or(1.)
    }

    fn grid(&self) -> f64 {
        self.size().max(1.) / 3000.
    }

    /// A region whose edges zigzag, and whose points are as many as the input's.
    fn zigzag(&self) -> Shapes<'_, T> {
        Shapes::new(&self.chains[1])
    }
}

#[derive(Debug, Default, PartialEq)]
pub(crate) struct Results<T> {
    mesh: Mesh<T>,
    polygons: Polygons<T>,
    stroke: Stroke<T>,
    faces: Faces<T>,
    pairs: Pairs<T>,
    rows: MultiPolygons<T>,
    lines: Lines<T>,
    containment: Containment,
    answer: Option<bool>,
    is_stray: Option<[bool; 3]>,
    locations: Option<[Location; 40]>,
}

pub(crate) type Job<T> = fn(&mut Context, &Arguments<T>, &mut Results<T>) -> Result<(), Error>;

const FILL: FillOptions = FillOptions::DEFAULT;
const BOOLEAN: &BooleanOptions = &BooleanOptions::DEFAULT;
const OFFSET: &OffsetOptions = &OffsetOptions::DEFAULT;
const CURVES: &StrokeCurvesOptions = &StrokeCurvesOptions::DEFAULT.with_cap(Cap::Round);
const ROUND: &StrokeOptions = &StrokeOptions::DEFAULT.with_join(Join::Round).with_cap(Cap::Round);

pub(crate) fn all<T: Real>() -> [(&'static str, Job<T>); 36] {
    [
        ("fill", |c, a, r| c.fill(&a.shapes(), &FILL, &mut r.mesh)),
        ("fill by rings", |c, a, r| {
            c.fill(&a.shapes(), &FILL.with_fill_rule(FillRule::OuterMinusHoles), &mut r.mesh)
        }),
        ("Delaunay fill", |c, a, r| c.fill(&a.shapes(), &FILL.with_delaunay(true), &mut r.mesh)),
        ("fill with origins", |c, a, r| c.fill(&a.shapes(), &FILL.with_origins(true), &mut r.mesh)),
        ("triangulate", |c, a, r| {
            let options = &TriangulateOptions::DEFAULT.with_origins(true);
            c.triangulate(&a.input.points, &a.links, None, options, &mut r.mesh)
        }),
        ("refinement", |c, a, r| {
            let options = &TriangulateOptions::DEFAULT.with_min_angle(0.55).with_origins(true);
            let teeth = &a.chains[1][..a.chains[1].len().min(4000)];
            c.triangulate(
                &[0., 1., 2., 3.].map(|at| [-1. - at, -at].map(T::nearest)),
                &[[0, 2], [1, 3]],
                Some(&Shapes::new(teeth)),
                options,
                &mut r.mesh,
            )
        }),
        ("triangulate_rows", |c, a, r| {
            let options = &TriangulateOptions::DEFAULT.with_keep_borders(true).with_origins(true);
            let lines = Rows::new(Shapes::new(&a.tips));
            let input = MeshInput::new(&[]).with_lines(lines).with_region(Rows::new(a.shapes()));
            let areas = [(4. * a.size().max(1.)).powi(2)];
            c.triangulate_rows(&input.with_max_areas(&areas), options, &mut r.mesh)
        }),
        ("fill_3d", |c, a, r| {
            let rings = Shapes::new(&a.lifted).with_rings(&a.input.ring_offsets);
            c.fill_3d(
                &rings.with_shapes(&a.input.shape_offsets),
                &Fill3dOptions::DEFAULT,
                &mut r.faces,
            )
        }),
        ("fill_monotone", |c, a, r| {
            c.fill_monotone(a.tips[0], a.tips[1], &a.chains[0], &a.chains[1], &mut r.mesh)
        }),
        ("stroke", |c, a, r| c.stroke(&a.shapes(), ROUND, &mut r.stroke)),
        ("split_outlines", |c, a, r| c.split_outlines(&a.shapes(), &mut r.polygons)),
        ("fill_and_stroke", |c, a, r| {
            c.fill_and_stroke(
                &a.shapes(),
                &FILL,
                &StrokeOptions::DEFAULT,
                &mut r.mesh,
                &mut r.stroke,
            )
        }),
        ("boolean", |c, a, r| {
            c.boolean(BooleanOp::Xor, &a.shapes(), &a.operand_offsets, BOOLEAN, &mut r.polygons)
        }),
        ("boolean_mesh", |c, a, r| {
            c.boolean_mesh(BooleanOp::Union, &a.shapes(), &a.operand_offsets, BOOLEAN, &mut r.mesh)
        }),
        ("repair", |c, a, r| c.repair(&a.shapes(), BOOLEAN, &mut r.polygons)),
        ("repair_each", |c, a, r| c.repair_each(&a.shapes().into(), BOOLEAN, &mut r.rows)),
        ("boolean_each", |c, a, r| {
            let rows = &a.shapes().into();
            c.boolean_each(BooleanOp::Union, rows, rows, BOOLEAN, &mut r.rows)
        }),
        ("boolean_each with a mask", |c, a, r| {
            let (rows, mask) = (&a.shapes().into(), &a.zigzag().into());
            c.boolean_each(BooleanOp::Difference, rows, mask, BOOLEAN, &mut r.rows)
        }),
        ("dissolve", |c, a, r| c.dissolve(&a.shapes().into(), &a.keys, BOOLEAN, &mut r.rows)),
        ("boolean on a grid", |c, a, r| {
            let options = &BOOLEAN.with_grid(a.grid());
            c.boolean(BooleanOp::Xor, &a.shapes(), &a.operand_offsets, options, &mut r.polygons)
        }),
        ("offset on a grid", |c, a, r| {
            c.offset(&a.shapes().into(), &[0.004], &OFFSET.with_grid(a.grid()), &mut r.rows)
        }),
        ("snap_to_grid", |c, a, r| {
            c.snap_to_grid(&a.shapes().into(), a.grid(), FillRule::EvenOdd, &mut r.rows)
        }),
        ("clip_lines", |c, a, r| {
            let options = &ClipLinesOptions::DEFAULT.with_keep(Keep::Outside);
            c.clip_lines(&a.shapes(), &a.zigzag(), options, &mut r.lines)
        }),
        ("clip_lines_each", |c, a, r| {
            let options = &ClipLinesOptions::DEFAULT.with_keep(Keep::Outside);
            c.clip_lines_each(&a.shapes().into(), &a.zigzag(), options, &mut r.lines)
        }),
        ("find_stray_holes", |c, a, r| {
            let (points, mut is_stray) = (&a.chains[1], [false; 3]);
            let thirds = [0, 1, 2, 3].map(|at| (at * points.len() / 3) as u32);
            c.find_stray_holes(&Shapes::new(points).with_rings(&thirds), &mut is_stray)?;
            r.is_stray = Some(is_stray);
            Ok(())
        }),
        ("offset", |c, a, r| c.offset(&a.shapes().into(), &[0.004], OFFSET, &mut r.rows)),
        ("offset_paths_mesh", |c, a, r| {
            c.offset_paths_mesh(
                &a.shapes().into(),
                &[0.004],
                &OFFSET.with_join(Join::Miter),
                &mut r.mesh,
            )
        }),
        ("flatten", |c, a, r| {
            let curves = Curves::new(Notation::FreeType, &a.tags, a.shapes());
            c.flatten(&curves, a.size().max(1.) / 50., &mut r.polygons)
        }),
        ("stroke_curves", |c, a, r| {
            let (curves, size) = (Curves::new(Notation::FreeType, &a.tags, a.shapes()), a.size());
            // One dash, so that a long scribble does not cross itself much.
            let dashes = [3. * size, 1e9 * size];
            c.stroke_curves(&curves, &[size / 1e5], size / 50., &dashes, CURVES, &mut r.rows)
        }),
        ("stroke_curves_mesh of text", |c, _, r| {
            let curves = Curves::from_text("M0 0h9a2 1 30 1 0 0 3C0 9 9 9 0 3z");
            c.stroke_curves_mesh(&curves, &[3.], 0.1, &[7., 2.], CURVES, &mut r.mesh)
        }),
        ("find_containing", |c, a, r| {
            let points = &a.input.points[..a.input.points.len().min(200)];
            c.find_containing(&a.shapes().into(), FillRule::NonZero, points, &mut r.containment)
        }),
        ("find_intersections", |c, a, r| {
            c.find_intersections(&a.segments, &PairOptions::DEFAULT.with_points(true), &mut r.pairs)
        }),
        ("any_intersection", |c, a, r| {
            let options = PairOptions::DEFAULT.with_skip_joints(true);
            c.any_intersection(&a.segments, &options).map(|answer| r.answer = Some(answer))
        }),
        ("is_simple", |c, a, r| c.is_simple(&a.input.points).map(|answer| r.answer = Some(answer))),
        ("insert_intersections", |c, a, r| c.insert_intersections(&a.shapes(), &mut r.polygons)),
        ("locate_points", |c, a, r| {
            let mut answers = [Location::Outside; 40];
            let count = answers.len().min(a.chains[1].len());
            let rings = Shapes::new(&a.input.points).with_rings(&a.input.ring_offsets);
            c.locate_points(
                &rings,
                FillRule::OuterMinusHoles,
                &a.chains[1][..count],
                &mut answers[..count],
            )?;
            r.locations = Some(answers);
            Ok(())
        }),
    ]
}

/// What a job gives with a new context and new results.
pub(crate) fn run<T: Real>(
    job: Job<T>,
    mut context: Context,
    arguments: &Arguments<T>,
) -> Results<T> {
    let mut results = Results::default();
    job(&mut context, arguments, &mut results).unwrap();
    results
}
