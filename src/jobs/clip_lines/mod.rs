//! The parts of open paths on one side of a region.
//!
//! A path is halved until its parts are clear of all rings, or are single segments. Each of those is
//! a transect of the planar graph of the path and the rings.

mod options;
mod result;

pub use options::{ClipLinesOptions, Keep};
pub use result::Lines;

use crate::base::tuning::{SLANTED_POINTS, WIDEST_RUN};
use crate::base::{Grow, Settings, Stop};
use crate::engine::graph::Transect;
use crate::exact::Location;
use crate::geometry::{Bounds, P64, Point, Scalar, narrow, widen};
use crate::search::prepared::{Corridor, Prepared};

/// One path being clipped.
pub(crate) struct PathClipper<'a, T> {
    region: &'a Prepared<'a, T>,
    settings: &'a Settings<'a>,
    transect: &'a mut Transect,
    /// Its last points are the piece under way, or the point at which the next may start.
    lines: &'a mut Lines<T>,
    keeps_inside: bool,
    source: u32,
    /// Whether the last stretch was kept.
    is_in_piece: bool,
    cuts: usize,
}

impl<'a, T: Scalar> PathClipper<'a, T> {
    /// `transect` is scratch memory, whose tally fits the region.
    pub(crate) fn new(
        region: &'a Prepared<'a, T>,
        keep: Keep,
        settings: &'a Settings<'a>,
        transect: &'a mut Transect,
        lines: &'a mut Lines<T>,
    ) -> Self {
        let (keeps_inside, source, is_in_piece, cuts) = (keep == Keep::Inside, 0, false, 0);
        Self { region, settings, transect, lines, keeps_inside, source, is_in_piece, cuts }
    }

    /// Appends the pieces of a path whose coordinates are finite.
    pub(crate) fn add(&mut self, path: &[Point<T>], source: u32) -> Result<(), Stop> {
        let Some(first) = path.first() else { return Ok(()) };
        let repeats = path.iter().take_while(|&point| point == first).count();
        (self.source, self.is_in_piece, self.cuts) = (source, false, 0);
        self.lines.points.try_extend_from_slice(&path[..repeats])?;
        if repeats == path.len() {
            let place = self.locate(&Corridor::of(Bounds::of(&[*first])))?;
            self.is_in_piece = (place != Location::Outside) == self.keeps_inside;
        } else {
            self.follow(&path[repeats - 1..])?;
        }
        self.end_piece()
    }

    fn locate(&mut self, window: &Corridor) -> Result<Location, Stop> {
        self.region.locate(window, &mut self.transect.tally, &self.settings.progress)
    }

    /// Goes along two points or more, halving them until no ring is near.
    fn follow(&mut self, run: &[Point<T>]) -> Result<(), Stop> {
        let bounds = Bounds::of(run);
        self.settings.progress.count(run.len())?;
        if bounds.min == bounds.max {
            return self.go_through(&run[1..], self.is_in_piece == self.keeps_inside);
        }
        if let &[from, to] = run {
            return self.follow_segment([widen(from), widen(to)]);
        }
        let may_slant = run.len() > SLANTED_POINTS || self.region.has_slabs();
        let place = if may_slant && let Some(slanted) = Corridor::slanted(run, bounds, WIDEST_RUN) {
            self.locate(&slanted)
        } else {
            self.locate(&Corridor::of(bounds))
        };
        match place? {
            Location::Boundary => {
                self.follow(&run[..=run.len() / 2])?;
                self.follow(&run[run.len() / 2..])
            }
            place => self.go_through(&run[1..], place == Location::Inside),
        }
    }

    fn follow_segment(&mut self, segment @ [_, to]: [P64; 2]) -> Result<(), Stop> {
        let Settings { limits, progress, .. } = self.settings;
        self.transect.start(segment, self.region, progress)?;
        while let Some((cut, was_inside)) = self.transect.next_cut(progress)? {
            self.cuts += 1;
            limits.check_intersections(self.cuts)?;
            self.go_through(&[narrow(cut)], was_inside)?;
        }
        self.go_through(&[narrow(to)], self.transect.is_inside())
    }

    /// Takes a stretch that is all on one side.
    fn go_through(&mut self, points: &[Point<T>], is_inside: bool) -> Result<(), Stop> {
        if is_inside == self.keeps_inside {
            self.is_in_piece = true;
            return self.lines.points.try_extend_from_slice(points);
        }
        self.end_piece()?;
        self.lines.points.try_extend_from_slice(&points[points.len() - 1..])
    }

    fn end_piece(&mut self) -> Result<(), Stop> {
        if std::mem::take(&mut self.is_in_piece) {
            return self.lines.end_piece(self.source);
        }
        self.lines.drop_loose_points();
        Ok(())
    }
}
