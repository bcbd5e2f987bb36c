"""Fᵀ K⁻¹ F for many loads F, from a few steps of conjugate gradients on `COLUMNS` of them at a time.

For rough responses X with the residuals R = F − K X, the form Fᵀ X + Xᵀ R errs only by the square of their error.
The loads are first combined into patterns, from the stiffest to the softest. Most of those only dent the surface, and
two steps serve for them. The few that bend or shift the whole body take as many as they need.
"""

import itertools
import math
from concurrent.futures import ThreadPoolExecutor

import numpy as np
from scipy import sparse

from fegen.solver.blocks import COLUMNS, product
from fegen.solver.equilibrium import TOLERANCE
from fegen.solver.linear.cholesky import Solve
from fegen.solver.linear.conjugate_gradients import LinearSolver
from fegen.solver.linear.multigrid import Level
from fegen.solver.threads import THREADS, compiled, over_rows
from fegen.support.arrays import Floats
from fegen.support.errors import CheckError

# The tolerance of the trial solve, and the share of the allowed error that the steps aim at: quick, and then careful.
_ATTEMPTS = (1e-3, 1.0), (TOLERANCE, 1e-3)
_ROUND_OFF = 1e-5
# In single precision, the round-off of the stiffness holds a body like a soft bed.
# That is negligible up to this response to the trial load.
_MOST_IN_SINGLE = 100.0
# So many loads take about as long as the trial solve.
_LOADS_PER_TRIAL = 15


def inverse_form(solver: LinearSolver, loads: sparse.csc_array, allowed: float) -> Floats:
    """Fᵀ K⁻¹ F for `loads` F that are zero on the supports. Raises CheckError if it errs by more than is `allowed`.

    Each load is scaled so that its own dimple is about 1.
    The check is a trial solve for a sum of the loads, with random weights up to 1.
    """
    count = loads.shape[1]
    weights = np.random.default_rng(0).random(count)
    for tolerance, aim in _ATTEMPTS:
        response, _, iterations = solver.solve(loads @ weights, tolerance=tolerance)
        expected = loads.T @ response
        largest = np.abs(expected).max()
        precision = np.float32 if largest < aim * _MOST_IN_SINGLE else np.float64
        solver.prepare_for(iterations * count // _LOADS_PER_TRIAL)
        # Each step leaves about this share of the error's energy, so the last step's gain tells what is left to gain.
        left = tolerance ** (2 / max(iterations, 1))
        form = _rough_form(solver, loads.astype(precision).tocsr(), aim * allowed * (1 - left) / left)
        excess = np.abs(form @ weights - expected).max() / (allowed + _ROUND_OFF * largest)
        if excess <= 1:
            return form
    raise CheckError(f"the part's compliance is out by {excess:.2g} times what is allowed")


def _rough_form(solver: LinearSolver, loads: sparse.csr_array, least_gain: float) -> Floats:
    """In the precision of the `loads`. Two patterns take the residual of the softer one, which is the more exact."""
    unknowns, count = loads.shape
    size = COLUMNS * math.ceil(count / COLUMNS)
    groups = [slice(first, first + COLUMNS) for first in range(0, size, COLUMNS)]
    padded = loads.copy()
    padded.resize(unknowns, size)
    stiffness = solver.matrix.rounded if loads.dtype == np.float32 else solver.matrix.joined()

    # The coarse level is too stiff, but it tells the soft patterns from the others.
    cycle = solver.cycle
    coarse_loads = cycle.down.tocsr() @ padded
    coarse_responses = np.hstack([cycle.coarse(coarse_loads[:, group].toarray()) for group in groups])
    _, patterns = np.linalg.eigh((coarse_loads.T @ coarse_responses).astype(float))

    def respond(group: slice) -> tuple[Floats, Floats]:
        shares = patterns[:, group].astype(loads.dtype)
        forces = padded @ shares
        guesses = _from_coarse(cycle, forces, coarse_responses @ shares)
        return _respond(stiffness, solver.precondition, forces, guesses, least_gain)

    form, responses = np.zeros((size, size)), []
    # While one group is at work that takes one core, another keeps the rest busy.
    with ThreadPoolExecutor(min(THREADS, 2)) as pool:
        for group, (response, residuals) in zip(groups, pool.map(respond, groups), strict=True):
            responses.append(response)
            form[:, group] = patterns.T @ (padded.T @ response)
            form[: group.stop, group] += np.vstack([it.T @ residuals for it in responses])
    symmetric = np.triu(form) + np.triu(form, 1).T
    return np.asarray(patterns[:count] @ symmetric @ patterns[:count].T)


def _from_coarse(cycle: Level, loads: Floats, coarse_responses: Floats) -> Floats:
    """The second half of the `cycle`. As a first guess it is nearly as good as the whole."""
    responses = product(cycle.up, coarse_responses)
    cycle.smooth(loads.astype(np.float32, copy=False), responses)
    return responses


def _respond(
    stiffness: sparse.bsr_array, precondition: Solve, loads: Floats, guesses: Floats, least_gain: float
) -> tuple[Floats, Floats]:
    """The responses x and their residuals, once a step after the first adds less than `least_gain` to each fᵀ x.

    The first step is along the `guesses`. The `loads` f are overwritten.
    """
    responses, residuals, directions = np.zeros_like(loads), loads, guesses.astype(loads.dtype, copy=False)
    for step in itertools.count():
        forces = product(stiffness, directions)
        # A load that lies wholly on the supports has no direction.
        curvatures = np.maximum(_dots(directions, forces), np.finfo(np.float32).tiny)
        sizes = _dots(directions, residuals) / curvatures
        _add_scaled(responses, sizes, directions)
        _add_scaled(residuals, -sizes, forces)
        if step and not (sizes**2 * curvatures > least_gain).any():
            break
        guesses = precondition(residuals).astype(loads.dtype, copy=False)
        _add_scaled(guesses, -_dots(guesses, forces) / curvatures, directions)
        directions = guesses
    return responses, residuals


def _dots(left: Floats, right: Floats) -> Floats:
    return np.asarray(np.einsum("ij,ij->j", left, right))


def _add_scaled(total: Floats, factors: Floats, vectors: Floats) -> None:
    """total += factors · vectors, without the large array between that NumPy would make."""
    over_rows(_add_scaled_rows, len(total), total, factors, vectors, work=len(total))


@compiled
def _add_scaled_rows(start: int, stop: int, total: Floats, factors: Floats, vectors: Floats) -> None:
    for row in range(start, stop):
        for column in range(len(factors)):
            total[row, column] += factors[column] * vectors[row, column]
