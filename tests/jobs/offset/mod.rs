//! Offsets against their oracle.

mod calls;
mod chains;
mod contract;
pub(crate) mod known;
mod regressions;
mod short_edges;

use trisweep::{Context, Mesh, MultiPolygons, OffsetOptions, Rows};
use trisweep_support::oracle::{Offset, Subject};
use trisweep_support::{Input, Real};

/// One row to offset.
#[derive(Clone)]
pub(crate) struct Case<T> {
    subject: Subject,
    input: Input<T>,
    pub(crate) distance: f64,
    pub(crate) options: OffsetOptions,
}

impl<T: Real> std::fmt::Debug for Case<T> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Self { subject, input, distance, options } = self;
        write!(formatter, "{subject:?} {input:?} by {distance:?} with {options:?}")
    }
}

impl<T: Real> Case<T> {
    pub(crate) fn new(
        subject: Subject,
        input: Input<T>,
        distance: f64,
        options: OffsetOptions,
    ) -> Self {
        Self { subject, input, distance, options }
    }

    pub(crate) fn outline(&self, context: &mut Context) -> Input<T> {
        let (row, mut result) = ([0, self.input.shape_count() as u32], MultiPolygons::new());
        let call = match self.subject {
            Subject::Region => Context::offset,
            Subject::Paths => Context::offset_paths,
        };
        let rows = Rows::new(self.input.shapes()).with_geometries(&row);
        call(context, &rows, &[self.distance], &self.options, &mut result).unwrap();
        result.polygons().into()
    }

    fn mesh(&self, context: &mut Context) -> Mesh<T> {
        let (row, mut mesh) = ([0, self.input.shape_count() as u32], Mesh::new());
        let call = match self.subject {
            Subject::Region => Context::offset_mesh,
            Subject::Paths => Context::offset_paths_mesh,
        };
        let rows = Rows::new(self.input.shapes()).with_geometries(&row);
        call(context, &rows, &[self.distance], &self.options, &mut mesh).unwrap();
        mesh
    }

    pub(crate) fn oracle(&self, context: &mut Context) -> Result<Offset, String> {
        let Self { subject, input, distance, options } = self;
        Ok(match subject {
            Subject::Paths => Offset::of_paths(input, *distance, options),
            Subject::Region => {
                let repaired = Self { distance: 0., ..self.clone() }.outline(context);
                Offset::of_region(input, &repaired, *distance, options)?
            }
        })
    }

    fn judged_by(&self, context: &mut Context) -> Result<Input<T>, String> {
        let result = self.outline(context);
        self.oracle(context)?.check(&result)?;
        Ok(result)
    }

    /// The result, which has passed the oracle.
    #[track_caller]
    pub(crate) fn judged(&self) -> Input<T> {
        self.judged_by(&mut Context::new()).unwrap_or_else(|fault| panic!("{fault}\n{self:?}"))
    }
}

pub(crate) fn area<T: Real>(polygons: &Input<T>) -> f64 {
    let Some(&[x, y]) = polygons.cast::<f64>().points.first() else { return 0. };
    let edges = polygons.map::<f64>(|point| [point[0] - x, point[1] - y]).edges();
    edges.iter().map(|[a, b]| (a[0] * b[1] - a[1] * b[0]) / 2.).sum()
}

/// The numbers of polygons and of holes.
pub(crate) fn parts<T: Real>(polygons: &Input<T>) -> [usize; 2] {
    [polygons.shape_count(), polygons.ring_offsets.len() - 1 - polygons.shape_count()]
}
