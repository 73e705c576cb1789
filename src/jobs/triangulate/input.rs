//! What a triangulation is made of, and its validation.

use super::TriangulateOptions;
use crate::base::{Error, Limits};
use crate::geometry::{Point, Rows, Scalar};

/// The points, segments, lines and region of a [triangulation](crate::Context::triangulate_rows).
#[derive(Clone, Copy, Debug)]
pub struct MeshInput<'a, T> {
    pub(crate) points: &'a [Point<T>],
    pub(crate) segments: &'a [[u32; 2]],
    pub(crate) lines: Option<Rows<'a, T>>,
    pub(crate) region: Option<Rows<'a, T>>,
    pub(crate) max_areas: &'a [f64],
}

impl<'a, T: Scalar> MeshInput<'a, T> {
    /// Points alone, which may be none.
    pub const fn new(points: &'a [Point<T>]) -> Self {
        Self { points, segments: &[], lines: None, region: None, max_areas: &[] }
    }

    /// Sets the segments that are pairs of indices into the points.
    #[must_use]
    pub const fn with_segments(self, segments: &'a [[u32; 2]]) -> Self {
        Self { segments, ..self }
    }

    /// Sets the segments that are given as lines. Each ring is an open path, and all paths of a row
    /// count as one segment.
    #[must_use]
    pub const fn with_lines(self, lines: Rows<'a, T>) -> Self {
        Self { lines: Some(lines), ..self }
    }

    /// Sets the rows whose union the mesh covers, in place of the convex hull.
    #[must_use]
    pub const fn with_region(self, region: Rows<'a, T>) -> Self {
        Self { region: Some(region), ..self }
    }

    /// Sets an area bound for each row of the region, or one for all. Several need
    /// [`keep_borders`](TriangulateOptions::keep_borders). The options' own bound holds too.
    #[must_use]
    pub const fn with_max_areas(self, max_areas: &'a [f64]) -> Self {
        Self { max_areas, ..self }
    }

    /// In the mesh's order: the points, those of the lines, and those of the region.
    pub(crate) fn all_points(&self) -> [&'a [Point<T>]; 3] {
        let of = |rows: Option<Rows<'a, T>>| rows.map_or(&[][..], |rows| rows.shapes().points());
        [self.points, of(self.lines), of(self.region)]
    }

    pub(crate) fn point_count(&self) -> usize {
        self.all_points().iter().map(|points| points.len()).sum()
    }

    /// Where the region's points start in the mesh.
    pub(super) fn first_corner(&self) -> u32 {
        (self.point_count() - self.all_points()[2].len()) as u32
    }

    /// The segments, and the rows of lines.
    pub(super) fn segment_count(&self) -> usize {
        self.segments.len() + self.lines.map_or(0, |lines| lines.row_count())
    }

    /// Each edge of the segments and lines, as points of the mesh, with its segment.
    pub(super) fn segment_edges(&self) -> impl Iterator<Item = ([u32; 2], usize)> + Clone {
        let (first_point, first_segment) = (self.points.len(), self.segments.len());
        let of_row = move |lines: Rows<'a, T>, row: usize| {
            let shapes = lines.shapes();
            let [first, end] = [row, row + 1].map(|row| shapes.first_ring(lines.first_shape(row)));
            let ends = (first..end)
                .flat_map(move |path| shapes.ring_start(path) + 1..shapes.ring_start(path + 1));
            ends.map(move |to| {
                ([to - 1, to].map(|at| (first_point + at) as u32), first_segment + row)
            })
        };
        let of_lines = (self.lines.into_iter())
            .flat_map(move |lines| (0..lines.row_count()).flat_map(move |row| of_row(lines, row)));
        self.segments.iter().copied().zip(0..).chain(of_lines)
    }

    /// Those edges, and the region's.
    pub(super) fn edges(&self) -> impl Iterator<Item = [u32; 2]> + Clone {
        let first = self.first_corner();
        let sides = self.region.into_iter().flat_map(|rows| rows.shapes().as_one_shape().edges());
        self.segment_edges()
            .map(|(ends, _)| ends)
            .chain(sides.map(move |ends| ends.map(|end| first + end)))
    }

    /// Whether the options or the rows have a bound.
    pub(crate) fn is_refined(&self, options: &TriangulateOptions) -> bool {
        let mut bounds = self.max_areas.iter().chain([&options.max_area]);
        options.min_angle > 0.0 || bounds.any(|&area| area < f64::INFINITY)
    }

    pub(crate) fn check_segments(&self) -> Result<(), Error> {
        let (ends, count) = (self.segments.as_flattened(), self.points.len());
        let Some(at) = ends.iter().position(|&end| end as usize >= count) else { return Ok(()) };
        let (segment, end) = (at / 2, ends[at]);
        Err(Error::invalid(format_args!(
            "segment {segment} has the index {end}, but there are {count} points"
        )))
    }

    /// Checks the lines, the region and its bounds.
    pub(crate) fn check_rows(
        &self,
        options: &TriangulateOptions,
        limits: &Limits,
    ) -> Result<(), Error> {
        for (name, rows) in [("lines", self.lines), ("region", self.region)] {
            let Some(rows) = rows else { continue };
            (rows.check_layout())
                .and_then(|()| rows.check_rows(0..rows.row_count(), limits))
                .map_err(|error| error.prefixed(format_args!("{name}: ")).of_the_call())?;
        }
        let (count, rows) = (self.max_areas.len(), self.region.map_or(0, |rows| rows.row_count()));
        if count > 1 && count != rows {
            return Err(Error::invalid(format_args!(
                "max_area has {count} values, but the region has {rows} rows; give one for all, or \
                 one for each"
            )));
        }
        if count > 1 && !options.keep_borders {
            return Err(Error::invalid(format_args!("a max_area for each row needs keep_borders")));
        }
        match self.max_areas.iter().enumerate().find(|(_, area)| area.is_nan() || **area <= 0.0) {
            None => Ok(()),
            Some((row, area)) => Err(Error::invalid(format_args!(
                "max_area of row {row} is {area:?}, but must be above zero"
            ))),
        }
    }
}
