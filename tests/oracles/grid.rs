//! The oracles of grids and coverages reject damaged results.

use trisweep::{BooleanOp, Context};
use trisweep_support::Input;
use trisweep_support::columns::Column;
use trisweep_support::oracle::{Clause, check_coverage, check_grid, is_on_grid};

use crate::jobs::grid::{on_grid, snapped, two_triangles, union_of};

fn closed(ring: &[[f64; 2]]) -> Vec<[f64; 2]> {
    [ring, &ring[..1]].concat()
}

#[test]
fn only_the_nearest_scalar_is_on_the_grid() {
    assert!(is_on_grid(0.3, 0.1) && is_on_grid(0.3f32, 0.1) && is_on_grid(-3. * 0.7, 0.7));
    assert!(
        !is_on_grid(3. * 0.1, 0.1) && !is_on_grid(0.3f32.next_up(), 0.1) && !is_on_grid(0.35, 0.1)
    );
}

#[test]
fn damage_to_a_region_is_found() {
    let case = on_grid(BooleanOp::Union, two_triangles(), 0.1);
    let good = case.run(&mut Context::new()).unwrap();
    let clause = |result: &Input<f64>| {
        check_grid(case.region(), 0.1, false, result).map_err(|fault| fault.clause)
    };
    let moved = |to: [f64; 2]| good.map(|point| if point == [4., 7.] { to } else { point });
    let with_hole = |hole: &[[f64; 2]]| Input::from_rings(good.rings(0).chain([&closed(hole)[..]]));
    assert_eq!(clause(&good), Ok(()));
    assert_eq!(clause(&moved([4., 7f64.next_up()])), Err(Clause::OnGrid));
    assert_eq!(clause(&moved([4.1, 7.1])), Err(Clause::Near));
    assert_eq!(clause(&moved([4., -1.])), Err(Clause::Valid));
    assert_eq!(clause(&Input::default()), Err(Clause::Near));
    // It lies along an input edge, but that is buried.
    assert_eq!(clause(&with_hole(&[[2.5, 3.], [3., 3.], [3., 2.9]])), Err(Clause::Near));
}

#[test]
fn rounding_each_point_by_itself_is_found_invalid() {
    let case = on_grid(BooleanOp::Difference, two_triangles(), 0.);
    let rounded = case.run(&mut Context::new()).unwrap().map::<f64>(|point| point.map(f64::round));
    assert_eq!(check_grid(case.region(), 1., true, &rounded).unwrap_err().clause, Clause::Valid);
}

#[test]
fn damage_to_a_coverage_is_found() {
    let column = |rings: &[&[[f64; 2]]]| {
        Column::of(rings.iter().map(|ring| Input::from_rings([closed(ring)])))
    };
    let (low, high) =
        ([[0., 0.], [20., 0.], [20., 10.]], [[0., 0.], [10., 5.], [20., 10.], [0., 10.]]);
    let rows = column(&[&low, &high]);
    let clause = |result: &Column<f64>| {
        check_coverage(union_of(&rows.input), 1., result).map_err(|fault| fault.clause)
    };
    let bent = |to| column(&[&low, &[high[0], to, high[2], high[3]]]);
    assert_eq!(clause(&snapped(&mut Context::new(), &rows, 1.)), Ok(()));
    assert_eq!(clause(&rows), Err(Clause::Coverage), "a corner inside an edge");
    assert_eq!(clause(&bent([11., 5.])), Err(Clause::Coverage), "an overlap");
    assert_eq!(clause(&bent([9., 5.])), Err(Clause::Near), "a gap");
    assert_eq!(clause(&column(&[&low])), Err(Clause::Near), "a lost row");
}
