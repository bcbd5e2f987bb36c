"""Coulomb friction of a flat Hertz ellipse that slides and spins.

Lengths are over the long semi-axis a, which lies along x. For the motion (slip_x, slip_y, spin) the
slip at (x, y) is (slip_x − spin·y, slip_y + spin·x). The traction jumps at the still point, where
that is zero, so the integral is taken along lines through that point: on each, the traction keeps
one direction and the pressure integrates in closed form.
"""

import numpy as np

from fegen.support.arrays import Floats

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(64)


def resultants(ratio: Floats, motion: Floats) -> tuple[Floats, Floats]:
    """The force (x, y) and moment (n, 3) on the sliding body per unit of μF, and their slope (n, 3, 3) with `motion`.

    `ratio` (n,) is b/a.
    """
    ratio = ratio[:, None]
    slip_x, slip_y, spin = motion.T[..., None]
    least = 1e-7 * np.hypot(slip_x, slip_y) + 1e-30
    spin = np.where(np.abs(spin) < least, least, spin)

    # With the ellipse stretched to the unit disc, the lines fan out from the still point towards the centre.
    to_centre_x = slip_y / spin
    to_centre_y = -slip_x / (spin * ratio)
    distance = np.hypot(to_centre_x, to_centre_y)
    towards = np.arctan2(to_centre_y, to_centre_x)
    fan = np.arcsin(1 / np.maximum(distance, 1.0))
    sine = np.sin(fan * _NODES)
    cosine = np.sqrt(1 - sine**2)
    line_x = cosine * np.cos(towards) - sine * np.sin(towards)
    line_y = (sine * np.cos(towards) + cosine * np.sin(towards)) * ratio
    middle = distance * cosine
    miss = distance * sine
    half_chord_squared = 1 - miss**2
    length_squared = line_x**2 + line_y**2

    weights = (-0.75 * fan * _WEIGHTS) * half_chord_squared / np.sqrt(length_squared)
    arms = (ratio - 1 / ratio) * middle * miss * line_x * line_y + half_chord_squared * length_squared / 4
    integrands = [-middle * line_y, middle * line_x, arms]
    values = np.einsum("nq,inq->ni", weights, integrands) * np.sign(spin)
    turning = np.stack([line_x, line_y, -ratio * miss], axis=1)
    slopes = (turning * (weights / length_squared)[:, None]) @ turning.transpose(0, 2, 1)
    return values, slopes / np.abs(spin)[..., None]
