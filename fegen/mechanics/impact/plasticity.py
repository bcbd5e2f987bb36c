"""Elastic-plastic contact after Braccesi and Landi (2007), in mm, N, MPa, s and tonne.

The law is Hertz's up to the pressure p_y = factor·σ_y, and linear beyond. It describes one loading
of a perfectly plastic half-space: no hardening, no friction, and no growth of the dent under
repeated loads.
"""

import math
from dataclasses import dataclass

import numpy as np

from fegen.mechanics.contact.hertz import Contact
from fegen.mechanics.inputs import require_positive

PAPER_YIELD_FACTOR = 2.4
ISO_76_YIELD_FACTOR = 2.0
"""It gives 4150 MPa on the paper's own ball bearing, where ISO 76 allows 4200 MPa and the paper's factor 4868 MPa."""
DENT_IN_BALL_DIAMETERS = 1e-4


@dataclass(frozen=True)
class Rebound:
    """An impact's largest force and approach, the dent that it leaves, and rebound speed over impact speed."""

    force: float
    approach: float
    dent: float
    restitution: float


def accepted_dent_um(diameter: float) -> float:
    """The dent in µm that a static load rating accepts, for a rolling body of `diameter` mm and a raceway together."""
    return 1000 * DENT_IN_BALL_DIAMETERS * diameter


def yield_onset(contact: Contact, yield_strength: float, factor: float) -> Contact:
    """The same two bodies at the peak pressure factor·σ_y, with σ_y that of the weaker one."""
    return contact.at_force(contact.force * (factor * yield_strength / contact.peak_pressure) ** 3)


def dent_limit(contact: Contact, yield_strength: float, factor: float, dent: float) -> Contact:
    """The elastic contact at the approach that leaves a permanent `dent` in mm; `contact` may be at any force.

    After Braccesi and Landi (2007), for one loading of a perfectly plastic half-space that yields
    at the pressure `factor` × `yield_strength` in MPa; they take 2.4. The result's `peak_pressure`
    is the equivalent Hertz stress limit (EHSL), and its `force` the equivalent elastic force. The
    paper's eq. 16 is corrected: the unloading radius belongs under the square root.

    >>> from fegen.mechanics import hertz
    >>> limit = dent_limit(hertz(100, 0.2, 0.2, 115e3), yield_strength=1700, factor=2.4, dent=1e-3)
    >>> round(limit.peak_pressure)
    4951
    """
    require_positive(yield_strength=yield_strength, factor=factor, dent=dent)
    onset = yield_onset(contact, yield_strength, factor)
    depth = dent / onset.approach
    # With s² the approach over that at the onset, (s − 1)² (2s + 1) = 2s·depth. The cubic is in s − 1.
    s = 1 + float(np.roots([2, 3, -2 * depth, -2 * depth]).real.max())
    return onset.at_force(onset.force * s**3)


def loading_force(onset: Contact, approach: float) -> float:
    """The force on first loading (eq. 21 and 24)."""
    if approach <= onset.approach:
        return onset.spring_constant * approach**1.5
    return onset.force + onset.stiffness * (approach - onset.approach)


def residual_dent(onset: Contact, deepest: float) -> float:
    """What remains of the approach `deepest` once the force is gone."""
    s = max(math.sqrt(deepest / onset.approach), 1.0)
    return onset.approach * (s - 1) ** 2 * (2 * s + 1) / (2 * s)


def dent_at_force(onset: Contact, force: float) -> float:
    """What remains once `force` has been applied and taken off."""
    return residual_dent(onset, onset.approach + max(force - onset.force, 0.0) / onset.stiffness)


def unloading_force(onset: Contact, deepest: float, approach: float) -> float:
    """The force on the way back from the approach `deepest` (eq. 15 and 25)."""
    dent = residual_dent(onset, deepest)
    stiffened = onset.spring_constant * math.sqrt(deepest / (deepest - dent))
    return stiffened * max(approach - dent, 0.0) ** 1.5


def denting_energy(onset: Contact, limit: Contact) -> float:
    """The kinetic energy in N·mm whose `rebound` leaves the dent of `limit`: the work of loading to its approach.

    It is less than the elastic energy at `limit`, so an impact at the stress limit leaves more than that dent.
    """
    elastic = 0.4 * onset.force * onset.approach
    mean_force = (onset.force + loading_force(onset, limit.approach)) / 2
    return elastic + mean_force * (limit.approach - onset.approach)


def rebound(onset: Contact, mass: float, speed: float) -> Rebound:
    """The impact of `mass` at the normal `speed`, from the work of loading and of unloading."""
    energy = mass * speed**2 / 2
    elastic = 0.4 * onset.force * onset.approach
    if energy <= elastic:
        deepest = onset.approach * (energy / elastic) ** 0.4
        return Rebound(loading_force(onset, deepest), deepest, 0.0, 1.0)
    force = math.sqrt(onset.force**2 + 2 * onset.stiffness * (energy - elastic))
    deepest = onset.approach + (force - onset.force) / onset.stiffness
    dent = residual_dent(onset, deepest)
    returned = 0.4 * force * (deepest - dent)
    return Rebound(force, deepest, dent, math.sqrt(returned / energy))
