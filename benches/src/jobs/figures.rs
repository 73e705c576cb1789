//! The figures of iTriangle's benchmark, one call each, beside the fastest peer.

use std::hint::black_box;

use trisweep::{Context, FillOptions, Mesh};
use trisweep_support::figures::{flower, square_spiral, star, with_hole};
use trisweep_support::{Input, Ring};

use super::fill::insist_right;
use crate::harness::{Run, ns_each, ratio};
use crate::peers::{Earcut, ITriangle, Lyon, Peer};

/// About how many points a pass fills.
const PASS_POINTS: usize = 20_000;

fn race(run: &mut Run, row: &str, rings: Vec<Ring<f64>>) {
    let input = Input::from_rings(rings);
    insist_right(run, &input, FillOptions::DEFAULT);
    let calls = PASS_POINTS / input.points.len();
    let repeat = |peer: &mut dyn Peer| (0..calls).for_each(|_| black_box(&mut *peer).fill(0));
    let (mut context, mut mesh) = (Context::new(), Mesh::new());
    let ours = &mut || {
        for _ in 0..calls {
            (context.fill(&black_box(input.shapes()), &FillOptions::DEFAULT, &mut mesh))
                .expect("a fill succeeds");
        }
    };
    let (mut earcut, mut lyon) = (Earcut::new(&input), Lyon::new(&input));
    let mut checked = ITriangle::new(&input, false);
    let mut unchecked = ITriangle::new(&input, false).unchecked();
    let times = run.time(
        row,
        [
            ("trisweep", ours),
            ("earcut", &mut || repeat(&mut earcut)),
            ("i_triangle", &mut || repeat(&mut checked)),
            ("unchecked", &mut || repeat(&mut unchecked)),
            ("lyon", &mut || repeat(&mut lyon)),
        ],
    );
    let fastest = times[1..].iter().copied().fold(f64::INFINITY, f64::min);
    let cells = times.iter().map(|&time| ns_each(time, calls * input.points.len()));
    run.row(row, &Vec::from_iter(cells.chain([ratio(fastest, times[0])])));
}

pub fn all(run: &mut Run) {
    run.table(
        "Fill of iTriangle's figures",
        "Nanoseconds a point, for one call a figure with its memory reused. A row's number is the \
         points of each ring. Unchecked, i_triangle takes the rings to be valid.",
        "Benchmark | trisweep | earcut | i_triangle | unchecked | lyon | Against the fastest",
    );
    for name in ["square-spiral", "star", "star-with-hole", "flower", "flower-with-hole"] {
        for points in [10, 80, 900] {
            let row = format!("figure/{name}-{points}");
            let rings = match name {
                "square-spiral" => vec![square_spiral(points)],
                "star" => vec![star(points)],
                "star-with-hole" => with_hole(star(points)),
                "flower" => vec![flower(points)],
                _ => with_hole(flower(points)),
            };
            if run.wants(&row) {
                race(run, &row, rings);
            }
        }
    }
}
