//! Jobs on rows give each row what the single call gives it, which the other fuzzers judge.
#![no_main]

use trisweep::{
    BooleanOp, BooleanOptions, Containment, Context, Location, MultiPolygons, Polygons,
};
use trisweep_fuzz::{Bytes, fuzz_both_scalars};
use trisweep_support::columns::Column;
use trisweep_support::{Input, OPS, RULES, Real, bits, c};

fn check<T: Real>(mut bytes: Bytes, _: c::Context) {
    let [op, rule, flags] = [OPS.len(), RULES.len(), 2].map(|count| bytes.byte() as usize % count);
    let (op, rule, input) = (OPS[op], RULES[rule], bytes.shapes::<T>());
    let options = &BooleanOptions::DEFAULT.with_fill_rule(rule).with_keep_collinear(flags == 1);
    let column = Column::of((0..input.shape_count()).map(|shape| input.shape(shape)));
    let (rows, mask, mut context) = (column.rows(), Column::of([column.row(0)]), Context::new());
    let (mut repaired, mut clipped) = (MultiPolygons::new(), MultiPolygons::new());
    let mut found = Containment::new();

    let is_finite = input.points.as_flattened().iter().all(|&value| value.into().is_finite());
    let outcomes = [
        context.repair_each(&rows, options, &mut repaired),
        context.boolean_each(op, &rows, &mask.rows(), options, &mut clipped),
        context.find_containing(&rows, rule, &input.points, &mut found),
    ];
    assert!(outcomes.iter().all(|it| it.is_ok() == is_finite), "{outcomes:?}: {input:?}");
    if !is_finite {
        return;
    }

    let (repaired, clipped) = (Column::from(&repaired), Column::from(&clipped));
    let (mut single, mut held) = (Polygons::new(), Vec::new());
    let mut places = vec![Location::Outside; input.points.len()];
    for row in 0..column.row_count() {
        let (own, both) = (Column::of([column.row(row)]), [row, 0].map(|at| column.row(at)));
        for (op, operands, result) in
            [(BooleanOp::Union, &own, &repaired), (op, &Column::of(both), &clipped)]
        {
            let (shapes, offsets) = (operands.input.shapes(), &operands.geometry_offsets);
            context.boolean(op, &shapes, offsets, options, &mut single).unwrap();
            let (got, wanted) = (result.row(row), Input::from(&single));
            let is_same = got == wanted && bits(&got.points) == bits(&wanted.points);
            assert!(is_same, "row {row} is {got:?}, not {wanted:?}: {op:?} {options:?} {input:?}");
        }
        context.locate_points(&own.input.shapes(), rule, &input.points, &mut places).unwrap();
        let inside = (0..).zip(&places).filter(|(_, place)| **place != Location::Outside);
        held.extend(inside.map(|(point, _)| [point, row as u32]));
    }
    held.sort_unstable();
    assert_eq!(found.pairs(), held, "{rule:?} {input:?}");
}

fuzz_both_scalars!(check);
