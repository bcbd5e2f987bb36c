"""A nut that its mounting holds off centre or askew, on a shaft that is straight or bends."""

import numpy as np

from fegen.case.assumed import Defaults
from fegen.kinds.ball_screw.calc.springs import directed
from fegen.kinds.ball_screw.design import Design
from fegen.mechanics.screw.assembly import Assembly
from fegen.mechanics.screw.mounting import load_through_shaft, misaligned, misalignment_shift
from fegen.mechanics.screw.shaft import flexural_rigidity
from fegen.mechanics.screw.sharing import Load, ScrewEquilibrium, share_load
from fegen.support.errors import InputError

_KEY = "load.bearing_distance"
_CRUSHING_SHARE = 0.04
_LARGEST_SLOPE = 0.02


def share_as_mounted(assembly: Assembly, load: Load, design: Design, defaults: Defaults) -> ScrewEquilibrium:
    """The equilibrium at load.offset and load.tilt. Raises InputError if they would crush a ball."""
    table, layout = design.case.load, design.layout
    if not table.is_misaligned:
        return share_load(assembly, load)
    offset, tilt = directed(table.offset, table, "radial", defaults), directed(table.tilt, table, "moment", defaults)
    for key in ("load.radial", "load.moment"):
        defaults.pop(key, None)
    if near := table.bearing_distance:
        # The outer diameter errs on the stiff side.
        rigidity = flexural_rigidity(design.screw.shaft_diameter, design.materials["shaft"].youngs_modulus)
        far = _far_distance(design, near)
        return share_load(assembly, load_through_shaft(load.axial, offset, tilt, rigidity, near, far))
    defaults.given_or(None, _KEY, 0, "mm", "the shaft does not bend, which overstates the loads many times")
    shifts = {"offset": misalignment_shift(layout, offset, (0, 0)), "tilt": misalignment_shift(layout, (0, 0), tilt)}
    for key, shift in shifts.items():
        if (largest := np.abs(shift).max()) > _CRUSHING_SHARE * layout.screw.ball_diameter + assembly.play:
            cause = f"it moves the nut by {1000 * largest:.4g} µm at a ball, which would crush that ball"
            remedy = f'Check its unit: the makers allow about "20 um" and "1/2000". {_KEY} lets the shaft bend.'
            raise InputError(cause, remedy, f"load.{key}")
    return share_load(misaligned(assembly, shifts["offset"] + shifts["tilt"]), load)


def _far_distance(design: Design, near: float) -> float:
    """From the nut to the other bearing. Raises InputError for a distance or an offset that cannot be."""
    span, half_nut, offset = design.axis.span, float(design.layout.z.max()) / 2, design.case.load.offset or 0.0
    if not span:
        raise InputError(f"it is missing, and {_KEY} needs it", "Add it.", "axis.span")
    if not half_nut < near <= span / 2:
        cause = f"it must lie between half the length of the balls, {half_nut:.3g} mm, and half the span"
        raise InputError(cause, "Give the least distance from a bearing to the nut's middle.", _KEY, near)
    if offset > _LARGEST_SLOPE * near:
        raise InputError("it would kink the shaft", 'A bare length is in mm: write "20 um".', "load.offset", offset)
    return span - near
