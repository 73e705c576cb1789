//! The benchmarks that peers publish, turned input, and edges that nearly coincide. Each call makes
//! its own context and result, and frees them.

use std::hint::black_box;

use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::float::single::SingleFloatOverlay;
use trisweep::{
    BooleanOp, BooleanOptions, Context, FillOptions, FillRule, Mesh, MultiPolygons, OffsetOptions,
    Polygons,
};
use trisweep_support::patterns::{self, squares, turned};
use trisweep_support::{Input, crowds, oracle, workloads};

use crate::harness::{Run, milliseconds, ratio};
use crate::jobs::boolean::oriented;
use crate::peers::geos::run_script;

pub fn all(run: &mut Run) {
    beside_clipper2(run);
    beside_i_overlay(run);
    turning(run);
    turning_frames(run);
    close_edges(run);
}

fn boolean(op: BooleanOp, rule: FillRule, input: &Input<f64>, operands: &[u32]) -> Polygons<f64> {
    let (options, mut result) = (BooleanOptions::DEFAULT.with_fill_rule(rule), Polygons::new());
    let outcome = Context::new().boolean(op, &input.shapes(), operands, &options, &mut result);
    outcome.map(|()| result).expect("it succeeds")
}

fn unite(input: &Input<f64>) {
    let operands = [0, input.shape_count() as u32];
    black_box(boolean(BooleanOp::Union, FillRule::OuterMinusHoles, input, &operands));
}

fn fill(input: &Input<f64>) {
    let mut mesh = Mesh::new();
    Context::new().fill(&input.shapes(), &FillOptions::DEFAULT, &mut mesh).expect("it succeeds");
    black_box(mesh);
}

/// A non-zero Boolean of two operands. A result that is not valid stops the run.
fn our_pass(run: &Run, op: BooleanOp, [first, second]: &[Input<f64>; 2]) -> impl FnMut() + use<> {
    let mut both = first.clone();
    both.append(second);
    let operands = [0, first.shape_count() as u32, both.shape_count() as u32];
    let call = move || boolean(op, FillRule::NonZero, &both, &operands);
    if run.judges {
        oracle::check_valid(&Input::from(&call())).expect("ours is valid");
    }
    move || drop(black_box(call()))
}

fn offset(input: &Input<f64>, distance: f64) -> Input<f64> {
    let (rows, mut result) = (input.shapes().into(), MultiPolygons::new());
    let outcome = Context::new().offset(&rows, &[distance], &OffsetOptions::DEFAULT, &mut result);
    outcome.map(|()| Input::from(result.polygons())).expect("it succeeds")
}

fn beside_clipper2(run: &mut Run) {
    let note = "Milliseconds for a non-zero intersection. Clipper2 is called from Python. It rounds \
        the crossings of the rings to whole numbers, and the plate to thousandths.";
    run.table("Beside Clipper2", note, "Benchmark | trisweep | Clipper2 | Ratio");
    for (name, size) in [("rings", 1000), ("rings", 3000), ("plate", 20), ("plate", 40)] {
        let row = format!("clipper2/{name}-{size}");
        if !run.wants(&row) {
            continue;
        }
        let (operands, scale) = if name == "rings" {
            ([1, 2].map(|seed| patterns::random_ring(size, seed)), "1")
        } else {
            let plate = patterns::plate(size);
            ([plate.clone(), offset(&offset(&plate, -100.), 100.)], "1000")
        };
        let ours = &mut our_pass(run, BooleanOp::Intersection, &operands);
        let ([ours], [mut both, second]) = (run.time(&row, [("trisweep", ours)]), operands);
        both.append(&second);
        let theirs = run_script(&run.folder.join("time_clipper2.py"), &[scale], &both);
        let cells = match theirs.map(|text| text.parse().expect("seconds")) {
            Some(theirs) => [milliseconds(ours), milliseconds(theirs), ratio(theirs, ours)],
            None => [milliseconds(ours), "left out".to_owned(), String::new()],
        };
        run.row(&row, &cells);
    }
}

