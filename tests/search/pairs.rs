//! Each way of searching against testing every pair.

use std::sync::{Arc, Mutex};

use rand::Rng;
use trisweep::*;
use trisweep_support::cases::Random;
use trisweep_support::{Real, bits, corpus, workloads};

use crate::exact::inputs::{self, check_all};
use crate::exact::rational;

trisweep_support::for_both_scalars!(
    few_segments_match_rationals,
    many_segments_match_single_calls,
    corpus_cases_match
);

type Meeting<T> = Option<(Relation, Segment<T>)>;

fn check<T: Real>(
    contexts: &mut [Context],
    segments: &[Segment<T>],
    meeting: impl Fn(Segment<T>, Segment<T>) -> Meeting<T>,
) {
    let mut expected = Vec::new();
    for (i, &s) in segments.iter().enumerate() {
        for (j, &t) in segments.iter().enumerate().skip(i + 1) {
            if let Some((relation, ends)) = meeting(s, t) {
                let joint = ends[0] == ends[1] && s.contains(&ends[0]) && t.contains(&ends[0]);
                let joint = joint && relation == Relation::Touch;
                expected.push(([i as u32, j as u32], relation, ends, joint));
            }
        }
    }
    let mut found = Pairs::new();
    for skip_joints in [false, true] {
        expected.retain(|pair| !(skip_joints && pair.3));
        let options = PairOptions::DEFAULT.with_skip_joints(skip_joints);
        let points = Vec::from_iter(expected.iter().flat_map(|pair| pair.2));
        for context in contexts.iter_mut() {
            context.find_intersections(segments, &options.with_points(true), &mut found).unwrap();
            assert_eq!(found.pairs(), Vec::from_iter(expected.iter().map(|pair| pair.0)));
            assert_eq!(found.relations(), Vec::from_iter(expected.iter().map(|pair| pair.1)));
            assert_eq!(bits(found.points().as_flattened()), bits(&points));
            assert_eq!(context.any_intersection(segments, &options), Ok(!expected.is_empty()));
        }
        contexts[0].find_intersections(segments, &options, &mut found).unwrap();
        assert_eq!((found.len(), found.points().len()), (expected.len(), 0));
    }
}

fn few_segments_match_rationals<T: Real>() {
    let mut contexts = inputs::contexts();
    let make = |random: &mut Random| inputs::segments::<T>(random, 12);
    check_all(1000, make, |segments| check(&mut contexts, segments, rational::meeting));
}

/// Large enough for trees of several levels. Single calls are judged by rationals elsewhere.
fn many_segments_match_single_calls<T: Real>() {
    let mut contexts = inputs::contexts();
    let make = |random: &mut Random| {
        if random.random_bool(0.6) {
            return inputs::segments::<T>(random, 150);
        }
        let (side, reach) = (random.random_range(4..60), random.random_range(1..9));
        let mut at = [0; 2];
        let segment = |_| {
            let from =
                if random.random_bool(0.8) { at } else { at.map(|_| random.random_range(0..side)) };
            at = from.map(|value| value + random.random_range(-reach..=reach));
            [from, at].map(|end| end.map(|value| T::nearest(f64::from(value))))
        };
        (0..600).map(segment).collect()
    };
    check_all(30, make, |segments| {
        check(&mut contexts, segments, |s, t| {
            let found = intersect_segments(s, t, Tolerance::Exact).unwrap();
            found.ends().map(|ends| (found.relation(), ends))
        });
    });
}

fn corpus_cases_match<T: Real>() {
    for case in corpus::cases("pairs") {
        let ends = corpus::rings::<T>(&case["segments"]).concat();
        check(&mut inputs::contexts(), ends.as_chunks().0, rational::meeting);
    }
}

type Reports = Arc<Mutex<Vec<(usize, usize)>>>;

/// A context that cancels once it has reported `most` times. Reports are evenly spaced in the work
/// done, so this bounds the work without a clock.
pub(crate) fn with_reports(most: usize) -> (Context, Reports) {
    let (mut context, reports) = (Context::new(), Arc::new(Mutex::new(Vec::new())));
    let heard = Arc::clone(&reports);
    context.set_progress(Some(Box::new(move |done, total| {
        let mut heard = heard.lock().unwrap();
        heard.push((done, total));
        heard.len() < most
    })));
    (context, reports)
}

/// Testing all pairs of either input would take some 20,000 reports.
#[test]
fn work_follows_the_output_where_all_boxes_meet() {
    let each = (0..100_000).map(f64::from);
    let diagonals = Vec::from_iter(each.clone().map(|x| [[x, 0.], [x + 1e6, 1e6]]));
    let fan = Vec::from_iter(each.map(|x| [[0., 0.], [x - 5e4, 1e6]]));
    let (options, mut found) = (PairOptions::DEFAULT.with_skip_joints(true), Pairs::new());
    for mut segments in [diagonals, fan] {
        let (mut context, _) = with_reports(100);
        assert_eq!(context.any_intersection(&segments, &options), Ok(false));
        segments.push(segments[7]);
        context.find_intersections(&segments, &options, &mut found).unwrap();
        assert_eq!(found.pairs(), [[7, 100_000]]);
    }
}

#[test]
fn the_limit_counts_pairs_exactly_by_every_method() {
    let (segments, mut found) = (workloads::scattered_segments(200, 700.), Pairs::new());
    for mut context in inputs::contexts() {
        context.find_intersections(&segments, &PairOptions::DEFAULT, &mut found).unwrap();
        let count = found.len() as u32;
        context.set_limits(Limits::DEFAULT.with_max_intersections(count));
        context.find_intersections(&segments, &PairOptions::DEFAULT, &mut found).unwrap();
        context.set_limits(Limits::DEFAULT.with_max_intersections(count - 1));
        let refused = context.find_intersections(&segments, &PairOptions::DEFAULT, &mut found);
        assert_eq!((refused.unwrap_err().kind(), found.len()), (ErrorKind::Limit, 0));
        context.set_limits(Limits::DEFAULT.with_max_intersections(0));
        assert_eq!(context.any_intersection(&segments, &PairOptions::DEFAULT), Ok(true));
        context.set_limits(Limits::DEFAULT.with_max_points(399));
        let refused = context.any_intersection(&segments, &PairOptions::DEFAULT);
        assert_eq!(refused.unwrap_err().kind(), ErrorKind::Limit);
    }
}

#[test]
fn progress_rises_and_any_report_can_cancel() {
    let (segments, mut found) = (workloads::scattered_segments(2200, 700.), Pairs::new());
    let options = PairOptions::DEFAULT.with_points(true);
    let (mut context, reports) = with_reports(usize::MAX);
    context.find_intersections(&segments, &options, &mut found).unwrap();
    let reports = reports.lock().unwrap();
    assert!(reports.is_sorted() && reports[0] == (0, 3) && reports.last() == Some(&(3, 3)));
    for most in 1..=reports.len() {
        let cancelled = with_reports(most).0.find_intersections(&segments, &options, &mut found);
        assert_eq!(cancelled.unwrap_err().kind(), ErrorKind::Cancelled);
        assert_eq!(found, Pairs::new());
    }
}

#[test]
fn a_bad_coordinate_is_named() {
    let segments = [[[0., 0.], [1., 1.]], [[0., 1.], [f32::NAN, 0.]]];
    let error =
        Context::new().find_intersections(&segments, &PairOptions::DEFAULT, &mut Pairs::new());
    assert_eq!(error.unwrap_err().message(), "segment 1, point 1: x is NaN");
}
