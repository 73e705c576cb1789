//! Booleans on a grid, and `snap_to_grid`, keep the contract of grids.
#![no_main]

use trisweep::{BooleanOptions, Context, ErrorKind, MultiPolygons, Polygons};
use trisweep_fuzz::{Bytes, fuzz_both_scalars, insist};
use trisweep_support::columns::Column;
use trisweep_support::oracle::{self, Region};
use trisweep_support::{OPS, RULES, Real, c, cases, grids};

fn check<T: Real>(mut bytes: Bytes, _: c::Context) {
    let [op, rule, seed] = [OPS.len(), RULES.len(), 256].map(|count| bytes.byte() as usize % count);
    let (op, rule, input) = (OPS[op], RULES[rule], bytes.shapes::<T>());
    let (shapes, mut context, mut rows) = (input.shapes(), Context::new(), MultiPolygons::new());
    if !input.points.as_flattened().iter().all(|&value| value.into().is_finite()) {
        let error = context.snap_to_grid(&shapes.into(), 1e30, rule, &mut rows).unwrap_err();
        return assert_ne!(error.kind(), ErrorKind::Internal, "{input:?}");
    }
    let input = grids::with_room(input);
    let (shapes, grid) =
        (input.shapes(), grids::for_input(&mut cases::random(seed as u64), &input));
    let case = (op, rule, grid, &input);

    let operands: Vec<u32> = (0..=input.shape_count() as u32).collect();
    let options = BooleanOptions::DEFAULT.with_fill_rule(rule).with_grid(grid);
    let mut result = Polygons::new();
    context.boolean(op, &shapes, &operands, &options, &mut result).unwrap();
    let region = Region::of_boolean(op, &input, &operands, rule);
    insist(oracle::check_grid(region, grid, false, &(&result).into()), case);

    context.snap_to_grid(&shapes.into(), grid, rule, &mut rows).unwrap();
    let rows = Column::from(&rows);
    for row in 0..input.shape_count() {
        let region = Region::of_shape(&input, row, rule);
        insist(oracle::check_grid(region, grid, true, &rows.row(row)), case);
    }
}

fuzz_both_scalars!(check);
