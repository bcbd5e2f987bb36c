"""Stresses in an elastic half-space below a Hertz ellipse, in mm and MPa. Tension is positive."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import elliprd

from fegen.arrays import Floats
from fegen.mechanics.contact.hertz import Contact
from fegen.mechanics.roots import find_maximum, find_root


@dataclass(frozen=True)
class Peak:
    """The largest value of a stress, and its depth below the surface."""

    stress: float
    depth: float


def axis_stresses(contact: Contact, poisson: float, depth: ArrayLike) -> Floats:
    """Principal stresses below the centre, stacked as (along a, along b, normal).

    This is the solution of Thomas and Hoersch (1930), from the potential of the pressure, in a form that
    holds for a circle too.
    """
    a, b, z = contact.a, contact.b, np.asarray(depth, dtype=float)
    long, short = np.hypot(a, z), np.hypot(b, z)
    along_a = 2 / 3 * z * elliprd(short**2, z**2, long**2)
    along_b = 2 / 3 * z * elliprd(long**2, z**2, short**2)
    normal = 2 / (long * short) - along_a - along_b
    stresses = [
        (1 - poisson) * along_a - poisson * normal - (1 - 2 * poisson) / (long * (long + short)),
        (1 - poisson) * along_b - poisson * normal - (1 - 2 * poisson) / (short * (long + short)),
        -1 / (long * short),
    ]
    return contact.peak_pressure * a * b * np.array(stresses)


def axis_von_mises(contact: Contact, poisson: float, depth: ArrayLike) -> Floats:
    """Von Mises stress below the centre."""
    x, y, z = axis_stresses(contact, poisson, depth)
    return np.sqrt(((x - y) ** 2 + (y - z) ** 2 + (z - x) ** 2) / 2)


def axis_shear(contact: Contact, poisson: float, depth: ArrayLike) -> Floats:
    """Largest shear stress, half the spread of the principal stresses, below the centre."""
    return np.ptp(axis_stresses(contact, poisson, depth), axis=0) / 2


def peak_von_mises(contact: Contact, poisson: float) -> Peak:
    """The largest von Mises stress below the centre."""
    return _scaled(_unit_peaks(_slenderness(contact), poisson)[0], contact)


def peak_shear(contact: Contact, poisson: float) -> Peak:
    """The largest shear stress below the centre."""
    return _scaled(_unit_peaks(_slenderness(contact), poisson)[1], contact)


def orthogonal_shear(contact: Contact) -> Peak:
    """Amplitude of the shear on planes parallel to the surface, for rolling along the short axis.

    After Lundberg and Palmgren (1947). It does not depend on Poisson's ratio.
    """
    kappa = contact.b / contact.a
    t = find_root(lambda t: (t**2 - 1) * (2 * t - 1) - kappa**2, 1.0, 2.0)
    root = math.sqrt(2 * t - 1)
    return _scaled(Peak(root / (2 * t * (t + 1)), 1 / ((t + 1) * root)), contact)


def first_yield_force(contact: Contact, poisson: float, yield_strength: float) -> float:
    """The force in N at which the peak von Mises stress reaches `yield_strength`."""
    return contact.force * (yield_strength / peak_von_mises(contact, poisson).stress) ** 3


def _slenderness(contact: Contact) -> float:
    """a/b without its round-off, so that one pair of bodies has one cache entry under every load."""
    return round(contact.a / contact.b, 9)


@lru_cache(maxsize=1024)
def _unit_peaks(a: float, poisson: float) -> tuple[Peak, Peak]:
    unit = Contact(force=2 * math.pi * a / 3, a=a, b=1.0, peak_pressure=1.0, approach=math.nan)
    mises_depth, mises = find_maximum(lambda z: axis_von_mises(unit, poisson, z), 0.0, 1.5)
    shear_depth, shear = find_maximum(lambda z: axis_shear(unit, poisson, z), 0.0, 1.5)
    return Peak(mises, mises_depth), Peak(shear, shear_depth)


def _scaled(unit: Peak, contact: Contact) -> Peak:
    return Peak(unit.stress * contact.peak_pressure, unit.depth * contact.b)
