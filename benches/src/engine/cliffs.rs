//! Inputs that could fall off a fast path, each beside an easy one of the same size.

use std::f64::consts::TAU;

use trisweep::{Context, FillOptions, Mesh};
use trisweep_support::cases::random;
use trisweep_support::piles::crossed_at_top;
use trisweep_support::workloads::{blob, comb, generated};
use trisweep_support::{Input, Ring};

use crate::harness::{Run, ns_each, ratio};
use crate::jobs::fill::{batch, plain};
use crate::run::scaling::with_threads;

const POINTS: usize = 100_000;

fn blobs(size: usize) -> Input<f64> {
    let (mut input, random) = (Input::default(), &mut random(1));
    (0..POINTS / size).for_each(|_| input.push([blob(random, [0.; 2], 100., size, 1.)]));
    input
}

fn changed(mut input: Input<f64>, change: impl FnOnce(&mut Ring<f64>)) -> Input<f64> {
    change(&mut input.points);
    input
}

/// Moves the rightmost two points out and across each other, for exactly one crossing.
fn twist(ring: &mut Ring<f64>) {
    let at = (0..ring.len() - 4).max_by(|&a, &b| ring[a][0].total_cmp(&ring[b][0])).unwrap_or(0);
    let [x, y] = ring[at];
    ring[at + 1..at + 4].copy_from_slice(&[
        [x + 2., y + 2.],
        [x + 2., y - 2.],
        [x + 1e-9, y + 1e-3],
    ]);
}

/// A square with its points spread along its sides.
fn square() -> Ring<f64> {
    let side = (POINTS / 4) as f64;
    let steps = (0..POINTS / 4).map(|step| step as f64);
    let sides: [fn(f64, f64) -> [f64; 2]; 4] =
        [|t, _| [t, 0.], |t, s| [s, t], |t, s| [s - t, s], |t, s| [0., s - t]];
    sides.iter().flat_map(|place| steps.clone().map(move |step| place(step, side))).collect()
}

fn circles(size: usize, dent: f64) -> Input<f64> {
    let point = |at: usize| {
        let (radius, angle) = (if at == 0 { 1. - dent } else { 1. }, TAU * at as f64 / size as f64);
        [radius * angle.cos(), radius * angle.sin()]
    };
    let (mut input, ring) = (Input::default(), (0..size).map(point).collect::<Ring<f64>>());
    (0..POINTS / size).for_each(|_| input.push([&ring]));
    input
}

fn add_row(run: &mut Run, row: &str, easy: &str, times: [f64; 2], points: [usize; 2]) {
    let [hard_time, easy_time] = [0, 1].map(|at| ns_each(times[at], points[at]));
    let slowdown = ratio(times[0] / points[0] as f64, times[1] / points[1] as f64);
    run.row(row, &[hard_time, easy.to_owned(), easy_time, slowdown]);
}

fn beside(run: &mut Run, name: &str, easy: &str, inputs: impl FnOnce() -> [Input<f64>; 2]) {
    let row = format!("cliff/{name}");
    if run.wants(&row) {
        let inputs = inputs();
        let times =
            run.time(&row, [("hard", &mut plain(&inputs[0])), ("easy", &mut plain(&inputs[1]))]);
        add_row(run, &row, easy, times, inputs.map(|input| input.points.len()));
    }
}

fn huge_among_tiny(run: &mut Run, row: &str) {
    let (mut input, tiny) = (blobs(12), blobs(12));
    input.append(&blobs(POINTS));
    input.append(&tiny);
    let two = &mut batch(&input, with_threads(2), FillOptions::DEFAULT);
    let times = run.time(row, [("two", two), ("one", &mut plain(&input))]);
    add_row(run, row, "the same on one thread, not two", times, [input.points.len(); 2]);
}

fn tiny_after_huge(run: &mut Run, row: &str) {
    let bow_tie = [[0., 0.], [1., 1.], [1., 0.], [0., 1.]];
    let mut tiny = Input::from_rings([bow_tie]);
    tiny.append(&blobs(80).shape(0));
    let [mut used, mut fresh] = [changed(blobs(POINTS), twist), Input::default()].map(|first| {
        let (mut context, mut mesh, tiny) = (Context::new(), Mesh::new(), &tiny);
        let mut fill = move |input: &Input<f64>| {
            context
                .fill(&input.shapes(), &FillOptions::DEFAULT, &mut mesh)
                .expect("a fill succeeds");
        };
        fill(&first);
        move || (0..1000).for_each(|_| fill(tiny))
    });
    let times = run.time(row, [("used", &mut used), ("fresh", &mut fresh)]);
    add_row(run, row, "a new context", times, [1000 * tiny.points.len(); 2]);
}

pub fn all(run: &mut Run) {
    let note = "Nanoseconds a point, on about 100,000 generated f64 points.";
    run.table("Cliffs", note, "Benchmark | Time | Beside | Its time | Slowdown");
    // Vector widths, the limit of fans, where sorting turns to radix, and the limit of ears.
    for size in [4, 8, 16, 24, 32, 63, 64, 256, 2048] {
        let (name, easy) = (format!("rings-of-{}", size + 1), format!("rings of {size}"));
        beside(run, &name, &easy, || [blobs(size + 1), blobs(size)]);
    }
    beside(run, "one-dent", "convex rings of 1,000", || [circles(1000, 0.1), circles(1000, 0.)]);
    let (easy, coast) = ("a simple ring", || blobs(POINTS));
    beside(run, "one-crossing", easy, || [changed(coast(), twist), coast()]);
    beside(run, "collinear", easy, || [Input::from_rings([square()]), coast()]);
    let repeat = |ring: &mut Ring<f64>| (0..POINTS).for_each(|at| ring[at] = ring[at - at % 10]);
    beside(run, "repeated", easy, || [changed(coast(), repeat), coast()]);
    beside(run, "comb", easy, || [Input::from_rings([comb(POINTS)]), coast()]);
    let sideways = || Input::from_rings([comb(POINTS)]).map(|[x, y]| [y, x]);
    beside(run, "comb-sideways", easy, || [sideways(), coast()]);
    let star = || generated("star", POINTS);
    let swap = |ring: &mut Ring<f64>| ring.swap(1, 3);
    beside(run, "star-crossed", "a simple star", || [changed(star(), swap), star()]);
    // The sweep runs upward, so it meets these crossings last.
    let topped = |easy: Input<f64>| [crossed_at_top(&easy.points), easy];
    beside(run, "one-crossing-at-top", easy, || topped(coast()));
    beside(run, "star-crossed-at-top", "a simple star", || topped(star()));
    for (_, row) in run.rows("cliff", ["huge-among-tiny"]) {
        huge_among_tiny(run, &row);
    }
    for (_, row) in run.rows("cliff", ["tiny-after-huge"]) {
        tiny_after_huge(run, &row);
    }
}
