//! Solves the equations of a mesh for every load case, by the multifrontal method (Duff and Reid, 1983).
//!
//! The unknowns come in a tree of fronts. A front's own unknowns are eliminated in one dense matrix, and what that
//! leaves on its border goes up to its parent. The stiffness matrix of the whole floor is never formed.
//!
//! The loads are extra rows of each matrix, one for each case, so the factorization also does the forward substitution.

use std::ops::Range;

use faer::dyn_stack::{MemBuffer, MemStack};
use faer::linalg::cholesky::llt::factor::{cholesky_in_place, cholesky_in_place_scratch};
use faer::linalg::matmul::matmul;
use faer::linalg::matmul::triangular::{self, BlockStructure};
use faer::linalg::triangular_solve::{solve_lower_triangular_in_place, solve_upper_triangular_in_place};
use faer::reborrow::{Reborrow, ReborrowMut};
use faer::{Accum, MatMut, MatRef, Par};

use crate::cancel::Cancel;

/// A branch with fewer unknowns than this does not repay the memory that a second thread takes.
const SHARED: usize = 25_000;

/// The allocator keeps 4 MiB on each thread for each size of block that holds about this many numbers. Few sizes keep that small.
const POOLED: Range<usize> = 8_192..65_536;

#[derive(Debug)]
pub enum Failure {
    /// The matrix is not positive definite: something can move without straining.
    Singular,
    OutOfMemory,
}

/// Unknowns that are eliminated together. No element joins its two halves, whose unknowns come just before its own.
#[derive(Debug, Default)]
pub struct Front {
    pub own: Range<usize>,
    pub halves: Option<Box<[Front; 2]>>,
}

impl Front {
    /// Its own unknowns, and all those below it in the tree.
    fn branch(&self) -> Range<usize> {
        self.halves.as_ref().map_or(self.own.start, |halves| halves[0].branch().start)..self.own.end
    }
}

/// The elements of a mesh, each with `N` unknowns.
pub trait Elements<const N: usize>: Sync {
    fn count(&self) -> usize;
    fn unknowns(&self, element: usize) -> &[u32; N];
    fn stiffness(&self, element: usize) -> [[f64; N]; N];
}

/// `loads` has a column for each case. The displacements have, for each unknown, a value for each case.
pub fn solve<const N: usize>(
    root: &Front,
    elements: &impl Elements<N>,
    loads: &[f64],
    cancel: &Cancel,
) -> Result<Vec<f64>, Failure> {
    let first_unknown = |element| elements.unknowns(element).iter().min().map_or(0, |least| *least as usize);
    let mut order: Vec<(usize, usize)> =
        (0..elements.count()).map(|element| (first_unknown(element), element)).collect();
    order.sort_unstable();
    let count = root.own.end;
    let cases = loads.len() / count;
    let loads = MatRef::from_column_major_slice(loads, count, cases);
    let (factor, _) = Equations { elements, order, loads, cancel }.eliminate(root)?;

    let mut displacements = zeros(count * cases)?;
    factor.substitute(&Known::default(), &mut displacements, cancel);
    if displacements.iter().all(|value| value.is_finite()) { Ok(displacements) } else { Err(Failure::Singular) }
}

fn zeros(count: usize) -> Result<Vec<f64>, Failure> {
    let mut values = Vec::new();
    let room = if POOLED.contains(&count) { count.next_power_of_two() } else { count };
    values.try_reserve_exact(room).map_err(|_| Failure::OutOfMemory)?;
    values.resize(count, 0.0);
    Ok(values)
}

fn both<A: Send, B: Send>(
    unknowns: usize,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    if unknowns >= SHARED { rayon::join(first, second) } else { (first(), second()) }
}

struct Equations<'a, E> {
    elements: &'a E,
    /// Each element after its first unknown, in order. It is assembled in the front that owns that unknown.
    order: Vec<(usize, usize)>,
    loads: MatRef<'a, f64>,
    cancel: &'a Cancel,
}

/// A front's columns of the Cholesky factor.
struct Factor {
    /// The front's own unknowns, then its border, in order.
    unknowns: Vec<u32>,
    own: usize,
    /// How many unknowns its branch has.
    branch: usize,
    /// One for each of its own unknowns, with a row for each of `unknowns` and then for each case.
    columns: Vec<f64>,
    halves: Option<Box<[Factor; 2]>>,
}

/// The lower triangle of a front's matrix, with the rows of the loads under it.
struct Frontal {
    own: usize,
    rows: usize,
    /// The columns of its own unknowns.
    left: Vec<f64>,
    /// The columns of its border, without the rows of its own unknowns.
    right: Vec<f64>,
}

