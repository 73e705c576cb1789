//! Stray holes, against sets of pixels.

use rand::Rng;
use trisweep::{Context, OnError, Shapes};
use trisweep_support::cases::{Random, for_all};
use trisweep_support::{Input, Real, for_both_scalars, paths};

const SIZE: i32 = 7;
type Ring = Vec<[i32; 2]>;

/// Level and upright edges by turns, which may cross, double back or have no length.
fn staircase(random: &mut Random) -> Ring {
    let stops = Vec::from_iter(
        (0..random.random_range(0..5)).map(|_| [(); 2].map(|()| random.random_range(0..=SIZE))),
    );
    let step = |at: usize| [stops[at], [stops[(at + 1) % stops.len()][0], stops[at][1]]];
    (0..stops.len()).flat_map(step).collect()
}

fn edges(ring: &Ring) -> impl Iterator<Item = [[i32; 2]; 2]> {
    (0..ring.len()).map(|at| [ring[at], ring[(at + 1) % ring.len()]])
}

/// Whether a ring winds around the pixel whose lower left corner is given.
fn covers(ring: &Ring, [x, y]: [i32; 2]) -> bool {
    let on_the_right = edges(ring).filter(|[a, b]| a[0] == b[0] && a[0] > x);
    on_the_right.map(|[a, b]| i32::from(b[1] > y) - i32::from(a[1] > y)).sum::<i32>() != 0
}

fn is_stray(outer: &Ring, hole: &Ring) -> bool {
    let pixels =
        || (0..SIZE * SIZE).map(|at| [at % SIZE, at / SIZE]).filter(|&it| covers(hole, it));
    let is_on_outer = |point: [i32; 2]| {
        edges(outer).any(|[a, b]| (0..2).all(|i| (a[i] - point[i]) * (b[i] - point[i]) <= 0))
    };
    pixels().next().is_some()
        && !pixels().any(|pixel| covers(outer, pixel))
        && !hole.iter().any(|&point| covers(outer, point) && !is_on_outer(point))
}

fn random_holes_are_stray_as_their_pixels_say<T: Real>() {
    let make = |random: &mut Random| {
        let shape = |_| Vec::from_iter((0..random.random_range(0..5)).map(|_| staircase(random)));
        Vec::from_iter((0..6).map(shape))
    };
    let (mut context, mut strays) = (paths::context(paths::eager_threads()), 0);
    context.set_threads(2);
    for_all(500, make, |shapes| {
        let (mut input, mut wanted) = (Input::<f64>::default(), Vec::new());
        for rings in shapes {
            input.push(
                rings.iter().map(|ring| Vec::from_iter(ring.iter().map(|it| it.map(f64::from)))),
            );
            wanted.extend((0..rings.len()).map(|at| at > 0 && is_stray(&rings[0], &rings[at])));
        }
        strays += wanted.iter().filter(|&&it| it).count();
        // A turn and a stretch that are exact, so that no edge stays on an axis.
        let turned = input.map::<T>(|[x, y]| [4. * x - 3. * y, 3. * x + 4. * y]);
        let mut found = vec![true; wanted.len()];
        context.find_stray_holes(&turned.shapes(), &mut found).unwrap();
        if found == wanted { Ok(()) } else { Err(format!("found {found:?}, not {wanted:?}")) }
    });
    assert!(strays > 0);
}

for_both_scalars!(random_holes_are_stray_as_their_pixels_say);

#[test]
fn a_bad_shape_is_named_or_skipped() {
    let islands = [[0., 0.], [1., 0.], [0., 1.], [5., 5.], [6., 5.], [5., 6.]];
    let mut points = [islands, islands].concat();
    points[4][1] = f64::NAN;
    let shapes = Shapes::new(&points).with_rings(&[0, 3, 6, 9, 12]).with_shapes(&[0, 2, 4]);
    let (mut context, mut is_stray) = (Context::new(), [true; 4]);

    let error = context.find_stray_holes(&shapes, &mut is_stray).unwrap_err();
    assert_eq!([error.row(), error.shape(), error.ring(), error.point()], [0, 0, 1, 1].map(Some));
    assert_eq!(
        (error.message(), error.reason()),
        ("shape 0, ring 1, point 1: y is NaN", "y is NaN")
    );
    let error = context.find_stray_holes(&shapes, &mut []).unwrap_err();
    assert_eq!((error.ring(), error.reason()), (None, "there are 4 rings, but 0 answers"));

    context.set_on_error(OnError::Skip);
    context.find_stray_holes(&shapes, &mut is_stray).unwrap();
    assert_eq!((is_stray, context.skipped()), ([false, false, false, true], &[0][..]));
}
