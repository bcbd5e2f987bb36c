"""Solids that are read from STEP files: against an independent program, benchmarks, and fegen's own parts."""

import math
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from fegen.validation.comparison import GMSH_MESH, NOT_KEPT, Comparison
from fegen.validation.sample_parts import nafems_le10, plate_with_hole, ring, written

import fegen
from fegen.mechanics import Flank, Tongue, ball_contact, ball_screw, contact_modulus, hertz_seat
from fegen.meshing import Body, Thread, TongueBody, build_model, read_step, write_step
from fegen.model import Material, largest_principal
from fegen.results.own_part import OwnPartResult
from fegen.solver import WatchedNodes, contact_peak, solve_static
from fegen.support.arrays import Vector

STEEL = {"youngs_modulus": 210e3, "poisson": 0.3}
RING_PEAK = 1551.8
"""In MPa, by a program of its own on 290 646 unknowns."""
_MODULUS = contact_modulus(210e3, 0.3, 210e3, 0.3)
_BALL = 6.35


def comparisons() -> Iterator[Comparison]:
    """A ring, a hole, NAFEMS LE10, and a shaft and a tongue that fegen wrote."""
    with tempfile.TemporaryDirectory(prefix="fegen-") as name:
        folder = Path(name)
        peak = ring_peak(folder, "in", (0.3, 1.0, 2.0), (500.0, -20.0, 3.0))
        source = "a separate Gmsh mesh with no imprint"
        witness = f"{NOT_KEPT}. Witness in CalculiX: `python benchmarks/witness.py ring`"
        label = "Ring, turned and in inches"
        yield Comparison(label, source, RING_PEAK, peak, 0.01, "independent program", "MPa", witness=witness)
        label, source = "Strip with a hole, peak over gross stress", "Howland's 3.03 at d/w = 0.1, from memory"
        yield Comparison(label, source, 3.03, hole_factor(folder), 0.01, "regression")
        source = "NAFEMS LE10, as quoted in the examples of Fino and FinEtools"
        yield Comparison("LE10 from STEP, σyy at D", source, -5.38, le10_stress(folder), 0.02, "published", "MPa")
        source = "fegen's imprinted mesh"
        # Both sides of these rows are fegen's, so only the pins see a change that moves both.
        shaft = Comparison("Shaft read back, peak", source, *shaft_peaks(folder), 0.015, "regression", "MPa")
        yield shaft.pin(1200.8, GMSH_MESH)
        tongue = Comparison("Tongue read back, notch", source, *tongue_peaks(folder), 0.03, "regression", "MPa")
        yield tongue.pin(1719.4, GMSH_MESH)


def ring_peak(folder: Path, unit: str = "mm", turn: Vector = (0, 0, 0), shift: Vector = (0, 0, 0)) -> float:
    """Under a ball of 7.938 mm and 1 kN, in an inner ring whose groove has a radius of 4.128 mm."""
    return solve_part(ring_case(folder, unit, turn, shift)).contact_peaks["contact"].von_mises_MPa


def ring_case(folder: Path, unit: str = "mm", turn: Vector = (0, 0, 0), shift: Vector = (0, 0, 0)) -> dict[str, Any]:
    """The case of `ring_peak`, whose STEP file is written into `folder`."""
    case = written(ring(pitch=39.038, conformity=4.128 / 7.938), folder, unit, turn, shift)
    case["part"]["material"] = case["contacts"][0]["material"] = STEEL
    return case


def hole_factor(folder: Path) -> float:
    """The stress concentration of a thin strip ten holes wide."""
    return (solve_part(written(plate_with_hole(stress=100), folder)).peak_von_mises_MPa or 0.0) / 100


def le10_stress(folder: Path) -> float:
    """On the default mesh."""
    part = fegen.solve(written(nafems_le10(), folder)).models["part"]
    assert part.fields
    return float(part.fields.stress[np.linalg.norm(part.model.mesh.points - (2000, 0, 300), axis=1).argmin(), 1])


def shaft_peaks(folder: Path) -> tuple[float, float]:
    """Von Mises under the ball of a 40 × 10 shaft: on its own mesh, and read back from its STEP file."""
    screw = ball_screw(ball_diameter=_BALL, pitch_diameter=41.4, lead=10)
    shaft = Thread(hertz_seat(Flank(screw, "shaft"), screw.contact_angle, force=278, modulus=_MODULUS))
    own = contact_peak(solve_static(build_model(shaft, Material(210e3, 0.3))))
    return own.stress, _read_back(shaft, folder).contact_peaks["contact"].von_mises_MPa


def tongue_peaks(folder: Path) -> tuple[float, float]:
    """The largest principal stress at a tongue's notch under a steady force: on its own mesh, and read back."""
    tongue = Tongue(3.425, 4.6, free_length=5, length=10, width=6, notch_radius=0.3, impact_distance=1.5)
    body = TongueBody(tongue, ball_contact(100, _BALL, (-tongue.inner_radius, math.inf), _MODULUS))
    model = build_model(body, Material(210e3, 0.3))
    notch = np.flatnonzero(tongue.on_notch(model.mesh.points) & (model.mesh.points[:, 1] > 0))
    watched = WatchedNodes(notch, tongue.notch_frame, body.default_sizing().contact)
    own = watched.peak(model.mesh, largest_principal(solve_static(model).fields.stress[notch])).stress
    tension = _read_back(body, folder).tension
    assert tension and not tension.beside
    return own, tension.principal_MPa


def _read_back(body: Body, folder: Path) -> OwnPartResult:
    """`body` as a case of kind "part", held on its flat faces across z."""
    path, (patch,) = write_step(body, folder / f"{body.name}.step"), body.patches
    shape = read_step(path).shape
    ends = [shape.lowest[2]] if isinstance(body, TongueBody) else [shape.lowest[2], shape.highest[2]]
    held = [
        it.number for it in shape.faces if it.kind == "plane" and np.abs(np.subtract(ends, it.point[2])).min() < 0.05
    ]
    contact = {"at": patch.centre, "ball_diameter": _BALL, "force": patch.force, "material": STEEL}
    part = {"geometry": str(path), "material": STEEL}
    return solve_part({"format": 1, "kind": "part", "part": part, "supports": [{"faces": held}], "contacts": [contact]})


def solve_part(case: dict[str, Any]) -> OwnPartResult:
    """The results of the one part of a `case`."""
    part = fegen.solve(case).parts["part"]
    assert isinstance(part, OwnPartResult)
    return part
