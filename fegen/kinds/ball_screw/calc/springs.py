"""From a design to the springs between its shaft and nut, and to the load on them."""

import math
from collections.abc import Sequence

import numpy as np

from fegen.case.assumed import Defaults
from fegen.kinds.ball_screw.design import Design
from fegen.kinds.ball_screw.tables.load import ErrorsTable, LoadTable
from fegen.mechanics.contact.hertz import Contact
from fegen.mechanics.screw.assembly import Assembly, BarElasticity, assemble, largest_play
from fegen.mechanics.screw.flexible import with_real_part
from fegen.mechanics.screw.geometry import RACEWAYS
from fegen.mechanics.screw.preload import fit_balls, interference_for, tension_double_nut
from fegen.mechanics.screw.sharing import Load
from fegen.support.arrays import Floats
from fegen.support.errors import InputError

ERROR_LIMIT_IN_BALL_DIAMETERS = 0.01
_USUAL_DIRECTIONS = {"radial": 0.0, "moment": 90.0}


def load_of(design: Design, defaults: Defaults) -> Load:
    """The load on the nut."""
    table, axial = design.case.load, design.duty.axial
    if table.sharing == "equal":
        return Load(axial)
    return Load(axial, _sideways(design, "radial", defaults), _sideways(design, "moment", defaults))


def assembly_of(design: Design, errors: ErrorsTable | None, defaults: Defaults) -> Assembly:
    """The springs, with preload or play and with these `errors`. Equal sharing has a rigid shaft and nut."""
    table, screw = design.case.screw, design.screw
    if (play := table.axial_play or 0.0) >= (most := largest_play(screw)):
        remedy = f"Give less than {most:.3g} mm, and check its unit."
        raise InputError("the balls would bear on the groove's edge", remedy, "screw.axial_play", play)
    contacts = design.unit_contacts
    interference = _interference(design, contacts)
    assembly = assemble(design.layout, contacts, _bodies(design, defaults), interference, table.axial_play)
    if (own := design.own_part) and design.case.load.sharing == "elastic":
        assembly = with_real_part(assembly, own.real, _is_same_end(design, defaults))
        if table.preload and not table.double_nut:
            assembly = fit_balls(assembly, table.preload, interference)
    if errors:
        assembly = _with_errors(assembly, errors, defaults)
    if not table.double_nut:
        return assembly
    if screw.groove == "gothic":
        rule = "each half of the double nut bears on one diagonal only"
        defaults.given_or(table.axial_play, "screw.axial_play", "ample", "", rule)
    return tension_double_nut(assembly, table.preload or 0.0)


def per_ball(values: Sequence[float] | None, key: str, balls: int) -> Floats:
    """One value for each ball; zeros if none are given."""
    if values is not None and len(values) != balls:
        raise InputError(f"it has {len(values)} values for {balls} loaded balls", "Give one for each ball.", key)
    return np.zeros(balls) if values is None else np.array(values)


def directed(size: float | None, table: LoadTable, key: str, defaults: Defaults) -> tuple[float, float]:
    """The x and y of a vector of that `size`, in the direction that the `table` has for "radial" or "moment"."""
    if not size:
        return 0.0, 0.0
    given = getattr(table, f"{key}_direction")
    angle = defaults.given_or(given, f"load.{key}_direction", _USUAL_DIRECTIONS[key], "deg", "from the first ball")
    return size * math.cos(angle), size * math.sin(angle)


def _sideways(design: Design, key: str, defaults: Defaults) -> tuple[float, float] | None:
    size = getattr(design.case.load, key)
    if size is None:
        defaults.given_or(None, f"load.{key}", "taken by guides", "", "the nut stays in line with the shaft")
        return None
    if not design.layout.surrounds_shaft:
        cause = "the balls do not surround the shaft, so they cannot centre the nut"
        raise InputError(cause, "Give at least one full turn of balls, or remove it.", f"load.{key}", size)
    return directed(size, design.case.load, key, defaults)


def _bodies(design: Design, defaults: Defaults) -> BarElasticity | None:
    table = design.case.load
    if table.sharing == "equal" or table.rigid:
        return None
    real = design.own_part and design.own_part.real.raceway
    shaft, nut = (math.inf if it == real else design.materials[it].youngs_modulus for it in RACEWAYS)
    return BarElasticity(shaft, nut, bool(real) or _is_same_end(design, defaults))


def _is_same_end(design: Design, defaults: Defaults) -> bool:
    given = design.case.load.support
    return bool(defaults.given_or(given, "load.support", "same-end", "", "the less even of the two") == "same-end")


def _interference(design: Design, contacts: tuple[Contact, Contact]) -> float:
    table, screw = design.case.screw, design.screw
    key = "preload" if table.preload else "interference"
    interference = table.interference or 0.0
    if table.preload:
        interference = interference_for(screw, contacts, table.preload, design.ball_count)
    if interference > ERROR_LIMIT_IN_BALL_DIAMETERS * screw.ball_diameter:
        cause = f"it presses each contact in by {interference * 1000:.4g} µm, which would crush the balls"
        raise InputError(cause, "Check its unit: a bare length is in mm.", f"screw.{key}", getattr(table, key))
    return 0.0 if table.double_nut else interference


def _with_errors(assembly: Assembly, errors: ErrorsTable, defaults: Defaults) -> Assembly:
    layout = assembly.layout
    balls = len(layout.turn)
    sizes = {
        "lead": layout.lead_offsets(errors.lead or 0.0),
        "groove_offsets": per_ball(errors.groove_offsets, "errors.groove_offsets", balls),
        "ball_diameters": per_ball(errors.ball_diameters, "errors.ball_diameters", balls),
        "ball_scatter": np.zeros(balls),
    }
    if errors.ball_scatter:
        seed = defaults.given_or(errors.seed, "errors.seed", 1, "", "another seed gives another screw")
        sizes["ball_scatter"] = np.random.default_rng(seed).normal(0.0, errors.ball_scatter, balls)
    crushing = ERROR_LIMIT_IN_BALL_DIAMETERS * layout.screw.ball_diameter
    limit = min(crushing, 0.9 * assembly.springs.reach.min())
    for key, size in sizes.items():
        largest = np.abs(size).max()
        if largest > limit:
            cause = f"it puts a ball out by {largest * 1000:.4g} µm, and the limit is {limit * 1000:.3g} µm"
            raise InputError(cause, 'A bare length is in mm: write "2 um" for micrometres.', f"errors.{key}")
    # A positive load moves the nut towards −z, and a longer nut leads further towards +z.
    offsets = sizes["groove_offsets"] - sizes["lead"]
    return assembly.offset(offsets).oversized(sizes["ball_diameters"] + sizes["ball_scatter"])
