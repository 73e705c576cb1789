//! Points back in the caller's integer type.

use super::{Point, Scalar};
use crate::base::{Error, Grow, Noun};

/// Copies points into an integer type. Nothing is rounded, so they are to come from a job with a
/// whole [`grid`](crate::BooleanOptions::grid).
///
/// ```
/// assert_eq!(trisweep::copy_as::<i16>(&[[3.0, -4.0]])?, [[3, -4]]);
/// assert!(trisweep::copy_as::<i16>(&[[3.5, -4.0]]).is_err());
/// # Ok::<(), trisweep::Error>(())
/// ```
///
/// # Errors
/// A coordinate that the type cannot hold exactly, or lack of memory.
pub fn copy_as<I: TryFrom<i128>>(points: &[Point<impl Scalar>]) -> Result<Vec<Point<I>>, Error> {
    let convert = |value: f64| {
        // The narrower cast is one instruction. Both saturate, at a value that no float has.
        let is_small = value as i64 as f64 == value && value as i64 != i64::MAX;
        let whole = if is_small { i128::from(value as i64) } else { value as i128 };
        let is_exact = is_small || whole as f64 == value && whole != i128::MAX;
        I::try_from(whole).ok().filter(|_| is_exact)
    };
    let mut copies = Vec::new();
    copies.room(points.len())?;
    for (at, &[x, y]) in points.iter().enumerate() {
        let (Some(first), Some(second)) = (convert(x.widen()), convert(y.widen())) else {
            let name = std::any::type_name::<I>();
            let error = Error::invalid(format_args!("{name} cannot hold ({x:?}, {y:?}) exactly"));
            return Err(error.at(Noun::Point, at));
        };
        copies.push([first, second]);
    }
    Ok(copies)
}
