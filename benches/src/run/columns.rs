//! The jobs on rows on two threads, and with ten times the rows. `benches/python/jobs/columns.py` has
//! them beside GEOS.

use std::thread;

use trisweep::{
    BooleanOp, BooleanOptions, ClipLinesOptions, Containment, FillRule, Lines, MultiPolygons,
};
use trisweep_support::cases::random;
use trisweep_support::{Input, heap, workloads};

use crate::harness::{Run, milliseconds, ratio};
use crate::run::scaling::with_threads;

const JOBS: [&str; 6] = ["repair", "pairs", "mask", "dissolve", "lines", "points"];

/// Generated cells, as dense at any size, and what each job takes beside them.
struct Column {
    cells: Input<f64>,
    moved: Input<f64>,
    mask: Input<f64>,
    keys: Vec<i64>,
    queries: Vec<[f64; 2]>,
}

impl Column {
    fn new(points: usize) -> Self {
        let (random, cells) = (&mut random(2), workloads::generated::<f64>("cells", points));
        let side = cells.points.as_flattened().iter().copied().fold(0., f64::max);
        let district = |shape: usize| {
            let [x, y] = cells.points[cells.ring_offsets[shape] as usize];
            ((x / 200.) as i64) << 32 | (y / 200.) as i64
        };
        // Evenly spread, and no two in a row are near each other.
        let scatter =
            |at| [0.754_877_666_25, 0.569_840_291].map(|step| (at as f64 * step).fract() * side);
        Self {
            moved: cells.map(|[x, y]| [x + 2.3, y + 1.7]),
            mask: Input::from_rings([workloads::blob(
                random,
                [side / 2.; 2],
                side / 3.,
                16_000,
                1.,
            )]),
            keys: (0..cells.shape_count()).map(district).collect(),
            queries: (0..points).map(scatter).collect(),
            cells,
        }
    }

    fn pass(&self, job: &'static str, threads: usize) -> impl FnMut() + Send {
        let (mut context, mut rows) = (with_threads(threads), MultiPolygons::new());
        let (mut lines, mut found) = (Lines::new(), Containment::new());
        move || {
            let (cells, options) = (&self.cells.shapes().into(), &BooleanOptions::DEFAULT);
            let other = if job == "pairs" { self.moved.shapes() } else { self.mask.shapes() };
            let (op, cutting) = (BooleanOp::Intersection, &ClipLinesOptions::DEFAULT);
            match job {
                "repair" => context.repair_each(cells, options, &mut rows),
                "dissolve" => context.dissolve(cells, &self.keys, options, &mut rows),
                "lines" => context.clip_lines(&self.cells.shapes(), &other, cutting, &mut lines),
                "points" => {
                    context.find_containing(cells, FillRule::EvenOdd, &self.queries, &mut found)
                }
                _ => context.boolean_each(op, cells, &other.into(), options, &mut rows),
            }
            .expect("the job succeeds");
        }
    }
}

pub fn all(run: &mut Run) {
    let note = "Generated cells of 1.6 million points in all, beside a tenth of them. There are as \
        many query points, and the mask has 16,000.";
    let columns = "Benchmark | One thread, ms | Two threads against one | Against two contexts | \
        Time for ten times the rows | Memory";
    run.table("Columns on two threads, and their growth", note, columns);
    for (job, row) in run.rows("columns", JOBS) {
        let [small, large] = [160_000, 1_600_000].map(Column::new);
        let (mut first, mut second) = (large.pass(job, 1), large.pass(job, 1));
        let apart = &mut || {
            thread::scope(|scope| {
                scope.spawn(&mut first);
                second();
            });
        };
        let [tenth, one, two, both] = run.time(
            &row,
            [
                ("tenth", &mut small.pass(job, 1)),
                ("one", &mut large.pass(job, 1)),
                ("two", &mut large.pass(job, 2)),
                ("apart", apart),
            ],
        );
        let [less, more] = [&small, &large].map(|it| heap::watch(it.pass(job, 1)).1.peak as f64);
        let ratios = [(one, two), (both / 2., two), (one, tenth), (more, less)];
        let [a, b, c, d] = ratios.map(|(over, under)| ratio(over, under));
        run.row(&row, &[milliseconds(one), a, b, c, d]);
    }
}
