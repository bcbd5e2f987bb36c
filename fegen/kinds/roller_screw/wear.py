"""A roller screw's wear and axial play."""

import math
from collections.abc import Sequence

import numpy as np

from fegen.analysis.contact.hertz import pair_modulus
from fegen.case.assumed import Assumption, Defaults
from fegen.case.drive import Duty
from fegen.kinds.roller_screw.case import WearTable
from fegen.kinds.roller_screw.results import Series, Side, WearHistory, WearResult, WornRoller
from fegen.mechanics.duty import Movement, time_shares
from fegen.mechanics.wear.fractal import RoughContact, WearLaw, fractal_surface
from fegen.mechanics.wear.geometry import MeshingPoint, slip_per_radian
from fegen.mechanics.wear.history import History, Roller, Step, WearingRoller, running_in, steady_wear
from fegen.support.arrays import Floats
from fegen.support.errors import InputError

UM, HOUR = 1e-3, 3600.0
MAX_WORN_STEPS = 100


def worn_roller(table: WearTable, roller: Roller, shaft: Side, duty: Duty, defaults: Defaults) -> WornRoller:
    """The wear of a `roller` over the `duty`. `shaft` is its side on the screw."""
    screw = shaft.point.screw
    hardness, poisson = min((it.hardness or math.inf, it.poisson) for it in shaft.materials.values())
    modulus = pair_modulus(*shaft.materials.values())
    surface = RoughContact(*fractal_surface(table.roughness), modulus, hardness, poisson)
    law = WearLaw(screw, shaft.unit, surface, table.coefficient)
    wearing = WearingRoller(**vars(roller), law=law, duty=_steps(duty, shaft.point))
    if table.feedback is None:
        # Teeth that wear through have no load to share, and fail on their play either way.
        feedback = bool(table.play_limit) and table.duration <= wearing.wear_through_time
        table = table.model_copy(update={"feedback": feedback})
        if feedback:
            defaults["wear.feedback"] = Assumption("true", "", "the play is judged against a limit")
    return WornRoller(table, wearing, _history(table, wearing))


def _steps(duty: Duty, point: MeshingPoint) -> list[Step]:
    if len(duty.movements) > MAX_WORN_STEPS:
        cause = f"the cycle has {len(duty.movements)} steps, and wear can follow {MAX_WORN_STEPS}"
        raise InputError(cause, "Join the steps that are alike, or leave [wear] out.", "wear")
    screw, slip = point.screw, slip_per_radian(point)
    movements = duty.movements or [Movement(duty.step_speeds[0] or 0.0, time=1.0)]
    shares = time_shares(movements, screw.lead)
    return [
        Step(load / screw.rollers, movement.speed * slip, share)
        for load, movement, share in zip(duty.step_loads or duty.loads, movements, shares, strict=True)
    ]


def wear_result(at_end: WornRoller, load: float, sides: Sequence[Side]) -> WearResult:
    """The wear, and the forces and areas on both `sides` under one roller's share of load.axial."""
    roller, history = at_end.roller, at_end.history
    sharing = roller.sharing(load, roller.unworn)
    forces = sharing.forces / np.array([[side.point.axial_share] for side in sides])
    law, rates = roller.law, roller.new_rates
    depths = history.depths[-1]
    loss = history.depths.sum(axis=(1, 2))
    plastic_rates = roller.rates(roller.new_forces, plastic=True)
    reverses = any(step.flank for step in roller.duty)
    worn = _series(roller.sharing(load, depths).forces[0] / roller.axial_share) if at_end.table.feedback else None
    return WearResult(
        tooth_forces_N=_series(forces[0]),
        nut_tooth_forces_N=_series(forces[1]),
        peak_to_mean_force=float(forces[0].max() / forces[0].mean()),
        axial_deflection_um=roller.deflection(sharing.travel) / UM,
        sliding_speed_mm_s=roller.mean_sliding,
        fractal_dimension=law.surface.dimension,
        fractal_scale_mm=law.surface.scale,
        ellipse_areas_mm2=_series(law.ellipse_areas(forces[0])),
        real_areas_mm2=_series(law.real_areas(forces[0])),
        loss_rate_um_per_h=float(rates.sum()) * HOUR / UM,
        plastic_loss_rate_um_per_h=float(plastic_rates.sum()) * HOUR / UM,
        depths_um=_series(depths[0] / UM),
        reverse_depths_um=_series(depths[1] / UM) if reverses else None,
        max_depth_um=float(depths.max()) / UM,
        loss_um=float(loss[-1]) / UM,
        axial_play_um=float(history.play[-1]) / UM,
        hours_to_play_limit=history.limit_time and history.limit_time / HOUR,
        worn_tooth_forces_N=worn,
        history=WearHistory(_series(history.times / HOUR), _series(loss / UM), _series(history.play / UM)),
    )


def _history(wear: WearTable, roller: WearingRoller) -> History:
    """The depths and the play against time, with or without feedback on the load."""
    if wear.play_limit and wear.play_limit > roller.law.screw.pitch / 2:
        remedy = 'Give it with its unit, such as "20 um". A bare number is in mm.'
        raise InputError("it is more than a tooth's thickness", remedy, "wear.play_limit", wear.play_limit)
    if not wear.feedback:
        return steady_wear(roller, wear.duration, wear.play_limit)
    if wear.duration > (life := roller.wear_through_time):
        cause = f"the teeth wear through in about {life / HOUR:.3g} h, and there is then no load to share"
        raise InputError(
            cause, "Shorten it, or check wear.coefficient.", "wear.duration", f"{wear.duration / HOUR:g} h"
        )
    return running_in(roller, wear.duration, wear.play_limit)


def _series(values: Floats) -> Series:
    return tuple(values.tolist())
