//! What surrounds a fill or a Boolean: errors, limits, progress and cancellation.

use std::sync::mpsc;
use std::thread;

use trisweep::{
    BooleanOp, BooleanOptions, Context, Error, ErrorKind, FillOptions, Limits, Mesh, Polygons,
    Shapes,
};
use trisweep_support::{Input, Real, for_both_scalars, paths, workloads};

const PENTAGRAM: [[f64; 2]; 5] = [[0., 0.], [5., 3.], [-1., 3.], [4., 0.], [2., 5.]];

/// Runs one job after a good call of it. An error must leave the result empty.
type Job<T> = fn(&mut Context, &Shapes<T>) -> Result<(), Error>;

fn attempt<T: Real, R: Default + PartialEq>(
    context: &mut Context,
    shapes: &Shapes<T>,
    call: impl Fn(&mut Context, &Shapes<T>, &mut R) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut result = R::default();
    let good = Input::from_rings([PENTAGRAM]).cast();
    call(&mut Context::new(), &good.shapes(), &mut result).unwrap();
    assert!(result != R::default());
    call(context, shapes, &mut result)
        .inspect_err(|_| assert!(result == R::default(), "not emptied"))
}

fn jobs<T: Real>() -> [Job<T>; 4] {
    const UNION: BooleanOp = BooleanOp::Union;
    const OPTIONS: &BooleanOptions = &BooleanOptions::DEFAULT;
    fn all<T: Real>(shapes: &Shapes<T>) -> [u32; 2] {
        [0, shapes.shape_count() as u32]
    }
    [
        |c, s| attempt(c, s, |c, s, mesh| c.fill(s, &FillOptions::DEFAULT, mesh)),
        |c, s| attempt(c, s, |c, s, polygons| c.boolean(UNION, s, &all(s), OPTIONS, polygons)),
        |c, s| attempt(c, s, |c, s, mesh| c.boolean_mesh(UNION, s, &all(s), OPTIONS, mesh)),
        |c, s| attempt(c, s, |c, s, polygons| c.repair(s, OPTIONS, polygons)),
    ]
}

#[track_caller]
fn assert_refused(outcome: Result<(), Error>, kind: ErrorKind, text: &str) {
    let error = outcome.unwrap_err();
    assert!(error.kind() == kind && error.message().contains(text), "{error:?} lacks {text:?}");
}

#[test]
fn the_first_bad_coordinate_is_named_on_any_number_of_threads() {
    let good = workloads::generated::<f64>("quads", 400);
    let faults = [(1, f64::NAN, "y is NaN"), (0, f64::NEG_INFINITY, "x is infinite")];
    for (threads, (axis, value, text)) in [1, 4].into_iter().flat_map(|n| faults.map(|f| (n, f))) {
        let mut bad = good.clone();
        bad.points[4 * 12 + 3][axis] = value;
        bad.points[399][0] = f64::NAN;
        let mut context = paths::context(paths::eager_threads());
        context.set_threads(threads);
        for job in jobs() {
            let place = format!("shape 12, ring 0, point 3: {text}");
            assert_refused(job(&mut context, &bad.shapes()), ErrorKind::NotFinite, &place);
            assert_eq!(job(&mut context, &good.shapes()), Ok(()));
        }
    }
}

#[test]
fn bad_offsets_are_named() {
    let context = &mut Context::new();
    let one = Shapes::new(&PENTAGRAM);
    let faults = [
        (one.with_rings(&[]), "ring_offsets"),
        (one.with_rings(&[1, 5]), "ring_offsets[0]"),
        (one.with_rings(&[0, 4, 3, 5]), "ring_offsets[2]"),
        (one.with_rings(&[0, 4]), "ring_offsets[1]"),
        (one.with_rings(&[0, u32::MAX]), "ring_offsets[1]"),
        (one.with_shapes(&[0, 2]), "shape_offsets[1]"),
        (one.with_rings(&[0, 2, 5]).with_shapes(&[0, 9, 2]), "shape_offsets[2]"),
    ];
    for (shapes, place) in faults {
        for job in jobs() {
            assert_refused(job(context, &shapes), ErrorKind::InvalidArgument, place);
        }
    }
    for offsets in [&[][..], &[1, 1], &[0, 2], &[0, 0], &[0, 2, 1]] {
        let (op, options) = (BooleanOp::Xor, &BooleanOptions::DEFAULT);
        let rings = context.boolean(op, &one, offsets, options, &mut Polygons::new());
        for outcome in [rings, context.boolean_mesh(op, &one, offsets, options, &mut Mesh::new())] {
            assert_refused(outcome, ErrorKind::InvalidArgument, "operand_offsets");
        }
    }
}

fn limits_refuse_only_what_is_past_them<T: Real>() {
    let pentagram = Input::from_rings([PENTAGRAM]).cast::<T>();
    for (tuning, job) in paths::all().into_iter().flat_map(|t| jobs().map(|job| (t, job))) {
        let mut context = paths::context(tuning);
        let mut within = |points, crossings| {
            context.set_limits(
                Limits::DEFAULT.with_max_points(points).with_max_intersections(crossings),
            );
            job(&mut context, &pentagram.shapes())
        };
        assert_refused(within(4, 5), ErrorKind::Limit, "max_points (4)");
        assert_refused(within(5, 4), ErrorKind::Limit, "max_intersections (4)");
        assert_eq!(within(5, 5), Ok(()), "{tuning:?}");
    }
}

for_both_scalars!(limits_refuse_only_what_is_past_them);

#[test]
fn progress_rises_to_the_total_on_the_calling_thread_and_can_cancel_at_each_step() {
    let input = workloads::generated::<f32>("cells", 600);
    let caller = thread::current().id();
    for (threads, job) in [1, 3].into_iter().flat_map(|n| jobs().map(|job| (n, job))) {
        let mut context = paths::context(paths::eager_threads());
        context.set_threads(threads);
        let mut run = |stop_at: usize| {
            let (sender, heard) = mpsc::channel();
            context.set_progress(Some(Box::new(move |done, total| {
                assert_eq!(thread::current().id(), caller);
                sender.send((done, total)).unwrap();
                done < stop_at
            })));
            (job(&mut context, &input.shapes()), heard.try_iter().collect::<Vec<_>>())
        };
        let (outcome, steps) = run(usize::MAX);
        let total = steps[0].1;
        assert_eq!((outcome, steps.last()), (Ok(()), Some(&(total, total))));
        assert!(steps.is_sorted() && steps.iter().all(|step| step.1 == total), "{steps:?}");
        assert!(threads > 1 || steps.len() > 1, "only the end was reported");
        for (stop_at, _) in steps {
            let (outcome, heard) = run(stop_at);
            assert_refused(outcome, ErrorKind::Cancelled, "cancelled");
            assert_eq!(heard.iter().filter(|step| step.0 >= stop_at).count(), 1, "called again");
        }
        assert_eq!(run(usize::MAX).0, Ok(()));
    }
}

#[test]
#[cfg(any(target_arch = "aarch64", target_arch = "x86_64"))]
fn vector_instructions_are_in_use() {
    let names: &[_] = if cfg!(target_arch = "aarch64") { &["Neon"] } else { &["Avx2", "Sse2"] };
    let in_use = trisweep::instruction_set();
    assert!(names.iter().any(|name| in_use.ends_with(name)), "{in_use}");
}
