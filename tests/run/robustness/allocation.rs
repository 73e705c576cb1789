//! A warm context allocates nothing, and a failed allocation is a status, not an abort or a leak.

use std::ops::Range;
use std::ptr;

use trisweep::{Context, ErrorKind, FillOptions, Mesh, Shapes, Tuning};
use trisweep_support::c::{self, Abi};
use trisweep_support::{Real, heap, paths, workloads};

use super::jobs::{self, Arguments, Results};

fn forced_paths() -> [Tuning; 5] {
    let segment_sweep = Tuning { box_tests: 0, ..paths::general() };
    [
        Tuning::default(),
        segment_sweep,
        paths::eager_pruning(),
        paths::one_rounding_pass(),
        paths::snap_rounding(),
    ]
}

fn warm_calls<T: Real>(arguments: &Arguments<T>) {
    for (tuning, (name, job)) in
        forced_paths().into_iter().flat_map(|t| jobs::all().map(|j| (t, j)))
    {
        let (mut context, mut results) = (paths::context(tuning), Results::default());
        let mut call = || heap::watch(|| job(&mut context, arguments, &mut results).unwrap()).1;
        call();
        assert_eq!([call(), call()].map(|usage| usage.allocations), [0, 0], "{name}, {tuning:?}");
    }
}

#[test]
fn a_warm_context_allocates_nothing() {
    warm_calls(&Arguments::<f32>::mixed());
    for name in ["tiles", "scribbles", "star", "sieve"] {
        warm_calls(&Arguments::<f64>::new(workloads::generated(name, 2000)));
    }
}

#[test]
fn releasing_memory_gives_all_of_it_back() {
    let arguments = Arguments::<f64>::mixed();
    for (name, job) in jobs::all() {
        let mut context = Context::new();
        let ((), usage) = heap::watch(|| {
            job(&mut context, &arguments, &mut Results::default()).unwrap();
            context.release_memory();
        });
        assert_eq!(usage.held, 0, "{name}");
    }
}

/// For each allocation: it alone fails, and it and all after it fail.
fn each_failure(allocations: usize) -> impl Iterator<Item = Range<usize>> {
    (0..allocations).flat_map(|at| [at..at + 1, at..usize::MAX])
}

#[test]
fn each_allocation_of_each_job_can_fail() {
    let arguments = &Arguments::<f64>::mixed();
    for (tuning, (name, job)) in
        forced_paths().into_iter().flat_map(|t| jobs::all().map(|j| (t, j)))
    {
        let (expected, usage) = heap::watch(|| jobs::run(job, paths::context(tuning), arguments));
        for refused in each_failure(usage.allocations) {
            let (mut context, mut results) = (paths::context(tuning), Results::default());
            let place = format!("{name}, allocations {refused:?}, {tuning:?}");
            let (kind, first) = heap::starve(refused, || {
                job(&mut context, arguments, &mut results).map_err(|error| error.kind())
            });
            assert_eq!(kind, Err(ErrorKind::OutOfMemory), "{place}");
            assert!(results == Results::default(), "not emptied: {place}");
            let (outcome, second) = heap::watch(|| job(&mut context, arguments, &mut results));
            assert!(outcome.is_ok() && results == expected, "the next call differs: {place}");
            let ((), third) = heap::watch(|| drop((context, results)));
            assert_eq!(first.held + second.held + third.held, 0, "a leak: {place}");
        }
    }
}

#[test]
fn an_error_keeps_its_kind_without_memory_for_its_text() {
    let shapes = Shapes::new(&[[0., f64::NAN]]);
    let fill = || Context::new().fill(&shapes, &FillOptions::DEFAULT, &mut Mesh::new());
    let error = heap::starve(0..usize::MAX, fill).0.unwrap_err();
    assert!(error.kind() == ErrorKind::NotFinite && !error.message().is_empty());
}

