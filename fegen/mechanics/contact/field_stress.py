"""Stresses in a half-space below a pressure on a grid, in mm and MPa. Tension is positive.

Each cell's share is Love's closed form for a uniform pressure on a rectangle (Johnson 1985, section 3.3).
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

import numpy as np
import scipy

from fegen.mechanics.contact.grid import resample
from fegen.mechanics.contact.half_space import GridContact
from fegen.mechanics.contact.influence import over_cells, padded_shape
from fegen.mechanics.contact.subsurface import von_mises
from fegen.mechanics.inputs import require_poisson
from fegen.support.arrays import Floats, Mask
from fegen.support.errors import InputError

_DEPTHS = 9
_LEAST_CELLS = 128


@dataclass(frozen=True)
class FieldPeak:
    """The largest value of a `stress`, and where it is."""

    stress: float
    x: float
    y: float
    depth: float


def stresses_below(contact: GridContact, poisson: float, depth: float) -> Floats:
    """The stresses (xx, yy, zz, xy, yz, xz) in MPa at `depth` mm below the centre of each cell, with z into the body.

    Tension is positive. The shape is (6, cells along x, cells along y).

    >>> from fegen.mechanics import Grid, contact_on_grid
    >>> square = contact_on_grid([[0.0]], Grid(((-0.5, 0.5), (-0.5, 0.5)), (1, 1)), 115e3, force=1)
    >>> stresses_below(square, poisson=0.28, depth=0.5)[:3, 0, 0].round(3).tolist()
    [-0.076, -0.076, -0.701]
    """
    _require_in_body(poisson, depth)
    rows, columns = contact.grid.shape
    x = (np.arange(-rows, rows) + 0.5)[:, None] * contact.grid.cell[0]
    y = (np.arange(-columns, columns) + 0.5) * contact.grid.cell[1]
    padded = padded_shape(contact.pressure)
    waves = scipy.fft.rfft2(over_cells(_antiderivatives(x, y, depth, poisson)), padded)
    waves *= scipy.fft.rfft2(contact.pressure, padded)
    return scipy.fft.irfft2(waves, padded)[:, rows - 1 : 2 * rows - 1, columns - 1 : 2 * columns - 1]


def stresses_at(contact: GridContact, poisson: float, x: float, y: float, depth: float) -> Floats:
    """The six stresses of `stresses_below` at one point. On the surface, it must not lie on the border of a cell.

    >>> from fegen.mechanics import Grid, contact_on_grid
    >>> square = contact_on_grid([[0.0]], Grid(((-0.5, 0.5), (-0.5, 0.5)), (1, 1)), 115e3, force=1)
    >>> stresses_at(square, 0.28, x=0, y=0, depth=0)[:3].round(3).tolist()
    [-0.78, -0.78, -1.0]
    """
    _require_in_body(poisson, depth)
    along_x = x - contact.grid.borders(0)[:, None]
    along_y = y - contact.grid.borders(1)
    if depth == 0 and not (along_x.all() and along_y.all()):
        raise InputError("the surface stress jumps at the border of a cell", "Give a depth above 0.", "depth", depth)
    return np.einsum("kij,ij->k", over_cells(_antiderivatives(along_x, along_y, depth, poisson)), contact.pressure)


def largest_shear(stresses: Floats) -> Floats:
    """Half the spread of the principal stresses, from the invariants of the deviator."""
    xx, yy, zz = stresses[:3] - stresses[:3].mean(axis=0)
    xy, yz, xz = stresses[3:]
    determinant = xx * yy * zz + 2 * xy * yz * xz - xx * yz**2 - yy * xz**2 - zz * xy**2
    mises = np.maximum(von_mises(stresses), 1e-30)
    lode_angle = np.arcsin(np.clip(13.5 * determinant / mises**3, -1, 1)) / 3
    return mises / math.sqrt(3) * np.cos(lode_angle)


MEASURES: Mapping[str, Callable[[Floats], Floats]] = {
    "von_mises": von_mises,
    "shear": largest_shear,
    "orthogonal_shear": lambda stresses: np.abs(stresses[4]),
}


def field_peaks(contact: GridContact, poisson: float, within: Mask | None = None) -> dict[str, FieldPeak]:
    """The peaks "von_mises", "shear" and "orthogonal_shear", which is yz, each with `stress`, `x`, `y` and `depth`.

    They are sought below the cells `within`, such as a solved contact's `away`, or else below all.

    >>> from fegen.mechanics import solve_contact
    >>> ball = solve_contact(lambda x, y: (x**2 + y**2) / (2 * 5), ((-1, 1), (-1, 1)), 115e3, force=100)
    >>> round(field_peaks(ball, poisson=0.3)["von_mises"].stress / ball.peak_pressure, 2)
    0.62
    """
    contact, within = thin_out(contact, np.ones(contact.grid.shape, dtype=bool) if within is None else within)
    width = np.ptp(contact.grid.box_round(contact.pressure > 0), axis=1).min()
    depths = np.geomspace(min(contact.grid.cell) / 2, 0.6 * width, _DEPTHS)
    best = dict.fromkeys(MEASURES, FieldPeak(-1.0, 0.0, 0.0, 0.0))
    for depth in depths.tolist():
        stresses = stresses_below(contact, poisson, depth)
        for name, measure in MEASURES.items():
            values = measure(stresses) * within
            i, j = np.unravel_index(values.argmax(), values.shape)
            if values[i, j] > best[name].stress:
                best[name] = FieldPeak(float(values[i, j]), float(contact.grid.x[i]), float(contact.grid.y[j]), depth)
    return {name: _refine_peak(contact, poisson, MEASURES[name], peak) for name, peak in best.items()}


def thin_out(contact: GridContact, within: Mask) -> tuple[GridContact, Mask]:
    """The contact and `within` on fewer cells, as far as that keeps the peak pressure `within` to 0.1 %."""
    peak = (contact.pressure * within).max()
    for axis in (0, 1):
        while contact.grid.shape[axis] >= 2 * _LEAST_CELLS:
            grid = contact.grid.with_cells(axis, contact.grid.shape[axis] // 2)
            pressure = resample(contact.pressure, contact.grid, grid)
            kept = resample(within.astype(float), contact.grid, grid) > 0.99
            if (pressure * kept).max() < 0.999 * peak:
                break
            contact, within = GridContact(grid, pressure, contact.approach, contact.penetration), kept
    return contact, within


def _refine_peak(
    contact: GridContact, poisson: float, measure: Callable[[Floats], Floats], peak: FieldPeak
) -> FieldPeak:
    """The `peak` of the scan, moved between its depths and across the contact to where it is highest."""
    from scipy.optimize import minimize_scalar

    def search(peak: FieldPeak, name: str, low: float, high: float) -> FieldPeak:
        def negative_stress(value: float) -> float:
            at = replace(peak, **{name: value})
            return -float(measure(stresses_at(contact, poisson, at.x, at.y, at.depth)))

        found = minimize_scalar(negative_stress, bounds=(low, high), options={"xatol": (high - low) / 500})
        return replace(peak, stress=-float(found.fun), **{name: float(found.x)}) if -found.fun > peak.stress else peak

    peak = search(peak, "depth", peak.depth / 2.5, 2.5 * peak.depth)
    reach = max(contact.grid.cell[1], peak.depth / 4)
    peak = search(peak, "y", peak.y - reach, peak.y + reach)
    return search(peak, "depth", peak.depth / 1.3, 1.3 * peak.depth)


def _antiderivatives(x: Floats, y: Floats, z: float, poisson: float) -> Floats:
    """The antiderivatives of Boussinesq's six stresses over x and y, for a point at (x, y, z) from a unit force."""
    r = np.sqrt(x**2 + y**2 + z**2)
    solid_angle = np.arctan2(x * y, z * r)
    over_x = z * y / (r * (x**2 + z**2))
    over_y = z * x / (r * (y**2 + z**2))
    # Each is a difference of two arc tangents, joined so that it stays finite where x or y is zero.
    spread_x = np.arctan2(x * y * (r - z), x**2 * r + y**2 * z)
    spread_y = np.arctan2(x * y * (r - z), y**2 * r + x**2 * z)
    stresses = [
        x * over_x - 2 * poisson * solid_angle - (1 - 2 * poisson) * spread_x,
        y * over_y - 2 * poisson * solid_angle - (1 - 2 * poisson) * spread_y,
        -solid_angle - x * over_x - y * over_y,
        -(1 - 2 * poisson) * np.log(r + z) - z / r,
        z * over_y,
        z * over_x,
    ]
    return np.array(stresses) / (2 * math.pi)


def _require_in_body(poisson: float, depth: float) -> None:
    require_poisson("poisson", poisson)
    if not 0 <= depth < math.inf:
        raise InputError("it is measured into the body, from 0 at the surface", key="depth", value=depth)