impl<E> Equations<'_, E> {
    /// The factor of a branch, and what it leaves on its border.
    fn eliminate<const N: usize>(&self, front: &Front) -> Result<(Factor, Vec<f64>), Failure>
    where
        E: Elements<N>,
    {
        let branch = front.branch().len();
        let halves = match front.halves.as_deref() {
            Some([first, second]) => {
                let (first, second) = both(branch, || self.eliminate(first), || self.eliminate(second));
                vec![first?, second?]
            }
            None => Vec::new(),
        };
        self.cancel.leave_if_set();
        let [start, end] =
            [front.own.start, front.own.end].map(|at| self.order.partition_point(|(first, _)| *first < at));
        let elements = self.order[start..end].iter().map(|(_, element)| *element);

        let mut unknowns: Vec<u32> = (front.own.start as u32..front.own.end as u32).collect();
        unknowns.extend(halves.iter().flat_map(|(half, _)| half.border()));
        unknowns.extend(elements.clone().flat_map(|element| self.elements.unknowns(element)));
        unknowns.sort();
        unknowns.dedup();

        let mut frontal = Frontal::new(front.own.len(), unknowns.len(), self.loads.ncols())?;
        for element in elements {
            let places = self.elements.unknowns(element).map(|own| unknowns.partition_point(|other| *other < own));
            frontal.add_element(&places, &self.elements.stiffness(element));
        }
        for (column, unknown) in front.own.clone().enumerate() {
            let rows = &mut frontal.column(column)[unknowns.len() - column..];
            rows.iter_mut().zip(self.loads.row(unknown).iter()).for_each(|(row, load)| *row = *load);
        }
        let mut factors = Vec::new();
        for (half, remainder) in halves {
            frontal.add_remainder(&places_in(&unknowns, half.border()), unknowns.len(), &remainder);
            factors.push(half);
        }
        frontal.eliminate(unknowns.len(), self.cancel)?;
        let halves = factors.into_boxed_slice().try_into().ok();
        Ok((Factor { unknowns, own: frontal.own, branch, columns: frontal.left, halves }, frontal.right))
    }
}

/// Where each of `some` stands in `all`. Both are in order.
fn places_in(all: &[u32], some: &[u32]) -> Vec<usize> {
    let mut place = 0;
    let find = |wanted: &u32| {
        while all[place] != *wanted {
            place += 1;
        }
        place
    };
    some.iter().map(find).collect()
}

impl Frontal {
    fn new(own: usize, unknowns: usize, cases: usize) -> Result<Self, Failure> {
        let rows = unknowns + cases;
        Ok(Self { own, rows, left: zeros(rows * own)?, right: zeros((rows - own) * (unknowns - own))? })
    }

    /// A column, from the diagonal down.
    fn column(&mut self, column: usize) -> &mut [f64] {
        match column.checked_sub(self.own) {
            None => &mut self.left[column * self.rows..][column..self.rows],
            Some(column) => &mut self.right[column * (self.rows - self.own)..][column..self.rows - self.own],
        }
    }

    fn add_element<const N: usize>(&mut self, places: &[usize; N], stiffness: &[[f64; N]; N]) {
        for (diagonal, values) in places.iter().zip(stiffness) {
            let column = self.column(*diagonal);
            for (row, value) in places.iter().zip(values) {
                if row >= diagonal {
                    column[row - diagonal] += value;
                }
            }
        }
    }

    /// Adds what a half has left on its border, whose unknowns stand at `places` here.
    fn add_remainder(&mut self, places: &[usize], unknowns: usize, remainder: &[f64]) {
        let rows: Vec<usize> = places.iter().copied().chain(unknowns..self.rows).collect();
        // A border is a few runs of neighboring unknowns, and a run is added at once.
        let mut ends: Vec<usize> = (1..rows.len()).filter(|row| rows[*row] != rows[row - 1] + 1).collect();
        ends.push(rows.len());
        for (index, (diagonal, values)) in places.iter().zip(remainder.chunks(rows.len())).enumerate() {
            let column = self.column(*diagonal);
            let mut start = index;
            for &end in ends.iter().filter(|end| **end > index) {
                let run = &mut column[rows[start] - diagonal..][..end - start];
                run.iter_mut().zip(&values[start..end]).for_each(|(total, value)| *total += value);
                start = end;
            }
        }
    }

