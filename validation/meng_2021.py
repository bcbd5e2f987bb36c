"""The roller screw of Meng et al. 2021, Fractal and Fractional 5, 237.

The paper's equations hold misprints and leave inputs out. "Recomputed" values come from a separate
implementation of the corrected equations that docs/roller-screw.md sets out, with the same assumed inputs.
They check the arithmetic, not the model: neither has been compared with measured wear. A trend is given as its sign,
and the recomputed rows hold the rates behind it.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
from fegen.validation.comparison import NOT_KEPT, Comparison

import fegen
from fegen.kinds.roller_screw.results import RollerScrewResults, WearResult

PAPER = "Meng et al. 2021"
RECOMPUTED = f"{PAPER}, recomputed with its equations corrected"
STEEL = {"youngs_modulus": "212 GPa", "poisson": 0.29, "hardness": "62 HRC"}
CASE = {
    "format": 1,
    "kind": "roller-screw",
    "screw": {"screw_radius": 10.5, "nut_outer_diameter": 45, "pitch": 2, "starts": 5, "rollers": 10, "teeth": 20},
    "materials": {part: dict(STEEL) for part in ("screw", "roller", "nut")},
    "load": {"axial": "30 kN"},
    "wear": {"speed": "300 rpm", "roughness": "0.3 um", "coefficient": 1.69e-11, "duration": "750 h"},
}
MODULUS = "materials.roller.youngs_modulus"
OWN_EQUATION = "One fractal scale: it does not follow from the paper's own eq. 4"
TOO_HIGH = "Wear rates: the paper's are beyond what full contact gives with its coefficient"
OTHER_WAY = "Trends of wear with modulus and roughness: the corrected equations give the opposite sign"
RECOMPUTED_RATES: dict[str, dict[Any, float]] = {
    "wear.roughness": {"0.3 um": 4.69e-4, "0.5 um": 4.07e-4, "0.8 um": 3.48e-4},
    "materials.roller.hardness": {"58 HRC": 5.07e-4, "60 HRC": 4.88e-4},
    "load.axial": {"10 kN": 1.87e-4, "20 kN": 3.33e-4, "40 kN": 5.90e-4},
    "screw.teeth": {10: 4.01e-4, 15: 4.49e-4, 25: 4.84e-4},
    MODULUS: {"318 GPa": 4.48e-4, "106 GPa": 5.26e-4},
}


def comparisons() -> Iterator[Comparison]:
    """What the paper prints, then the recomputed values."""
    yield from _surfaces()
    yield from _printed_rates()
    yield from _base_case()
    for key, rates in RECOMPUTED_RATES.items():
        for value, rate in rates.items():
            found = _wear({key: value}).loss_rate_um_per_h
            yield _recomputed(f"loss rate, {key} = {value}", rate, found, "µm/h")


def _wear(overrides: dict[str, Any]) -> WearResult:
    results = fegen.calc(CASE, overrides=overrides)
    assert isinstance(results, RollerScrewResults) and results.wear
    return results.wear


def _recomputed(name: str, expected: float, obtained: float, unit: str = "") -> Comparison:
    label = f"Roller screw {name}"
    return Comparison(label, RECOMPUTED, expected, obtained, 0.01, "independent program", unit, witness=NOT_KEPT)


def _surfaces() -> Iterator[Comparison]:
    table = f"{PAPER}, table 2"
    for roughness, dimension, scale in ((0.3, 1.607, 2.93), (0.5, 1.573, 3.84), (0.8, 1.542, 5.43)):
        wear, at = _wear({"wear.roughness": f"{roughness} um"}), f"at Ra {roughness} µm"
        yield Comparison(f"Fractal dimension {at}", table, dimension, wear.fractal_dimension, 0.001, "published")
        row = Comparison(f"Fractal scale {at}", table, scale, 1e6 * wear.fractal_scale_mm, 0.01, "published", "nm")
        yield row.pin(4.9031, reason=OWN_EQUATION) if roughness == 0.8 else row


def _printed_rates() -> Iterator[Comparison]:
    """A trend is given as its sign, +1 for a rise, where the paper prints no figure."""
    stiff, soft, source = _wear({MODULUS: "318 GPa"}), _wear({MODULUS: "106 GPa"}), f"{PAPER}, section 3.3"
    for ratio, printed, pinned, wear in (("1/1.5", 0.0094, 4.481e-4, stiff), ("1/0.5", 0.0078, 5.2607e-4, soft)):
        name = f"Roller screw loss rate at a modulus ratio of {ratio}"
        row = Comparison(name, source, printed, wear.loss_rate_um_per_h, 0.05, "published", "µm/h")
        yield row.pin(pinned, reason=TOO_HIGH)
    name, change = "Change of loss rate between those ratios", soft.loss_rate_um_per_h / stiff.loss_rate_um_per_h - 1
    yield Comparison(name, source, -17.5, 100 * change, 0.05, "published", "%").pin(17.402, reason=OTHER_WAY)
    change = soft.plastic_loss_rate_um_per_h / stiff.plastic_loss_rate_um_per_h - 1
    yield Comparison(f"{name}, if fully plastic", source, -17.5, 100 * change, 0.01, "published", "%")
    base = _wear({}).loss_rate_um_per_h
    yield _trend("rougher flanks", "3.2", {"wear.roughness": "0.8 um"}, base).pin(-1, reason=OTHER_WAY)
    yield _trend("softer flanks", "3.3", {"materials.roller.hardness": "58 HRC"}, base)
    yield _trend("more load", "3.4", {"load.axial": "40 kN"}, base)
    yield _trend("more teeth", "3.1", {"screw.teeth": 25}, base)


def _trend(cause: str, section: str, overrides: dict[str, Any], base: float) -> Comparison:
    sign = float(np.sign(_wear(overrides).loss_rate_um_per_h - base))
    name = f"Sign of the change of loss rate with {cause}"
    return Comparison(name, f"{PAPER}, section {section}", 1, sign, 0, "published")


def _base_case() -> Iterator[Comparison]:
    wear, shaft = _wear({}), fegen.calc(CASE).contacts["shaft"]
    far = _wear({"load.support": "opposite-ends"}).tooth_forces_N
    yield _recomputed("force on the first tooth", 339.8, wear.tooth_forces_N[0], "N")
    yield _recomputed("force on the last tooth", 156.9, wear.tooth_forces_N[-1], "N")
    yield _recomputed("force spread, nut held at the far end", 159, max(far) - min(far), "N")
    yield _recomputed("peak pressure", 3639, shaft.peak_pressure_MPa, "MPa")
    yield _recomputed("sliding speed", 70.32, wear.sliding_speed_mm_s, "mm/s")
    yield _recomputed("real area of the first tooth", 0.1316, wear.real_areas_mm2[0], "mm²")
    yield _recomputed("wear of the first tooth in 750 h", 0.0262, wear.depths_um[0], "µm")
    yield _recomputed("loss rate, fully plastic", 1.796e-4, wear.plastic_loss_rate_um_per_h, "µm/h")
