//! Delaunay meshes of points beside spade and delaunator, and how their time grows.
//! `benches/python/jobs/refine.py` has refinement beside Triangle.

use std::f64::consts::TAU;
use std::hint::black_box;

use rand::Rng;
use spade::{DelaunayTriangulation, Point2, Triangulation};
use trisweep::{Context, Mesh};
use trisweep_support::cases::random;
use trisweep_support::meshing::Task;
use trisweep_support::workloads;

use crate::harness::{Run, milliseconds, ratio};

/// About `count` points, and for some names segments.
fn task(name: &str, count: usize) -> Task<f64> {
    let (random, side) = (&mut random(0), count.isqrt());
    let mut scattered = |count: usize| Vec::from_iter((0..count).map(|_| random.random()));
    let each = |point: &dyn Fn(usize) -> [f64; 2]| Task::of_points((0..count).map(point).collect());
    // Each segment runs from side to side of the points.
    let mut hatched = |lines: usize| {
        let ends = (0..2 * lines).map(|at| [(at % 2) as f64, (at / 2) as f64 / lines as f64]);
        let points = ends.chain(scattered(count - 2 * lines)).collect();
        let segments = (0..lines as u32).map(|at| [2 * at, 2 * at + 1]).collect();
        Task { segments, ..Task::of_points(points) }
    };
    match name {
        "lattice" => each(&|at| [(at % side) as f64, (at / side) as f64]),
        "tenths" => each(&|at| [(at % side) as f64 * 0.1, (at / side) as f64 * 0.1]),
        "circle" => each(&|at| (TAU * at as f64 / count as f64).sin_cos().into()),
        "two-lines" => each(&|at| [(at / 2) as f64, (at % 2) as f64]),
        "borders" => Task::of_points(workloads::load(name).points),
        "long-segments" => hatched(100),
        "many-segments" => hatched(count / 100),
        "outlier" => Task::of_points([scattered(count - 1), vec![[1e9, 1e9]]].concat()),
        _ => Task::of_points(scattered(count)),
    }
}

fn ours(task: &Task<f64>) -> impl FnMut() {
    let (mut context, mut mesh) = (Context::new(), Mesh::new());
    move || task.run(&mut context, &mut mesh).expect("within limits")
}

pub fn all(run: &mut Run) {
    let note =
        "Milliseconds. The ratio is to the faster peer. delaunator's in-circle test is not exact.";
    let columns = "Benchmark | Points | trisweep | spade | delaunator | Ratio";
    run.table("Delaunay meshes of points", note, columns);
    for (name, row) in run.rows("points", ["uniform", "lattice", "borders", "tenths"]) {
        let task = task(name, 1_000_000);
        let for_spade = Vec::from_iter(task.points.iter().map(|&[x, y]| Point2::new(x, y)));
        let for_delaunator =
            Vec::from_iter(task.points.iter().map(|&[x, y]| delaunator::Point { x, y }));
        let spade =
            &mut || drop(black_box(DelaunayTriangulation::<_>::bulk_load(for_spade.clone())));
        let delaunator = &mut || drop(black_box(delaunator::triangulate(&for_delaunator)));
        let contenders = [
            ("trisweep", &mut ours(&task) as _),
            ("spade", spade as _),
            ("delaunator", delaunator as _),
        ];
        let times @ [ours, spade, delaunator] = run.time(&row, contenders);
        let [a, b, c] = times.map(milliseconds);
        run.row(
            &row,
            &[task.points.len().to_string(), a, b, c, ratio(spade.min(delaunator), ours)],
        );
    }

    let note = "Milliseconds, and the second over the first.";
    run.table("Growth of triangulations", note, "Benchmark | 100,000 points | 1,000,000 | Growth");
    let names =
        ["uniform", "lattice", "circle", "two-lines", "long-segments", "many-segments", "outlier"];
    for (name, row) in run.rows("tenfold", names) {
        let tasks = [100_000, 1_000_000].map(|count| task(name, count));
        let [small, large] =
            run.time(&row, [("small", &mut ours(&tasks[0])), ("large", &mut ours(&tasks[1]))]);
        run.row(&row, &[milliseconds(small), milliseconds(large), ratio(large, small)]);
    }
}
