//! Random columns, regions that are large enough to be indexed, and the check of rows.

use rand::Rng;
use trisweep::{BooleanOp, BooleanOptions, Context, MultiPolygons, Polygons, Rows};

use crate::cases::Random;
use crate::generate::{self, pick};
use crate::{Input, Real, Ring, bits, crowds};

/// Shapes in rows.
#[derive(Clone, Debug)]
pub struct Column<T: Real> {
    pub input: Input<T>,
    pub geometry_offsets: Vec<u32>,
}

impl<T: Real> Column<T> {
    pub fn of(rows: impl IntoIterator<Item = Input<T>>) -> Self {
        let mut column = Self { input: Input::default(), geometry_offsets: vec![0] };
        for row in rows {
            column.input.append(&row);
            column.geometry_offsets.push(column.input.shape_count() as u32);
        }
        column
    }

    /// Most rows have one shape, and some have several or none.
    pub fn random(random: &mut Random, input: Input<T>) -> Self {
        let (mut geometry_offsets, count) = (vec![0], input.shape_count() as u32);
        while let Some(&last) = geometry_offsets.last().filter(|&&last| last < count) {
            geometry_offsets.push(count.min(last + pick(random, &[0, 1, 1, 1, 1, 2, 3])));
        }
        Self { input, geometry_offsets }
    }

    pub fn rows(&self) -> Rows<'_, T> {
        Rows::new(self.input.shapes()).with_geometries(&self.geometry_offsets)
    }

    pub fn row_count(&self) -> usize {
        self.geometry_offsets.len() - 1
    }

    /// A copy of one row.
    pub fn row(&self, row: usize) -> Input<T> {
        let mut shapes = Input::default();
        for shape in self.geometry_offsets[row]..self.geometry_offsets[row + 1] {
            shapes.push(self.input.rings(shape as usize));
        }
        shapes
    }
}

impl<T: Real> From<&MultiPolygons<T>> for Column<T> {
    fn from(result: &MultiPolygons<T>) -> Self {
        let geometry_offsets = result.geometry_offsets().to_vec();
        Self { input: result.polygons().into(), geometry_offsets }
    }
}

/// Compares each row with the single call on its `operands`.
pub fn check_rows<T: Real>(
    context: &mut Context,
    (op, options): (BooleanOp, &BooleanOptions),
    operands: impl ExactSizeIterator<Item = Vec<Input<T>>>,
    result: &MultiPolygons<T>,
) -> Result<(), String> {
    let (result, mut single) = (Column::from(result), Polygons::new());
    assert_eq!(result.row_count(), operands.len());
    for (row, operands) in operands.map(Column::of).enumerate() {
        let (shapes, offsets) = (operands.input.shapes(), &operands.geometry_offsets);
        context.boolean(op, &shapes, offsets, options, &mut single).unwrap();
        let (found, wanted) = (result.row(row), Input::from(&single));
        if found != wanted || bits(&found.points) != bits(&wanted.points) {
            return Err(format!("row {row} is {found:?}, but alone {wanted:?}"));
        }
    }
    Ok(())
}

/// Short steps on a grid, which often repeat, turn back and run along each other.
fn walk(random: &mut Random, steps: usize, side: i32) -> Ring<f64> {
    let mut place = [0, 1].map(|_| random.random_range(0..side));
    let step = |_| {
        place = place.map(|value| (value + pick(random, &[-2, -1, 0, 0, 1, 2])).clamp(0, side));
        place.map(f64::from)
    };
    (0..steps).map(step).collect()
}

/// On one grid: a few shapes with rings of up to `longest` points, or many small ones; and then
/// `small` more shapes. It also gives how many come first.
pub fn on_a_grid<T: Real>(random: &mut Random, longest: usize, small: usize) -> (Input<T>, usize) {
    let (side, mut input) = (pick(random, &[6, 15, 40]), Input::default());
    let (count, longest) = pick(random, &[(1, longest), (3, longest / 2), (longest / 6, 7)]);
    for shape in 0..count + small {
        let (rings, most) = (pick(random, &[1, 1, 2, 3]), if shape < count { longest } else { 7 });
        let ring = |_| {
            let steps = random.random_range(0..=most);
            walk(random, steps, side)
        };
        input.push((0..rings).map(ring).collect::<Vec<_>>());
    }
    let (scale, shift) = pick(random, &[(1., 0.), (1., -3.), (0.1, 0.), (0.1, 1000.)]);
    (input.map(|point| point.map(|value| value * scale + shift)), count)
}

/// A region, and other shapes that meet it badly.
pub fn region_and_others<T: Real>(random: &mut Random, longest: usize) -> [Input<T>; 2] {
    let (input, count) = match random.random_range(0..8) {
        0..3 => on_a_grid(random, longest, 6),
        3 if longest > 200 => {
            let crowd = crowds::any::<T>(random);
            let count = random.random_range(0..=crowd.shape_count());
            (crowd, count)
        }
        _ => {
            let count = random.random_range(0..4);
            (generate::any_hurtful(random, count + 3), count)
        }
    };
    [0..count, count..input.shape_count()]
        .map(|shapes| Column::of(shapes.map(|shape| input.shape(shape))).input)
}
