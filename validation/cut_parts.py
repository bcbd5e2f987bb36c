"""A STEP solid that is cut at its planes of symmetry against the whole one, and a long roller against Hertz's line."""

import math
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

from fegen.validation.comparison import GMSH_MESH, Comparison
from fegen.validation.own_part import solve_part
from fegen.validation.sample_parts import Sample, written

from fegen.results.own_part import ContactPeak

STEEL = {"youngs_modulus": 210e3, "poisson": 0.3, "hardness": "60 HRC"}
_TURN = 0.3, 0.5, 0.7


def comparisons() -> Iterator[Comparison]:
    """A half and an inclined quarter of a plug under a ball, and a roller that is 140 half-widths long."""
    with tempfile.TemporaryDirectory(prefix="fegen-") as name:
        folder = Path(name)
        whole = _peak(plug(360, folder)).von_mises_MPa
        for label, degrees, pinned in (("Half", 180, 2915.4), ("Inclined quarter", 90, 2900.9)):
            found = _peak(plug(degrees, folder)).von_mises_MPa
            row = Comparison(f"{label} of a plug, peak", "fegen's whole plug", whole, found, 0.01, "regression", "MPa")
            yield row.pin(pinned, GMSH_MESH)
        pressure = math.sqrt(2000 / 12 * 210e3 / (2 * (1 - 0.3**2)) / (math.pi * 4))
        middle = _peak(rolled_block(folder)).middle_von_mises_MPa or math.nan
        source = "0.5575 of the pressure of Hertz's line, in plane strain at a Poisson's ratio of 0.3"
        yield Comparison(
            "Long roller, peak at its middle", source, 0.5575 * pressure, middle, 0.02, "closed form", "MPa"
        )


def plug(degrees: float, folder: Path) -> dict[str, Any]:
    """A sector of a short cylinder with a ball on its axis. The quarter is turned askew to all axes."""
    angle = math.radians(degrees)
    supports: list[dict[str, Any]] = [{"face": (2, 2, 0)}]
    if degrees < 360:
        flanks = [(3, 0, 3), (3 * math.cos(angle), 3 * math.sin(angle), 3)]
        supports.append({"faces": flanks, "type": "frictionless"})
    ball = {"at": (0, 0, 6), "ball_diameter": 10, "force": 1000, "material": STEEL}
    sample = Sample(f"plug-{degrees}", partial(_plug, angle), supports, [ball], material=STEEL)
    return written(sample, folder, turn=_TURN if degrees == 90 else (0, 0, 0))


def rolled_block(folder: Path) -> dict[str, Any]:
    """A roller of radius 4 mm with Lundberg's profile, which spreads its force evenly, on a block."""
    roller = {"at": (0, 0, 0), "radii": [4, math.inf], "axis": (1, 0, 0), "length": 12, "profile": "logarithmic"}
    contacts = [{**roller, "force": 2000, "material": STEEL}]
    return written(Sample("rolled", _block, [{"face": (1, 1, -20)}], contacts, material=STEEL), folder)


def _plug(angle: float, occ: Any) -> None:
    occ.addCylinder(0, 0, 0, 0, 0, 6, 6, angle=angle)


def _block(occ: Any) -> None:
    occ.addBox(-20, -20, -20, 40, 40, 20)


def _peak(case: dict[str, Any]) -> ContactPeak:
    return solve_part(case).contact_peaks["contact"]
