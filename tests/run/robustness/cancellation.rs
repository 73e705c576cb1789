//! A job on one long shape keeps reporting, and stops at the report that says so.

use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use trisweep::{Context, ErrorKind};
use trisweep_support::{Input, paths, piles};

use super::jobs::{self, Arguments, Job, Results};

/// The jobs that take a batch, each with a shape that is long for it.
fn long_jobs() -> [(&'static str, Job<f64>, Input<f64>); 12] {
    let fills = ["fill", "Delaunay fill", "stroke", "insert_intersections", "flatten"];
    let regions = [
        "repair",
        "repair_each",
        "dissolve",
        "clip_lines",
        "clip_lines_each",
        "offset",
        "offset_paths_mesh",
        "stroke_curves",
    ];
    let names = [&fills[..], &regions].concat();
    std::array::from_fn(|at| {
        let name = names[at];
        let shape = match name {
            "offset" | "offset_paths_mesh" | "stroke_curves" => Input::from_rings([(0..120_000)
                .map(f64::from)
                .map(|x| [x, x * x])
                .collect::<Vec<_>>()]),
            "flatten" => piles::random_ring(400_000, 1),
            "stroke" => piles::random_ring(1_000_000, 1),
            "clip_lines" | "clip_lines_each" => {
                piles::random_ring(1500, 1).map(|[x, y]| [8. * x, -1500. * y])
            }
            _ => piles::random_ring(1500, 1),
        };
        (name, job(name), shape)
    })
}

fn job(name: &str) -> Job<f64> {
    jobs::all().into_iter().find(|job| job.0 == name).expect("a job of that name").1
}

/// Runs a job, and returns its error and what the callback heard.
fn listen(
    context: &mut Context,
    job: Job<f64>,
    arguments: &Arguments<f64>,
    mut go_on: impl FnMut(usize, usize) -> bool + Send + 'static,
) -> (Option<ErrorKind>, Vec<(usize, usize)>) {
    let ((sender, heard), mut count) = (mpsc::channel(), 0);
    context.set_progress(Some(Box::new(move |done, total| {
        sender.send((done, total)).unwrap();
        count += 1;
        go_on(count, done)
    })));
    let mut results = Results::default();
    let error = job(context, arguments, &mut results).err().map(|error| error.kind());
    assert_eq!(error.is_some(), results == Results::default(), "only an error leaves no result");
    (error, heard.try_iter().collect())
}

#[test]
fn one_long_shape_can_be_cancelled_throughout() {
    for (name, job, shape) in long_jobs() {
        let (arguments, context) = (Arguments::new(shape), &mut Context::new());
        let (error, heard) = listen(context, job, &arguments, |_, _| true);
        assert!(error.is_none() && heard.len() >= 4, "{name}: {error:?}, {heard:?}");
        for last in [2, heard.len() / 2, heard.len() - 1] {
            let (error, heard) = listen(context, job, &arguments, move |count, _| count < last);
            assert_eq!((error, heard.len()), (Some(ErrorKind::Cancelled), last), "{name}");
            assert!(heard.iter().all(|(done, total)| done < total), "{name} had finished");
        }
        context.set_progress(None);
        let small = Arguments::mixed();
        let fresh = jobs::run(job, Context::new(), &small);
        assert!(jobs::run(job, std::mem::take(context), &small) == fresh, "{name} left a trace");
    }
}

/// The calling thread nearly always takes the first shape, which is short. Its first report then
/// waits, so that the helper takes the long one. The outcome is the same if the roles are swapped.
#[test]
fn a_long_shape_on_a_helper_thread_can_be_cancelled() {
    for (name, job, shape) in long_jobs().into_iter().filter(|job| job.0 != "repair") {
        let mut batch = Input::from_rings([piles::disc([0.; 2])]);
        batch.append(&shape);
        let mut context = paths::context(paths::eager_threads());
        context.set_threads(2);
        let (error, heard) = listen(&mut context, job, &Arguments::new(batch), |count, _| {
            if count == 1 {
                thread::sleep(Duration::from_millis(2));
            }
            count < 2
        });
        assert_eq!((error, heard.len()), (Some(ErrorKind::Cancelled), 2), "{name}");
        assert!(heard.iter().all(|(done, total)| done < total), "{name} had finished");
    }
}

#[test]
fn a_triangulation_can_be_cancelled_throughout() {
    let crossed = Arguments::new(piles::random_ring(400, 1));
    let long = Arguments::new(piles::random_ring(4000, 1));
    for (name, arguments) in [("triangulate", &crossed), ("refinement", &long)] {
        let (job, context) = (job(name), &mut Context::new());
        let (error, heard) = listen(context, job, arguments, |_, _| true);
        assert!(error.is_none() && heard.len() >= 6 && heard.is_sorted(), "{name}: {heard:?}");
        for last in [2, heard.len() / 2, heard.len() - 1] {
            let (error, heard) = listen(context, job, arguments, move |count, _| count < last);
            assert_eq!((error, heard.len()), (Some(ErrorKind::Cancelled), last), "{name}");
        }
        context.set_progress(None);
        let (small, used) = (Arguments::mixed(), std::mem::take(context));
        assert!(jobs::run(job, used, &small) == jobs::run(job, Context::new(), &small), "{name}");
    }
}

#[test]
fn a_booleans_progress_takes_many_rising_values() {
    let inputs = [piles::random_ring(1500, 1), piles::discs_and_outlier(10_000, 1)];
    for (at, arguments) in inputs.map(Arguments::new).iter().enumerate() {
        let (error, mut heard) = listen(&mut Context::new(), job("repair"), arguments, |_, _| true);
        assert!(error.is_none() && heard.is_sorted(), "input {at}: {error:?}, {heard:?}");
        heard.dedup();
        assert!(heard.len() >= 10, "input {at}: {heard:?}");
    }
}
