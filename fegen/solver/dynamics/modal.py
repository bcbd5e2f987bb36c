"""Natural modes, and the modal basis with its static correction."""

import math
from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import ArpackError, LinearOperator, eigsh

from fegen.solver.linear.cholesky import Solve, cholesky
from fegen.solver.system import System
from fegen.solver.threads import serial_blas
from fegen.support.arrays import Floats
from fegen.support.errors import CheckError


@dataclass(frozen=True, eq=False)
class Modes:
    """`frequencies` in Hz, rising, and `shapes` as columns in a system's coordinates, each of unit modal mass."""

    frequencies: Floats
    shapes: Floats

    @property
    def stiffnesses(self) -> Floats:
        """ω² of each mode."""
        return (2 * math.pi * self.frequencies) ** 2


@serial_blas()
def lowest_modes(system: System, count: int, solve: Solve | None = None) -> Modes:
    """The lowest `count` modes, by Lanczos on the inverse stiffness. Pass that inverse as `solve` if it is at hand."""
    size = len(system.load)
    inverse = LinearOperator((size, size), solve or cholesky(system.stiffness), dtype=float)
    start = np.random.default_rng(0).standard_normal(size)
    try:
        squares, shapes = eigsh(
            system.stiffness, min(count, size - 2), system.mass, sigma=0, OPinv=inverse, v0=start, tol=1e-7
        )
    except ArpackError as error:
        raise CheckError(f"the natural modes did not converge: {error}") from error
    order = np.argsort(squares)
    return Modes(np.sqrt(squares[order]) / (2 * math.pi), shapes[:, order])


def modal_system(system: System, modes: Modes, static: Floats) -> System:
    """`system` on its `modes` and a last shape, the static correction: what they lack of the `static` response.

    The matrices are diagonal, and a slow load gives the exact static stress however few the modes are.
    """
    correction = _orthonormal(static, modes.shapes, system.mass)
    squares = np.append(modes.stiffnesses, correction @ (system.stiffness @ correction))
    return _uncoupled(system, np.column_stack([modes.shapes, correction]), squares)


def further_corrections(system: System, modes: Modes, solve: Solve, count: int) -> System:
    """`system` on the static correction of its `modes` and `count` more shapes, but not on those modes.

    Each is the static response to the inertia of the one before, so they take in the lowest of the missing modes that
    the load excites. `solve` is the inverse stiffness.
    """
    size, known = modes.shapes.shape
    basis = np.empty((min(known + 1 + count, size), size))
    basis[:known] = modes.shapes.T
    forces = system.load
    for index in range(known, len(basis)):
        basis[index] = _orthonormal(solve(forces), basis[:index].T, system.mass)
        forces = system.mass @ basis[index]
    corrections = basis[known:].T
    squares, mixtures = np.linalg.eigh(corrections.T @ (system.stiffness @ corrections))
    return _uncoupled(system, corrections @ mixtures, squares)


def _orthonormal(shape: Floats, others: Floats, mass: sparse.csr_array) -> Floats:
    """What the columns of `others` lack of `shape`, scaled to unit modal mass."""
    for _ in range(2):  # The first pass cancels nearly all digits, and the second restores orthogonality.
        shape = shape - others @ (others.T @ (mass @ shape))
    return shape / math.sqrt(shape @ (mass @ shape))


def _uncoupled(system: System, shapes: Floats, squares: Floats) -> System:
    """`system` on `shapes` of unit modal mass that share no energy, and whose ω² are `squares`."""
    stiffness = sparse.diags_array(squares, format="csr")
    mass = sparse.eye_array(len(squares), format="csr")
    return System(stiffness, mass, shapes.T @ system.load, system.basis @ shapes)


def without_indentation(modal: System, indentation: float) -> System:
    """A modal system whose static correction no longer holds the local `indentation` under its load.

    `indentation` is the work-conjugate displacement, load · u, that belongs to the contact spring. It moves no
    mass, so what is left of the correction carries all the kinetic energy.
    """
    squares = modal.stiffness.diagonal()
    load = modal.load.copy()
    static_work = load[-1] ** 2 / squares[-1]
    rest = max(1 - indentation / static_work, 1e-9)
    squares[-1] *= rest
    load[-1] *= rest
    return replace(modal, stiffness=sparse.diags_array(squares, format="csr"), load=load)