    /// Turns `left` into the factor, and takes its product from `right`.
    fn eliminate(&mut self, unknowns: usize, cancel: &Cancel) -> Result<(), Failure> {
        if self.own == 0 {
            return Ok(());
        }
        let border = unknowns - self.own;
        let left = MatMut::from_column_major_slice_mut(&mut self.left, self.rows, self.own);
        let (mut pivots, mut below) = left.split_at_row_mut(self.own);
        let mut buffer = MemBuffer::new(cholesky_in_place_scratch::<f64>(self.own, Par::Seq, Default::default()));
        cholesky_in_place(
            pivots.rb_mut(),
            Default::default(),
            Par::Seq,
            MemStack::new(&mut buffer),
            Default::default(),
        )
        .map_err(|_| Failure::Singular)?;
        cancel.leave_if_set();
        solve_lower_triangular_in_place(pivots.rb(), below.rb_mut().transpose_mut(), Par::Seq);
        cancel.leave_if_set();

        let (coupling, loads) = below.rb().split_at_row(border);
        let right = MatMut::from_column_major_slice_mut(&mut self.right, self.rows - self.own, border);
        let (stiffness, border_loads) = right.split_at_row_mut(border);
        triangular::matmul(
            stiffness,
            BlockStructure::TriangularLower,
            Accum::Add,
            coupling,
            BlockStructure::Rectangular,
            coupling.transpose(),
            BlockStructure::Rectangular,
            -1.0,
            Par::Seq,
        );
        matmul(border_loads, Accum::Add, loads, coupling.transpose(), -1.0, Par::Seq);
        Ok(())
    }
}

/// The displacements of a front's unknowns, each with a value for each case.
#[derive(Default)]
struct Known {
    unknowns: Vec<u32>,
    values: Vec<f64>,
}

impl Factor {
    fn border(&self) -> &[u32] {
        &self.unknowns[self.own..]
    }

    /// Finds the displacements of the branch from those of its parent's front.
    fn substitute(self, parent: &Known, branch: &mut [f64], cancel: &Cancel) {
        if self.branch == 0 {
            return;
        }
        cancel.leave_if_set();
        let cases = branch.len() / self.branch;
        let size = self.unknowns.len();
        let columns = MatRef::from_column_major_slice(&self.columns, size + cases, self.own);
        let mut values = Vec::with_capacity(size * cases);
        for column in self.columns.chunks(size + cases) {
            values.extend_from_slice(&column[size..]);
        }
        for place in places_in(&parent.unknowns, self.border()) {
            values.extend_from_slice(&parent.values[place * cases..][..cases]);
        }
        let (mut own, border) =
            MatMut::from_column_major_slice_mut(&mut values, cases, size).split_at_col_mut(self.own);
        matmul(own.rb_mut(), Accum::Add, border.rb(), columns.subrows(self.own, size - self.own), -1.0, Par::Seq);
        solve_upper_triangular_in_place(columns.subrows(0, self.own).transpose(), own.transpose_mut(), Par::Seq);

        let (below, own) = branch.split_at_mut((self.branch - self.own) * cases);
        own.copy_from_slice(&values[..self.own * cases]);
        let Some(halves) = self.halves else { return };
        let [first, second] = *halves;
        let (of_first, of_second) = below.split_at_mut(first.branch * cases);
        let known = Known { unknowns: self.unknowns, values };
        both(
            self.branch,
            || first.substitute(&known, of_first, cancel),
            || second.substitute(&known, of_second, cancel),
        );
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A row of springs of stiffness 2, of which the first is also tied to the ground by one of this stiffness.
    struct Springs(Vec<[u32; 2]>, f64);

    impl Elements<2> for Springs {
        fn count(&self) -> usize {
            self.0.len()
        }

        fn unknowns(&self, element: usize) -> &[u32; 2] {
            &self.0[element]
        }

        fn stiffness(&self, element: usize) -> [[f64; 2]; 2] {
            [[if element == 0 { 2.0 + self.1 } else { 2.0 }, -2.0], [-2.0, 2.0]]
        }
    }

    /// Five points, numbered 0, 1, 4, 2, 3 along the row, so that the middle one parts the others.
    fn solved(ground: f64, loads: &[f64]) -> Result<Vec<f64>, Failure> {
        let halves = [0..2, 2..4].map(|own| Front { own, halves: None });
        let root = Front { own: 4..5, halves: Some(Box::new(halves)) };
        solve(&root, &Springs(vec![[0, 1], [1, 4], [4, 2], [2, 3]], ground), loads, &Cancel::default())
    }

    // By statics, each spring between the ground and a force of 1 stretches by 1 over its stiffness.
    #[test]
    fn springs_in_a_row_stretch_under_each_case() {
        let at_the_end = [0.0, 0.0, 0.0, 1.0, 0.0];
        let at_the_middle = [0.0, 0.0, 0.0, 0.0, 1.0];
        let found = solved(1.0, &[at_the_end, at_the_middle].concat()).unwrap();
        let expected = [1.0, 1.0, 1.5, 1.5, 2.5, 2.0, 3.0, 2.0, 2.0, 2.0];
        assert!(found.iter().zip(expected).all(|(found, expected)| (found - expected).abs() < 1e-12), "{found:?}");
    }

    #[test]
    fn what_nothing_holds_is_refused() {
        assert!(matches!(solved(-0.1, &[1.0; 5]), Err(Failure::Singular)));
    }
}
