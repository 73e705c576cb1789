//! Jobs on rows give each row what the single call gives it, which the other fuzzers judge.
#![no_main]

use trisweep::{BooleanOp, BooleanOptions, Containment, Context, Location, MultiPolygons};
use trisweep_fuzz::{Bytes, fuzz_both_scalars};
use trisweep_support::columns::{Column, check_rows};
use trisweep_support::{OPS, RULES, Real, c};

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

    let each = || (0..column.row_count()).map(|row| column.row(row));
    let (alone, masked) = (each().map(|row| vec![row]), each().map(|row| vec![row, mask.row(0)]));
    check_rows(&mut context, (BooleanOp::Union, options), alone, &repaired)
        .and_then(|()| check_rows(&mut context, (op, options), masked, &clipped))
        .unwrap_or_else(|fault| panic!("{fault}: {op:?} {options:?} {input:?}"));

    let (mut places, mut held) = (vec![Location::Outside; input.points.len()], Vec::new());
    for (row, own) in each().enumerate() {
        context.locate_points(&own.shapes(), rule, &input.points, &mut places).unwrap();
        let inside = (0..).zip(&places).filter(|(_, place)| **place != Location::Outside);
        held.extend(inside.map(|(point, _)| [point, row as u32]));
    }
    held.sort_unstable();
    assert_eq!(found.pairs(), held, "{rule:?} {input:?}");
}

fuzz_both_scalars!(check);
