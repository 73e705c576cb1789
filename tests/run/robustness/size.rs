//! Stack and heap as the input grows.

use std::thread;

use trisweep::{BooleanOptions, Context, FillOptions, FillRule, Mesh, Polygons};
use trisweep_support::oracle::{self, Region};
use trisweep_support::{Input, OPS, crowds, heap, paths, piles, workloads};

use super::jobs::{self, Arguments};

/// An overflow ends the test process.
#[test]
fn large_workloads_run_on_a_small_stack() {
    let mut inputs: Vec<Input<f64>> = ["star", "spiral", "sieve"].map(workloads::load).into();
    inputs.extend(["scribbles", "borders"].map(|name| workloads::generated(name, 10_000)));
    inputs.extend([Input::from_rings([workloads::comb(40_000)]), nested_squares(10_000)]);
    let run_all = |arguments: Arguments<f64>| {
        for (name, job) in jobs::all() {
            assert!(jobs::run(job, Context::new(), &arguments) != Default::default(), "{name}");
        }
        jobs::run(jobs::all()[0].1, paths::context(paths::snap_rounding()), &arguments);
    };
    let work = move || inputs.into_iter().map(Arguments::new).for_each(run_all);
    thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}

fn squares(count: usize, place: impl Fn(f64) -> [f64; 3]) -> Input<f64> {
    let mut input = Input::default();
    for [x, y, side] in (0..count).map(|at| place(at as f64)) {
        input.push([[[x, y], [x + side, y], [x + side, y + side], [x, y + side]]]);
    }
    input
}

/// The middle is inside all of them.
fn nested_squares(count: usize) -> Input<f64> {
    squares(count, |at| [at, at, 2. * (count as f64 - at)])
}

/// With each shape an operand, eight times the operands may take eight times the memory, and a
/// buffer that doubles may be twice as large as it needs.
fn assert_linear(count: usize, operands: impl Fn(usize) -> Input<f64>) {
    for op in OPS {
        let [small, large] = [count / 8, count].map(|count| {
            let (input, options, mut result) =
                (operands(count), BooleanOptions::DEFAULT, Polygons::new());
            let offsets: Vec<u32> = (0..=count as u32).collect();
            let run =
                || Context::new().boolean(op, &input.shapes(), &offsets, &options, &mut result);
            let (outcome, usage) = heap::watch(run);
            outcome.unwrap();
            let region = Region::of_boolean(op, &input, &offsets, options.fill_rule);
            oracle::check_boolean(&region, false, &Input::from(&result)).unwrap();
            usage.peak
        });
        assert!(large <= 16 * small, "{op:?}: {small} bytes, then {large}");
    }
}

#[test]
fn memory_is_linear_in_operands() {
    assert_linear(10_000, nested_squares);
    assert_linear(10_000, |count| squares(count, |at| [3. * at, at % 2., 4.]));
}

#[test]
fn memory_is_linear_in_copies() {
    let pentagram = Input::from_rings([[[0., 0.], [5., 3.], [-1., 3.], [4., 0.], [2., 5.]]]);
    for polygon in [workloads::generated("cells", 1), pentagram] {
        assert_linear(1000, |count| {
            let mut copies = Input::default();
            (0..count).for_each(|_| copies.append(&polygon));
            copies
        });
    }
}

/// The most heap bytes that a fill takes, with its result.
fn fill_peak(mut context: Context, input: &Input<f64>) -> usize {
    let (outcome, usage) =
        heap::watch(|| context.fill(&input.shapes(), &FillOptions::DEFAULT, &mut Mesh::new()));
    outcome.unwrap();
    usage.peak as usize
}

/// The most heap bytes that a repair takes, with its result; and the points of that result.
fn repair_peak(mut context: Context, input: &Input<f64>, rule: FillRule) -> (usize, usize) {
    let (options, mut result) = (BooleanOptions::DEFAULT.with_fill_rule(rule), Polygons::new());
    let (outcome, usage) = heap::watch(|| context.repair(&input.shapes(), &options, &mut result));
    outcome.unwrap();
    (usage.peak as usize, result.points().len())
}

type Family = (&'static str, fn(usize) -> Input<f64>);

#[test]
fn memory_is_linear_with_snapping_forced() {
    let families: [Family; 3] = [
        ("a knot on a coast", |size| piles::coast_with_knot(40 * size, 1)),
        ("scattered discs", |size| piles::scattered_discs(size, 2. * (size as f64).sqrt(), 1)),
        ("a row of knots", |size| {
            let knot = |row, at| piles::with_knot(row, [3. * at as f64, 0.], at as u64);
            (0..size / 20).fold(Input::default(), knot)
        }),
    ];
    for (name, make) in families {
        let [small, large] = [200, 1600].map(|size| {
            let (input, context) = (make(size), || paths::context(paths::snap_rounding()));
            let (repair, _) = repair_peak(context(), &input, FillRule::NonZero);
            [repair, fill_peak(context(), &crowds::as_one_shape(&input))]
        });
        assert!((0..2).all(|job| large[job] <= 16 * small[job]), "{name}: {small:?}, {large:?}");
    }
}

#[test]
fn a_crossing_takes_at_most_200_bytes() {
    let ring = piles::random_ring(1500, 1);
    let crossings = oracle::count_crossings(&ring);
    let (repair, _) = repair_peak(Context::new(), &ring, FillRule::EvenOdd);
    for (job, peak) in [("fill", fill_peak(Context::new(), &ring)), ("repair", repair)] {
        assert!(peak <= 200 * crossings, "{job}: {} bytes a crossing", peak / crossings);
    }
}

/// The buried crossings grow with the square of the count.
#[test]
fn a_union_of_piles_takes_memory_for_its_input_and_result_only() {
    let families: [Family; 6] = [
        ("stacked discs", |count| piles::stacked_discs(count, 1)),
        ("discs along a path", |count| piles::discs_along_path(count, 1)),
        ("discs and an outlier", |count| piles::discs_and_outlier(count, 1)),
        ("boxes on a baseline", |count| piles::boxes_on_baseline(count, 1)),
        ("nested squares", |count| piles::with_far_knot(piles::nested_squares(count), 1)),
        ("nearly equal quads", |count| piles::nearly_equal_quads(count, 1e-5, 1)),
    ];
    for (name, make) in families {
        for input in [500, 4000].map(make) {
            let (peak, result) = repair_peak(Context::new(), &input, FillRule::NonZero);
            let points = input.points.len() + result;
            assert!(peak <= 200 * points, "{name}: {peak} bytes for {points} points");
        }
    }
}
