//! Booleans of integers beside i_overlay's integer interface. Each call makes and frees its own state
//! and result, and ours converts the points both ways.

use std::hint::black_box;

use i_overlay::core::overlay::Overlay;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::i_float::int::point::IntPoint;
use trisweep::{BooleanOp, BooleanOptions, Context, FillRule, Polygons, Shapes, copy_as};
use trisweep_support::columns::Column;
use trisweep_support::{Input, oracle, patterns, workloads};

use crate::harness::{Run, milliseconds, ratio};
use crate::jobs::boolean::{oriented, two_outlines};

/// Scaled to seven digits, and rounded.
fn whole(input: &Input<f64>) -> Input<f64> {
    let size = input.points.as_flattened().iter().fold(0., |most, value| value.abs().max(most));
    let mut rounded = Input::default();
    oriented(input).iter().for_each(|shape| rounded.push(shape));
    rounded.map(|point| point.map(|value| (value * 1e7 / size).round() + 0.))
}

fn task(name: &str) -> (BooleanOp, OverlayRule, [Input<f64>; 2]) {
    let operands = match name {
        "two-outlines" => [0, 1].map(|shape| whole(&two_outlines()).shape(shape)),
        "rings" => [1, 2].map(|seed| patterns::random_ring(1000, seed)),
        "net" => patterns::net(256),
        _ => {
            let operands = [whole(&workloads::load(name)), Input::default()];
            return (BooleanOp::Union, OverlayRule::Union, operands);
        }
    };
    (BooleanOp::Intersection, OverlayRule::Intersect, operands)
}

pub fn all(run: &mut Run) {
    let note = "Milliseconds, non-zero, from `i32` to `i32`.";
    run.table("Booleans of integers", note, "Benchmark | trisweep | i_overlay | Ratio");
    let names = ["cells", "borders", "mosaic", "two-outlines", "net", "rings"];
    for (name, row) in run.rows("integers", names) {
        let (op, rule, operands) = task(name);
        let Column { input, geometry_offsets } = Column::of(operands.clone());
        let integers = copy_as::<i32>(&input.points).expect("they are whole");
        let call = || {
            let points: Vec<_> = integers.iter().map(|point| point.map(f64::from)).collect();
            let rings = Shapes::new(&points).with_rings(&input.ring_offsets);
            let options = BooleanOptions::DEFAULT.with_fill_rule(FillRule::NonZero).with_grid(1.);
            let (shapes, mut result) = (rings.with_shapes(&input.shape_offsets), Polygons::new());
            let outcome =
                Context::new().boolean(op, &shapes, &geometry_offsets, &options, &mut result);
            outcome.map(|()| result).expect("it succeeds")
        };
        if run.judges {
            oracle::check_valid(&Input::from(&call())).expect("ours is valid");
        }
        let [subject, clip] = operands.map(|operand| {
            let rings = (0..operand.shape_count()).flat_map(|shape| operand.rings(shape));
            let point = |&[x, y]: &[f64; 2]| IntPoint::new(x as i32, y as i32);
            rings.map(|ring| ring.iter().map(point).collect()).collect::<Vec<Vec<_>>>()
        });
        let non_zero = i_overlay::core::fill_rule::FillRule::NonZero;
        let theirs = &mut || {
            drop(black_box(Overlay::from_subj_and_clip(&subject, &clip).overlay(rule, non_zero)))
        };
        let ours = &mut || drop(black_box(copy_as::<i32>(call().points())));
        let [ours, theirs] = run.time(&row, [("trisweep", ours), ("i_overlay", theirs)]);
        run.row(&row, &[milliseconds(ours), milliseconds(theirs), ratio(theirs, ours)]);
    }
}
