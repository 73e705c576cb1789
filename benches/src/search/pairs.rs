//! All pairs of segments that meet, beside the sweep of geo.

use std::hint::black_box;

use geo::Line;
use geo::algorithm::sweep::Intersections;
use trisweep::{Context, PairOptions, Pairs};
use trisweep_support::workloads;

use crate::harness::{Run, milliseconds, ratio};

pub fn all(run: &mut Run) {
    let note = "Milliseconds, with the points where they meet. geo's pairs are only counted; ours are stored and sorted.";
    run.table(
        "All pairs",
        note,
        "Benchmark | Segments | Pairs | geo's pairs | trisweep | geo | Ratio",
    );
    for (name, row) in run.rows("pairs", ["short", "long", "diagonals", "borders"]) {
        let segments = match name {
            "short" => workloads::scattered_segments(200_000, 2.),
            "long" => workloads::scattered_segments(3000, 700.),
            "borders" => workloads::load(name).edges(),
            _ => (0..20_000)
                .map(|at| f64::from(at) / 20.)
                .map(|x| [[x, 0.], [x + 1e3, 1e3]])
                .collect(),
        };
        let lines: Vec<Line> = segments.iter().map(|&[a, b]| Line::new(a, b)).collect();
        let (mut context, mut pairs, mut counted) = (Context::new(), Pairs::new(), 0);
        let options = PairOptions::DEFAULT.with_points(true);
        let ours = &mut || {
            context.find_intersections(&segments, &options, &mut pairs).expect("within limits")
        };
        let theirs = &mut || {
            counted = Intersections::from_iter(lines.iter().copied()).map(black_box).count()
        };
        let [ours, theirs] = run.time(&row, [("trisweep", ours), ("geo", theirs)]);
        let [a, b, c] = [segments.len(), pairs.len(), counted].map(|count| count.to_string());
        run.row(&row, &[a, b, c, milliseconds(ours), milliseconds(theirs), ratio(theirs, ours)]);
    }
    super::turned::all(run);
}
