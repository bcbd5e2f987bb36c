"""A model's supports as solver decks take them: global axes that are held, equations between axes, and springs."""

from dataclasses import dataclass
from itertools import combinations

import numpy as np
from scipy import sparse

from fegen.model.bedding import bed_springs, beds_of, lifts, spring_scales
from fegen.model.model import Model
from fegen.model.restraint import restraint_of
from fegen.support.arrays import Floats, Indices, Mask

_NEGLIGIBLE = 1e-10


@dataclass(frozen=True, eq=False)
class Constraints:
    """`held` (n, 3) marks the displacements that are zero. Each equation says Σ c u = 0 at one of `nodes` (k,).

    Its `axes` (k, 3) start with the one that it eliminates, which is not held and is in no other equation.
    `coefficients` (k, 3) follow the axes, and end with any that are zero.
    """

    held: Mask
    nodes: Indices
    axes: Indices
    coefficients: Floats

    def terms(self, count: int) -> list[Floats | Indices]:
        """The columns node, axis, coefficient, node, … of the equations of `count` terms, numbered from one."""
        rows = np.count_nonzero(self.coefficients, axis=1) == count
        each = [(self.nodes[rows] + 1, self.axes[rows, it] + 1, self.coefficients[rows, it]) for it in range(count)]
        return [column for term in each for column in term]

    def substitution(self) -> sparse.csr_array:
        """S, such that u = S u has no term in a displacement that is held or that an equation eliminates."""
        unknowns, is_kept = 3 * self.nodes[:, None] + self.axes, ~self.held.ravel()
        is_kept[unknowns[:, 0]] = False
        shares = -self.coefficients[:, 1:] / self.coefficients[:, :1]
        places = unknowns[:, 0].repeat(2), unknowns[:, 1:].ravel()
        eliminated = sparse.csr_array((shares.ravel(), places), shape=(self.held.size,) * 2)
        return sparse.csr_array(sparse.diags_array(is_kept.astype(float)) + eliminated)


def deck_springs(model: Model, lifting: bool) -> tuple[sparse.csr_array, float]:
    """The beds that are `lifting`, or the others, as equal springs: their stretch B u, and their stiffness in N/mm."""
    beds = [bed_springs(model.mesh, it, order=3) for it in beds_of(model) if lifts(model, it) == lifting]
    springs = sparse.vstack([sparse.csr_array((0, model.mesh.points.size)), *beds], format="csr")
    # No spring then stretches by more than the part moves.
    scale = float(spring_scales(springs).max()) if beds else 1.0
    return springs / scale, scale**2


def constraints_of(model: Model) -> Constraints:
    """Each node's held directions, solved for the global axes that lie closest to them."""
    restraint = restraint_of(model)
    ranks = np.count_nonzero(restraint.owners >= 0, axis=1)
    reduced = np.zeros_like(restraint.held)
    for rank in (1, 2, 3):
        rows = np.flatnonzero(ranks == rank)
        choices = np.array(list(combinations(range(3), rank)))
        minors = restraint.held[rows][:, choices[:, :, None], choices[:, None, :]]
        best = np.linalg.det(minors).argmax(axis=1)
        leading = rows[:, None], choices[best]
        reduced[leading] = np.linalg.solve(minors[np.arange(len(rows)), best], restraint.held[leading])
    reduced[np.abs(reduced) < _NEGLIGIBLE] = 0
    counts = np.count_nonzero(reduced, axis=2)
    held = np.zeros(model.mesh.points.shape, dtype=bool)
    held[restraint.nodes] = counts == 1
    rows, firsts = np.nonzero(counts > 1)
    coefficients = reduced[rows, firsts]
    axes = np.lexsort((coefficients == 0, np.arange(3) != firsts[:, None]))
    return Constraints(held, restraint.nodes[rows], axes, np.take_along_axis(coefficients, axes, axis=1))
