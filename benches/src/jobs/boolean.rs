//! Booleans beside i_overlay and GEOS.

use std::hint::black_box;

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::float::overlay::FloatOverlay;
use trisweep::{BooleanOp, BooleanOptions, Context, Polygons};
use trisweep_support::oracle::{self, Region};
use trisweep_support::{Input, OPS, Real, Ring, heap, workloads};

use crate::engine::patterns;
use crate::harness::{Run, megabytes, milliseconds, ratio};
use crate::peers::geos;
use crate::peers::{Float, nested};

/// What to do with a list of shapes.
#[derive(Clone, Copy)]
pub enum Task {
    UniteAll,
    IntersectAll,
    /// The first shape minus all others.
    SubtractRest,
    /// One call for each two shapes in turn.
    Pairwise(BooleanOp),
}

impl Task {
    fn op(self) -> BooleanOp {
        match self {
            Self::UniteAll => BooleanOp::Union,
            Self::IntersectAll => BooleanOp::Intersection,
            Self::SubtractRest => BooleanOp::Difference,
            Self::Pairwise(op) => op,
        }
    }

    /// The input of each call. Each shape is an operand.
    fn calls<T: Real>(self, input: &Input<T>) -> Vec<Input<T>> {
        let pair = |pair: usize| {
            let mut both = input.shape(2 * pair);
            both.push(input.rings(2 * pair + 1));
            both
        };
        match self {
            Self::UniteAll | Self::IntersectAll | Self::SubtractRest => vec![input.clone()],
            Self::Pairwise(_) => (0..input.shape_count() / 2).map(pair).collect(),
        }
    }
}

/// Shells counter-clockwise and holes clockwise, so that the non-zero rule unites them.
pub fn oriented<T: Real>(input: &Input<T>) -> Vec<Vec<Ring<T>>> {
    let mut shapes = nested(input);
    for (index, ring) in shapes.iter_mut().flat_map(|shape| shape.iter_mut().enumerate()) {
        let edges = Input::from_rings([&ring]).cast::<f64>().edges();
        let area: f64 = edges.iter().map(|[a, b]| (a[0] - b[0]) * (a[1] + b[1])).sum();
        if (area > 0.) != (index == 0) {
            ring.reverse();
        }
    }
    shapes
}

/// How closely a result of ours is judged.
#[derive(Clone, Copy)]
pub enum Judge {
    Contract,
    Validity,
}

/// The result of one call, in which each shape is an operand. A wrong one stops the run.
pub fn our_result<T: Real>(op: BooleanOp, call: &Input<T>, judge: Option<Judge>) -> Input<T> {
    let (operands, options, mut result) =
        (operands(call), BooleanOptions::DEFAULT, Polygons::new());
    Context::new()
        .boolean(op, &call.shapes(), &operands, &options, &mut result)
        .expect("it succeeds");
    let result = Input::from(&result);
    let verdict = judge.map_or(Ok(()), |judge| match judge {
        Judge::Validity => oracle::check_valid(&result),
        Judge::Contract => {
            let region = Region::of_boolean(op, call, &operands, options.fill_rule);
            oracle::check_boolean(&region, false, &result)
        }
    });
    verdict.expect("ours is right");
    result
}

fn operands<T: Real>(call: &Input<T>) -> Vec<u32> {
    (0..=call.shape_count() as u32).collect()
}

/// All calls have the same number of shapes. The context and the result are reused.
pub fn our_pass<T: Real>(op: BooleanOp, calls: &[Input<T>]) -> impl FnMut() {
    let (mut context, mut result, operands) =
        (Context::new(), Polygons::new(), operands(&calls[0]));
    move || {
        for call in calls {
            context
                .boolean(op, &call.shapes(), &operands, &BooleanOptions::DEFAULT, &mut result)
                .expect("it succeeds");
        }
    }
}

fn i_overlay_pass<T: Float>(task: Task, shapes: &[Vec<Ring<T>>]) -> impl FnMut() {
    let mut state = FloatOverlay::<[T; 2]>::new_empty(Default::default(), Default::default(), 0);
    let rule = match task.op() {
        BooleanOp::Union => OverlayRule::Union,
        BooleanOp::Intersection => OverlayRule::Intersect,
        BooleanOp::Difference => OverlayRule::Difference,
        _ => OverlayRule::Xor,
    };
    move || match task {
        Task::UniteAll => {
            state.reinit_with_subj(shapes);
            black_box(state.overlay(OverlayRule::Subject, FillRule::NonZero));
        }
        Task::IntersectAll => {
            let mut common = shapes[..1].to_vec();
            for shape in &shapes[1..] {
                state.reinit_with_subj_and_clip(&common, shape);
                common = state.overlay(rule, FillRule::NonZero);
            }
            black_box(common);
        }
        Task::SubtractRest => {
            state.reinit_with_subj_and_clip(&shapes[0], &shapes[1..]);
            black_box(state.overlay(rule, FillRule::NonZero));
        }
        Task::Pairwise(_) => {
            for [subject, clip] in shapes.as_chunks().0 {
                state.reinit_with_subj_and_clip(subject, clip);
                black_box(state.overlay(rule, FillRule::NonZero));
            }
        }
    }
}

