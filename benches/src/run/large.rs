//! One large job on two threads, and the share of it that no number of threads would shorten.

use trisweep::{
    BooleanOptions, Context, Mesh, MultiPolygons, PairOptions, Pairs, Polygons, TriangulateOptions,
};
use trisweep_support::{piles, workloads};

use super::serial_share::serial_share;
use crate::harness::{Run, milliseconds, ratio};

const JOBS: [&str; 10] = [
    "union-cells",
    "union-mosaic",
    "union-borders",
    "union-discs",
    "dissolve-cells",
    "dissolve-mosaic",
    "delaunay-uniform",
    "delaunay-borders",
    "pairs-short",
    "pairs-borders",
];

type Job = Box<dyn Fn(&mut Context) -> Result<(), trisweep::Error>>;

/// A call that makes its result and drops it.
fn job(name: &str) -> Job {
    let (job, workload) = name.split_once('-').expect("a job and a workload");
    let input = match workload {
        "cells" | "mosaic" => workloads::generated(workload, 1_000_000),
        "borders" => workloads::load(workload),
        "discs" => piles::discs_along_path(10_000, 1),
        _ => Default::default(),
    };
    let options = &BooleanOptions::DEFAULT;
    match job {
        "union" => Box::new(move |it| it.repair(&input.shapes(), options, &mut Polygons::new())),
        "dissolve" => {
            let keys = vec![0; input.shape_count()];
            Box::new(move |it| {
                it.dissolve(&input.shapes().into(), &keys, options, &mut MultiPolygons::new())
            })
        }
        "delaunay" => {
            let scattered = workloads::scattered_segments(1_000_000, 1.).into_iter();
            let points = if workload == "uniform" {
                scattered.map(|it| it[0]).collect()
            } else {
                input.points
            };
            let options = &TriangulateOptions::DEFAULT;
            Box::new(move |it| it.triangulate(&points, &[], None, options, &mut Mesh::new()))
        }
        _ => {
            let segments = match workload {
                "short" => workloads::scattered_segments(500_000, 1.),
                _ => input.edges(),
            };
            let options = PairOptions::DEFAULT.with_points(true);
            Box::new(move |it| it.find_intersections(&segments, &options, &mut Pairs::new()))
        }
    }
}

pub fn all(run: &mut Run) {
    let note = "Milliseconds. Cells, the mosaic and the uniform points are a million generated \
        points, and a dissolve has one key. The serial share is the processor time of a call on two \
        threads during which no other thread exists, over the time on one.";
    let columns = "Benchmark | One thread | Two | Speed | Serial share";
    run.table("One large job on two threads", note, columns);
    for (name, row) in run.rows("large", JOBS) {
        let job = &job(name);
        let [mut one, mut two] = [1, 2].map(|threads| {
            let mut context = Context::new();
            context.set_threads(threads);
            move || job(&mut context).expect("the job succeeds")
        });
        let times = run.time(&row, [("one", &mut one), ("two", &mut two)]);
        let share = serial_share(&mut one, &mut two);
        let share = share.map_or(String::new(), |share| format!("{:.0}%", 100. * share));
        let [a, b] = times.map(milliseconds);
        run.row(&row, &[a, b, ratio(times[0], times[1]), share]);
    }
}
