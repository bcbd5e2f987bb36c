"""Coulomb friction of a flat Hertz ellipse that slides and spins, in any consistent units.

The slip at the point (x, y), x along the long axis, is (slip_x − spin·y, slip_y + spin·x). The traction
jumps at the point where that is zero, so the integral is taken along lines through that point: on each the
traction keeps one direction, and the pressure integrates in closed form.
"""

import numpy as np

from fegen.arrays import Floats

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(64)
# Work arrays of this many ellipses stay in the processor's cache, which more than halves the time.
_BATCH = 128


def traction_resultants(a: Floats, b: Floats, slip_x: Floats, slip_y: Floats, spin: Floats) -> Floats:
    """The force (x, y) and the moment about the centre on the sliding body, per unit of μF."""
    ellipses = np.array(np.broadcast_arrays(a, b, slip_x, slip_y, spin), dtype=float)
    flat = ellipses.reshape(5, -1)
    resultants = np.empty((3, flat.shape[1]))
    for start in range(0, flat.shape[1], _BATCH):
        resultants[:, start : start + _BATCH] = _along_lines(*flat[:, start : start + _BATCH])
    return resultants.reshape(3, *ellipses.shape[1:])


def _along_lines(a: Floats, b: Floats, slip_x: Floats, slip_y: Floats, spin: Floats) -> tuple[Floats, ...]:
    least = 1e-7 * np.hypot(slip_x, slip_y) / a + 1e-100
    spin = np.where(np.abs(spin) < least, least, spin)
    a, b, still_x, still_y = (value[..., None] for value in (a, b, -slip_y / (spin * a), slip_x / (spin * b)))

    # The ellipse is now the unit disc. Each line runs at the angle psi to the way from the still point to the centre.
    distance = np.hypot(still_x, still_y)
    fan = np.arcsin(1 / np.maximum(distance, 1.0))
    towards = np.arctan2(-still_y, -still_x)
    cosine, sine = np.cos(fan * _NODES), np.sin(fan * _NODES)
    line_x = cosine * np.cos(towards) - sine * np.sin(towards)
    line_y = sine * np.cos(towards) + cosine * np.sin(towards)
    middle, miss = distance * cosine, distance * sine
    half_chord_squared = 1 - miss**2

    slip_x, slip_y = -b * line_y, a * line_x
    speed_squared = slip_x**2 + slip_y**2
    weights = -0.75 * np.sign(spin)[..., None] * fan * _WEIGHTS * half_chord_squared / np.sqrt(speed_squared)
    arms = middle * miss * (b**2 - a**2) * line_x * line_y + half_chord_squared * speed_squared / 4
    weighted = weights * middle
    return (weighted * slip_x).sum(axis=-1), (weighted * slip_y).sum(axis=-1), (weights * arms).sum(axis=-1)
