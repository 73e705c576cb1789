//! Settings of a stroke.

use std::f64::consts::PI;

use crate::base::{Error, options};

/// Which paths return to their first point.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Closure {
    /// None: each has a cap at both ends.
    #[default]
    Open,
    /// All, whether or not they repeat their first point.
    Closed,
    /// Those whose last point equals their first, so that one batch can hold both kinds.
    Auto,
}

/// The shape of a corner.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Join {
    /// Pointed, or a bevel where the point would pass the miter limit.
    #[default]
    Miter,
    /// Cut off straight.
    Bevel,
    /// An arc around the corner.
    Round,
    /// A miter that is cut off half a width from the corner, square to the bisector.
    Square,
    /// A miter that is cut off at the miter limit, square to the bisector. A limit under 1 acts as 1.
    MiterClip,
}

impl Join {
    /// How far from the corner it cuts off a miter, in half widths, if it is a join that does.
    #[inline]
    pub(crate) fn cut_distance(self, miter_limit: f64) -> Option<f64> {
        match self {
            Self::Square => Some(1.0),
            Self::MiterClip => Some(miter_limit.max(1.0)),
            Self::Miter | Self::Bevel | Self::Round => None,
        }
    }
}

/// The shape of an open path's ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Cap {
    /// Cut off at the end point.
    #[default]
    Butt,
    /// Cut off half a width past the end point.
    Square,
    /// A half circle around the end point.
    Round,
}

options! {
    /// How to stroke paths. The width is not among the settings: it is applied when drawing.
    pub struct StrokeOptions {
        /// Which paths are closed.
        closure, with_closure: Closure = Closure::Open,
        /// The shape of corners.
        join, with_join: Join = Join::Miter,
        /// The shape of ends.
        cap, with_cap: Cap = Cap::Butt,
        /// The longest miter, from inner to outer tip, in widths. Positive; may be infinite.
        miter_limit, with_miter_limit: f64 = 3.0,
        /// The largest angle, in radians, between neighbouring vertices of a round join or cap. At
        /// least [`MIN_ROUND_STEP`](Self::MIN_ROUND_STEP); more than a right angle acts as one.
        round_step, with_round_step: f64 = PI / 16.0,
        /// Whether each segment keeps its whole rectangle, at any width and scale. If not, the layout
        /// is bermuda's, which has fewer vertices, but narrows by up to a half towards a bevel.
        full_width, with_full_width: bool = false,
    }
}

impl StrokeOptions {
    /// The least [`round_step`](Self::round_step). It bounds the vertices that one point can give,
    /// and its arcs are true to a ten-millionth of the width.
    pub const MIN_ROUND_STEP: f64 = 0.001;

    #[inline]
    pub(crate) fn check(&self) -> Result<(), Error> {
        let Self { miter_limit, round_step, .. } = *self;
        if miter_limit.is_nan() || miter_limit <= 0.0 {
            return Err(Error::invalid(format_args!(
                "miter_limit is {miter_limit:?}, but must be positive"
            )));
        }
        let least = Self::MIN_ROUND_STEP;
        if round_step.is_nan() || round_step < least {
            return Err(Error::invalid(format_args!(
                "round_step is {round_step:?}, but must be at least {least} radians"
            )));
        }
        Ok(())
    }
}
