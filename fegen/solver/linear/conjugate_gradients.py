"""K u = f by preconditioned conjugate gradients, judged by the true residual."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import islice

import numpy as np
from scipy import sparse

from fegen.model.mesh import Mesh
from fegen.solver.blocks import SplitMatrix, dot
from fegen.solver.equilibrium import ITERATION_LIMIT, TOLERANCE, require_converged
from fegen.solver.linear.cholesky import Solve, cholesky
from fegen.solver.linear.elimination import banded_factor
from fegen.solver.linear.multigrid import multigrid
from fegen.support.arrays import Floats, Mask

_FEWEST_BEFORE_FACTORISING = 200
_LARGEST_FACTOR = 100_000_000
# One iteration takes about as long as this many operations of `banded_factor`, for each entry of the matrix.
_OPERATIONS_PER_ENTRY = 50
# Each of Newton's steps lowers the residual to this share. After so many iterations, a new set-up is the cheaper way.
_NEWTON_SHARE, _MOST_WHILE_LIFTING = 0.03, 80


class LinearSolver:
    """Solves for any number of loads with one `matrix` in 3 × 3 blocks, whose supports `hold` has applied."""

    def __init__(self, matrix: SplitMatrix, mesh: Mesh) -> None:
        self.matrix = matrix
        self.cycle = multigrid(matrix, mesh)
        self.precondition: Solve = self.cycle

    def solve_each(self, loads: Sequence[Floats]) -> list[tuple[Floats, float, int]]:
        """`solve` for each of `loads`, starting from the sum of earlier responses whose load comes closest to it."""
        found = [self.solve(loads[0])]
        for count, load in enumerate(loads[1:], 1):
            shares, *_ = np.linalg.lstsq(np.transpose(loads[:count]), load, rcond=1e-4)
            found.append(self.solve(load, shares @ np.array([solution for solution, _, _ in found])))
        return found

    def solve(
        self, load: Floats, guess: Floats | None = None, tolerance: float = TOLERANCE
    ) -> tuple[Floats, float, int]:
        """The response u to a flat `load` f that is zero on the supports, |f − K u| / |f|, and the iterations.

        Raises CheckError if it does not converge.
        """
        scale = float(np.abs(load).max())
        if scale == 0:
            return np.zeros(len(load)), 0.0, 0
        load = load / scale
        solution = np.zeros(len(load)) if guess is None else guess / scale
        iterations = 0
        steps = iterate(self.matrix.__matmul__, self.precondition, load, solution, tolerance)
        while iterations < ITERATION_LIMIT and next(steps, False):
            iterations += 1
            # Multigrid is slow where elements are much wider than a wall is thick, and there a factor is cheap.
            if iterations >= _FEWEST_BEFORE_FACTORISING and iterations == self._factor_cost:
                self.factorise()
                steps = iterate(self.matrix.__matmul__, self.precondition, load, solution, tolerance)
        residual = load - self.matrix @ solution
        relative = (dot(residual, residual) / dot(load, load)) ** 0.5
        require_converged(relative, iterations, tolerance)
        return scale * solution, relative, iterations

    def solve_lifting(self, load: Floats, guess: Floats, springs: sparse.csr_array) -> tuple[Floats, float, int] | None:
        """As `solve`, but each of the matrix's `springs` B lets go where B u is negative.

        It is None if that changes the matrix too much for its preconditioner.
        """
        scale = float(np.abs(load).max()) or 1.0
        load, solution, iterations = load / scale, guess / scale, 0
        while iterations < _MOST_WHILE_LIFTING:
            respond = self._without(springs, springs @ solution < 0)
            relative = float(np.linalg.norm(load - respond(solution)) / (np.linalg.norm(load) or 1.0))
            if relative <= 2 * TOLERANCE:
                return scale * solution, relative, iterations
            steps = iterate(respond, self.precondition, load, solution, max(_NEWTON_SHARE * relative, TOLERANCE))
            iterations += max(sum(islice(steps, _MOST_WHILE_LIFTING - iterations)), 1)
        return None

    def _without(self, springs: sparse.csr_array, lifted: Mask) -> Callable[[Floats], Floats]:
        """The product with the matrix that lacks the `lifted` ones of its `springs`."""
        lacking = springs[lifted]
        return lambda displacement: self.matrix @ displacement - lacking.T @ (lacking @ displacement)

    def prepare_for(self, iterations: int) -> None:
        """Precondition with a factor from now on, if that costs less than so many more `iterations`."""
        if self.precondition is not self.cycle or iterations < _FEWEST_BEFORE_FACTORISING:
            return
        if self._factor_cost is not None and iterations >= self._factor_cost:
            self.factorise()

    def factorise(self) -> None:
        """Precondition with a factor from now on."""
        self.precondition = cholesky(self.matrix.joined().tocsr())

    @cached_property
    def _factor_cost(self) -> int | None:
        """The iterations that take about as long as a factorisation, or None if its factor is too large."""
        matrix = self.matrix.rounded
        entries, operations = banded_factor(matrix)
        if entries > _LARGEST_FACTOR:
            return None
        per_iteration = _OPERATIONS_PER_ENTRY * matrix.nnz
        return max(_FEWEST_BEFORE_FACTORISING, round(operations / per_iteration))


def iterate(
    respond: Callable[[Floats], Floats],
    precondition: Solve,
    load: Floats,
    solution: Floats,
    tolerance: float = TOLERANCE,
) -> Iterator[bool]:
    """Improve `solution` in place, one step for each item, until the tolerance is met or the matrix proves singular.

    Each direction is made conjugate to the last explicitly, which tolerates a preconditioner in single precision.
    """
    residual = load - respond(solution) if solution.any() else load.copy()
    goal = tolerance**2 * dot(load, load)
    direction = np.zeros_like(load)
    response = np.zeros_like(load)
    curvature = 1.0
    while dot(residual, residual) > goal:
        guess = precondition(residual).astype(float, copy=False)
        direction *= -dot(guess, response) / curvature
        direction += guess
        response = respond(direction)
        curvature = dot(direction, response)
        if not curvature > 0:
            return
        step = dot(direction, residual) / curvature
        solution += step * direction
        residual -= step * response
        yield True
