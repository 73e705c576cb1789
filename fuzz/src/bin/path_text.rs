//! Any bytes, as path text, give an error that names its place, or chords and a valid stroke.
#![no_main]

use trisweep::{
    Cap, Context, Curves, ErrorKind, Join, Limits, MultiPolygons, Notation, Polygons, Shapes,
    StrokeCurvesOptions,
};
use trisweep_fuzz::{Bytes, fuzz_both_scalars, insist};
use trisweep_support::oracle::check_valid;
use trisweep_support::{Input, Real, c};

const JOINS: [Join; 5] = [Join::Miter, Join::MiterClip, Join::Round, Join::Bevel, Join::Square];
const CAPS: [Cap; 3] = [Cap::Butt, Cap::Square, Cap::Round];
const COMMANDS: &[u8] = b"MmLlHhVvCcSsQqTtAaZz";
const ARGUMENTS: [usize; 10] = [2, 2, 1, 1, 6, 4, 4, 2, 7, 0];
const NUMBERS: [&str; 16] = [
    "0",
    "1",
    "2",
    "-1",
    "-2",
    ".1",
    "-.3",
    "45",
    "1e-9",
    "1e-300",
    "5e-324",
    "1e9",
    "-3e38",
    "1e308",
    "1.0000000000000002",
    "0.5",
];

/// A byte above ASCII stands for a whole command, so that most texts are read to their end.
fn text(mut bytes: Bytes) -> Vec<u8> {
    let mut text = Vec::new();
    while !bytes.0.is_empty() {
        let byte = bytes.byte();
        if !(128..255).contains(&byte) {
            text.push(byte);
            continue;
        }
        let command = if text.is_empty() { 0 } else { usize::from(byte) % COMMANDS.len() };
        text.push(COMMANDS[command]);
        for at in 0..ARGUMENTS[command / 2] {
            let choices = if ARGUMENTS[command / 2] == 7 && (at == 3 || at == 4) { 2 } else { 16 };
            text.extend(NUMBERS[usize::from(bytes.byte()) % choices].bytes().chain([b' ']));
        }
    }
    text
}

fn check<T: Real>(mut bytes: Bytes, _: c::Context) {
    let [style, width, dash] = [(); 3].map(|()| bytes.byte());
    let text = text(bytes);
    let curves = Curves::<T>::new(Notation::PathText, &text, Shapes::new(&[]));
    let (mut context, mut chords, mut row) =
        (Context::new(), Polygons::new(), MultiPolygons::new());
    context.set_limits(Limits::DEFAULT.with_max_points(3000));
    if let Err(error) = context.flatten(&curves, f64::MAX, &mut chords) {
        let places = ["shape 0, position ", "shape 0, command "];
        assert!(places.iter().any(|place| error.message().starts_with(place)), "{error}");
        return;
    }
    let values = chords.points().as_flattened().iter().map(|&value| value.into().abs());
    assert!(values.clone().all(f64::is_finite));
    let size = values.fold(T::LEAST_NORMAL, f64::max);

    let options = (StrokeCurvesOptions::DEFAULT.with_join(JOINS[usize::from(style) % 5]))
        .with_cap(CAPS[usize::from(style) % 3]);
    let width = (size / 64. * f64::from(width)).min(f64::MAX);
    let dashes = [dash % 16, dash / 16].map(|length| size / 64. * f64::from(length));
    let case = (String::from_utf8_lossy(&text), width, size / 256., dashes, options);
    match context.stroke_curves(&curves, &[width], case.2, &dashes, &options, &mut row) {
        Ok(()) => insist(check_valid(&Input::from(row.polygons())), case),
        Err(error) => assert_eq!(error.kind(), ErrorKind::Limit, "{error}: {case:?}"),
    }
}

fuzz_both_scalars!(check);