fn beside_i_overlay(run: &mut Run) {
    const N: usize = 256;
    let note = "Milliseconds, non-zero, at n = 256. Each ring is a shape of ours.";
    run.table("iOverlay's suite", note, "Benchmark | trisweep | i_overlay | Ratio");
    let names = ["apart", "windows", "checkerboard", "net", "nested-squares", "mosaic"];
    for (name, row) in run.rows("ioverlay", names) {
        let (op, operands) = match name {
            "apart" => (BooleanOp::Union, [squares(0., 10., N), squares(15., 10., N - 1)]),
            "windows" => (BooleanOp::Difference, [squares(0., 20., N), squares(5., 10., N)]),
            "checkerboard" => (BooleanOp::Xor, [squares(0., 20., N), squares(15., 20., N - 1)]),
            "net" => (BooleanOp::Intersection, patterns::net(N)),
            "nested-squares" => (BooleanOp::Xor, patterns::frames(N)),
            _ => (BooleanOp::Union, [workloads::load(name), Input::default()]),
        };
        let rule = match op {
            BooleanOp::Union => OverlayRule::Union,
            BooleanOp::Intersection => OverlayRule::Intersect,
            BooleanOp::Difference => OverlayRule::Difference,
            _ => OverlayRule::Xor,
        };
        let [subject, clip] = operands.each_ref().map(|operand| oriented(operand).concat());
        let non_zero = i_overlay::core::fill_rule::FillRule::NonZero;
        let theirs = &mut || drop(black_box(subject.overlay(&clip, rule, non_zero)));
        let ours = &mut our_pass(run, op, &operands);
        let [ours, theirs] = run.time(&row, [("trisweep", ours), ("i_overlay", theirs)]);
        run.row(&row, &[milliseconds(ours), milliseconds(theirs), ratio(theirs, ours)]);
    }
}

/// A name, and what to do with an input.
type Job = (&'static str, fn(&Input<f64>));
/// A name, and the input of each size.
type Pattern = (&'static str, fn(usize) -> Input<f64>);

const JOBS: [Job; 2] = [("fill", fill), ("union", unite)];

fn turning(run: &mut Run) {
    let note = "Milliseconds, for long thin strips that are level, and turned by 0.7 radians.";
    run.table("Turned strips", note, "Benchmark | Level | Turned | Slowdown");
    let kinds: [Pattern; 3] = [
        ("strips", patterns::strips),
        ("holes", patterns::strips_as_holes),
        ("teeth", patterns::strips_as_teeth),
    ];
    for ((verb, job), (kind, make)) in JOBS.into_iter().flat_map(|job| kinds.map(|k| (job, k))) {
        for count in [4000, 16_000] {
            let row = format!("turned-{verb}/{kind}-{count}");
            if run.wants(&row) {
                let mut level = make(count);
                if verb == "fill" {
                    level = crowds::as_one_shape(&level);
                }
                let slanted = turned(&level, 0.7);
                let [level, slanted] = run.time(
                    &row,
                    [("level", &mut || job(&level)), ("turned", &mut || job(&slanted))],
                );
                run.row(&row, &[milliseconds(level), milliseconds(slanted), ratio(slanted, level)]);
            }
        }
    }
}

/// Their corners touch long edges, and once turned they nearly do.
fn turning_frames(run: &mut Run) {
    for count in [256, 1024] {
        let row = format!("turned-xor/nested-squares-{count}");
        if run.wants(&row) {
            let [level, slanted] = &mut [0., 0.7].map(|radians| {
                let sides = patterns::frames(count).map(|side| turned(&side, radians));
                our_pass(run, BooleanOp::Xor, &sides)
            });
            let [level, slanted] = run.time(&row, [("level", level), ("turned", slanted)]);
            run.row(&row, &[milliseconds(level), milliseconds(slanted), ratio(slanted, level)]);
        }
    }
}

fn close_edges(run: &mut Run) {
    let note = "Milliseconds, for a circle of 100 corners that is run 20 and 40 times, and a ring of \
        4,000 and 16,000 points within ulps of a diagonal.";
    run.table("Edges that nearly coincide", note, "Benchmark | Small | Large | Growth");
    let kinds: [(Pattern, _); 2] = [
        (("laps", patterns::laps), [20, 40]),
        (("diagonal", patterns::along_diagonal), [4000, 16_000]),
    ];
    for (verb, job) in JOBS {
        for ((kind, make), sizes) in kinds {
            let row = format!("close-edges/{verb}-{kind}");
            if run.wants(&row) {
                let [small, large] = sizes.map(make);
                let [small, large] = run
                    .time(&row, [("small", &mut || job(&small)), ("large", &mut || job(&large))]);
                run.row(&row, &[milliseconds(small), milliseconds(large), ratio(large, small)]);
            }
        }
    }
}
