//! From the rings and paths of one row to their raw curves.

use super::curve::{Compass, RawCurves};
use super::shortcuts::{Shortcut, ShortcutSearch, cut_corners};
use super::track::{Track, Turn};
use super::units::Scale;
use super::{OffsetOptions, Subject};
use crate::base::{Settings, Stop};
use crate::geometry::vector::{cross, minus, square};
use crate::geometry::{Bounds, P64, Point, Scalar, most, widen};
use crate::jobs::stroke::{Cap, Closure, Join};
use crate::search::pairs::RingSearch;

/// Reusable memory, and the curves so far.
#[derive(Default)]
pub(super) struct Draft {
    track: Track,
    shortcuts: Vec<Shortcut>,
    ring_search: RingSearch,
    pub(super) curves: RawCurves,
    /// Whether rounding may leave some edge's rectangle no width.
    pub(super) has_tiny_edges: bool,
}

/// What holds for one row.
pub(super) struct Request<'a> {
    pub(super) compass: Compass,
    pub(super) subject: Subject,
    /// If so, each ring is followed backwards, so that the region is on its right.
    pub(super) shrinks: bool,
    pub(super) options: &'a OffsetOptions,
    pub(super) settings: &'a Settings<'a>,
}

/// What is known of a track.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    /// It does not cross itself, and its outer corners are all arcs.
    RoundAndSimple,
    Round,
    Other,
}

impl Draft {
    pub(super) fn clear(&mut self) {
        self.curves.clear();
        self.has_tiny_edges = false;
    }

    fn follow<T: Scalar>(
        &mut self,
        points: &[Point<T>],
        request: &Request<'_>,
    ) -> Result<(), Stop> {
        self.track.points.clear();
        points.iter().try_for_each(|&point| {
            request.settings.progress.count(2)?;
            self.track.push(widen(point))
        })
    }

    /// Takes a simple ring that has the region on its left.
    pub(super) fn add_ring<T: Scalar>(
        &mut self,
        ring: &[Point<T>],
        is_outer: bool,
        request: &Request<'_>,
    ) -> Result<(), Stop> {
        self.follow(ring, request)?;
        self.track.close();
        let is_round = request.options.join == Join::Round;
        let is_swallowed = || {
            let sides = request.compass.units.enter(Bounds::of(&self.track.points).size());
            sides[0].min(sides[1]) <= 2.0 * request.compass.units.radius
        };
        if is_round && is_outer == request.shrinks && is_swallowed() {
            return Ok(());
        }
        if request.shrinks {
            self.track.points.reverse();
        }
        self.draw_closed::<T>(if is_round { Kind::RoundAndSimple } else { Kind::Other }, request)
    }

    pub(super) fn add_path<T: Scalar>(
        &mut self,
        path: &[Point<T>],
        request: &Request<'_>,
    ) -> Result<(), Stop> {
        let OffsetOptions { closure, join, cap, .. } = *request.options;
        let is_closed =
            closure == Closure::Closed || closure == Closure::Auto && path.first() == path.last();
        self.follow(path, request)?;
        let is_round = join == Join::Round && (is_closed || cap == Cap::Round);
        if is_closed {
            self.track.close();
        }
        let mut kind = if is_round { Kind::Round } else { Kind::Other };
        if is_round && self.is_crowded(&request.compass.units) {
            if !is_closed && self.track.try_encircle()? {
                return self.draw_closed::<T>(Kind::RoundAndSimple, request);
            }
            if match is_closed {
                true => self.ring_search.is_simple(&self.track.points, request.settings)?,
                false => self.ring_search.is_simple_path(&self.track.points, request.settings)?,
            } {
                kind = Kind::RoundAndSimple;
            }
        }
        match self.track.points.len() {
            0 => Ok(()),
            1 => {
                let is_disc = is_round || cap == Cap::Round;
                self.track.measure_dot(
                    if is_disc { Turn::Arc } else { Turn::Square },
                    &request.compass.units,
                )?;
                self.draw::<T>(Kind::Other, request)
            }
            _ if is_closed => {
                self.draw_closed::<T>(kind, request)?;
                self.track.points.reverse();
                self.draw_closed::<T>(kind, request)
            }
            _ => {
                self.track.measure_open::<T>(request.options, &request.compass.units)?;
                self.draw::<T>(kind, request)
            }
        }
    }

    /// Whether the distance is long beside most edges, or beside how far they stray from the line of
    /// the next. Only then does a proof that the track is simple repay itself.
    fn is_crowded(&self, units: &Scale) -> bool {
        let (points, squared_radius) = (&self.track.points, units.radius * units.radius);
        let is_close = |corner: &&[P64]| {
            let [before, after] = [0, 1].map(|at| units.enter(minus(corner[at + 1], corner[at])));
            let (longer, area) = (most(square(before), square(after)), cross(before, after));
            square(before) < 0.25 * squared_radius || area * area < squared_radius * longer
        };
        2 * points.windows(3).filter(is_close).count() > points.len()
    }

    fn draw_closed<T: Scalar>(&mut self, kind: Kind, request: &Request<'_>) -> Result<(), Stop> {
        self.track.measure::<T>(request.options, &request.compass.units)?;
        self.draw::<T>(kind, request)
    }

    fn draw<T: Scalar>(&mut self, kind: Kind, request: &Request<'_>) -> Result<(), Stop> {
        let (Self { track, shortcuts, curves, has_tiny_edges, .. }, units) =
            (self, &request.compass.units);
        let Settings { tuning, progress, .. } = request.settings;
        let first = usize::from(track.open_at_seam(kind != Kind::Other)?);
        let (stations, is_simple) = (&track.stations[..], kind == Kind::RoundAndSimple);
        *has_tiny_edges |= stations.iter().any(|station| station.leg.length <= units.grain);
        shortcuts.clear();
        match kind {
            _ if !tuning.offset_shortcuts => {}
            Kind::Other => cut_corners(stations, units.radius, shortcuts)?,
            _ => ShortcutSearch { stations, units, first, is_simple }.run(shortcuts, progress)?,
        }
        let is_round = kind != Kind::Other;
        curves.draw::<T>((stations, first), shortcuts, is_round, &request.compass, progress)
    }
}
