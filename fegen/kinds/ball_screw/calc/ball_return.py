"""The return of a ball screw, as the case of kind "return-tube" that its tables make."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from fegen.analysis.axis.service import mean_speed_of, required_life
from fegen.case.assumed import Assumption, Defaults
from fegen.case.drive import Drive
from fegen.case.return_tube import RETURN_TABLES, BallCircleTable, ImpactTable, TubeMaterials
from fegen.case.strike import FatigueTable
from fegen.case.units import RPM
from fegen.kinds.ball_screw.design import Design
from fegen.kinds.ball_screw.results import BallScrewResults
from fegen.kinds.return_tube.calc import calc, conclude
from fegen.kinds.return_tube.case import ReturnTubeCase
from fegen.kinds.return_tube.results import ReturnTubeResults
from fegen.results.parts import TONGUE, Part
from fegen.support.errors import InputError


def return_of(design: Design, drive: Drive, defaults: Defaults) -> ReturnTubeResults | None:
    """The balls' impact at the screw's top speed, if the case describes its return."""
    case, screw = design.case, design.screw
    if not case.impact:
        return None
    if not (speed := drive.duty.top_speed):
        raise InputError("it is missing, and the return needs it", "Give the screw's top speed.", "axis.speed")
    circle: dict[str, Any] = {key: getattr(screw, key) for key in BallCircleTable.model_fields}
    tables = {key: table for key in (*RETURN_TABLES, "solver", "study", "ansys") if (table := getattr(case, key))} | {
        "screw": BallCircleTable.model_construct(**circle),
        "materials": TubeMaterials.model_construct(ball=design.materials["ball"], tube=case.materials.tube),
        "impact": ImpactTable.model_construct(**{**dict(case.impact), "speed": speed}),
        "fatigue": _fatigue(case.fatigue or FatigueTable(), bool(case.deflector), drive, speed, defaults),
    }
    # Sizes for the balls' contacts do not suit the tongue.
    if case.mesh.parts == (TONGUE,):
        tables["mesh"] = case.mesh
    results = calc(ReturnTubeCase.model_validate({"format": 2, "kind": "return-tube", **tables}))
    defaults.update(results.assumed)
    return results


def _fatigue(table: FatigueTable, is_deflector: bool, drive: Drive, speed: float, defaults: Defaults) -> FatigueTable:
    """The return must last for all the turns of the screw's life, each taken at the top `speed`."""
    required = required_life(drive)
    if table.required_life or not required or (is_deflector and not table.peak_stress):
        return table
    amount, unit = required
    angle = 2e6 * math.pi * amount / drive.lead if unit == "km" else 3600 * amount * (mean_speed_of(drive) or speed)
    rule = f"the turns of life.required, at the top speed of {speed / RPM:.5g} rpm"
    defaults["fatigue.required_life"] = Assumption(angle / speed / 3600, "h", rule)
    return table.model_copy(update={"required_life": angle / speed})


def with_tongue(estimate: BallScrewResults, parts: Mapping[str, Part]) -> BallScrewResults:
    """The results with the coupled impact and the life of the return's tongue, if that is solved."""
    if not (estimate.ball_return and TONGUE in parts):
        return estimate
    solved = conclude(estimate.ball_return, parts)
    solved = replace(solved, parts={TONGUE: parts[TONGUE].result}, models={TONGUE: parts[TONGUE]})
    return replace(estimate, ball_return=solved, impact=solved.impact, fatigue=solved.fatigue)