#[derive(Default)]
struct CResults<T: Abi> {
    mesh: c::Mesh<T>,
    faces: c::Faces<T>,
    stroke: c::Stroke<T>,
    polygons: c::Polygons<T>,
    pairs: c::Pairs<T>,
    answer: i32,
}

impl<T: Abi> CResults<T> {
    fn size(&self) -> usize {
        let meshes = [self.mesh.triangles(), self.faces.triangles(), self.stroke.triangles()];
        let others = self.polygons.points().len() + self.pairs.pairs().len() + self.answer as usize;
        meshes.iter().map(|triangles| triangles.len()).sum::<usize>() + others
    }
}

const C_JOBS: usize = 12;

fn call_c<T: Abi>(
    job: usize,
    context: &mut c::Context,
    a: &Arguments<T>,
    r: &mut CResults<T>,
) -> c::Status {
    let (context, shapes, options) =
        (context.handle(), &c::Shapes::of(&a.input), &c::Options::new(0, 1));
    let lifted = &c::Shapes::new(&a.lifted, &a.input.ring_offsets, &a.input.shape_offsets);
    let (operands, operand_count) = (a.operand_offsets.as_ptr(), a.input.shape_count());
    let (segments, segment_count) = (a.segments.as_ptr().cast(), a.segments.len());
    let ([top, bottom], [left, right], chain) = (&a.tips, &a.chains, a.chains[0].len());
    let pen = &c::StrokeOptions::new([0, 2, 2], 3., 0.5);
    // SAFETY: the context is live, and each count is that of its array.
    unsafe {
        match job {
            0 => T::fill(context, shapes, options, &mut r.mesh),
            1 => T::fill_3d(context, lifted, ptr::null(), &mut r.faces),
            2 => T::fill_monotone(
                context,
                top,
                bottom,
                left.as_ptr(),
                chain,
                right.as_ptr(),
                chain,
                &mut r.mesh,
            ),
            3 => T::stroke(context, shapes, pen, &mut r.stroke),
            4 => T::fill_and_stroke(context, shapes, options, pen, &mut r.mesh, &mut r.stroke),
            5 => T::split_outlines(context, shapes, &mut r.polygons),
            6 => T::boolean(context, 3, shapes, operands, operand_count, options, &mut r.polygons),
            7 => T::boolean_mesh(context, 3, shapes, operands, operand_count, options, &mut r.mesh),
            8 => T::repair(context, shapes, options, &mut r.polygons),
            9 => T::find_intersections(context, segments, segment_count, 2, &mut r.pairs),
            10 => T::any_intersection(context, segments, segment_count, 1, &mut r.answer),
            _ => T::insert_intersections(context, shapes, &mut r.polygons),
        }
    }
}

#[test]
fn each_allocation_can_fail_behind_the_c_abi() {
    let arguments = &Arguments::<f32>::mixed();
    for job in 0..C_JOBS {
        // From making the context to freeing it. A failed call is tried once more.
        let whole_life = || {
            let (mut context, mut results) = (c::Context::new()?, CResults::default());
            let status = call_c(job, &mut context, arguments, &mut results);
            let first = (status, results.size(), context.error().is_empty());
            Some((first, (call_c(job, &mut context, arguments, &mut results), results.size())))
        };
        let (outcome, usage) = heap::watch(whole_life);
        let (_, success) = outcome.unwrap();
        assert!(success.0 == c::OK && success.1 > 0 && usage.held == 0, "job {job}");
        for refused in each_failure(usage.allocations) {
            let (outcome, usage) = heap::starve(refused.clone(), whole_life);
            let again = if refused.len() == 1 { success } else { (c::OUT_OF_MEMORY, 0) };
            let expected = (refused.start > 0).then_some(((c::OUT_OF_MEMORY, 0, false), again));
            assert_eq!((outcome, usage.held), (expected, 0), "job {job}, allocations {refused:?}");
        }
    }
}
