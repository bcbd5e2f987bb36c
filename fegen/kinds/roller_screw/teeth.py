"""The contacts of a roller screw's teeth: their springs, and their ellipses in space."""

import math

import numpy as np

from fegen.analysis.contact.hertz import contact_result, pair_modulus
from fegen.kinds.roller_screw.case import RollerScrewCase
from fegen.kinds.roller_screw.results import Side, ToothResult
from fegen.mechanics.contact.hertz import hertz
from fegen.mechanics.wear.chain import Chain, flexibility, nut_member, pitch_error_gaps, solid_member
from fegen.mechanics.wear.geometry import MeshingPoint
from fegen.mechanics.wear.teeth import axial_spring_constant, cone_gap, force_to_tip, helicoid_gap, tooth_frame
from fegen.model.contact_patches import placed_patch
from fegen.model.patch import Patch
from fegen.support.arrays import Floats
from fegen.support.errors import InputError

CONE_ERROR_LIMIT = 0.05


def side_of(case: RollerScrewCase, point: MeshingPoint) -> Side:
    """The side that `point` lies on, in a completed case."""
    name, part = ("shaft", "screw") if point.side > 0 else ("nut", "nut")
    materials = {body: getattr(case.materials, body) for body in ("roller", part)}
    exact = helicoid_gap(point)
    if exact.first <= 0:
        cause = f"the flanks twist so much at this lead that the roller cuts into the {part}"
        raise InputError(cause, "Check the pitch, the starts and the flank angle.", "screw.pitch", point.screw.pitch)
    gap = cone_gap(point) if case.contact.curvature == "cone" else exact
    unit, exact_unit = (hertz(1.0, it.first, it.second, pair_modulus(*materials.values())) for it in (gap, exact))
    tip_force = force_to_tip(point, exact, exact_unit)
    return Side(name, point, materials, gap, unit, case.load.direction == "pull", tip_force, unit.b / exact_unit.b - 1)


def chain_of(shaft: Side, nut: Side, same_end: bool) -> Chain:
    """The springs of one roller."""
    screw = shaft.point.screw
    materials = shaft.materials | nut.materials
    elastic = {part: (it.youngs_modulus, it.poisson) for part, it in materials.items()}
    members = (
        solid_member(screw, screw.screw_radius, *elastic["screw"], screw.rollers),
        solid_member(screw, screw.roller_radius, *elastic["roller"]),
        nut_member(screw, *elastic["nut"]),
    )
    first, second = (axial_spring_constant(side.point, side.unit) for side in (shaft, nut))
    return Chain((first, second), flexibility(*members, screw.teeth, same_end))


def pitch_gaps(case: RollerScrewCase) -> Floats:
    """The axial gaps (2, teeth) that the pitch errors open under a positive load."""
    teeth, largest = case.screw.teeth, case.screw.pitch / 20
    for part, errors in case.pitch_errors:
        key = f"pitch_errors.{part}"
        if errors and len(errors) != teeth:
            raise InputError(f"it has {len(errors)} values for {teeth} teeth", "Give one for each tooth.", key)
        if errors and abs(worst := max(errors, key=abs)) > largest:
            cause = f"an error of {worst:g} mm is more than a twentieth of the pitch"
            raise InputError(cause, 'Give each with its unit, such as "2 um". A bare number is in mm.', key)
    screw, roller, nut = (np.array(errors or np.zeros(teeth)) for _, errors in case.pitch_errors)
    return pitch_error_gaps(screw, roller, nut)


def tooth_patch(side: Side, roller: int, tooth: int, force: float) -> Patch:
    """The ellipse of one `tooth` of one `roller`, both counted from 0, on the screw or nut."""
    frame = tooth_frame(side.point, side.gap, roller, tooth, side.pulled)
    name = f"{side.name}_r{roller + 1}_t{tooth + 1}"
    return placed_patch(name, side.unit.at_force(force), *frame)


def tooth_patches(result: ToothResult) -> list[Patch]:
    """Every loaded ellipse on that side, roller by roller."""
    loaded = [(tooth, force) for tooth, force in enumerate(result.forces_N.tolist()) if force > 0]
    rollers = range(result.side.point.screw.rollers)
    return [tooth_patch(result.side, roller, tooth, force) for roller in rollers for tooth, force in loaded]


def worst_tooth(side: Side, forces: Floats) -> ToothResult:
    """The contact under the largest of the normal `forces`."""
    tooth, force = int(forces.argmax()), float(forces.max())
    patch = tooth_patch(side, 0, tooth, force)
    general = contact_result(side.unit.at_force(force), patch, side.materials, side.point.screw.profile_radius)
    return ToothResult(
        **vars(general),
        tooth=tooth + 1,
        meshing_radius_mm=side.point.radius,
        meshing_angle_deg=math.degrees(side.point.angle),
        side=side,
        forces_N=forces,
        heaviest_force_N=force,
    )
