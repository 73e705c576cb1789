//! Booleans with one hard spot, each beside an easy twin.

use std::collections::HashSet;
use std::hint::black_box;

use trisweep::BooleanOp;
use trisweep_support::{Input, piles, workloads};

use crate::harness::{Run, milliseconds, ratio};
use crate::jobs::boolean::{Judge, our_pass, our_result};

/// How many distinct points of the result are not input points.
fn new_points(run: &Run, op: BooleanOp, input: &Input<f64>) -> String {
    let distinct = |points: &[[f64; 2]]| -> HashSet<_> {
        points.iter().map(|point| point.map(|value| (value + 0.).to_bits())).collect()
    };
    let result = our_result(op, input, run.judges.then_some(Judge::Contract));
    distinct(&result.points).difference(&distinct(&input.points)).count().to_string()
}

fn add_row(run: &mut Run, row: &str, easy: &str, times: [f64; 2], [new, its_new]: [String; 2]) {
    let [time, its_time] = times.map(milliseconds);
    run.row(row, &[time, new, easy.to_owned(), its_time, its_new, ratio(times[0], times[1])]);
}

fn unions(run: &mut Run, row: &str, inputs: [Input<f64>; 2]) {
    let counts = inputs.each_ref().map(|input| new_points(run, BooleanOp::Union, input));
    let (hard, easy) = inputs.split_at(1);
    let [mut hard, mut easy] = [hard, easy].map(|calls| our_pass(BooleanOp::Union, calls));
    let times = run.time(row, [("hard", &mut hard), ("easy", &mut easy)]);
    add_row(run, row, "the same without the knot", times, counts);
}

fn small_square(run: &mut Run, row: &str) {
    let (op, calls) = (BooleanOp::Intersection, [piles::square_on_coast(1_000_000, 1)]);
    let count = new_points(run, op, &calls[0]);
    let mut copied = calls[0].points.clone();
    let copy = &mut || black_box(&mut copied).copy_from_slice(&calls[0].points);
    let times = run.time(row, [("hard", &mut our_pass(op, &calls)), ("copy", copy)]);
    add_row(run, row, "one copy of the points", times, [count, String::new()]);
}

pub fn all(run: &mut Run) {
    let note = "Milliseconds. New points are those of the result that are not input points. The \
        first two rows are unions; the last intersects a small square with a ring of a million points.";
    let columns = "Benchmark | Time | New points | Beside | Its time | Its new points | Slowdown";
    run.table("One hard spot", note, columns);
    for (_, row) in run.rows("local", ["far-knot"]) {
        let borders = workloads::load("borders");
        unions(run, &row, [piles::with_far_knot(borders.clone(), 1), borders]);
    }
    for (_, row) in run.rows("local", ["knot-on-coast"]) {
        unions(run, &row, [piles::coast_with_knot(200_000, 1), piles::coast(200_000, 1)]);
    }
    for (_, row) in run.rows("local", ["small-square"]) {
        small_square(run, &row);
    }
}
