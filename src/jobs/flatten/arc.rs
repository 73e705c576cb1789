//! An arc of an ellipse, from the way in which SVG describes one.
//!
//! It is measured from its first point and not from its centre, so a slight arc of a vast ellipse
//! keeps its precision. It is not cut into cubics, which would have an error of their own.

use crate::geometry::vector::{minus, moved, placed, times};
use crate::geometry::{P64, least, most};

/// The points `from + ahead * sin(angle) + inward * (1 - cos(angle))`, for angles up to `sweep`.
#[derive(Clone, Copy)]
pub(crate) struct EllipticalArc {
    pub(crate) from: P64,
    pub(crate) to: P64,
    ahead: P64,
    inward: P64,
    /// What `ahead` is at the other end.
    ahead_at_end: P64,
    /// Positive, in radians.
    pub(crate) sweep: f64,
    /// The larger one.
    pub(crate) radius: f64,
    pub(crate) is_circular: bool,
}

/// The arguments of SVG's `A`, but for its end.
pub(super) struct ArcShape {
    pub(super) radii: P64,
    pub(super) degrees: f64,
    pub(super) is_large: bool,
    /// Whether it turns from the x axis towards the y axis.
    pub(super) turns_left: bool,
}

impl EllipticalArc {
    /// `None` stands for a straight line. Radii that are too short grow until they fit.
    pub(super) fn new(from: P64, to: P64, shape: &ArcShape) -> Option<Self> {
        let [rx, ry] = shape.radii.map(f64::abs);
        let half_chord = minus(times(to, 0.5), times(from, 0.5));
        if rx == 0.0 || ry == 0.0 || half_chord == [0.0; 2] {
            return None;
        }
        let (is_circular, longer) = (rx == ry, most(rx, ry));
        let axis = if is_circular { [1.0, 0.0] } else { direction_at(shape.degrees) };
        let shares = [rx / longer, ry / longer];

        // Turned back and stretched along its shorter axis, the ellipse is a circle.
        let [x, y] = placed([0.0; 2], half_chord, axis);
        let [x, y] = [x / shares[0], y / shares[1]];
        let reach = length([x, y]);
        let radius = most(longer, reach);
        // Of half the sweep.
        let sine = reach / radius;
        let cosine = ((1.0 - sine) * (1.0 + sine)).sqrt() * if shape.is_large { -1.0 } else { 1.0 };
        if cosine > 0.0 && sine < f64::EPSILON * most(least(shares[0], shares[1]), f64::EPSILON) {
            return None;
        }
        let side = if shape.turns_left { 1.0 } else { -1.0 };
        let on_ellipse = |ahead: f64, aside: f64| {
            let [x, y] = placed([0.0; 2], [x / reach, y / reach], [ahead, aside]);
            placed([0.0; 2], axis, [x * shares[0] * radius, -y * shares[1] * radius])
        };
        Some(Self {
            from,
            to,
            ahead: on_ellipse(cosine, side * sine),
            inward: on_ellipse(sine, -side * cosine),
            ahead_at_end: on_ellipse(cosine, -side * sine),
            sweep: 2.0 * libm::atan2(sine, cosine),
            radius,
            is_circular,
        })
    }

    /// No coordinate on it is larger. This is NaN or infinite if the arc is out of range.
    pub(crate) fn magnitude(&self) -> f64 {
        let [ahead, inward] = [least(self.sweep, 1.0), least(0.5 * self.sweep * self.sweep, 2.0)];
        let [x, y] = [0, 1].map(|axis| {
            self.from[axis].abs()
                + self.ahead[axis].abs() * ahead
                + self.inward[axis].abs() * inward
        });
        if x.is_nan() { x } else { most(x, y) }
    }

    /// Takes a scaling that is the same along both axes.
    pub(crate) fn scaled(&self, scale: impl Fn(P64) -> P64) -> Self {
        let [from, to, ahead, inward, ahead_at_end, [radius, _]] =
            [self.from, self.to, self.ahead, self.inward, self.ahead_at_end, [self.radius; 2]]
                .map(scale);
        Self { from, to, ahead, inward, ahead_at_end, radius, ..*self }
    }

    /// The point after this share of the sweep, and its derivative by the angle.
    #[inline]
    pub(crate) fn at(&self, share: f64) -> [P64; 2] {
        if share == 0.0 {
            return [self.from, self.ahead];
        } else if share == 1.0 {
            return [self.to, self.ahead_at_end];
        }
        let (half_sine, half_cosine) = libm::sincos(0.5 * self.sweep * share);
        let (sine, versine) = (2.0 * half_sine * half_cosine, 2.0 * half_sine * half_sine);
        [
            moved(moved(self.from, self.ahead, sine), self.inward, versine),
            moved(times(self.ahead, 1.0 - versine), self.inward, sine),
        ]
    }

    /// How many equal steps keep every chord within the tolerance, as for a Bézier curve. The
    /// second derivative is at most the radius.
    pub(super) fn chords(&self, tolerance: f64) -> f64 {
        most((self.sweep * self.radius.sqrt() / (8.0 * tolerance).sqrt()).ceil(), 1.0)
    }
}

/// Exact at right angles.
fn direction_at(degrees: f64) -> P64 {
    let (rest, quarters) = libm::remquo(degrees % 360.0, 90.0);
    let (y, x) = libm::sincos(rest.to_radians());
    [[x, y], [-y, x], [-x, -y], [y, -x]][quarters.rem_euclid(4) as usize]
}

fn length([x, y]: P64) -> f64 {
    let plain = (x * x + y * y).sqrt();
    if plain > 1e-140 && plain < 1e140 { plain } else { libm::hypot(x, y) }
}
