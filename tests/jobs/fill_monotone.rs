//! A monotone polygon is filled by the contract if it is simple, and refused if not.

use rand::Rng;
use trisweep::{Context, Error, ErrorKind, FillRule, Limits, Mesh};
use trisweep_support::cases::{Random, for_all};
use trisweep_support::generate::{KINDS, points};
use trisweep_support::oracle::{Relation, check_triangles, orientation, relation};
use trisweep_support::{Input, Real, Ring, bits};

use crate::assert_refused;

#[derive(Debug)]
struct Polygon<T> {
    top: [T; 2],
    bottom: [T; 2],
    chains: [Ring<T>; 2],
}

impl<T: Real> Polygon<T> {
    fn fill(&self, context: &mut Context, mesh: &mut Mesh<T>) -> Result<(), Error> {
        context.fill_monotone(self.top, self.bottom, &self.chains[0], &self.chains[1], mesh)
    }

    fn ring(&self) -> Ring<T> {
        let back = self.chains[1].iter().rev().copied().collect::<Vec<_>>();
        [&[self.top], &self.chains[0][..], &[self.bottom], &back].concat()
    }
}

/// Chains that never rise. They often have level runs, and often touch or cross.
fn polygon<T: Real>(random: &mut Random) -> Polygon<T> {
    let count = random.random_range(2..14);
    let mut all: Ring<T> = if random.random() {
        let kind = KINDS[random.random_range(0..KINDS.len())];
        points(random, kind, count)
    } else {
        let mut part = |size| T::nearest(f64::from(random.random_range(0..size)));
        (0..count).map(|_| [part(12), part(5)]).collect()
    };
    all.sort_by(|a, b| b[1].partial_cmp(&a[1]).unwrap());
    let (top, bottom, swapped) = (all[0], all[count - 1], random.random::<bool>());
    let mut chains = [vec![], vec![]];
    for &point in &all[1..count - 1] {
        let side = (orientation(top, bottom, point) > 0) ^ swapped ^ random.random_bool(0.1);
        chains[usize::from(side)].push(point);
    }
    Polygon { top, bottom, chains }
}

fn is_simple<T: Real>(mut ring: Ring<T>) -> bool {
    ring.dedup();
    ring.truncate(ring.len() - usize::from(ring.first() == ring.last()));
    let edge = |at: usize| [ring[at], ring[(at + 1) % ring.len()]];
    (0..ring.len()).all(|later| {
        (0..later).all(|earlier| {
            let joined = later == earlier + 1 || later - earlier == ring.len() - 1;
            let allowed = if joined { Relation::Touch } else { Relation::Disjoint };
            relation(edge(earlier), edge(later)) == allowed
        })
    })
}

fn check_all<T: Real>() {
    let (mut context, mut mesh) = (Context::new(), Mesh::new());
    for_all(20_000, polygon::<T>, |polygon| {
        let (result, ring) = (polygon.fill(&mut context, &mut mesh), polygon.ring());
        let other = *ring.iter().find(|&&point| point != ring[0]).unwrap_or(&ring[0]);
        if ring.iter().all(|&point| orientation(ring[0], other, point) == 0) {
            assert!(mesh.triangles().is_empty());
            assert!(result.is_ok() || polygon.top[1] == polygon.bottom[1]);
            return Ok(());
        }
        if !is_simple(ring.clone()) {
            assert_eq!(result.unwrap_err().kind(), ErrorKind::InvalidArgument);
            assert_eq!(mesh, Mesh::new());
            return Ok(());
        }
        result.unwrap();
        let given = [&[polygon.top, polygon.bottom], &polygon.chains[0][..], &polygon.chains[1]];
        assert_eq!(bits(mesh.points()), bits(&given.concat()));
        let in_ring = |at: u32| ring.iter().position(|&p| p == mesh.points()[at as usize]).unwrap();
        let triangles: Vec<_> =
            mesh.triangles().iter().map(|corners| corners.map(|at| in_ring(at) as u32)).collect();
        check_triangles(&Input::from_rings([&ring]), 0, FillRule::EvenOdd, &ring, &triangles)
            .map_err(|fault| format!("{fault:?}"))
    });
}

#[test]
fn simple_polygons_are_filled_and_others_refused() {
    check_all::<f32>();
    check_all::<f64>();
}

#[test]
fn errors_name_the_place() {
    let (mut context, mut mesh) = (Context::new(), Mesh::new());
    context.set_limits(Limits::DEFAULT.with_max_points(6));
    let mut fill = |left: &[[f64; 2]], right: &[[f64; 2]]| {
        context.fill_monotone([0., 9.], [0., 0.], left, right, &mut mesh)
    };
    let invalid = ErrorKind::InvalidArgument;
    let not_monotone = |start| format!("{start}, so the polygon is not monotone in y");
    assert_refused(
        fill(&[[-1., 4.], [-1., 5.]], &[]),
        invalid,
        &not_monotone("left[1] is above left[0]"),
    );
    assert_refused(
        fill(&[[-1., 4.]], &[[1., 10.]]),
        invalid,
        &not_monotone("right[0] is above top"),
    );
    assert_refused(fill(&[], &[[1., -1.]]), invalid, &not_monotone("bottom is above right[0]"));
    assert_refused(
        fill(&[], &[[1., 5.], [3., 5.], [2., 5.]]),
        invalid,
        &not_monotone("right[2] turns back level with right[1]"),
    );
    assert_refused(
        fill(&[[-1., 7.], [3., 5.], [-1., 3.]], &[[1., 4.]]),
        invalid,
        "the chains touch or cross, at or above right[0]",
    );
    assert_refused(fill(&[], &[[f64::NAN, 1.]]), ErrorKind::NotFinite, "right[0]: x is NaN");
    assert_eq!(fill(&[[-1., 4.]; 5], &[]).unwrap_err().kind(), ErrorKind::Limit);
}
