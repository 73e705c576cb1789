//! Ourselves against ourselves: threads, vector code, growth and memory.

use std::hint::black_box;
use std::thread;

use trisweep::{BooleanOptions, Context, FillOptions, FillRule, Polygons, Tuning};
use trisweep_support::cases::random;
use trisweep_support::{Input, Real, heap, oracle, paths, piles, workloads};

use crate::harness::{Run, figure, megabytes, milliseconds, ns_each, ratio};
use crate::jobs::fill::{batch, plain};

pub fn with_threads(threads: usize) -> Context {
    let mut context = Context::new();
    context.set_threads(threads);
    context
}

pub fn threads(run: &mut Run) {
    let note = "Nanoseconds a point. Two independent contexts, each on a thread and a batch of its \
        own, show what the host's two cores can give.";
    let columns =
        "Benchmark | Two threads | One | Two contexts | Against one | Against two contexts";
    run.table("Batch fill on two threads", note, columns);
    for (name, row) in run.rows("threads", ["cells", "contours", "tiles"]) {
        let input = workloads::load::<f32>(name);
        let two = &mut batch(&input, with_threads(2), FillOptions::DEFAULT);
        let (mut first, mut second) = (plain(&input), plain(&input));
        let apart = &mut || {
            thread::scope(|scope| {
                scope.spawn(&mut first);
                second();
            });
        };
        let [two, one, both] =
            run.time(&row, [("two", two), ("one", &mut plain(&input)), ("apart", apart)]);
        let [a, b, c] = [two, one, both / 2.].map(|time| ns_each(time, input.points.len()));
        run.row(&row, &[a, b, c, ratio(one, two), ratio(both / 2., two)]);
    }
    super::large::all(run);
}

fn floor_row<T: Real>(run: &mut Run, row: &str, input: &Input<T>) {
    let (mut points, mut triangles) = (Vec::new(), Vec::<[u32; 3]>::new());
    let copy = &mut || {
        points.clone_from(&input.points);
        triangles.clear();
        triangles.extend((2..points.len() as u32).map(|at| [0, at - 1, at]));
        black_box((&points, &triangles));
    };
    let [ours, floor] = run.time(row, [("fill", &mut plain(input)), ("copy", copy)]);
    run.pair_row(row, [floor, ours], input.points.len());
}

pub fn floor(run: &mut Run) {
    let note =
        "Nanoseconds a point, to copy the points and write one triangle for each; and to fill.";
    run.table("Distance from a mere copy", note, "Benchmark | Copy | Fill | Times the copy");
    for (name, row) in run.rows("floor", workloads::SINGLE) {
        floor_row::<f32>(run, &row, &workloads::load(name));
    }
    for (name, row) in run.rows("floor", workloads::DOUBLE) {
        floor_row::<f64>(run, &row, &workloads::load(name));
    }
}

pub fn vector(run: &mut Run) {
    let title = "Vector and scalar code";
    run.table(title, "Nanoseconds a point.", "Benchmark | Vector | Scalar | Ratio");
    for (name, row) in run.rows("vector", ["cells", "contours", "tiles"]) {
        let scalar = paths::context(Tuning { vector: false, ..Tuning::default() });
        let input = workloads::load::<f32>(name);
        let scalar = &mut batch(&input, scalar, FillOptions::DEFAULT);
        let times = run.time(&row, [("default", &mut plain(&input)), ("scalar", scalar)]);
        run.pair_row(&row, times, input.points.len());
    }
}

/// The most heap that a fill holds with a new context and mesh.
fn peak(input: &Input<f64>) -> isize {
    heap::watch(|| plain(input)()).1.peak
}

pub fn growth(run: &mut Run) {
    let columns = "Benchmark | Small, ms | Large, ms | Time | Small, MB | Large, MB | Memory";
    run.table(
        "Growth",
        "From 50,000 to 500,000 generated points. Memory is the peak heap.",
        columns,
    );
    for (name, row) in run.rows("growth", ["star", "spiral", "sieve"]) {
        let [small, large] = [50_000, 500_000].map(|points| workloads::generated(name, points));
        let times = run.time(&row, [("small", &mut plain(&small)), ("large", &mut plain(&large))]);
        let peaks = [peak(&small), peak(&large)];
        let ([a, b], [c, d]) = (times.map(milliseconds), peaks.map(megabytes));
        run.row(
            &row,
            &[a, b, ratio(times[1], times[0]), c, d, ratio(peaks[1] as f64, peaks[0] as f64)],
        );
    }
}

pub fn memory(run: &mut Run) {
    const POINTS: usize = 1_000_000;
    let note = "Peak heap for one simple polygon of a million f64 points, with the output and spare capacity.";
    run.table("Memory", note, "Benchmark | Bytes a point");
    for (name, row) in run.rows("memory", ["coast", "spiral", "star", "comb"]) {
        let input = match name {
            "coast" => {
                Input::from_rings([workloads::blob(&mut random(1), [0.; 2], 1e3, POINTS, 1.)])
            }
            "comb" => Input::from_rings([workloads::comb(POINTS)]),
            _ => workloads::generated(name, POINTS),
        };
        run.row(&row, &[figure(peak(&input) as f64 / input.points.len() as f64)]);
    }
}

pub fn crossing_memory(run: &mut Run) {
    let note = "Peak heap bytes a crossing, for an even-odd ring of 2,000 random f64 points, with the \
        output and spare capacity.";
    run.table("Memory for crossings", note, "Benchmark | Crossings | Fill | Repair");
    for (_, row) in run.rows("memory", ["crossings"]) {
        let input = piles::random_ring(2000, 1);
        let options = BooleanOptions::DEFAULT.with_fill_rule(FillRule::EvenOdd);
        let (outcome, repair) =
            heap::watch(|| Context::new().repair(&input.shapes(), &options, &mut Polygons::new()));
        outcome.expect("a repair succeeds");
        let crossings = oracle::count_crossings(&input);
        let each = |bytes: isize| figure(bytes as f64 / crossings as f64);
        run.row(&row, &[crossings.to_string(), each(peak(&input)), each(repair.peak)]);
    }
}
