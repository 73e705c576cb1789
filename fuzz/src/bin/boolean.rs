//! `tsw_boolean` keeps the Boolean contract.
#![no_main]

use trisweep_fuzz::{Bytes, accepted, fuzz_both_scalars, insist};
use trisweep_support::c::{self, Abi};
use trisweep_support::oracle::{self, Region};
use trisweep_support::{OPS, RULES};

const KEEP_COLLINEAR: u32 = 2;

fn check<T: Abi>(mut bytes: Bytes, mut context: c::Context) {
    let [op, rule, flags] = [4, 5, 8].map(|count| bytes.constant(count));
    let (joined, input) = (bytes.byte(), bytes.shapes::<T>());
    let count = input.shape_count() as u32;
    let starts_operand =
        |shape: &u32| shape.is_multiple_of(count) || joined >> (shape % 8) & 1 == 0;
    let operands: Vec<u32> = (0..=count).filter(starts_operand).collect();

    let (shapes, mut result) = (c::Shapes::of(&input), c::Polygons::default());
    let status =
        context.boolean(op, &shapes, &operands, &c::Options::new(rule, flags), &mut result);
    if accepted(status, &context, op < 4 && rule < 5 && flags < 8, &input) {
        let (op, rule) = (OPS[op as usize], RULES[rule as usize]);
        let region = Region::of_boolean(op, &input, &operands, rule);
        let verdict =
            oracle::check_boolean(&region, flags & KEEP_COLLINEAR != 0, &result.to_input());
        insist(verdict, (op, rule, flags, operands, &input));
    } else {
        assert!(result.points().is_empty());
    }
}

fuzz_both_scalars!(check);
