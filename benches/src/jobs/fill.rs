//! Fills beside earcut, i_triangle and lyon.

use std::hint::black_box;

use trisweep::{Context, FillOptions, Mesh};
use trisweep_support::{Input, Real, c, oracle, workloads};

use crate::harness::{Run, ns_each, ratio};
use crate::peers::{Earcut, Float, ITriangle, Lyon, Peer};

pub const WORKLOADS: usize = workloads::SINGLE.len() + workloads::DOUBLE.len();
pub const LIBRARIES: [&str; 4] = ["trisweep", "earcut", "i_triangle", "lyon"];

/// A workload, and each library's nanoseconds a point. Infinity stands for one left out.
pub type Speeds = (&'static str, [f64; 4]);

/// One batch call a pass, with the context and the mesh reused.
pub fn batch<T: Real>(
    input: &Input<T>,
    mut context: Context,
    options: FillOptions,
) -> impl FnMut() {
    let mut mesh = Mesh::new();
    move || {
        context.fill(&input.shapes(), &options, &mut mesh).expect("a fill succeeds");
        black_box(&mesh);
    }
}

pub fn plain<T: Real>(input: &Input<T>) -> impl FnMut() {
    batch(input, Context::new(), FillOptions::DEFAULT)
}

/// The speed of a wrong mesh is not worth printing.
pub fn insist_right<T: Real>(run: &Run, input: &Input<T>, options: FillOptions) {
    if run.judges {
        let mut mesh = Mesh::new();
        Context::new().fill(&input.shapes(), &options, &mut mesh).expect("a fill succeeds");
        oracle::check_fill(input, options.fill_rule, &mesh).expect("our mesh keeps the contract");
    }
}

/// Times `ours` and the three peers, and adds the row.
fn race<T: Float>(
    run: &mut Run,
    row: &str,
    input: &Input<T>,
    ours: &mut dyn FnMut(),
    judge: bool,
) -> [f64; 4] {
    let (shapes, points) = (input.shape_count(), input.points.len());
    let (mut earcut, mut i_triangle) = (Earcut::new(input), ITriangle::new(input, false));
    let mut lyon = Lyon::new(input);
    // earcut takes minutes to bridge that many holes.
    let with_earcut = !row.ends_with("sieve");
    let [ours, i_triangle_time, lyon_time, earcut_time] = {
        let ours = (LIBRARIES[0], ours as &mut dyn FnMut());
        let second = (LIBRARIES[2], &mut (|| i_triangle.fill_all(shapes)) as &mut dyn FnMut());
        let third = (LIBRARIES[3], &mut (|| lyon.fill_all(shapes)) as &mut dyn FnMut());
        if with_earcut {
            run.time(row, [ours, second, third, (LIBRARIES[1], &mut || earcut.fill_all(shapes))])
        } else {
            let [a, b, c] = run.time(row, [ours, second, third]);
            [a, b, c, f64::INFINITY]
        }
    };
    let cell = |time: f64, peer: &mut dyn Peer| match (time.is_finite(), judge) {
        (false, _) => "left out".to_owned(),
        (true, false) => ns_each(time, points),
        (true, true) => {
            let [visibly, finer] = peer.count_wrong(shapes);
            format!("{} ({visibly} / {finer})", ns_each(time, points))
        }
    };
    let cells = [
        shapes.to_string(),
        ns_each(ours, points),
        cell(earcut_time, &mut earcut),
        cell(i_triangle_time, &mut i_triangle),
        cell(lyon_time, &mut lyon),
        ratio(earcut_time.min(i_triangle_time).min(lyon_time), ours),
    ];
    run.row(row, &cells);
    [ours, earcut_time, i_triangle_time, lyon_time].map(|time| time * 1e9 / points as f64)
}

const COLUMNS: &str =
    "Benchmark | Shapes | trisweep | earcut | i_triangle | lyon | Against the fastest";

fn workload<T: Float>(run: &mut Run, name: &'static str) -> Option<Speeds> {
    let row = format!("fill/{name}");
    let input = run.wants(&row).then(|| workloads::load::<T>(name))?;
    insist_right(run, &input, FillOptions::DEFAULT);
    Some((name, race(run, &row, &input, &mut plain(&input), run.judges)))
}

pub fn beside_peers(run: &mut Run) -> Vec<Speeds> {
    let note = "Nanoseconds a point, even-odd, on one thread. In brackets, the shapes that a peer gets \
        visibly wrong (by over 0.1% of the area) / those with a finer breach of rules 2 to 4, such as \
        a flat triangle, a T-joint or a moved point. Any wrong shape of ours stops the run.";
    run.table(
        "Fill",
        if run.judges { note } else { "Nanoseconds a point, on one thread." },
        COLUMNS,
    );
    let mut speeds: Vec<_> = workloads::SINGLE.map(|name| workload::<f32>(run, name)).into();
    speeds.extend(workloads::DOUBLE.map(|name| workload::<f64>(run, name)));
    speeds.into_iter().flatten().collect()
}

pub fn one_call_a_shape(run: &mut Run) {
    run.table("Fill, one C call a shape", "Nanoseconds a point, through `tsw_fill_f32`.", COLUMNS);
    for (name, row) in run.rows("c-call", ["quads", "cells", "tiles", "glyphs"]) {
        let input = workloads::load::<f32>(name);
        let offsets: Vec<_> =
            (0..input.shape_count()).map(|at| input.shape(at).ring_offsets).collect();
        let shape = |at: usize| {
            let rings = if offsets[at].len() == 2 { &[] } else { &offsets[at][..] };
            c::Shapes::new(&input.points[input.point_range(at)], rings, &[])
        };
        let shapes: Vec<_> = (0..input.shape_count()).map(shape).collect();
        let (mut context, mut mesh) = (c::Context::new().expect("memory"), c::Mesh::default());
        let mut pass = || {
            for shape in &shapes {
                assert_eq!(context.fill(shape, &c::Options::new(0, 0), &mut mesh), c::OK);
            }
        };
        race(run, &row, &input, &mut pass, false);
    }
}

fn delaunay_row<T: Float>(run: &mut Run, row: &str, input: &Input<T>) {
    let options = FillOptions::DEFAULT.with_delaunay(true);
    insist_right(run, input, options);
    let mut peer = ITriangle::new(input, true);
    let ours = &mut batch(input, Context::new(), options);
    let theirs = &mut || peer.fill_all(input.shape_count());
    let mut earcut = Earcut::new(input).refining();
    let refined = &mut || earcut.fill_all(input.shape_count());
    let times = run.time(row, [("trisweep", ours), ("earcut", refined), ("i_triangle", theirs)]);
    let cells = times.iter().map(|&time| ns_each(time, input.points.len()));
    run.row(row, &Vec::from_iter(cells.chain([ratio(times[1].min(times[2]), times[0])])));
}

pub fn delaunay(run: &mut Run) {
    run.table(
        "Delaunay fill",
        "Nanoseconds a point. earcut is followed by its `refine`, whose tests are not exact.",
        "Benchmark | trisweep | earcut | i_triangle | Against the fastest",
    );
    for (name, row) in
        run.rows("delaunay", ["quads", "cells", "tiles", "glyphs", "borders", "mosaic"])
    {
        if workloads::SINGLE.contains(&name) {
            delaunay_row::<f32>(run, &row, &workloads::load(name));
        } else {
            delaunay_row::<f64>(run, &row, &workloads::load(name));
        }
    }
}
