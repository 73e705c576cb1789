//! `tsw_stroke` gives a finite mesh that is centered on the path and spans each of its segments.
#![no_main]

use std::collections::HashSet;

use trisweep_fuzz::{Bytes, accepted, fuzz_both_scalars, insist};
use trisweep_support::Input;
use trisweep_support::c::{self, Abi};

const CLOSED: u32 = 1;

fn judge<T: Abi>(paths: &Input<T>, closed: bool, stroke: &c::Stroke<T>) -> Result<(), String> {
    let key = |point: [T; 2]| point.map(|value| (value.into() + 0.).to_bits());
    if !stroke.offsets().as_flattened().iter().all(|&value| value.into().is_finite()) {
        return Err("an offset is not finite".to_owned());
    }
    let [centers, points] = [stroke.centers(), &paths.points]
        .map(|points| points.iter().map(|&point| key(point)).collect::<HashSet<_>>());
    if centers != points {
        return Err("the centers are not the path's points".to_owned());
    }
    // A triangle with two different offsets at one center has width at that point.
    let mut spanned = HashSet::new();
    for &[a, b, c] in stroke.triangles() {
        for corners in [[a, b, c], [b, c, a], [c, a, b]] {
            let [from, also, to] = corners.map(|at| key(stroke.centers()[at as usize]));
            let [left, right, _] = corners.map(|at| stroke.offsets()[at as usize]);
            if from == also && left != right {
                spanned.insert([from.min(to), from.max(to)]);
            }
        }
    }
    for path in (0..paths.shape_count()).flat_map(|shape| paths.rings(shape)) {
        let ends = path.iter().chain(path.first().filter(|_| closed)).skip(1);
        for (&from, &to) in path.iter().zip(ends).filter(|(from, to)| from != to) {
            if !spanned.contains(&[key(from).min(key(to)), key(from).max(key(to))]) {
                return Err(format!("no triangle spans {from:?} to {to:?}"));
            }
        }
    }
    Ok(())
}

fn check<T: Abi>(mut bytes: Bytes, mut context: c::Context) {
    let counts = [3, 5, 3];
    let styles = counts.map(|count| bytes.constant(count));
    let are_known = styles.iter().zip(counts).all(|(&style, count)| style < count);
    let limit = if bytes.byte() < 128 { 3. } else { bytes.float::<f64>() };
    let (flags, step, paths) =
        (bytes.byte() % 2, f64::from(bytes.byte()) / 32., bytes.shapes::<T>());
    let options = c::StrokeOptions::new(styles, limit, step).with_flags(flags.into());
    let mut stroke = c::Stroke::default();
    let status = context.stroke(&c::Shapes::of(&paths), &options, &mut stroke);
    if accepted(status, &context, are_known && limit > 0. && step > 0., &paths) {
        insist(judge(&paths, styles[0] == CLOSED, &stroke), (options, &paths));
    } else {
        assert!(stroke.centers().is_empty() && stroke.triangles().is_empty());
    }
}

fuzz_both_scalars!(check);
