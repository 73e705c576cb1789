//! `tsw_flatten` takes any verbs, and gives an error or paths within the box of its points.
#![no_main]

use trisweep_fuzz::{Bytes, fuzz_both_scalars};
use trisweep_support::c::{self, Abi};

const VERBS: [&[u8]; 4] = [b"MLQCZq", &[0, 1, 2, 3, 4, 79, 5], &[0, 1, 2, 3, 25], &[0]];

fn check<T: Abi>(mut bytes: Bytes, mut context: c::Context) {
    let (notation, share, count) = (bytes.constant(3), bytes.byte(), bytes.byte() % 32);
    let known = VERBS[notation as usize];
    // Path text has a fuzzer of its own.
    let notation = if notation == 3 { 4 } else { notation };
    let verbs: Vec<_> =
        (0..count).map(|_| known[usize::from(bytes.byte()) % known.len()]).collect();
    let input = bytes.shapes::<T>();
    let values = input.points.as_flattened().iter().map(|&value| value.into().abs());
    let size = values.filter(|value| value.is_finite()).fold(T::LEAST_NORMAL, f64::max);

    let (curves, mut result) =
        (c::Curves::new(notation, &verbs, c::Shapes::of(&input)), c::Polygons::default());
    match context.flatten(&curves, size / 1024. * f64::from(share), &mut result) {
        c::OK => {
            let paths = result.to_input();
            assert!(notation < 3 && share > 0 && paths.shape_count() == input.shape_count());
            assert!(paths.points.as_flattened().iter().all(|&value| value.into().abs() <= size));
            for path in (0..paths.shape_count()).flat_map(|shape| paths.rings(shape)) {
                assert!(!path.is_empty() && path.windows(2).all(|edge| edge[0] != edge[1]));
            }
        }
        c::INVALID_ARGUMENT | c::NOT_FINITE => {
            assert!(result.points().is_empty() && !context.error().is_empty());
        }
        status => panic!("status {status}, {:?}: {verbs:?}, {input:?}", context.error()),
    }
}

fuzz_both_scalars!(check);
