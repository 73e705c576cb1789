//! `tsw_offset` and `tsw_offset_paths` keep the contract of offsets.
#![no_main]

use trisweep::{Cap, Closure, Join, OffsetOptions};
use trisweep_fuzz::{Bytes, accepted, fuzz_both_scalars, insist};
use trisweep_support::RULES;
use trisweep_support::c::{self, Abi};
use trisweep_support::oracle::{Offset, Subject};

/// A usual value, in steps of a sixteenth, or any at all.
fn number(bytes: &mut Bytes) -> f64 {
    match bytes.byte() {
        0..240 => f64::from(bytes.byte() as i8) / 16.,
        _ => bytes.float::<f64>(),
    }
}

fn check<T: Abi>(mut bytes: Bytes, mut context: c::Context) {
    let subject = if bytes.byte() < 160 { Subject::Region } else { Subject::Paths };
    let counts = [5, 3, 5, 3, 2];
    let words = counts.map(|count| bytes.constant(count));
    let [distance, limit] = [0; 2].map(|_| number(&mut bytes));
    // Finer arcs only make the oracle slow.
    let step = f64::from(bytes.byte()) / 16.;
    let tolerance = distance.abs().min(1e300) * f64::from(bytes.byte().saturating_sub(200)) / 64.;
    let input = bytes.shapes::<T>();

    let row = [0, input.shape_count() as u32];
    let (rows, mut result) =
        (c::Rows::new(c::Shapes::of(&input), &row), c::MultiPolygons::default());
    let given = c::OffsetOptions::new(words, [limit, step, tolerance]);
    let status = context.offset((subject, &rows), distance, &given, &mut result);
    let are_known = words.iter().zip(counts).all(|(&word, count)| word < count);
    if !accepted(
        status,
        &context,
        are_known && distance.is_finite() && limit > 0. && step > 0.,
        &input,
    ) {
        return assert!(result.to_input().points.is_empty());
    }
    let [rule, closure, join, cap, _] = words.map(|word| word as usize);
    let options = OffsetOptions::DEFAULT
        .with_fill_rule(RULES[rule])
        .with_closure([Closure::Open, Closure::Closed, Closure::Auto][closure])
        .with_join([Join::Miter, Join::Bevel, Join::Round, Join::Square, Join::MiterClip][join])
        .with_cap([Cap::Butt, Cap::Square, Cap::Round][cap])
        .with_miter_limit(limit)
        .with_round_step(step)
        .with_arc_tolerance(tolerance);
    let outline = result.to_input();
    let oracle = match subject {
        Subject::Paths => Ok(Offset::of_paths(&input, distance, &options)),
        Subject::Region => {
            assert_eq!(context.offset((subject, &rows), 0., &given, &mut result), c::OK);
            Offset::of_region(&input, &result.to_input(), distance, &options)
        }
    };
    insist(oracle.and_then(|oracle| oracle.check(&outline)), (subject, distance, options, &input));
}

fuzz_both_scalars!(check);
