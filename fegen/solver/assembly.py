"""Stiffness in N/mm and consistent mass in tonne. Unknown 3·node + axis is a displacement in mm."""

import numpy as np
from scipy import sparse

from fegen.arrays import Floats, Indices
from fegen.model.mesh import Mesh
from fegen.model.model import Material
from fegen.solver.element import gauss_rule, lame_constants, mapped_rule
from fegen.solver.threads import compiled, over_rows


def stiffness_matrix(mesh: Mesh, material: Material) -> sparse.bsr_array:
    """The unsupported stiffness in 3 × 3 blocks. Use `.tocsr()` to slice it."""
    nodes = len(mesh.points)
    gradients, volumes = mapped_rule(mesh.points, mesh.tets)
    tets = np.array(mesh.tets, dtype=np.int32, order="C")
    places = np.arange(tets.size, dtype=np.int32)
    members = sparse.csr_array((places, tets.ravel(), np.arange(0, tets.size + 1, 10, dtype=np.int32)))
    touching = members.tocsc()
    pattern = _neighbours(members)
    blocks = np.zeros((pattern.nnz, 3, 3))
    elements = touching.indptr, touching.data, tets, gradients, volumes
    over_rows(_stiffness_rows, nodes, *elements, *lame_constants(material), pattern.indptr, pattern.indices, blocks)
    return sparse.bsr_array((blocks, pattern.indices, pattern.indptr), shape=(3 * nodes, 3 * nodes))


def mass_matrix(mesh: Mesh, density: float) -> sparse.csr_array:
    """The consistent mass for a density in tonne/mm³."""
    rule = gauss_rule(5)
    _, volumes = mapped_rule(mesh.points, mesh.tets, rule)
    entries = density * np.einsum("mq,qab->mab", volumes, rule.shapes[:, :, None] * rule.shapes[:, None, :])
    rows, columns = np.repeat(mesh.tets, 10, axis=1), np.tile(mesh.tets, 10)
    scalar = sparse.coo_array((entries.ravel(), (rows.ravel(), columns.ravel()))).tocsr()
    return sparse.kron(scalar, sparse.eye_array(3), format="csr")


def _neighbours(members: sparse.csr_array) -> sparse.csr_array:
    """Which nodes share an element."""
    incidence = sparse.csr_array((np.ones(members.nnz, dtype=bool), members.indices, members.indptr))
    # The pattern is symmetric, and transposing it is the quickest way to sort its rows.
    return (incidence.T @ incidence).tocsr()


@compiled
def _stiffness_rows(
    start: int,
    stop: int,
    first_place: Indices,
    places: Indices,
    tets: Indices,
    gradients: Floats,
    volumes: Floats,
    lame: float,
    shear: float,
    indptr: Indices,
    indices: Indices,
    blocks: Floats,
) -> None:
    """K_ab = λ G + μ Gᵀ + μ tr(G) I with G = ∫ ∇N_a ⊗ ∇N_b dV. `places` index the flattened `tets`, node by node."""
    slot = np.empty(len(indptr), dtype=np.int32)
    for node in range(start, stop):
        for k in range(indptr[node], indptr[node + 1]):
            slot[indices[k]] = k
        for p in range(first_place[node], first_place[node + 1]):
            tet, a = places[p] // 10, places[p] % 10
            for b in range(10):
                k = slot[tets[tet, b]]
                for i in range(3):
                    x = y = z = 0.0
                    for q in range(4):
                        weighted = volumes[tet, q] * gradients[tet, q, a, i]
                        x += weighted * gradients[tet, q, b, 0]
                        y += weighted * gradients[tet, q, b, 1]
                        z += weighted * gradients[tet, q, b, 2]
                    blocks[k, i, 0] += x
                    blocks[k, i, 1] += y
                    blocks[k, i, 2] += z
        for k in range(indptr[node], indptr[node + 1]):
            trace = blocks[k, 0, 0] + blocks[k, 1, 1] + blocks[k, 2, 2]
            for i in range(3):
                blocks[k, i, i] = (lame + shear) * blocks[k, i, i] + shear * trace
                for j in range(i):
                    lower, upper = blocks[k, i, j], blocks[k, j, i]
                    blocks[k, i, j], blocks[k, j, i] = lame * lower + shear * upper, lame * upper + shear * lower
