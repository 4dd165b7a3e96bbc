//! Assembles the stiffness matrix, and solves every load case with one Cholesky factorization.

use faer::dyn_stack::{MemBuffer, MemStack, StackReq};
use faer::sparse::linalg::cholesky::{simplicial, supernodal};
use faer::sparse::{SparseColMatRef, SymbolicSparseColMat};
use faer::{Conj, MatMut, Par};

use super::element::{Interval, Matrix};
use super::members::Members;
use super::mesh::{Mesh, Spot};
use super::unknowns::{Unknowns, cells_around};
use crate::model::Xy;

type Pattern = SymbolicSparseColMat<u32>;

#[derive(Debug)]
pub enum Failure {
    /// The matrix is not positive definite: something can move without straining.
    Singular,
    OutOfMemory,
}

/// Replaces `loads`, one column for each case, by the displacements.
pub fn solve(mesh: &Mesh, members: &Members, unknowns: &Unknowns, loads: &mut [f64]) -> Result<(), Failure> {
    let (count, params) = (unknowns.count(), Default::default());
    let cases = loads.len() / count;
    let symbolic = analyze(&pattern(mesh, unknowns, |row, column| row <= column))?;
    let lower = pattern(mesh, unknowns, |row, column| row >= column);
    let values = assemble(mesh, members, unknowns, &lower);
    let mut factor = Vec::new();
    factor.try_reserve_exact(symbolic.len_val()).map_err(|_| Failure::OutOfMemory)?;
    factor.resize(symbolic.len_val(), 0.0);
    let room = supernodal::factorize_supernodal_numeric_llt_scratch::<u32, f64>(&symbolic, Par::Seq, params)
        .or(symbolic.solve_in_place_scratch::<f64>(cases, Par::Seq));
    let mut buffer = scratch(room)?;
    let (matrix, stack) = (SparseColMatRef::new(lower.as_ref(), &values), MemStack::new(&mut buffer));
    supernodal::factorize_supernodal_numeric_llt(
        &mut factor,
        matrix,
        Default::default(),
        &symbolic,
        Par::Seq,
        stack,
        params,
    )
    .map_err(|_| Failure::Singular)?;
    let columns = MatMut::from_column_major_slice_mut(loads, count, cases);
    supernodal::SupernodalLltRef::new(&symbolic, &factor).solve_in_place_with_conj(Conj::No, columns, Par::Seq, stack);
    if loads.iter().all(|value| value.is_finite()) { Ok(()) } else { Err(Failure::Singular) }
}

fn scratch(room: StackReq) -> Result<MemBuffer, Failure> {
    MemBuffer::try_new(room).map_err(|_| Failure::OutOfMemory)
}

fn analyze(upper: &Pattern) -> Result<supernodal::SymbolicSupernodalCholesky<u32>, Failure> {
    let count = upper.ncols();
    let room = simplicial::prefactorize_symbolic_cholesky_scratch::<u32>(count, upper.row_idx().len())
        .or(supernodal::factorize_supernodal_symbolic_cholesky_scratch::<u32>(count));
    let (mut buffer, mut parents, mut heights) = (scratch(room)?, vec![0; count], vec![0; count]);
    let stack = MemStack::new(&mut buffer);
    let tree = simplicial::prefactorize_symbolic_cholesky(&mut parents, &mut heights, upper.as_ref(), stack);
    supernodal::factorize_supernodal_symbolic_cholesky(upper.as_ref(), tree, &heights, stack, Default::default())
        .map_err(|_| Failure::OutOfMemory)
}

/// One triangle of the matrix in whole blocks, chosen by the first number at the row's node and the column's.
fn pattern(mesh: &Mesh, unknowns: &Unknowns, is_kept: impl Fn(u32, u32) -> bool) -> Pattern {
    let width = mesh.lines.x.len();
    let mut runs = vec![0..0; width * mesh.lines.y.len()];
    unknowns.nodes.iter().for_each(|(node, run)| runs[node.y * width + node.x] = run.clone());
    let (mut starts, mut rows, mut near) = (vec![0], Vec::with_capacity(20 * unknowns.count()), Vec::new());
    for (node, run) in &unknowns.nodes {
        near.clear();
        for cell in cells_around(*node).into_iter().filter(|cell| mesh.cell(*cell).is_some()) {
            let corners = [0, 1, width, width + 1].map(|step| runs[cell.y * width + cell.x + step].clone());
            near.extend(corners.into_iter().filter(|other| is_kept(other.start, run.start)));
        }
        near.sort_unstable_by_key(|other| other.start);
        near.dedup();
        for _ in run.clone() {
            near.iter().for_each(|other| rows.extend(other.clone()));
            starts.push(rows.len() as u32);
        }
    }
    Pattern::new_checked(unknowns.count(), unknowns.count(), starts, None, rows)
}

fn assemble(mesh: &Mesh, members: &Members, unknowns: &Unknowns, lower: &Pattern) -> Vec<f64> {
    let intervals: Xy<Vec<Interval>> =
        Xy::from_fn(|axis| (0..mesh.count()[axis]).map(|interval| Interval::new(mesh.size(axis, interval))).collect());
    let mut values = vec![0.0; lower.row_idx().len()];
    let mut add = |spot: Spot, matrix: &Matrix| {
        let numbers = &unknowns.of_cells[mesh.index(spot)];
        let mut order: [usize; 16] = std::array::from_fn(|unknown| unknown);
        order.sort_unstable_by_key(|unknown| numbers[*unknown]);
        for (rank, column) in order.into_iter().enumerate() {
            let (rows, mut entry) = (lower.row_idx(), lower.col_ptr()[numbers[column] as usize] as usize);
            for row in &order[rank..] {
                while rows[entry] != numbers[*row] {
                    entry += 1;
                }
                values[entry] += matrix[column][*row];
            }
        }
    };
    for (spot, cell) in mesh.cells() {
        add(spot, &cell.section.rigidity.stiffness(&intervals.x[spot.x], &intervals.y[spot.y]));
    }
    for line in members.lines.values() {
        for piece in &line.pieces {
            let along = piece.1.axis().other();
            add(piece.0, &line.stiffness(mesh, *piece, &intervals[along][piece.0[along]]));
        }
    }
    members.springs.iter().flatten().for_each(|spring| add(spring.spot, &spring.matrix()));
    values
}