/// How a row is run.
#[derive(Clone, Copy)]
pub struct Race {
    pub task: Task,
    pub judge: Judge,
    pub with_i_overlay: bool,
}

pub const COLUMNS: &str =
    "Benchmark | trisweep | i_overlay | GEOS | Against i_overlay | Against GEOS";

pub fn add_race<T: Float>(run: &mut Run, row: &str, race: Race, input: &Input<T>) {
    let Race { task, judge, with_i_overlay } = race;
    let (op, calls, shapes) = (task.op(), task.calls(input), oriented(input));
    if run.judges {
        calls.iter().for_each(|call| drop(our_result(op, call, Some(judge))));
    }
    let our_peak = heap::watch(|| our_pass(op, &calls)()).1.peak;
    let ours = &mut our_pass(op, &calls);
    let (ours, i_overlay) = if with_i_overlay {
        let peak = heap::watch(|| i_overlay_pass(task, &shapes)()).1.peak;
        let theirs = &mut i_overlay_pass(task, &shapes);
        let [ours, theirs] = run.time(row, [("trisweep", ours), ("i_overlay", theirs)]);
        (ours, Some((theirs, peak)))
    } else {
        (run.time(row, [("trisweep", ours)])[0], None)
    };
    let peers = [i_overlay, geos::measure(&run.folder, task, &input.cast())];
    let cell = |(time, peak)| format!("{} ({})", milliseconds(time), megabytes(peak));
    let mut cells = vec![cell((ours, our_peak))];
    cells.extend(peers.map(|peer| peer.map_or("left out".to_owned(), cell)));
    cells.extend(peers.map(|peer| peer.map_or(String::new(), |(time, _)| ratio(time, ours))));
    run.row(row, &cells);
}

fn add_row<T: Float>(run: &mut Run, row: &str, task: Task, input: &Input<T>) {
    add_race(run, row, Race { task, judge: Judge::Contract, with_i_overlay: true }, input);
}

/// The largest outline of `borders`, and a copy turned a little about its middle.
pub fn two_outlines() -> Input<f64> {
    let borders = workloads::load::<f64>("borders");
    let largest = (0..borders.shape_count()).max_by_key(|&shape| borders.point_range(shape).len());
    let mut outlines = borders.shape(largest.expect("borders has shapes"));
    let ([x0, y0], (sin, cos)) = (middle(&outlines), 0.002f64.sin_cos());
    let turn = |[x, y]: [f64; 2]| {
        [x0 + (x - x0) * cos - (y - y0) * sin, y0 + (x - x0) * sin + (y - y0) * cos]
    };
    outlines.append(&outlines.map(turn));
    outlines
}

fn middle<T: Real>(input: &Input<T>) -> [f64; 2] {
    let sum = |axis: usize| input.points.iter().map(|point| point[axis].into()).sum::<f64>();
    [0, 1].map(|axis| sum(axis) / input.points.len() as f64)
}

/// 100,000 pairs of `cells`, the second of each moved onto the first.
fn small_pairs() -> Input<f32> {
    let (cells, mut pairs) = (workloads::load::<f32>("cells"), Input::default());
    let count = cells.shape_count();
    for pair in 0..100_000 {
        let [first, second] = [pair, pair + 1 + pair / count].map(|at| cells.shape(at % count));
        let (to, from) = (middle(&first), middle(&second));
        pairs.append(&first);
        pairs.append(&second.map(|[x, y]| [x - from[0] + to[0] + 0.5, y - from[1] + to[1]]));
    }
    pairs
}

pub fn all(run: &mut Run) {
    let note = "Milliseconds, and in brackets peak megabytes: of the heap, or for GEOS the growth of the \
        resident set. GEOS gets its input made valid beforehand.";
    run.table("Booleans", note, COLUMNS);
    for (name, row) in run.rows("union", ["borders", "mosaic"]) {
        add_row::<f64>(run, &row, Task::UniteAll, &workloads::load(name));
    }
    for (name, row) in run.rows("union", ["contours", "cells", "quads"]) {
        add_row::<f32>(run, &row, Task::UniteAll, &workloads::load(name));
    }
    for op in OPS {
        let row = format!("two-outlines/{op:?}").to_lowercase();
        if run.wants(&row) {
            add_row(run, &row, Task::Pairwise(op), &two_outlines());
        }
    }
    for (_, row) in run.rows("small-operands", ["intersection"]) {
        add_row(run, &row, Task::Pairwise(BooleanOp::Intersection), &small_pairs());
    }
    patterns::all(run);
}
