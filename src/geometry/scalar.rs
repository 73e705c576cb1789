//! The two coordinate types.

use std::any::Any;
use std::fmt::{Debug, Display};

/// A coordinate type: `f32` or `f64`.
#[expect(private_bounds, reason = "seals the trait, and keeps the engine's needs out of the API")]
pub trait Scalar:
    Float + Copy + Default + PartialOrd + Debug + Display + Into<f64> + Send + Sync + 'static
{
}

impl Scalar for f32 {}
impl Scalar for f64 {}

/// The engine works in `f64`, which holds either type exactly, and needs the type only to round.
pub(crate) trait Float {
    /// Significant bits, the hidden one included.
    const DIGITS: u32;
    /// The least positive value is two to this power.
    const LEAST_EXPONENT: i32;
    /// The largest finite value.
    const LARGEST: f64;
    fn widen(self) -> f64;
    /// Rounds to nearest, ties to even.
    fn narrow(value: f64) -> Self;
    fn finite(self) -> bool;
    /// `self - origin`, rounded to `f32`. It never reverses an order.
    fn offset_from(self, origin: Self) -> f32;
}

/// Of scratch memory for each scalar, the one of type `V`.
#[inline(always)]
pub(crate) fn either<V: Any>((single, double): &mut (impl Any, impl Any)) -> &mut V {
    let (single, double): (&mut dyn Any, &mut dyn Any) = (single, double);
    single.downcast_mut().or_else(|| double.downcast_mut()).expect("a scalar is f32 or f64")
}

macro_rules! float {
    ($type:ty) => {
        impl Float for $type {
            const DIGITS: u32 = <$type>::MANTISSA_DIGITS;
            const LEAST_EXPONENT: i32 = <$type>::MIN_EXP - <$type>::MANTISSA_DIGITS as i32;
            const LARGEST: f64 = <$type>::MAX as f64;

            #[inline(always)]
            fn widen(self) -> f64 {
                self.into()
            }

            #[inline(always)]
            fn narrow(value: f64) -> Self {
                value as $type
            }

            #[inline(always)]
            fn finite(self) -> bool {
                // One comparison, where `is_finite` vectorises to two.
                self.abs() <= <$type>::MAX
            }

            #[inline(always)]
            fn offset_from(self, origin: Self) -> f32 {
                (self - origin) as f32
            }
        }
    };
}

float!(f32);
float!(f64);
